"""A largest fair matching, with proof. This is our extension, not the paper's.

The upper bound is Lagrangian. Give each group a weight. The quotas of a fair matching of k edges
fix its minimum weight, so k is impossible if a maximum-weight matching weighs less than that.
Heuristics then look for a fair matching of the largest size left, and branch and bound settles
any gap. Read `state` first, which keeps the bounds, and then `search`, which runs the stages.
docs/exact.md maps the other modules.

Terms used throughout:

- group: the edges of one color.
- counts: how many edges of each group a matching has.
- quotas: a size, with the fewest and the most edges that each group may have at that size.
- trim: drop edges from a matching until it meets some quotas.
- deficit: how many more edges a matching needs before it can be trimmed to some quotas.
- duals: the dual variables of weighted matching, one for each vertex and each odd set.
- slack: by how much the duals that cover an edge exceed its weight. A tight edge has none.
- incumbent: the best matching so far.
"""

from collections.abc import Sequence
from fractions import Fraction

from propfair.algorithms.exact.conclusion import how_it_ran_out, outcome_of
from propfair.algorithms.exact.search import Search
from propfair.algorithms.exact.state import SearchState
from propfair.algorithms.obstacles import counting_obstacle
from propfair.model import (
    COUNTING,
    Bounds,
    Budget,
    ColoredGraph,
    Matching,
    Outcome,
    OutOfMemoryError,
    OutOfTimeError,
)
from propfair.model.quotas import QuotaRule

__all__ = ["largest_fair_matching", "matching_within_quotas", "maximum_matching"]

MIN_FLOW_EDGES = 10_000  # The search usually settles a smaller graph sooner than SciPy loads.


def largest_fair_matching(graph: ColoredGraph, bounds: Bounds, budget: Budget) -> Outcome:
    """The optimum, or the best fair matching and the best bound reached within the budget.

    >>> edges = [(1, 2, "red"), (2, 3, "blue"), (3, 4, "red"), (4, 5, "red")]
    >>> path = ColoredGraph.from_edges(edges)
    >>> largest_fair_matching(path, Bounds.parse("1/2", "1/2"), Budget()).matching
    (1, 3)
    """
    if obstacle := counting_obstacle(graph, bounds):
        return Outcome("none", obstacle, upper_bound=0).resting_on(COUNTING)
    if len(graph.edges) >= MIN_FLOW_EDGES:
        from propfair.algorithms.allocation import matching_by_flow

        if outcome := matching_by_flow(graph, bounds, budget):
            return outcome
    return _search(graph, bounds, "fair matching", budget)


def maximum_matching(graph: ColoredGraph, budget: Budget) -> Outcome:
    """A largest matching, whatever its shares."""
    if not graph.edges:
        return Outcome("optimal", "The graph has no edges.", upper_bound=0).resting_on(COUNTING)
    return _search(graph, Bounds(Fraction(0), Fraction(1)), "matching", budget)


def matching_within_quotas(
    graph: ColoredGraph, fewest: Sequence[int], most: Sequence[int], budget: Budget
) -> Matching | None:
    """A matching with `fewest[c]` to `most[c]` edges of each group c, or None if there is none.

    Dropping edges leaves a matching, so it is enough to look for exactly `fewest[c]` edges of
    each group, and that is what is returned. Raises OutOfTimeError when the budget ends.
    """
    counts = [max(0, low) for low in fewest]
    if any(low > high for low, high in zip(counts, most, strict=True)):
        return None
    if not any(counts):
        return ()
    size = sum(counts)
    shares = [Fraction(edges, size) for edges in counts]
    state = SearchState(graph, QuotaRule([Bounds(share, share) for share in shares]), [size])
    Search(state, budget).run()
    return state.incumbent or None


def _search(graph: ColoredGraph, bounds: Bounds, noun: str, budget: Budget) -> Outcome:
    state = SearchState.for_bounds(graph, bounds)
    try:
        Search(state, budget).run()
        ended = "On a graph this large the search ends within 0.1% of its bound, here"
    except OutOfMemoryError:
        ended = "The search reached its memory limit"
    except OutOfTimeError:
        ended = how_it_ran_out(budget)
    return outcome_of(state, bounds, ended, noun)
