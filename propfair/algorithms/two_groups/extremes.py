"""For any size, a matching of that size with the most edges of one group.

That most is a concave function of the size. If the group's edges weigh more than the others, a
maximum-weight matching lies on this curve. So between two known points, we take the weights at
which both weigh the same. A heavier matching is a new point between them. If there is none, the
curve is straight there, and augmenting paths give the sizes in between.

Each matching found is a new point or settles a stretch, so there are O(n) of them in all.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from itertools import chain
from math import gcd

from propfair.algorithms.exact.adjacency import Adjacency
from propfair.algorithms.two_groups.alternating import components, size_change
from propfair.model import Budget, Matching

Heaviest = Callable[[Sequence[int]], Matching]  # It takes a weight for each of the two groups.


class Extremes:
    """The matchings that favor `group`. Any method may raise OutOfTimeError."""

    def __init__(
        self, adjacency: Adjacency, group: int, heaviest: Heaviest, budget: Budget
    ) -> None:
        self._adjacency, self._group = adjacency, group
        self._heaviest, self._budget = heaviest, budget
        # At these weights one more edge outweighs any change of groups, so the size comes first.
        heavy = len(adjacency.at_vertex)
        self._known = [self._weigh(1, 0), self._weigh(heavy + 1, heavy)]  # They ascend by size.
        self._straight_up_to: set[int] = set()  # A straight stretch ends at each of these sizes.

    def of_size(self, size: int) -> Matching:
        """The matching for a size that some matching has."""
        while at := bisect_left(self._known, size, key=len):
            smaller, larger = self._known[at - 1 : at + 1]
            if size == len(larger):
                return larger
            if len(larger) in self._straight_up_to:
                return self._augmented(smaller, larger, size)
            self._refine(at)
        # The first point has as many edges of the group as any matching, so the others go first.
        color = self._adjacency.color
        return tuple(sorted(self._known[0], key=lambda edge: color[edge] != self._group)[:size])

    def _refine(self, at: int) -> None:
        """Find a point between number `at` and the one before, or learn that there is none."""
        smaller, larger = self._known[at - 1 : at + 1]
        (own, other), (own_then, other_then) = self._counts(smaller), self._counts(larger)
        own_weight, other_weight = other_then - other, own - own_then
        found = self._weigh(own_weight, other_weight)
        own_found, other_found = self._counts(found)
        if own_weight * (own_found - own) + other_weight * (other_found - other) > 0:
            self._known.insert(at, found)
        else:
            self._straight_up_to.add(len(larger))

    def _augmented(self, smaller: Matching, larger: Matching, size: int) -> Matching:
        """Both have maximum weight, so flipping any of their paths keeps the weight."""
        edges = set(smaller)
        differences = components(self._adjacency, smaller, larger, self._budget)
        paths = [each.edges for each in differences if size_change(each, edges) == 1]
        return tuple(sorted(edges.symmetric_difference(chain(*paths[: size - len(smaller)]))))

    def _weigh(self, own: int, other: int) -> Matching:
        weights = [other // gcd(own, other)] * 2
        weights[self._group] = own // gcd(own, other)
        return self._heaviest(weights)

    def _counts(self, matching: Matching) -> tuple[int, int]:
        own = self._adjacency.counts(matching)[self._group]
        return own, len(matching) - own
