"""Local search that shifts a matching's group counts into quotas, along alternating paths.

It proves nothing. The duals guide it: a matching within the quotas must weigh nearly as
much as a maximum-weight one, so only edges with little slack are worth trying.
"""

import random
from collections import deque
from collections.abc import Iterator
from itertools import chain, zip_longest

from propfair.algorithms.exact.adjacency import FREE, Adjacency, Mates
from propfair.algorithms.exact.duals import DualBound
from propfair.algorithms.exact.penalty import Change, QuotaPenalty
from propfair.algorithms.exact.quotas import Quotas
from propfair.model import Budget

# An alternating path is a linked list of plain tuples, for speed. Their fields are:
#   0. the vertex at its end, from which it can be extended;
#   1. its root;
#   2. the change in counts that flipping it makes;
#   3. the slack that flipping it adds, which estimates the weight lost;
#   4. its last unmatched edge, or FREE at the root;
#   5. the path before that edge.
_Path = tuple[int, int, Change, int, int, "_Path | None"]
_PATH_LIMITS = (6, 50, 500, 5000, 50_000)  # One search may build about this many paths.
_MAX_IDLE_SCANS = 10_000  # After so many edges without a move, the next limit is tried.


class LocalSearch:
    """Flips alternating paths that lower a `QuotaPenalty`. It changes `mates` in place."""

    def __init__(
        self, adjacency: Adjacency, mates: Mates, dual_bound: DualBound, budget: Budget
    ) -> None:
        self._adjacency, self._mates, self._budget = adjacency, mates, budget
        self._dual_bound = dual_bound
        self._random = random.Random(0)
        self._idle_scans = 0

    def sweeps(self, quotas: Quotas, min_weight: int, patience: int) -> Iterator[None]:
        """Reduce the deficit for these quotas, and yield after each sweep over the graph.

        `min_weight` is the minimum weight of a matching within the quotas. Early sweeps allow
        only moves that lose little weight. The search gives up after `patience` sweeps in a row
        that each remove less than a tenth of the deficit.
        """
        counts = self._adjacency.counts(self._adjacency.matched(self._mates))
        self._penalty = penalty = QuotaPenalty(counts, quotas, self._dual_bound.weights, min_weight)
        least_deficit, stalled_sweeps, max_loss = penalty.deficit(), 0, 0
        while least_deficit and stalled_sweeps < patience:
            self._descend(max_loss)
            yield
            deficit = penalty.deficit()
            stalled_sweeps = 0 if 10 * deficit <= 9 * least_deficit else stalled_sweeps + 1
            least_deficit = min(least_deficit, deficit)
            if max_loss < penalty.weight_surplus:
                max_loss = max(4 * max_loss, penalty.weight_surplus // 16, 1)
            else:
                penalty.raise_multipliers()

    def _descend(self, max_loss: int) -> None:
        """Make improving moves that each lose at most `max_loss` of weight, short paths first."""
        edges = len(self._adjacency.edges)
        for path_limit in _PATH_LIMITS:
            self._idle_scans = 0
            for start in self._starts(max_loss):
                if not self._penalty.cost:
                    return
                if self._idle_scans > min(edges // 4 + 50, _MAX_IDLE_SCANS):
                    break
                self._budget.check()
                # A flip may free the vertex at the end of its path, which is the next start.
                while start != FREE and (path := self._improve(start, path_limit, max_loss)):
                    start, self._idle_scans = path[0] if self._mates[path[0]] == FREE else FREE, 0
            if path_limit > edges:
                return

    def _starts(self, max_loss: int) -> Iterator[int]:
        """Interleave free vertices, matched ones with a dual up to `max_loss`, and the rest."""
        dual = self._dual_bound.duals.of_vertex
        pools: tuple[list[int], ...] = [], [], []
        for vertex, edge in enumerate(self._mates):
            if self._adjacency.at_vertex[vertex]:
                pools[0 if edge == FREE else 1 if dual[vertex] <= max_loss else 2].append(vertex)
        turns = zip_longest(*(self._shuffled(pool) for pool in pools), fillvalue=FREE)
        return chain.from_iterable(turns)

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
        color, ends_sum, improves = adjacency.color, adjacency.ends_sum, self._penalty.improves
        max_loss = min(max_loss, self._penalty.weight_surplus)
        dropped = mates[start]
        if dropped == FREE:
            roots, first, recovered = [start], {}, self._dual_bound.duals.of_vertex[start]
        else:
            roots, first = [start, ends_sum[dropped] - start], {color[dropped]: -1}
            recovered = slack[dropped]
        # A vertex maps to the path that ends there, or to None if a path passes through it.
        paths: dict[int, _Path | None] = {v: (v, v, first, -recovered, FREE, None) for v in roots}
        queue = deque(path for path in paths.values() if path)
        while queue and len(paths) < 2 * path_limit:
            path = queue.popleft()
            end, root, change, path_slack, _, _ = path
            self._idle_scans += len(adjacency.at_vertex[end])
            for edge in adjacency.at_vertex[end]:
                if path_slack + slack[edge] > max_loss:
                    continue
                far = ends_sum[edge] - end
                other = paths.get(far)
                if far in paths and (other is None or other[1] == root):
                    continue
                new_change = change.copy()
                new_change[color[edge]] = new_change.get(color[edge], 0) + 1
                freed, new_slack = far, path_slack + slack[edge]
                if other:
                    # Both paths counted the dropped edge, so it is added back once.
                    new_change[color[dropped]] += 1
                    for group, shift in other[2].items():
                        new_change[group] = new_change.get(group, 0) + shift
                elif (displaced := mates[far]) != FREE:
                    new_change[color[displaced]] = new_change.get(color[displaced], 0) - 1
                    freed, new_slack = ends_sum[displaced] - far, new_slack - slack[displaced]
                extended = (freed, root, new_change, new_slack, edge, path)
                if improves(new_change, max_loss):
                    self._flip(dropped, extended, other)
                    return extended
                if freed != far:
                    paths[far], paths[freed] = None, extended
                    queue.append(extended)
        return None

    def _flip(self, dropped: int, path: _Path, other: _Path | None) -> None:
        """Unmatch `dropped`, and match the new edges of both paths in place of their neighbors."""
        self._penalty.apply(path[2])
        added = []
        for rest in (path, other):
            while rest and rest[4] != FREE:
                added.append(rest[4])
                rest = rest[5]
        edges, mates = self._adjacency.edges, self._mates
        displaced = {mates[end] for edge in added for end in edges[edge][:2]}
        for edge in (displaced | {dropped}) - {FREE}:
            mates[edges[edge][0]] = mates[edges[edge][1]] = FREE
        for edge in added:
            mates[edges[edge][0]] = mates[edges[edge][1]] = edge
