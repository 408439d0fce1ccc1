"""The two peeling methods, from a graph and bounds to an outcome."""

from collections.abc import Callable

from propfair.algorithms.obstacles import counting_obstacle
from propfair.algorithms.peeling import paper
from propfair.algorithms.peeling.prefixes import Prefixes
from propfair.algorithms.peeling.rounds import Peeling, tie_order
from propfair.algorithms.peeling.steps import Probed, Record, Stopped
from propfair.algorithms.rainbow import find_rainbow_or_prove_none
from propfair.model import Bounds, Budget, ColoredGraph, Matching, Outcome, OutOfTimeError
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

    The answer may leave the band: the paper promises shares near it, not inside it.
    """

    def after_seed(rainbow: Matching) -> Outcome:
        guess = opt
        if guess is None:
            whole_run = _run_to_exhaustion(Peeling(graph, seed, budget, None), rainbow)
            budget.report("Probing T")
            probes = tuple(paper.probes(whole_run, bounds, budget.check))
            best = max((probe for probe in probes if probe.kept), key=lambda probe: probe.size)
            guess = best.guess
            if record:
                record(Probed(probes, best))
        plan = paper.plan_for(guess, len(graph.colors), bounds)
        if record:
            record(plan)
        run = Peeling(graph, seed, budget, record)
        reason = paper.section_3(run, rainbow, plan) if rainbow else paper.section_4(run, plan)
        if record:
            record(Stopped(reason))
        return Outcome(
            "found",
            f"Section {3 if rainbow else 4} with T = {guess}{'' if opt else ' (probed)'} "
            f"picked {count(len(run.matching), 'edge')}.",
            tuple(run.matching),
        )

    return _from_seed(graph, bounds, budget, seed, bounds.alpha > 0, after_seed)


def keep_peeling(
    graph: ColoredGraph,
    bounds: Bounds,
    budget: Budget,
    *,
    seed: int = 0,
    rainbow_seed: bool = True,
    record: Record = None,
) -> Outcome:
    """Our extension: Rounds until no edge is left, then the longest exactly fair prefix.

    `rainbow_seed=False` shows what the seed is for: greedy Rounds alone can miss a group.
    """

    def after_seed(rainbow: Matching) -> Outcome:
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

    return _from_seed(graph, bounds, budget, seed, rainbow_seed and bounds.alpha > 0, after_seed)


def _from_seed(
    graph: ColoredGraph,
    bounds: Bounds,
    budget: Budget,
    seed: int,
    wants_rainbow: bool,
    after_seed: Callable[[Matching], Outcome],
) -> Outcome:
    if obstacle := counting_obstacle(graph, bounds):
        return Outcome("none", obstacle, upper_bound=0)
    try:
        rainbow = _rainbow_seed(graph, budget, seed) if wants_rainbow else ()
        if rainbow is None:
            return Outcome(
                "none",
                "With α > 0 a fair matching has an edge of every group, but a complete search "
                f"found no rainbow matching of size ℓ = {len(graph.colors)}.",
                upper_bound=0,
            )
        return after_seed(rainbow)
    except OutOfTimeError:
        return Outcome("unknown", "Peeling did not finish in time. A fair matching may exist.")


def _rainbow_seed(graph: ColoredGraph, budget: Budget, seed: int) -> Matching | None:
    budget.report("Searching for the rainbow seed")
    order = tie_order(graph, seed)
    found = find_rainbow_or_prove_none([graph.edges[e] for e in order], len(graph.colors), budget)
    if found is None:
        return None
    return tuple(sorted((order[at] for at in found), key=lambda edge: graph.edges[edge][2]))


def _run_to_exhaustion(peeling: Peeling, rainbow: Matching) -> Peeling:
    if rainbow:
        peeling.start_from(rainbow)
    peeling.run_rounds()
    return peeling
