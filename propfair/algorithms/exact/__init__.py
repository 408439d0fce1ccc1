"""A largest fair matching, with proof. This is our extension, not the paper's.

The upper bound is Lagrangian. Give each group a weight. The quotas of a fair matching of k edges
fix its minimum weight, so k is impossible if a maximum-weight matching weighs less than that.
Heuristics then look for a fair matching of the largest size left, and branch and bound settles
any gap. Read `search` first, which runs the stages. docs/exact.md maps the other modules.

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
from contextlib import suppress
from fractions import Fraction

from propfair.algorithms.exact.quotas import FairShares, FixedCounts
from propfair.algorithms.exact.search import Search
from propfair.algorithms.obstacles import counting_obstacle
from propfair.model import COUNTING, Bounds, Budget, ColoredGraph, Matching, Outcome, OutOfTimeError
from propfair.model.words import count, listed

__all__ = ["largest_fair_matching", "matching_within_quotas", "maximum_matching"]


def largest_fair_matching(graph: ColoredGraph, bounds: Bounds, budget: Budget) -> Outcome:
    """The optimum, or the best fair matching and the best bound reached within the budget.

    >>> edges = [(1, 2, "red"), (2, 3, "blue"), (3, 4, "red"), (4, 5, "red")]
    >>> path = ColoredGraph.from_edges(edges)
    >>> largest_fair_matching(path, Bounds.parse("1/2", "1/2"), Budget()).matching
    (1, 3)
    """
    if obstacle := counting_obstacle(graph, bounds):
        return Outcome("none", obstacle, upper_bound=0).resting_on(COUNTING)
    search = _search(graph, bounds, budget)
    if not search.upper_bound:
        return Outcome("none", _why_none(graph, bounds), upper_bound=0).resting_on(
            search.certificate()
        )
    if search.incumbent and not bounds.is_fair(graph.color_counts(search.incumbent)):
        raise ArithmeticError("The search produced a matching that is not fair.")
    return _outcome(search, "fair matching", budget).resting_on(search.certificate())


def maximum_matching(graph: ColoredGraph, budget: Budget) -> Outcome:
    """A largest matching, whatever its shares."""
    if not graph.edges:
        return Outcome("optimal", "The graph has no edges.", upper_bound=0).resting_on(COUNTING)
    search = _search(graph, Bounds(Fraction(0), Fraction(1)), budget)
    return _outcome(search, "matching", budget).resting_on(search.certificate())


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
    search = Search(graph, FixedCounts(counts), budget)
    search.run()
    return search.incumbent or None


def _search(graph: ColoredGraph, bounds: Bounds, budget: Budget) -> Search:
    largest = min(len(graph.edges), len(graph.vertices) // 2)
    search = Search(graph, FairShares(bounds, len(graph.colors), largest), budget)
    with suppress(OutOfTimeError):
        search.run()
    return search


def _outcome(search: Search, noun: str, budget: Budget) -> Outcome:
    """Put into words what the search found and proved, and why it ended if a gap is left."""
    bound = search.upper_bound
    proved = f"No {noun} has more than {count(bound, 'edge')}."
    if len(search.incumbent) == bound:
        return Outcome("optimal", proved, search.incumbent, bound)
    if budget.expired:
        ended = "The search was stopped" if budget.stopped else "Time ran out"
    elif search.out_of_memory:
        ended = "The search reached its memory limit"
    else:
        ended = "On a graph this large the search ends within 0.1% of its bound, here"
    if not search.incumbent:
        return Outcome("unknown", f"{ended} before a {noun} was found. {proved}", (), bound)
    return Outcome(
        "found",
        f"{ended} at {count(len(search.incumbent), 'edge')}. {proved}",
        search.incumbent,
        bound,
    )


def _why_none(graph: ColoredGraph, bounds: Bounds) -> str:
    """The reason to give once the search has ruled out every size."""
    if bounds.alpha > 0:
        # With α ≤ 1/ℓ ≤ β a rainbow matching of size ℓ is fair, so there cannot be one.
        return (
            f"α = {bounds.alpha} asks for an edge of every group, but there is no rainbow matching "
            f"of size {len(graph.colors):,}: however one edge each of {listed(graph.color_names)} "
            "is picked, two of them share a vertex."
        )
    return f"In every matching, some group has more than β = {bounds.beta} of the edges."
