"""A maximum-weight matching for integer group weights, with duals that prove it.

J. Edmonds, "Maximum matching and a polyhedron with 0,1-vertices", Journal of Research of the
National Bureau of Standards 69B (1965).

This primal-dual method takes a warm start, and a good one leaves little to do. It grows one
alternating tree at a time while that is cheap, and then all the rest together, so that they do not
each search the whole graph. The version in networkx takes none, and needs cubic time.
"""

from collections.abc import Iterable, Sequence
from heapq import heappop, heappush
from itertools import count
from math import gcd

from propfair.algorithms.exact.adjacency import FREE, Adjacency, Mates, checking_budget
from propfair.algorithms.exact.blossoms import OUTERMOST, Blossoms, Link
from propfair.algorithms.exact.duals import NO_SET, Duals
from propfair.model import Budget

# A vertex's label in the tree is also the rate at which its dual changes.
_OUTER, _UNLABELED, _INNER = -1, 0, 1
# Simultaneous events run in this order, because augmenting first often avoids a costly blossom.
_ZERO_DUAL, _AUGMENT, _GROW, _SHRINK, _EXPAND = range(5)
_SPARE_LABELS = 50_000  # Trees grow alone until they have set this many labels more than vertices.


def max_weight_matching(
    adjacency: Adjacency,
    weights: Sequence[int],
    initial_duals: Sequence[int],
    initial_edges: Iterable[int],
    budget: Budget,
) -> tuple[Mates, Duals]:
    """The matching and its duals. The initial duals and edges affect the speed, not the weight.

    `weights` has one entry for each group. They must be even, so that the duals stay integers.
    """
    # Make the duals feasible, and keep only those initial edges that are then tight.
    dual = list(initial_duals)
    for u, v, color in checking_budget(adjacency.edges, budget):
        if dual[u] + dual[v] < weights[color]:
            dual[u] = weights[color] - dual[v]
    tight = [dual[u] + dual[v] == weights[color] for u, v, color in adjacency.edges]
    mates = adjacency.greedy_matching(
        edge for edge in checking_budget(initial_edges, budget) if tight[edge]
    )
    forest = _AlternatingForest(adjacency, weights, dual, mates, budget)
    roots = [at for at in reversed(range(len(mates))) if mates[at] == FREE and dual[at]]
    # With equal weights, no tree searches again where another has failed, so they stay alone.
    weight_gcd, unequal = gcd(*weights), len(set(weights)) > 1
    while roots:
        budget.check()
        if unequal and forest.labels_set > len(mates) + _SPARE_LABELS and len(roots) > 1:
            forest.run_stage([root for root in roots if mates[root] == FREE])
            break
        root = roots.pop()
        while roots and mates[roots[-1]] != FREE:
            roots.pop()
        # Every matching's weight is a multiple of the gcd, so a duality gap below it still proves
        # the maximum. The last root may therefore keep a small dual. With no other root to reach,
        # its tree would often span the whole graph.
        if mates[root] == FREE and (roots or dual[root] >= weight_gcd):
            forest.run_stage([root])
    return mates, forest.duals()


class _AlternatingForest:
    """The searches from some free vertices, with lazy dual updates. A tree is named by its root.

    `now` is the total dual change of this stage, and serves as a clock. While the trees grow, the
    dual of a node is `dual[node] + rate[node] * now`, so advancing the clock updates all of them.
    """

    def __init__(
        self,
        adjacency: Adjacency,
        weights: Sequence[int],
        dual: list[int],
        mates: Mates,
        budget: Budget,
    ) -> None:
        self.adjacency, self.dual, self.mates, self.budget = adjacency, dual, mates, budget
        self.weight = [weights[color] for color in adjacency.color]
        self.blossoms = Blossoms(len(mates))
        self.rate = [_UNLABELED] * len(mates)
        self.event_numbers = count()
        self.now = 0
        self.labels_set = 0
        self.tree = FREE  # The present event belongs to this tree.
        self.tree_of = [FREE] * len(mates)  # This is the last tree that set each node's rate.
        # Each growing tree lists the nodes whose rate it has set.
        self.labeled: dict[int, list[int]] = {}
        self.parent_link: dict[int, Link] = {}  # Each node of the tree has a link to its parent.
        # This heap holds (time, kind, number, node, edge). The number breaks ties by age.
        self.events: list[tuple[int, int, int, int, int]] = []
        self.ends_at: dict[int, int] = {}  # At this time, a tree's first outer dual reaches 0.

    def run_stage(self, roots: Sequence[int]) -> None:
        """Grow a tree from each root, until that root is matched or its dual is 0."""
        self.now, self.events = 0, []
        for root in roots:
            # With equal parity, the slack of an edge between two trees can be halved.
            self.dual[root] += (self.dual[root] - self.dual[roots[0]]) % 2
        for root in checking_budget(roots, self.budget):
            self.tree, self.labeled[root], self.ends_at[root] = root, [], self.dual[root] + 1
            self._make_outer(root)
        while self.labeled:
            self.now, kind, number, node, edge = heappop(self.events)
            if not number & 255:
                self.budget.check()
            self.tree = self.tree_of[node]
            if kind == _EXPAND:
                self._expand(node)
            elif self.rate[node] != _OUTER:
                continue  # The tree that scheduled this event has ended.
            elif kind != _ZERO_DUAL:
                self._use_edge(node, edge)
            elif self.dual[node] == self.now:
                self._augment(node, FREE)
                self._clear_trees(self.tree)

    def _set_rate(self, node: int, rate: int) -> None:
        """Change the rate of a node's dual from now on, keeping its present value."""
        self.dual[node] += (self.rate[node] - rate) * self.now
        self.rate[node] = rate
        self.tree_of[node] = self.tree
        self.labeled[self.tree].append(node)

    def _make_outer(self, node: int) -> None:
        """Label a node outer, and scan the edges of its vertices."""
        vertices = self._label(node, _OUTER)
        for vertex in vertices:
            if (due := self.dual[vertex]) < self.ends_at[self.tree]:
                self.ends_at[self.tree] = due
                heappush(self.events, (due, _ZERO_DUAL, next(self.event_numbers), vertex, 0))
            self._scan(vertex, self.adjacency.at_vertex[vertex])

    def _label(self, node: int, label: int) -> list[int]:
        """Label a node and all its vertices, and return those vertices."""
        vertices = [node]
        if node >= len(self.mates):
            self._label_blossom(node, label)
            vertices = self.blossoms.vertices(node)
        for vertex in vertices:
            self._set_rate(vertex, label)
        return vertices

    def _label_blossom(self, blossom: int, label: int) -> None:
        """A blossom's dual moves against its vertices' duals, so that its edges stay tight."""
        self._set_rate(blossom, -2 * label)
        if label == _INNER:
            heappush(
                self.events,
                (self.dual[blossom] // 2, _EXPAND, next(self.event_numbers), blossom, 0),
            )

    def _scan(self, outer: int, edges: Iterable[int]) -> None:
        """Schedule an event for when each of these edges at an outer vertex becomes tight."""
        dual, rate, ends_sum = self.dual, self.rate, self.adjacency.ends_sum
        tree = self.tree_of[outer]
        ends_at = self.ends_at[tree]
        for edge in edges:
            far = ends_sum[edge] - outer
            due = dual[outer] + dual[far] - self.weight[edge]
            if rate[far] == _UNLABELED:
                kind = _AUGMENT if self.mates[far] == FREE else _GROW
            elif rate[far] == _OUTER:
                kind, due = _SHRINK if self.tree_of[far] == tree else _AUGMENT, due // 2
            else:
                continue
            if self.now <= due < ends_at:
                heappush(self.events, (due, kind, next(self.event_numbers), outer, edge))

    def _scan_toward(self, vertices: Iterable[int]) -> None:
        """Schedule the edges that lead from outer vertices to these newly unlabeled ones."""
        for vertex in vertices:
            for edge in self.adjacency.at_vertex[vertex]:
                if self.rate[near := self.adjacency.ends_sum[edge] - vertex] == _OUTER:
                    self._scan(near, [edge])

    def _use_edge(self, outer: int, edge: int) -> None:
        """Grow, shrink or augment along an edge if it is tight."""
        far = self.adjacency.ends_sum[edge] - outer
        rate = self.rate[far]
        slack = self.dual[outer] + self.dual[far] + (rate - 1) * self.now - self.weight[edge]
        if rate == _INNER or slack:
            return
        node = self.blossoms.outermost(far)
        if rate == _OUTER and self.tree_of[far] == self.tree:
            if node != self.blossoms.outermost(outer):
                self._shrink((outer, far, edge))
            return
        base = self.blossoms.base[node]
        if rate == _OUTER or self.mates[base] == FREE:
            self._augment(outer, edge)
            self._augment(far, edge)
            self._clear_trees(self.tree, *[self.tree_of[far]] * (rate == _OUTER))
            return
        partner = self.adjacency.ends_sum[self.mates[base]] - base
        partner_node = self.blossoms.outermost(partner)
        self.parent_link[node] = far, outer, edge
        self.parent_link[partner_node] = partner, base, self.mates[base]
        self._label(node, _INNER)
        self._make_outer(partner_node)

    def _shrink(self, link: Link) -> None:
        """Shrink the odd cycle that an edge between two outer nodes closes."""
        left, right = self._paths_to_common_ancestor(link[0], link[1])
        links = [_reversed_link(self.parent_link[node]) for node in reversed(left[:-1])]
        links += [link, *(self.parent_link[node] for node in right[:-1])]
        children = left[::-1] + right[:-1]
        inner = [child for child in children if self.rate[self.blossoms.base[child]] == _INNER]
        blossom = self.blossoms.shrink(children, links)
        self.dual.append(0)
        self.rate.append(_UNLABELED)
        self.tree_of.append(self.tree)
        self._label_blossom(blossom, _OUTER)
        if children[0] in self.parent_link:
            self.parent_link[blossom] = self.parent_link[children[0]]
        for child in inner:
            self._make_outer(child)
        for child in children:
            if child >= len(self.mates):
                self._set_rate(child, _UNLABELED)

    def _paths_to_common_ancestor(self, u: int, v: int) -> list[list[int]]:
        """The tree paths from two vertices up to their lowest common node, climbed in turns."""
        paths = [[self.blossoms.outermost(u)], [self.blossoms.outermost(v)]]
        seen = {paths[0][0], paths[1][0]}
        while True:
            for path in paths:
                if path[-1] in self.parent_link:
                    node = self.blossoms.outermost(self.parent_link[path[-1]][1])
                    path.append(node)
                    if node in seen:
                        return [path[: path.index(node) + 1] for path in paths]
                    seen.add(node)

    def _expand(self, blossom: int) -> None:
        """Expand an inner blossom whose dual has reached 0.

        The even-length path from its entry to its base stays in the tree. The other children
        lose their labels.
        """
        if self.rate[blossom] != -2 * _INNER or self.dual[blossom] != 2 * self.now:
            return
        self._set_rate(blossom, _UNLABELED)
        children, links = self.blossoms.expand(blossom)
        at = children.index(self.blossoms.outermost(self.parent_link[blossom][0]))
        if at % 2:
            path, off_path = [*children[at:], children[0]], children[1:at]
            path_links = [_reversed_link(link) for link in links[at:]]
        else:
            path, off_path, path_links = children[at::-1], children[at + 1 :], links[:at][::-1]
        self.parent_link.update(zip(path, [self.parent_link[blossom], *path_links], strict=True))
        self._scan_toward([at for child in off_path for at in self._label(child, _UNLABELED)])
        for child in path[::2]:
            if child >= len(self.mates):
                self._label_blossom(child, _INNER)
        for child in path[1::2]:
            self._make_outer(child)

    def _augment(self, vertex: int, edge: int) -> None:
        """Match an outer vertex by `edge` (or leave it FREE), and flip its path to the root."""
        while True:
            node = self.blossoms.outermost(vertex)
            self.blossoms.move_base(node, vertex, self.mates)
            self.mates[vertex] = edge
            if node not in self.parent_link:
                return
            inner = self.blossoms.outermost(self.parent_link[node][1])
            entry, vertex, edge = self.parent_link[inner]
            self.blossoms.move_base(inner, entry, self.mates)
            self.mates[entry] = edge

    def _clear_trees(self, *trees: int) -> None:
        """Store the final duals, remove the labels, and expand top-level blossoms with dual 0."""
        nodes = [at for tree in trees for at in self.labeled.pop(tree) if self.tree_of[at] == tree]
        self.labels_set += len(nodes)
        for node in nodes:
            self.dual[node] += self.rate[node] * self.now
            self.rate[node] = _UNLABELED
            self.parent_link.pop(node, None)
        if self.labeled:
            self._scan_toward(node for node in dict.fromkeys(nodes) if node < len(self.mates))
        blossoms = self.blossoms
        stack = [node for node in nodes if node in blossoms.children]
        while stack:
            node = stack.pop()
            zero_dual = node in blossoms.children and not self.dual[node]
            if zero_dual and blossoms.parent[node] == OUTERMOST:
                stack += blossoms.expand(node)[0]

    def duals(self) -> Duals:
        """The duals of the vertices, and of the blossoms whose dual is positive."""
        set_of = {OUTERMOST: NO_SET}
        odd_sets: list[tuple[int, int]] = []
        for blossom in sorted(self.blossoms.children, reverse=True):  # The outer ones come first.
            set_of[blossom] = set_of[self.blossoms.parent[blossom]]
            if self.dual[blossom]:
                odd_sets.append((self.dual[blossom], set_of[blossom]))
                set_of[blossom] = len(odd_sets) - 1
        vertices = len(self.mates)
        innermost = [set_of[parent] for parent in self.blossoms.parent[:vertices]]
        return Duals(self.dual[:vertices], odd_sets, innermost)


def _reversed_link(link: Link) -> Link:
    return link[1], link[0], link[2]
