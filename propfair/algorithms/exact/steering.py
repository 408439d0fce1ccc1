"""Local search that shifts a matching's group counts into quotas, along alternating paths.

It proves nothing. A certificate guides it: a matching within the quotas must weigh nearly as
much as the heaviest one, so only edges with little slack are worth trying.
"""

import random
from collections import deque
from collections.abc import Iterator
from itertools import chain, zip_longest

from propfair.algorithms.exact.certificate import Certificate
from propfair.algorithms.exact.goals import Quotas
from propfair.algorithms.exact.network import FREE, Mates, Network
from propfair.algorithms.exact.shortfall import Change, Shortfall
from propfair.model import Budget

# An alternating path: its free end, its root, its change, its slack, its last new edge, the rest.
_Path = tuple[int, int, Change, int, int, "_Path | None"]
_REACHES = (6, 50, 500, 5000, 50_000)
_MAX_IDLE_WORK = 10_000  # edges looked at since the last move, before trying a longer reach


class Steering:
    """Changes `mates` in place."""

    def __init__(
        self, network: Network, mates: Mates, certificate: Certificate, budget: Budget
    ) -> None:
        self._network, self._mates, self._budget = network, mates, budget
        self._certificate = certificate
        self._random = random.Random(0)
        self._work = 0

    def sweeps(self, quotas: Quotas, lightest: int, patience: int) -> Iterator[None]:
        """Try to get enough edges for these quotas, under which no matching is below `lightest`.

        Pause after each sweep over the graph. Give up after `patience` sweeps in a row that
        each close less than a tenth of the gap.
        """
        counts = self._network.counts(self._network.matched(self._mates))
        self._shortfall = shortfall = Shortfall(counts, quotas, self._certificate.weights, lightest)
        closest, waited, allowance = shortfall.missing(), 0, 0
        while closest and waited < patience:
            self._descend(allowance)
            yield
            missing = shortfall.missing()
            waited = 0 if 10 * missing <= 9 * closest else waited + 1
            closest = min(closest, missing)
            if allowance < shortfall.spare_weight:
                allowance = max(4 * allowance, shortfall.spare_weight // 16, 1)
            else:
                shortfall.insist()

    def _descend(self, allowance: int) -> None:
        """Make improving moves that each lose at most this weight, the short ones first."""
        edges = len(self._network.edges)
        for reach in _REACHES:
            self._work = 0
            for start in self._starts(allowance):
                if not self._shortfall.cost:
                    return
                if self._work > min(edges // 4 + 50, _MAX_IDLE_WORK):
                    break
                self._budget.check()
                while start != FREE and (path := self._improve(start, reach, allowance)):
                    start, self._work = path[0] if self._mates[path[0]] == FREE else FREE, 0
            if reach > edges:
                return

    def _starts(self, allowance: int) -> Iterator[int]:
        """Free vertices, ones that are cheap to free, and the rest, in turns."""
        price = self._certificate.prices.of_vertex
        pools: tuple[list[int], ...] = [], [], []
        for vertex, edge in enumerate(self._mates):
            if self._network.at_vertex[vertex]:
                pools[0 if edge == FREE else 1 if price[vertex] <= allowance else 2].append(vertex)
        turns = zip_longest(*(self._shuffled(pool) for pool in pools), fillvalue=FREE)
        return chain.from_iterable(turns)

    def _shuffled(self, pool: list[int]) -> Iterator[int]:
        while pool:
            at = int(self._random.random() * len(pool))
            pool[at], pool[-1] = pool[-1], pool[at]
            yield pool.pop()

    def _improve(self, start: int, reach: int, allowance: int) -> _Path | None:
        """Search breadth first from a free vertex, or from both ends of a dropped edge."""
        network, mates, slack = self._network, self._mates, self._certificate.slack
        color, ends_sum, helps = network.color, network.ends_sum, self._shortfall.helps
        allowance = min(allowance, self._shortfall.spare_weight)
        dropped = mates[start]
        if dropped == FREE:
            roots, first, credit = [start], {}, self._certificate.prices.of_vertex[start]
        else:
            roots, first = [start, ends_sum[dropped] - start], {color[dropped]: -1}
            credit = slack[dropped]
        paths: dict[int, _Path | None] = {v: (v, v, first, -credit, FREE, None) for v in roots}
        waiting = deque(path for path in paths.values() if path)
        while waiting and len(paths) < 2 * reach:
            path = waiting.popleft()
            end, root, change, spent, _, _ = path
            self._work += len(network.at_vertex[end])
            for edge in network.at_vertex[end]:
                if spent + slack[edge] > allowance:
                    continue
                far = ends_sum[edge] - end
                other = paths.get(far)
                if far in paths and (other is None or other[1] == root):
                    continue
                longer = change.copy()
                longer[color[edge]] = longer.get(color[edge], 0) + 1
                freed, left = far, spent + slack[edge]
                if other:
                    longer[color[dropped]] += 1
                    for group, shift in other[2].items():
                        longer[group] = longer.get(group, 0) + shift
                elif (pushed := mates[far]) != FREE:
                    longer[color[pushed]] = longer.get(color[pushed], 0) - 1
                    freed, left = ends_sum[pushed] - far, left - slack[pushed]
                step = (freed, root, longer, left, edge, path)
                if helps(longer, allowance):
                    self._switch(dropped, step, other)
                    return step
                if freed != far:
                    paths[far], paths[freed] = None, step
                    waiting.append(step)
        return None

    def _switch(self, dropped: int, path: _Path, other: _Path | None) -> None:
        self._shortfall.apply(path[2])
        added = []
        for rest in (path, other):
            while rest and rest[4] != FREE:
                added.append(rest[4])
                rest = rest[5]
        edges, mates = self._network.edges, self._mates
        pushed_out = {mates[end] for edge in added for end in edges[edge][:2]}
        for edge in (pushed_out | {dropped}) - {FREE}:
            mates[edges[edge][0]] = mates[edges[edge][1]] = FREE
        for edge in added:
            mates[edges[edge][0]] = mates[edges[edge][1]] = edge
