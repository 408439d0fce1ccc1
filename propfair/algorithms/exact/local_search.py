"""Local search that shifts a matching's group counts into quotas, along alternating paths.

It proves nothing. A matching within the quotas must weigh nearly as much as a maximum-weight one,
so only edges with little slack are worth trying.
"""

import random
from collections import deque
from collections.abc import Iterator
from itertools import chain, zip_longest

from propfair.algorithms.exact.adjacency import FREE, Adjacency, Mates
from propfair.algorithms.exact.duals import DualBound
from propfair.model import Budget
from propfair.model.quotas import Quotas

_Change = dict[int, int]  # A change counts the edges that each group gains or loses.
# An alternating path has its end, its root, its change, the slack that it adds, and its new edges.
_Path = tuple[int, int, _Change, int, tuple[int, ...]]
_PATH_LIMITS = (6, 50, 500, 5000, 50_000)  # One search may build about this many paths.
_MAX_IDLE_SCANS = 10_000  # After so many edges without a move, the next limit is tried.


class LocalSearch:
    """Flips alternating paths in `mates` that lower a quadratic penalty.

    A group's deficit is how far it is below its fewest. The size deficit is how many more edges
    would be needed after that. The penalty sums their squares, each times a multiplier.
    """

    def __init__(
        self, adjacency: Adjacency, mates: Mates, dual_bound: DualBound, quotas: Quotas
    ) -> None:
        self._adjacency, self._mates, self._dual_bound = adjacency, mates, dual_bound
        self._counts, self._quotas = adjacency.counts(adjacency.matched(mates)), quotas
        self._multiplier, self._size_multiplier = [1] * len(self._counts), 1
        self._size_deficit = quotas.size - sum(
            map(min, map(max, quotas.fewest, self._counts), quotas.most)
        )
        self._random = random.Random(0)

    def sweeps(self, min_weight: int, patience: int, budget: Budget) -> Iterator[None]:
        """Yield after each sweep, until `patience` in a row remove under a tenth of the deficit."""
        counts, quotas = self._counts, self._quotas
        # This is the weight above the least that the quotas need.
        self._surplus = self._weight(dict(enumerate(counts))) - min_weight
        least_deficit, stalled_sweeps, max_loss = quotas.deficit(counts), 0, 0
        while least_deficit and stalled_sweeps < patience:
            self._descend(max_loss, budget)
            yield
            deficit = quotas.deficit(counts)
            stalled_sweeps = 0 if 10 * deficit <= 9 * least_deficit else stalled_sweeps + 1
            least_deficit = min(least_deficit, deficit)
            if max_loss < self._surplus:
                max_loss = max(4 * max_loss, self._surplus // 16, 1)
            else:  # It now pays to move a deficit to another group, which may be able to fill it.
                for group, fewest in enumerate(quotas.fewest):
                    self._multiplier[group] *= 1 + (counts[group] < fewest)
                self._size_multiplier *= 1 + (self._size_deficit > 0)

    def _descend(self, max_loss: int, budget: Budget) -> None:
        """Make improving moves that each lose at most `max_loss` of weight, short paths first."""
        edges, solved = len(self._adjacency.edges), False
        for path_limit in _PATH_LIMITS:
            self._idle_scans = 0
            for start in self._starts(max_loss):
                if solved or self._idle_scans > min(edges // 4 + 50, _MAX_IDLE_SCANS):
                    break
                budget.check()
                # A flip may free the vertex at the end of its path, which is the next start.
                while start != FREE and (path := self._improve(start, path_limit, max_loss)):
                    start, self._idle_scans = path[0] if self._mates[path[0]] == FREE else FREE, 0
                    solved = not self._quotas.deficit(self._counts)
            if solved or path_limit > edges:
                return

    def _starts(self, max_loss: int) -> Iterator[int]:
        """Interleave free vertices, matched ones with a dual up to `max_loss`, and the rest."""
        dual = self._dual_bound.duals.of_vertex
        pools: tuple[list[int], ...] = [], [], []
        for vertex, edge in enumerate(self._mates):
            if self._adjacency.at_vertex[vertex]:
                pools[0 if edge == FREE else 1 if dual[vertex] <= max_loss else 2].append(vertex)
        return chain.from_iterable(zip_longest(*map(self._shuffled, pools), fillvalue=FREE))

    def _shuffled(self, pool: list[int]) -> Iterator[int]:
        """Shuffle lazily, because a sweep often stops after a few vertices."""
        while pool:
            at = int(self._random.random() * len(pool))
            pool[at], pool[-1] = pool[-1], pool[at]
            yield pool.pop()

    def _improve(self, start: int, path_limit: int, max_loss: int) -> _Path | None:
        """Flip the first improving path that a breadth-first search finds, and return it.

        A free `start` is the only root. For a matched one, its edge is dropped and both ends are
        roots. A path from one may then join a path from the other, which closes a cycle.
        """
        adjacency, mates, slack = self._adjacency, self._mates, self._dual_bound.slack
        color, ends_sum, max_loss = (
            adjacency.color,
            adjacency.ends_sum,
            min(max_loss, self._surplus),
        )
        if (dropped := mates[start]) == FREE:
            roots, first, recovered = [start], {}, self._dual_bound.duals.of_vertex[start]
        else:
            roots, first = [start, ends_sum[dropped] - start], {color[dropped]: -1}
            recovered = slack[dropped]
        # A vertex maps to the path that ends there, or to None if a path passes through it.
        paths: dict[int, _Path | None] = {v: (v, v, first, -recovered, ()) for v in roots}
        queue = deque(filter(None, paths.values()))
        while queue and len(paths) < 2 * path_limit:
            end, root, old_change, old_slack, old_edges = queue.popleft()
            self._idle_scans += len(adjacency.at_vertex[end])
            for edge in adjacency.at_vertex[end]:
                other = paths.get(far := ends_sum[edge] - end)
                freed, added_slack = far, old_slack + slack[edge]
                if added_slack > max_loss or (far in paths and (not other or other[1] == root)):
                    continue
                change, added = old_change.copy(), (*old_edges, edge)
                change[color[edge]] = change.get(color[edge], 0) + 1
                if other:
                    change[color[dropped]] += 1  # Both paths counted the dropped edge.
                    change |= {group: change.get(group, 0) + n for group, n in other[2].items()}
                    added += other[4]
                elif (displaced := mates[far]) != FREE:
                    change[color[displaced]] = change.get(color[displaced], 0) - 1
                    freed, added_slack = ends_sum[displaced] - far, added_slack - slack[displaced]
                path = freed, root, change, added_slack, added
                # A move must lower the penalty, or add weight at an equal penalty.
                gain = self._weight(change)
                if gain >= -max_loss and self._effect(change)[0] < (gain > 0):
                    self._flip(dropped, change, added)
                    return path
                if freed != far:
                    paths[far], paths[freed] = None, path
                    queue.append(path)
        return None

    def _weight(self, change: _Change) -> int:
        return sum([self._dual_bound.weights[group] * n for group, n in change.items()])

    def _effect(self, change: _Change) -> tuple[int, int]:
        """By how much this change would raise the penalty, and the size deficit after it."""
        rise, size_deficit = 0, self._size_deficit
        for group, shift in change.items():
            if shift:
                fewest, most = self._quotas.fewest[group], self._quotas.most[group]
                new = (old := self._counts[group]) + shift
                if old < fewest:
                    rise, old = rise - self._multiplier[group] * (fewest - old) ** 2, fewest
                if new < fewest:
                    rise, new = rise + self._multiplier[group] * (fewest - new) ** 2, fewest
                size_deficit -= (new if new < most else most) - (old if old < most else most)
        squares = max(0, size_deficit) ** 2 - max(0, self._size_deficit) ** 2
        return rise + self._size_multiplier * squares, size_deficit

    def _flip(self, dropped: int, change: _Change, added: tuple[int, ...]) -> None:
        """Unmatch `dropped`, and match the added edges in place of their neighbors."""
        self._size_deficit = self._effect(change)[1]
        self._surplus += self._weight(change)
        for group, shift in change.items():
            self._counts[group] += shift
        edges, mates = self._adjacency.edges, self._mates
        for edge in {dropped, *(mates[end] for new in added for end in edges[new][:2])} - {FREE}:
            mates[edges[edge][0]] = mates[edges[edge][1]] = FREE
        for edge in added:
            mates[edges[edge][0]] = mates[edges[edge][1]] = edge
