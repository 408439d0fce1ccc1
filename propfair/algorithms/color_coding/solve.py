"""Section 5 of Bandyapadhyay, Fomin, Inamdar and Simonov (arXiv 2301.03862): color coding."""

from decimal import ROUND_CEILING, Context, Decimal

from propfair.algorithms.color_coding.largest import LargestSearch
from propfair.algorithms.color_coding.methods import (
    FamilyMembers,
    Method,
    RandomTrials,
    RecordTrial,
)
from propfair.algorithms.color_coding.plan import Plan, check_miss_chance, size_obstacle
from propfair.algorithms.obstacles import counting_obstacle
from propfair.model import Bounds, Budget, ColoredGraph, Outcome
from propfair.model.words import count


def color_coding(
    graph: ColoredGraph,
    bounds: Bounds,
    budget: Budget,
    *,
    size: int | None,
    seed: int = 0,
    miss_chance: float = 0.01,
    record: RecordTrial = None,
) -> Outcome:
    """A fair matching of `size` edges, or the largest if that is None, by random trials.

    Given the time, it overlooks a solution with at most `miss_chance`. `record` gets each trial.
    """
    check_miss_chance(miss_chance)
    return _solve(graph, bounds, size, RandomTrials(budget, record, seed, miss_chance))


def derandomized(
    graph: ColoredGraph,
    bounds: Bounds,
    budget: Budget,
    *,
    size: int | None,
    record: RecordTrial = None,
) -> Outcome:
    """The same with a perfect hash family in place of chance, so that failure is a proof."""
    return _solve(graph, bounds, size, FamilyMembers(budget, record))


def _solve(graph: ColoredGraph, bounds: Bounds, size: int | None, method: Method) -> Outcome:
    if size is None:
        if obstacle := counting_obstacle(graph, bounds):
            return Outcome("none", obstacle, upper_bound=0)
        return _largest(graph, bounds, method)
    if obstacle := size_obstacle(graph, bounds, size):
        return Outcome("none", obstacle)
    return _of_size(Plan(graph, bounds, size), method)


def _of_size(plan: Plan, method: Method) -> Outcome:
    attempt = method.attempt(plan)
    wanted = f"fair matching of {count(plan.size, 'edge')}"
    if attempt.matching:
        which = "Hash family member" if method.proves else "Trial"
        return Outcome("found", f"{which} {attempt.trials:,} found a {wanted}.", attempt.matching)
    if method.proves and not attempt.gave_up:
        return Outcome(
            "none",
            f"No {wanted} exists: it would be rainbow under some member of the perfect hash "
            f"family, and a complete search of its {count(attempt.trials, 'member')} found none.",
        )
    tried = count(attempt.trials, "hash family member" if method.proves else "trial")
    miss_chance = None if method.proves else attempt.miss_chance
    explanation = _sentences(
        attempt.gave_up, f"A {wanted} was not found in {tried}.", _doubt(miss_chance)
    )
    return Outcome("unknown", explanation, miss_chance=miss_chance)


def _largest(graph: ColoredGraph, bounds: Bounds, method: Method) -> Outcome:
    search = LargestSearch(graph, bounds, method)
    search.run()
    best, open_sizes = search.best, search.open_sizes
    found = f"Found a fair matching of {count(len(best), 'edge')}."
    if not open_sizes:
        proof = "counting or by a perfect hash family" if method.proves else "counting"
        if best:
            explanation = f"{found} Every larger size is ruled out by {proof}."
            return Outcome("optimal", explanation, best, len(best))
        explanation = f"No fair matching exists: every size is ruled out by {proof}."
        return Outcome("none", explanation, upper_bound=0)
    # If OPT is larger, then the trials at that one size failed: the chances do not add up.
    miss_chance = None if method.proves else max(open_sizes.values())
    explanation = _sentences(
        search.gave_up,
        f"{found} A larger one was not found." if best else "A fair matching was not found.",
        _doubt(miss_chance),
    )
    return Outcome("found" if best else "unknown", explanation, best, max(open_sizes), miss_chance)


def _doubt(miss_chance: float | None) -> str:
    if miss_chance is None or miss_chance > 0.99:
        return "One may still exist."
    percent = Context(2, ROUND_CEILING).create_decimal(Decimal(repr(miss_chance)) * 100)
    return f"If one exists, the chance of missing it was at most {float(percent):g}%."


def _sentences(*sentences: str | None) -> str:
    return " ".join(filter(None, sentences))
