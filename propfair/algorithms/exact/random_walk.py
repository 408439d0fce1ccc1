"""A Metropolis walk over matchings, toward some quotas. It proves nothing.

A free vertex takes a random neighbor, which frees the neighbor's mate. Unlike local search, the
walk also takes steps that make the counts worse. With dozens of groups that is needed, because
nearly every long alternating path takes some group out of its quota.
"""

import math
import random

from propfair.algorithms.exact.adjacency import FREE, Adjacency, Mates, checking_budget
from propfair.algorithms.exact.quotas import Quotas
from propfair.model import Budget

_STEPS_PER_ROUND = 2000
_QUOTA_ODDS = 100.0  # A step out of a quota is this many times less likely than one within it.
_BIAS_STEP, _BIAS_DECAY = 0.02, 0.999  # These change a group's log-odds after each round.
_PENALTY_GROWTH, _MAX_PENALTY = 1.001, 1e100


class RandomWalk:
    """Walks from `start` over the `usable` edges. `best` has the least `deficit` seen so far."""

    def __init__(
        self, adjacency: Adjacency, start: Mates, usable: list[bool], quotas: Quotas, budget: Budget
    ) -> None:
        self._adjacency, self._mates, self._quotas = adjacency, start.copy(), quotas
        self._choices = [
            [edge for edge in edges if usable[edge] or edge == start[vertex]]
            for vertex, edges in enumerate(checking_budget(adjacency.at_vertex, budget))
        ]
        self._free = [at for at, edge in enumerate(start) if edge == FREE and self._choices[at]]
        self._counts = adjacency.counts(adjacency.matched(start))
        self._bias = [0.0] * len(self._counts)
        # A vertex's penalty grows while it is free, as in Wang-Landau sampling. Without it, the
        # same few vertices stay free for most of the walk, and never meet.
        self._penalty = [1.0] * len(start)
        self._uniform, self._budget = random.Random(0).random, budget
        self.best, self.deficit = start, quotas.deficit(self._counts)

    def run(self, patience: int) -> None:
        """Walk until the deficit is 0, or has not fallen for `patience` rounds."""
        idle = 0
        while self.deficit and idle < patience:
            self._budget.check()
            ranges = zip(self._quotas.fewest, self._counts, self._quotas.most, strict=True)
            for group, (low, n, high) in enumerate(ranges):
                self._bias[group] *= _BIAS_DECAY
                self._bias[group] += _BIAS_STEP * ((n < low) - (n > high))
            if any(self._penalty[vertex] > _MAX_PENALTY for vertex in self._free):
                self._penalty = [1.0] * len(self._penalty)
            before = self.deficit
            self._run_round()
            idle = idle + 1 if self.deficit == before else 0

    def _run_round(self) -> None:
        # The loop below runs millions of times, so it keeps its state in local variables.
        mates, free, counts, choices = self._mates, self._free, self._counts, self._choices
        color, ends_sum, penalty = self._adjacency.color, self._adjacency.ends_sum, self._penalty
        fewest, most, uniform = self._quotas.fewest, self._quotas.most, self._uniform
        missing = self._quotas.size - sum(counts)
        # This is never more than the deficit.
        short = self._quotas.size - sum(map(min, counts, most))
        base = [math.exp(bias) for bias in self._bias]

        def odds(group: int, nth: int) -> float:
            """The odds in favor of having a group's nth edge."""
            return base[group] * _QUOTA_ODDS ** ((nth <= fewest[group]) - (nth > most[group]))

        def shift(group: int, by: int) -> None:
            nonlocal missing, short
            n = counts[group] = counts[group] + by
            missing, short = missing - by, short - by * (n + (by < 0) <= most[group])
            of_last[group], of_next[group] = odds(group, n), odds(group, n + 1)

        of_last = [odds(group, n) for group, n in enumerate(counts)]
        of_next = [odds(group, n + 1) for group, n in enumerate(counts)]
        for _ in range(_STEPS_PER_ROUND):
            if missing <= 0 or not free:  # Dropping an edge gives two free vertices to move.
                vertex = int(uniform() * len(mates))
                if (old := mates[vertex]) != FREE and uniform() * of_last[color[old]] < 1:
                    free += vertex, ends_sum[old] - vertex
                    mates[vertex] = mates[free[-1]] = FREE
                    shift(color[old], -1)
                continue
            at = int(uniform() * len(free))
            vertex = free[at]
            edge = choices[vertex][int(uniform() * len(choices[vertex]))]
            far, gains = ends_sum[edge] - vertex, color[edge]
            if (old := mates[far]) == FREE:
                del free[at]
                free.remove(far)
            else:
                freed, loses = ends_sum[old] - far, color[old]
                penalty[vertex] *= _PENALTY_GROWTH
                ratio = of_next[gains] / of_last[loses] if gains != loses else 1.0
                if uniform() * penalty[freed] > ratio * penalty[vertex]:
                    continue
                free[at], mates[freed] = freed, FREE
                shift(loses, -1)
            mates[vertex] = mates[far] = edge
            shift(gains, 1)
            if short < self.deficit and (deficit := self._quotas.deficit(counts)) < self.deficit:
                self.best, self.deficit = mates.copy(), deficit
