"""The two peeling methods, from a graph and bounds to an outcome."""

from collections.abc import Callable

from propfair.algorithms.obstacles import counting_obstacle
from propfair.algorithms.peeling import paper
from propfair.algorithms.peeling.prefixes import Prefixes
from propfair.algorithms.peeling.probing import probes
from propfair.algorithms.peeling.state import Peeling, tie_order
from propfair.algorithms.peeling.steps import Probed, Record, Stopped
from propfair.algorithms.rainbow import find_rainbow_or_prove_none
from propfair.model import COUNTING, Bounds, Budget, ColoredGraph, Matching, Outcome, OutOfTimeError
from propfair.model.words import count


def peel(
    graph: ColoredGraph,
    bounds: Bounds,
    budget: Budget,
    *,
    opt: int | None = None,
    seed: int = 0,
    record: Record = None,
) -> Outcome:
    """The paper's rule: Section 3 if α > 0, else Section 4. Without `opt`, T is probed.

    The answer may leave the band: the paper promises shares near it, not inside it. The promised
    size is certain only with `opt` = OPT, since probing may discard that very run.
    """

    def from_rainbow(rainbow: Matching) -> Outcome:
        guess = opt
        if guess is None:
            whole_run = _run_to_exhaustion(Peeling(graph, seed, budget, None), rainbow)
            budget.report("Probing T")
            tried = tuple(probes(whole_run, bounds))
            best = max((probe for probe in tried if probe.kept), key=lambda probe: probe.size)
            guess = best.guess
            if record:
                record(Probed(tried, best))
        if record:
            record(paper.plan_for(guess, len(graph.colors), bounds))
        run = Peeling(graph, seed, budget, record)
        reason = (
            paper.section_3(run, rainbow, guess)
            if rainbow
            else paper.section_4(run, bounds.beta, guess)
        )
        if record:
            record(Stopped(reason))
        return Outcome(
            "found",
            f"Section {3 if rainbow else 4} with T = {guess}{'' if opt else ' (probed)'} "
            f"picked {count(len(run.matching), 'edge')}.",
            tuple(run.matching),
        )

    return _with_initial_matching(graph, bounds, budget, seed, bounds.alpha > 0, from_rainbow)


def keep_peeling(
    graph: ColoredGraph,
    bounds: Bounds,
    budget: Budget,
    *,
    seed: int = 0,
    rainbow_start: bool = True,
    record: Record = None,
) -> Outcome:
    """Our extension: Rounds until no edge is left, then the longest exactly fair prefix.

    Any matching that it returns has at least OPT/8ℓ edges; docs/algorithms.md has our proof. It
    returns one whenever the first Round is fair, which the seed ensures. There is no seed if α = 0
    or without `rainbow_start`, and a greedy first Round can miss a group that is needed.
    """

    def from_rainbow(rainbow: Matching) -> Outcome:
        picks = _run_to_exhaustion(Peeling(graph, seed, budget, record), rainbow).matching
        if record:
            record(Stopped("exhausted"))
        prefixes = Prefixes(graph, picks)
        for size in range(len(picks), 0, -1):
            if prefixes.within(size, bounds.alpha, bounds.beta):
                explanation = (
                    f"Peeling picked {count(len(picks), 'edge')}; "
                    f"the longest fair prefix has {size:,}."
                )
                return Outcome("found", explanation, tuple(picks[:size]))
        return Outcome(
            "unknown",
            f"No prefix of the {count(len(picks), 'picked edge')} is fair. "
            "A fair matching may still exist.",
        )

    return _with_initial_matching(
        graph, bounds, budget, seed, rainbow_start and bounds.alpha > 0, from_rainbow
    )


def _with_initial_matching(
    graph: ColoredGraph,
    bounds: Bounds,
    budget: Budget,
    seed: int,
    wants_rainbow: bool,
    from_rainbow: Callable[[Matching], Outcome],
) -> Outcome:
    """Rule out hopeless bounds, find the rainbow matching if it is wanted, and go on from it."""
    if obstacle := counting_obstacle(graph, bounds):
        return Outcome("none", obstacle, upper_bound=0).resting_on(COUNTING)
    try:
        rainbow = _initial_matching(graph, budget, seed) if wants_rainbow else ()
        if rainbow is None:
            return Outcome(
                "none",
                "With α > 0 a fair matching has an edge of every group, but a complete search "
                f"found no rainbow matching of size ℓ = {len(graph.colors)}.",
                upper_bound=0,
                proof="search",
            )
        return from_rainbow(rainbow)
    except OutOfTimeError:
        return Outcome("unknown", "Peeling did not finish in time. A fair matching may exist.")


def _initial_matching(graph: ColoredGraph, budget: Budget, seed: int) -> Matching | None:
    budget.report("Searching for a rainbow matching to start from")
    order = tie_order(graph, seed)
    found = find_rainbow_or_prove_none([graph.edges[e] for e in order], len(graph.colors), budget)
    if found is None:
        return None
    return tuple(sorted((order[at] for at in found), key=lambda edge: graph.edges[edge][2]))


def _run_to_exhaustion(peeling: Peeling, rainbow: Matching) -> Peeling:
    if rainbow:
        peeling.start_from(rainbow)
    while colors := peeling.colors_left():
        list(paper.run_round(peeling, colors))
    return peeling
