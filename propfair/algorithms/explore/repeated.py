"""Many products per customer, as in the paper's introduction: solve, remove, repeat."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from propfair.model import Budget, ColoredGraph, Outcome


def repeated_matchings(
    graph: ColoredGraph, solve: Callable[[ColoredGraph], Outcome], budget: Budget
) -> Iterator[Outcome]:
    """Matchings with no edge in common. The last outcome is empty, and says why there is no more.

    A group still counts after its last edge is removed, so with α > 0 the sequence ends there.
    """
    remaining = list(range(len(graph.edges)))
    while not budget.expired:
        outcome = solve(graph.with_edges(remaining))
        yield replace(outcome, matching=tuple(remaining[at] for at in outcome.matching))
        if not outcome.matching:
            return
        taken = set(outcome.matching)
        remaining = [edge for at, edge in enumerate(remaining) if at not in taken]
    yield Outcome("unknown", "Time ran out, so there may be further matchings.")
