"""The entry points of color coding. They run the algorithms of `paper` and explain the result."""

from decimal import ROUND_CEILING, Context, Decimal

from propfair.algorithms.color_coding.largest import LargestSearch
from propfair.algorithms.color_coding.plan import Plan, check_miss_chance, size_obstacle
from propfair.algorithms.color_coding.strategies import (
    HashFamilyStrategy,
    RandomStrategy,
    RecordTrial,
    ShadingStrategy,
)
from propfair.algorithms.obstacles import counting_obstacle
from propfair.model import COUNTING, Bounds, Budget, Certificate, ColoredGraph, Outcome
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

    Unless time runs out, the chance of overlooking a solution is at most `miss_chance`. `record`
    gets each trial.
    """
    check_miss_chance(miss_chance)
    return _solve(graph, bounds, size, RandomStrategy(budget, record, seed, miss_chance))


def derandomized(
    graph: ColoredGraph,
    bounds: Bounds,
    budget: Budget,
    *,
    size: int | None,
    record: RecordTrial = None,
) -> Outcome:
    """Like `color_coding`, but with a perfect hash family, so that a failure is a proof."""
    return _solve(graph, bounds, size, HashFamilyStrategy(budget, record))


def _solve(
    graph: ColoredGraph, bounds: Bounds, size: int | None, strategy: ShadingStrategy
) -> Outcome:
    if size is None:
        if obstacle := counting_obstacle(graph, bounds):
            return Outcome("none", obstacle, upper_bound=0).resting_on(COUNTING)
        return _solve_for_largest(graph, bounds, strategy)
    if obstacle := size_obstacle(graph, bounds, size):
        return Outcome("none", obstacle).resting_on(Certificate(only_size=int(size)))
    return _solve_for_size(Plan(graph, bounds, size), strategy)


def _solve_for_size(plan: Plan, strategy: ShadingStrategy) -> Outcome:
    result = strategy.try_size(plan)
    wanted = f"fair matching of {count(plan.size, 'edge')}"
    if result.matching:
        which = "Hash family member" if strategy.failure_is_proof else "Trial"
        return Outcome("found", f"{which} {result.trials:,} found a {wanted}.", result.matching)
    if strategy.failure_is_proof and not result.gave_up:
        return Outcome(
            "none",
            f"No {wanted} exists: it would be rainbow under some member of the perfect hash "
            f"family, and a complete search of its {count(result.trials, 'member')} found none.",
            proof="search",
        )
    tried = count(result.trials, "hash family member" if strategy.failure_is_proof else "trial")
    miss_chance = None if strategy.failure_is_proof else result.miss_chance
    explanation = _sentences(
        result.gave_up, f"A {wanted} was not found in {tried}.", _miss_chance_sentence(miss_chance)
    )
    return Outcome("unknown", explanation, miss_chance=miss_chance)


def _solve_for_largest(graph: ColoredGraph, bounds: Bounds, strategy: ShadingStrategy) -> Outcome:
    search = LargestSearch(graph, bounds, strategy)
    search.run()
    best, open_sizes = search.best, search.open_sizes
    found = f"Found a fair matching of {count(len(best), 'edge')}."
    bound = max(open_sizes, default=len(best))
    certificate = COUNTING if bound == search.counting_bound else None
    if not open_sizes:
        proof = "counting or by a perfect hash family" if strategy.failure_is_proof else "counting"
        if best:
            explanation = f"{found} Every larger size is ruled out by {proof}."
            return Outcome("optimal", explanation, best, bound).resting_on(certificate)
        explanation = f"No fair matching exists: every size is ruled out by {proof}."
        return Outcome("none", explanation, upper_bound=0).resting_on(certificate)
    # To miss the optimum, the trials must fail at the one size OPT. So the chance of a miss is the
    # largest over the open sizes, not their sum.
    miss_chance = None if strategy.failure_is_proof else max(open_sizes.values())
    explanation = _sentences(
        search.gave_up,
        f"{found} A larger one was not found." if best else "A fair matching was not found.",
        _miss_chance_sentence(miss_chance),
    )
    outcome = Outcome("found" if best else "unknown", explanation, best, bound, miss_chance)
    return outcome.resting_on(certificate)


def _miss_chance_sentence(miss_chance: float | None) -> str:
    if miss_chance is None or miss_chance > 0.99:
        return "One may still exist."
    percent = Context(2, ROUND_CEILING).create_decimal(Decimal(repr(miss_chance)) * 100)
    return f"If one exists, the chance of missing it was at most {float(percent):g}%."


def _sentences(*sentences: str | None) -> str:
    return " ".join(filter(None, sentences))
