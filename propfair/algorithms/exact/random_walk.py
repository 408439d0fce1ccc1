"""A guided random walk over matchings, toward some quotas. It proves nothing.

A free vertex takes the neighbor that suits the quotas best, give or take some noise, and so frees
that neighbor's mate. Unlike local search, the walk also takes steps that make the counts worse.
With dozens of groups, nearly every long alternating path takes some group out of its quota.
"""

import math
import random
from functools import cache

from propfair.algorithms.exact.adjacency import FREE, Adjacency, Mates
from propfair.algorithms.exact.duals import DualBound
from propfair.model import Budget
from propfair.model.quotas import Quotas

# A step's score is in units of its noise, which is uniform from 0 to 1. A random search on the
# benchmark graphs chose these numbers.
_MIN_SCORE, _QUOTA_SCORE, _AUGMENT_SCORE, _SLACK_SCORE = -0.14, 0.9, 1.0, 30.0
# A vertex that stays free, or a group that stays out of its quota, slowly gains priority.
_PRIORITY_STEP, _PRIORITY_IF_STUCK, _BIAS_STEP, _BIAS_DECAY = 0.002, 0.2, 0.0036, 0.00017
CLOSE_DEFICIT = 3  # The last edges are the slowest to find, so they get four times the patience.
_KICK_CHANCE, _KICK_SAMPLES, _DEFICIT_PER_KICK = 0.35, 5, 5


class RandomWalk:
    """Walks over the edges with a slack of at most `gap`. `best` has the least `deficit` so far."""

    def __init__(
        self, adjacency: Adjacency, start: Mates, dual_bound: DualBound, gap: int, quotas: Quotas
    ) -> None:
        self._adjacency, self._dual_bound, self._quotas = adjacency, dual_bound, quotas
        self.mates, self._counts = start.copy(), adjacency.counts(adjacency.matched(start))
        self.best, self.deficit = start, quotas.deficit(self._counts)
        # The start has maximum weight, and the quotas need all but `gap` of it.
        self._surplus, self._unit = gap, max(dual_bound.weights) or 1
        # The deficit is the larger of these two, which are kept up to date at each step.
        self._short = quotas.size - sum(map(min, self._counts, quotas.most))
        self._below = sum(quotas.fewest) - sum(map(min, self._counts, quotas.fewest))
        self._dual, self._priority = dual_bound.vertex_duals(), [0.0] * len(start)
        self._moving: list[int] = []
        self._tabu = FREE
        self._bias, self._of_last, self._of_next = ([0.0] * len(self._counts) for _ in range(3))

        def usable(edges: list[int]) -> list[int]:
            return [edge for edge in edges if dual_bound.slack[edge] <= gap]

        self._at_vertex = cache(lambda vertex: usable(adjacency.at_vertex[vertex]))
        self._in_group = cache(lambda group: usable(adjacency.in_group[group]))

    def run(self, patience: int, budget: Budget) -> None:
        """Walk until the deficit is 0, or has not fallen by a fifth within `patience` tries."""
        self._uniform = uniform = random.Random(patience).random
        counts, quotas, moving, idle = self._counts, self._quotas, self._moving, 0
        steps, target = len(counts) + 20, 0.8 * self.deficit
        # The counts of a larger graph answer more slowly, so its biases must change more slowly.
        rate = steps / max(len(counts), len(self.mates) / 32, 20)
        while self.deficit and idle < patience * (4 if self.deficit <= CLOSE_DEFICIT else 1):
            for group, count in enumerate(counts):
                pull = (count < quotas.fewest[group]) - (count > quotas.most[group])
                self._bias[group] += rate * (_BIAS_STEP * pull - _BIAS_DECAY * self._bias[group])
                self._shift(group, 0)
            needs = quotas.needs(counts)
            greatest = max(needs)
            needy = [group for group, need in enumerate(needs) if need == greatest]
            # Far from the quotas, more vertices may be on the move at once.
            min_surplus = -self._unit * (max(self._short, self._below) // _DEFICIT_PER_KICK)
            for step in range(steps):
                if not step % 64:
                    budget.check()
                if not moving or (self._surplus >= min_surplus and uniform() < _KICK_CHANCE):
                    idle += self._kick(needy)
                else:
                    idle += self._step(moving.pop(int(uniform() * len(moving))))
                if self._short < self.deficit and self._below < self.deficit:
                    self.best, self.deficit = self.mates.copy(), max(self._short, self._below)
                    if self.deficit <= target:
                        idle, target = 0, 0.8 * self.deficit

    def _step(self, vertex: int) -> int:
        """Let a free vertex take its best edge, and return how many it tried."""
        mates, priority, of_next = self.mates, self._priority, self._of_next
        color, ends_sum = self._adjacency.color, self._adjacency.ends_sum
        slack, per_slack = self._dual_bound.slack, _SLACK_SCORE / self._unit
        best, chosen = -math.inf, FREE
        priority[vertex] += _PRIORITY_STEP
        for edge in (edges := self._at_vertex(vertex)):
            far = ends_sum[edge] - vertex
            if (old := mates[far]) == FREE:
                score = _AUGMENT_SCORE + of_next[color[edge]] - per_slack * slack[edge]
            else:
                score = priority[vertex] - priority[ends_sum[old] - far]
                score += per_slack * (slack[old] - slack[edge])
                if color[edge] != color[old]:
                    score += of_next[color[edge]] - self._of_last[color[old]]
            if (
                score + 1 > best
                and edge != self._tabu
                and (score := score + self._uniform()) > best
            ):
                best, chosen = score, edge
        self._tabu = FREE
        if best >= _MIN_SCORE:
            if mates[far := ends_sum[chosen] - vertex] != FREE:
                self._drop(far)
            elif far in self._moving:
                self._moving.remove(far)
            mates[vertex] = mates[far] = chosen
            self._shift(color[chosen], 1)
        elif self._dual[vertex]:  # Leaving it free would lose weight, so it tries again.
            self._moving.append(vertex)
            priority[vertex] += _PRIORITY_IF_STUCK * (_MIN_SCORE - best) if chosen != FREE else 0
        return len(edges) + 1

    def _kick(self, needy: list[int]) -> int:
        """Free an end of the best of a few edges in the needy groups, and return the work done."""
        adjacency, mates, uniform = self._adjacency, self.mates, self._uniform
        best, vertex = -math.inf, FREE
        for _ in range(_KICK_SAMPLES):
            if edges := self._in_group(group := needy[int(uniform() * len(needy))]):
                u, v, _ = adjacency.edges[edge := edges[int(uniform() * len(edges))]]
                score = self._of_next[group]
                for old in mates[u], mates[v]:
                    score += _AUGMENT_SCORE if old == FREE else -self._of_last[adjacency.color[old]]
                if score > best and mates[u] != edge:
                    best, vertex = score, u if uniform() < 0.5 else v
        if vertex != FREE and vertex not in self._moving:
            self._moving.append(vertex)
            if mates[vertex] != FREE:
                self._drop(vertex)
        return 3 * _KICK_SAMPLES

    def _drop(self, vertex: int) -> None:
        """Unmatch a vertex, and let its mate move."""
        self._tabu = edge = self.mates[vertex]
        self._moving.append(mate := self._adjacency.ends_sum[edge] - vertex)
        self.mates[vertex] = self.mates[mate] = FREE
        self._shift(self._adjacency.color[edge], -1)

    def _shift(self, group: int, by: int) -> None:
        """Change a group's count, and score its last edge and its next one."""
        count = self._counts[group] = self._counts[group] + by
        fewest, most, bias = self._quotas.fewest[group], self._quotas.most[group], self._bias[group]
        self._surplus += by * self._dual_bound.weights[group]
        self._short -= by * (count + (by < 0) <= most)
        self._below -= by * (count + (by < 0) <= fewest)
        self._of_last[group] = bias + _QUOTA_SCORE * ((count <= fewest) - (count > most))
        self._of_next[group] = bias + _QUOTA_SCORE * ((count < fewest) - (count >= most))
