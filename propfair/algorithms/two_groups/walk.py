"""The walk from A to B, one swap at a time. Group 0 is called red, and group 1 blue."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from propfair.algorithms.exact.adjacency import FREE, Adjacency, checking_budget
from propfair.algorithms.two_groups.alternating import components, size_change
from propfair.algorithms.two_groups.steps import Component, Swapped
from propfair.model import Budget, Matching

RED, BLUE = 0, 1


def route(
    adjacency: Adjacency, start: Matching, end: Matching, fair: range, budget: Budget
) -> list[Component]:
    """The components of A △ B in the order of the walk. `fair` has the fair numbers of red edges.

    A path that costs an edge is followed by one that gains an edge. After such a pair, or after
    any other component, the matching has its full size again. So those that bring the red count
    toward `fair` without passing it go first, which often leads to a fair matching of full size.
    """
    in_start = set(start)
    by_change: dict[int, list[Component]] = {-1: [], 0: [], 1: []}
    for component in components(adjacency, start, end, budget):
        by_change[size_change(component, in_start)].append(component)
    legs: list[Sequence[Component]] = [[component] for component in by_change[0]]
    legs += zip(by_change[-1], by_change[1], strict=True)

    def red_gain(leg: Sequence[Component]) -> int:
        reds = (edge for each in leg for edge in each.edges if adjacency.color[edge] == RED)
        return sum(-1 if edge in in_start else 1 for edge in reds)

    red = adjacency.counts(start)[RED]
    early: list[Component] = []
    late: list[Component] = []
    for leg in checking_budget(sorted(legs, key=red_gain, reverse=True), budget):
        if red < fair[0] and red + red_gain(leg) <= fair[-1]:
            early += leg
            red += red_gain(leg)
        else:
            late += leg
    return early + late


class Walk:
    """A matching that moves from A to B, and is never more than one edge short of their size."""

    def __init__(self, adjacency: Adjacency, start: Matching) -> None:
        self._adjacency, self._start = adjacency, set(start)
        self._mates = adjacency.greedy_matching(start)
        self.counts = adjacency.counts(start)
        # Each group lists every edge whose ends are both free, and some that no longer are.
        self._maybe_free = [edges[::-1] for edges in adjacency.in_group]

    def swaps(self, components: Iterable[Component]) -> Iterator[Swapped]:
        """Make each swap, and then yield it.

        The drops stay one ahead of the additions, so both neighbors of a new edge have left.
        """
        edges = list(chain.from_iterable(component.edges for component in components))
        if not edges:
            return
        leaving = [edge for edge in edges if edge in self._start]
        entering = [edge for edge in edges if edge not in self._start]
        for dropped, added in zip([*leaving, None], [None, *entering], strict=True):
            if dropped is not None:
                self._drop(dropped)
            if added is not None:
                self._add(added)
            yield Swapped(dropped, added, (self.counts[RED], self.counts[BLUE]))

    def free_edge(self, group: int) -> int | None:
        """An edge of this group that could join the matching as it is now."""
        edges = self._maybe_free[group]
        while edges and not self._is_free(edges[-1]):
            edges.pop()
        return edges[-1] if edges else None

    def _is_free(self, edge: int) -> bool:
        u, v, _ = self._adjacency.edges[edge]
        return self._mates[u] == self._mates[v] == FREE

    def _drop(self, edge: int) -> None:
        adjacency = self._adjacency
        u, v, group = adjacency.edges[edge]
        self._mates[u] = self._mates[v] = FREE
        self.counts[group] -= 1
        for neighbor in chain(adjacency.at_vertex[u], adjacency.at_vertex[v]):
            self._maybe_free[adjacency.color[neighbor]].append(neighbor)

    def _add(self, edge: int) -> None:
        u, v, group = self._adjacency.edges[edge]
        self._mates[u] = self._mates[v] = edge
        self.counts[group] += 1
