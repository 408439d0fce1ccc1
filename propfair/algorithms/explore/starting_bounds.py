"""Bounds for a graph that came without any: a band that costs something, but not too much."""

from fractions import Fraction

from propfair.algorithms.exact import largest_fair_matching, maximum_matching
from propfair.model import Bounds, Budget, ColoredGraph

# These are α and β as multiples of an equal share, in the order in which they are tried.
_BANDS = (("1/2", "3/2"), ("3/4", "5/4"), ("1", "1"), ("0", "3/2"), ("0", "5/4"), ("0", "2"))


def starting_bounds(graph: ColoredGraph, budget: Budget) -> tuple[Bounds, str]:
    """The first band that loses edges but keeps half of them, and a sentence on why it was taken.

    Failing that, it is the band that loses the fewest, or else one that loses none.
    """
    groups = len(graph.colors)
    usual = Bounds.around_equal_shares(groups)
    largest = maximum_matching(graph, budget)
    if groups < 2 or largest.status != "optimal":
        return usual, ""
    most, sizes = len(largest.matching), {}
    for low, high in _BANDS:
        bounds = Bounds(Fraction(low) / groups, min(Fraction(1), Fraction(high) / groups))
        outcome = largest_fair_matching(graph, bounds, budget.part(budget.seconds_left / 2))
        if outcome.status == "optimal":
            sizes[bounds] = len(outcome.matching)
            if most / 2 <= sizes[bounds] < most:
                break
    if costly := [bounds for bounds, size in sizes.items() if size < most]:
        best = max(costly, key=sizes.__getitem__)
        return (
            best,
            f"α and β start where fairness has a price: {sizes[best]:,} edges, not {most:,}.",
        )
    if sizes:
        return next(iter(sizes)), "None of the bands that we tried costs this graph an edge."
    return usual, ""
