"""A heaviest matching for whole-number group weights, with prices that prove it.

J. Edmonds, "Maximum matching and a polyhedron with 0,1-vertices", Journal of Research of the
National Bureau of Standards 69B (1965).

It grows one tree at a time from given prices and a given matching, so a good guess leaves
little to do. The one in networkx starts from nothing and takes cubic time.
"""

from collections.abc import Iterable, Sequence
from heapq import heappop, heappush
from itertools import count
from math import gcd

from propfair.algorithms.exact.blossoms import OUTERMOST, Blossoms, Link
from propfair.algorithms.exact.certificate import NO_SET, Prices
from propfair.algorithms.exact.network import FREE, Mates, Network, polled
from propfair.model import Budget

# How a vertex's price moves with time, which also tells its place in the tree.
_OUTER, _APART, _INNER = -1, 0, 1
# Events due at the same time run in this order: blossoms are costly, and often not needed.
_AUGMENT, _GROW, _SHRINK, _EXPAND = range(4)


def heaviest_matching(
    network: Network,
    weights: Sequence[int],
    guessed_prices: Sequence[int],
    guessed_edges: Iterable[int],
    budget: Budget,
) -> tuple[Mates, Prices]:
    """The weights must be even, so that prices stay whole. The guesses affect only the speed."""
    price = list(guessed_prices)
    for u, v, color in polled(network.edges, budget):
        if price[u] + price[v] < weights[color]:
            price[u] = weights[color] - price[v]
    tight = [price[u] + price[v] == weights[color] for u, v, color in network.edges]
    mates = network.first_come(edge for edge in polled(guessed_edges, budget) if tight[edge])
    search = _TreeSearch(network, weights, price, mates, budget)
    roots = [at for at in reversed(range(len(mates))) if mates[at] == FREE and price[at]]
    step = gcd(*weights)
    while roots:
        budget.check()
        root = roots.pop()
        while roots and mates[roots[-1]] != FREE:
            roots.pop()
        # Matchings differ in weight by whole steps, so a last, smaller price can stay. To remove
        # it, the odd vertex out would grow its tree over the whole graph.
        if mates[root] == FREE and (roots or price[root] >= step):
            search.settle(root)
    return mates, search.prices()


class _TreeSearch:
    """While a tree grows, the price of a node is `price[node] + rate[node] * now`."""

    def __init__(
        self,
        network: Network,
        weights: Sequence[int],
        price: list[int],
        mates: Mates,
        budget: Budget,
    ) -> None:
        self.network, self.price, self.mates, self.budget = network, price, mates, budget
        self.weight = [weights[color] for color in network.color]
        self.blossoms = Blossoms(len(mates))
        self.rate = [_APART] * len(mates)
        self.ticks = count()
        self.now = 0
        self.moving: list[int] = []
        self.upward: dict[int, Link] = {}  # from each node of the tree to its parent
        self.events: list[tuple[int, int, int, int, int]] = []  # time, kind, tick, node, edge
        self.first_unpriced = (0, 0)  # when an outer vertex reaches price 0, and which

    def settle(self, root: int) -> None:
        """Match `root`, or bring its price down to 0."""
        self.now, self.first_unpriced = 0, (self.price[root], root)
        self.moving, self.upward, self.events = [], {}, []
        self._make_outer(root)
        while self.events and self.events[0][0] < self.first_unpriced[0]:
            self.now, kind, tick, node, edge = heappop(self.events)
            if not tick & 255:
                self.budget.check()
            if kind == _EXPAND:
                self._expand(node)
            elif self._follow(node, edge):
                break
        else:
            self.now, vertex = self.first_unpriced
            self._flip_to_root(vertex, FREE)
        self._clear_tree()

    def _set_rate(self, node: int, rate: int) -> None:
        self.price[node] += (self.rate[node] - rate) * self.now
        self.rate[node] = rate
        self.moving.append(node)

    def _make_outer(self, node: int) -> None:
        vertices = self._label(node, _OUTER)
        for vertex in vertices:
            if self.price[vertex] < self.first_unpriced[0]:
                self.first_unpriced = self.price[vertex], vertex
            self._watch(vertex, self.network.at_vertex[vertex])

    def _label(self, node: int, label: int) -> list[int]:
        vertices = [node]
        if node >= len(self.mates):
            self._label_blossom(node, label)
            vertices = self.blossoms.vertices(node)
        for vertex in vertices:
            self._set_rate(vertex, label)
        return vertices

    def _label_blossom(self, blossom: int, label: int) -> None:
        self._set_rate(blossom, -2 * label)
        if label == _INNER:
            heappush(self.events, (self.price[blossom] // 2, _EXPAND, next(self.ticks), blossom, 0))

    def _watch(self, outer: int, edges: Iterable[int]) -> None:
        """Note when each of these edges at an outer vertex will become tight."""
        price, rate, ends_sum = self.price, self.rate, self.network.ends_sum
        for edge in edges:
            far = ends_sum[edge] - outer
            due = price[outer] + price[far] - self.weight[edge]
            if rate[far] == _APART:
                kind = _AUGMENT if self.mates[far] == FREE else _GROW
            elif rate[far] == _OUTER:
                kind, due = _SHRINK, due // 2
            else:
                continue
            if self.now <= due < self.first_unpriced[0]:
                heappush(self.events, (due, kind, next(self.ticks), outer, edge))

    def _follow(self, outer: int, edge: int) -> bool:
        """Use an edge if it is tight. Say whether that matched the root."""
        far = self.network.ends_sum[edge] - outer
        rate = self.rate[far]
        slack = self.price[outer] + self.price[far] + (rate - 1) * self.now - self.weight[edge]
        if rate == _INNER or slack:
            return False
        node = self.blossoms.outermost(far)
        if rate == _OUTER:
            if node != self.blossoms.outermost(outer):
                self._shrink((outer, far, edge))
            return False
        base = self.blossoms.base[node]
        if self.mates[base] == FREE:
            self._flip_to_root(outer, edge)
            self.blossoms.move_base(node, far, self.mates)
            self.mates[far] = edge
            return True
        partner = self.network.ends_sum[self.mates[base]] - base
        beyond = self.blossoms.outermost(partner)
        self.upward[node] = far, outer, edge
        self.upward[beyond] = partner, base, self.mates[base]
        self._label(node, _INNER)
        self._make_outer(beyond)
        return False

    def _shrink(self, link: Link) -> None:
        left, right = self._paths_to_meeting(link[0], link[1])
        links = [_turned(self.upward[node]) for node in reversed(left[:-1])]
        links += [link, *(self.upward[node] for node in right[:-1])]
        children = left[::-1] + right[:-1]
        inner = [child for child in children if self.rate[self.blossoms.base[child]] == _INNER]
        blossom = self.blossoms.shrink(children, links)
        self.price.append(0)
        self.rate.append(_APART)
        self._label_blossom(blossom, _OUTER)
        if children[0] in self.upward:
            self.upward[blossom] = self.upward[children[0]]
        for child in inner:
            self._make_outer(child)
        for child in children:
            if child >= len(self.mates):
                self._set_rate(child, _APART)

    def _paths_to_meeting(self, u: int, v: int) -> list[list[int]]:
        """The tree paths from two vertices up to their lowest common node, climbed in turns."""
        paths = [[self.blossoms.outermost(u)], [self.blossoms.outermost(v)]]
        seen = {paths[0][0], paths[1][0]}
        while True:
            for path in paths:
                if path[-1] in self.upward:
                    node = self.blossoms.outermost(self.upward[path[-1]][1])
                    path.append(node)
                    if node in seen:
                        return [path[: path.index(node) + 1] for path in paths]
                    seen.add(node)

    def _expand(self, blossom: int) -> None:
        """Open an inner blossom whose price is 0. The even way round to its base stays."""
        if self.rate[blossom] != -2 * _INNER:
            return
        self._set_rate(blossom, _APART)
        children, links = self.blossoms.expand(blossom)
        at = children.index(self.blossoms.outermost(self.upward[blossom][0]))
        if at % 2:
            path, apart = [*children[at:], children[0]], children[1:at]
            ups = [_turned(link) for link in links[at:]]
        else:
            path, apart, ups = children[at::-1], children[at + 1 :], links[:at][::-1]
        self.upward.update(zip(path, [self.upward[blossom], *ups], strict=True))
        for vertex in [vertex for child in apart for vertex in self._label(child, _APART)]:
            for edge in self.network.at_vertex[vertex]:
                if self.rate[near := self.network.ends_sum[edge] - vertex] == _OUTER:
                    self._watch(near, [edge])
        for child in path[::2]:
            if child >= len(self.mates):
                self._label_blossom(child, _INNER)
        for child in path[1::2]:
            self._make_outer(child)

    def _flip_to_root(self, vertex: int, edge: int) -> None:
        """Give an outer vertex this edge, and rematch the tree path from it to the root."""
        while True:
            node = self.blossoms.outermost(vertex)
            self.blossoms.move_base(node, vertex, self.mates)
            self.mates[vertex] = edge
            if node not in self.upward:
                return
            inner = self.blossoms.outermost(self.upward[node][1])
            entry, vertex, edge = self.upward[inner]
            self.blossoms.move_base(inner, entry, self.mates)
            self.mates[entry] = edge

    def _clear_tree(self) -> None:
        for node in self.moving:
            self.price[node] += self.rate[node] * self.now
            self.rate[node] = _APART
        blossoms = self.blossoms
        waiting = [node for node in self.moving if node in blossoms.children]
        while waiting:
            node = waiting.pop()
            unpriced = node in blossoms.children and not self.price[node]
            if unpriced and blossoms.parent[node] == OUTERMOST:
                waiting += blossoms.expand(node)[0]

    def prices(self) -> Prices:
        """The prices of the vertices, and of the blossoms that have one."""
        set_of = {OUTERMOST: NO_SET}
        odd_sets: list[tuple[int, int]] = []
        for blossom in sorted(self.blossoms.children, reverse=True):  # outer ones first
            set_of[blossom] = set_of[self.blossoms.parent[blossom]]
            if self.price[blossom]:
                odd_sets.append((self.price[blossom], set_of[blossom]))
                set_of[blossom] = len(odd_sets) - 1
        vertices = len(self.mates)
        innermost = [set_of[parent] for parent in self.blossoms.parent[:vertices]]
        return Prices(self.price[:vertices], odd_sets, innermost)


def _turned(link: Link) -> Link:
    return link[1], link[0], link[2]
