"""The branching search, equipped for hundreds or thousands of colors.

It returns the same matching as the plain search. A heap finds the scarcest color. And when every
color is needed, a dead end jumps straight back to the latest choice that had a part in it
(conflict-directed backjumping), so a conflict is not met again for each unrelated choice.
"""

import heapq
from collections.abc import Sequence

from propfair.algorithms.rainbow.branching import OUT, BranchingSearch, Choice
from propfair.algorithms.rainbow.steps import Record
from propfair.model import Budget, Edge


class BackjumpingSearch(BranchingSearch):
    def __init__(
        self, edges: Sequence[Edge], size: int, budget: Budget, record: Record = None
    ) -> None:
        super().__init__(edges, size, budget, record)
        self._needs_every_color = size == self._colors_left
        self._blocked_at_level = [0] * len(edges)
        self._queue: list[tuple[int, int]] = []  # (edges left, color), some of them out of date

    def _scarcest_color(self) -> tuple[int, int]:
        if not self._queue:
            self._queue = sorted((left, color) for color, left in enumerate(self._edges_left))
        while self._edges_left[self._queue[0][1]] != self._queue[0][0]:
            heapq.heappop(self._queue)
        return self._queue[0]

    def _requeue(self, colors: set[int]) -> None:
        if len(self._queue) > 4 * len(self._edges_left):
            self._queue = []
        for color in colors if self._queue else ():
            if self._edges_left[color] != OUT:
                heapq.heappush(self._queue, (self._edges_left[color], color))
        self.work += 10 * len(colors)

    def _take(self, edge: int) -> list[int]:
        blocked, level = super()._take(edge), len(self._path) - 1
        for other in blocked:
            self._blocked_at_level[other] = level
        self._requeue({self._color_of[other] for other in blocked})
        return blocked

    def _take_back(self, choice: Choice) -> None:
        colors = {self._color_of[other] for other in choice.blocked}
        super()._take_back(choice)
        self._requeue(colors)

    def _reopen(self, choice: Choice) -> None:
        super()._reopen(choice)
        self._requeue({choice.color})

    def _meet_dead_end(self, needed: int) -> None:
        if self._needs_every_color:
            hit = {self._color_of[edge] for edge in self._path[-1].blocked}
            self._jump_back(min(self._blockers(c) for c in hit if self._edges_left[c] == OUT))
        super()._meet_dead_end(needed)

    def _give_up_from(self, level: int) -> None:
        self._jump_back((1 << level) - 1)

    def _blockers(self, color: int) -> int:
        """A bit for each level whose edge blocks one of this color."""
        self.work += len(self._of_color[color])
        levels = {self._blocked_at_level[e] for e in self._of_color[color] if not self._free[e]}
        return sum(1 << level for level in levels)

    def _jump_back(self, culprits: int) -> None:
        """Drop the untried moves of every choice below the latest culprit that has some."""
        for level in reversed(range(len(self._path))):
            choice = self._path[level]
            if culprits.bit_length() > level:
                culprits = culprits ^ (1 << level) | choice.culprits
                if choice.untried:
                    choice.culprits = culprits
                    return
                culprits |= self._blockers(choice.color)
            choice.untried.clear()
