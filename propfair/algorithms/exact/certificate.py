"""The proof that no matching weighs more than a given total, checked in whole numbers.

Put a price on each vertex, and on some sets of vertices. Suppose that each edge weighs no more
than the prices of its two ends and of the sets that hold both. A matching uses a vertex at most
once, and has at most ⌊|S|/2⌋ edges inside a set S. So it weighs no more than the vertex prices
plus ⌊|S|/2⌋ times the price of each S. This holds wherever the prices came from.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from propfair.algorithms.exact.network import Network, polled
from propfair.model import Budget

NO_SET = -1


@dataclass(frozen=True)
class Prices:
    """The sets are nested or disjoint, and each is listed after the one around it."""

    of_vertex: Sequence[int]
    odd_sets: Sequence[tuple[int, int]]  # its price, and the set around it or NO_SET
    innermost_set: Sequence[int]  # of each vertex, or NO_SET


@dataclass(frozen=True)
class OddSet:
    """A matching has at most `room` of these edges."""

    edges: tuple[int, ...]
    room: int


class Certificate:
    """No matching weighs more than `total`, less the `slack` of each edge that it has."""

    def __init__(
        self, network: Network, weights: Sequence[int], prices: Prices, budget: Budget
    ) -> None:
        _check_form(prices, len(network.at_vertex))
        self.weights, self.prices = weights, prices
        price = prices.of_vertex
        self.slack = [price[u] + price[v] - weights[color] for u, v, color in network.edges]
        self._own_edges: list[list[int]] = [[] for _ in prices.odd_sets]
        if prices.odd_sets:
            self._add_set_prices(network, budget)
        if min(self.slack, default=0) < 0:
            raise ArithmeticError("The prices do not cover every edge.")
        set_prices = [price for price, _ in prices.odd_sets]
        sizes = [0] * (len(set_prices) + 1)  # the last one stands for NO_SET
        for odd_set in prices.innermost_set:
            sizes[odd_set] += 1
        for odd_set in reversed(range(len(set_prices))):
            sizes[prices.odd_sets[odd_set][1]] += sizes[odd_set]
        self._rooms = [size // 2 for size in sizes[:-1]]
        self.total = sum(price) + sum(p * n for p, n in zip(set_prices, self._rooms, strict=True))

    def _add_set_prices(self, network: Network, budget: Budget) -> None:
        odd_sets, innermost = self.prices.odd_sets, self.prices.innermost_set
        with_outer = {NO_SET: 0}
        for odd_set, (price, outer) in enumerate(odd_sets):
            with_outer[odd_set] = price + with_outer[outer]
        for edge, (u, v, _) in enumerate(polled(network.edges, budget)):
            first, second = innermost[u], innermost[v]
            while first != second:
                if first < second:
                    first, second = second, first
                first = odd_sets[first][1]
            if first != NO_SET:
                self.slack[edge] += with_outer[first]
                self._own_edges[first].append(edge)

    def odd_sets(self, most_edges: int) -> list[OddSet]:
        """The priced sets as constraints, small ones first, until they list this many edges."""
        inside = [list(edges) for edges in self._own_edges]
        found = []
        for at in sorted(range(len(inside)), key=lambda at: (self._rooms[at], -at)):
            most_edges -= len(inside[at])
            if most_edges < 0:
                break
            found.append(OddSet(tuple(sorted(inside[at])), self._rooms[at]))
            if (outer := self.prices.odd_sets[at][1]) != NO_SET:
                inside[outer] += inside[at]
        return found


def _check_form(prices: Prices, vertices: int) -> None:
    amounts = [*prices.of_vertex, *(price for price, _ in prices.odd_sets)]
    if not all(isinstance(amount, int) and amount >= 0 for amount in amounts):
        raise ArithmeticError("The prices are not whole numbers from 0 up.")
    if not (
        len(prices.of_vertex) == len(prices.innermost_set) == vertices
        and all(NO_SET <= outer < at for at, (_, outer) in enumerate(prices.odd_sets))
        and all(NO_SET <= at < len(prices.odd_sets) for at in prices.innermost_set)
    ):
        raise ArithmeticError("The priced sets are not nested sets of this graph's vertices.")
