"""The branching search, made faster for hundreds or thousands of colors.

It returns the same matching as the plain search. A heap finds the color with the fewest edges.
When every color is needed, a dead end jumps straight back to the latest choice that helped to cause
it (conflict-directed backjumping), so the same conflict is not met again for each unrelated choice.
"""

import heapq
from collections.abc import Sequence

from propfair.algorithms.rainbow.branching import CLOSED, BranchingSearch, ChoicePoint
from propfair.algorithms.rainbow.steps import Record
from propfair.model import Budget, Edge


class BackjumpingSearch(BranchingSearch):
    def __init__(
        self, edges: Sequence[Edge], size: int, budget: Budget, record: Record = None
    ) -> None:
        super().__init__(edges, size, budget, record)
        self._needs_every_color = size == self._colors_left
        self._blocked_at_level = [0] * len(edges)
        # This is a heap of (edges left, color). Outdated entries are dropped when they surface.
        self._queue: list[tuple[int, int]] = []

    def _color_with_fewest_edges(self) -> tuple[int, int]:
        if not self._queue:
            self._queue = sorted((left, color) for color, left in enumerate(self._edges_left))
        while self._edges_left[self._queue[0][1]] != self._queue[0][0]:
            heapq.heappop(self._queue)
        return self._queue[0]

    def _requeue(self, colors: set[int]) -> None:
        if len(self._queue) > 4 * len(self._edges_left):
            self._queue = []
        for color in colors if self._queue else ():
            if self._edges_left[color] != CLOSED:
                heapq.heappush(self._queue, (self._edges_left[color], color))
        self.work += 10 * len(colors)

    def _take(self, edge: int) -> list[int]:
        blocked, level = super()._take(edge), len(self._path) - 1
        for other in blocked:
            self._blocked_at_level[other] = level
        self._requeue({self._color_of[other] for other in blocked})
        return blocked

    def _undo(self, choice: ChoicePoint) -> None:
        colors = {self._color_of[other] for other in choice.blocked}
        super()._undo(choice)
        self._requeue(colors)

    def _reopen(self, choice: ChoicePoint) -> None:
        super()._reopen(choice)
        self._requeue({choice.color})

    def _handle_dead_end(self, needed: int) -> None:
        if self._needs_every_color:
            hit = {self._color_of[edge] for edge in self._path[-1].blocked}
            self._jump_back(
                min(self._blocking_levels(c) for c in hit if self._edges_left[c] == CLOSED)
            )
        super()._handle_dead_end(needed)

    def _abandon_from(self, level: int) -> None:
        self._jump_back((1 << level) - 1)

    def _blocking_levels(self, color: int) -> int:
        """The levels whose chosen edge blocks an edge of this color, as a bit set."""
        self.work += len(self._of_color[color])
        levels = {self._blocked_at_level[e] for e in self._of_color[color] if not self._free[e]}
        return sum(1 << level for level in levels)

    def _jump_back(self, conflict_set: int) -> None:
        """Find the deepest level of the conflict set with an untried move, and abandon deeper ones.

        A level of the set that has no move left adds the causes of its own failures to the set.
        """
        for level in reversed(range(len(self._path))):
            choice = self._path[level]
            if conflict_set.bit_length() > level:
                conflict_set = conflict_set ^ (1 << level) | choice.conflict_set
                if choice.untried:
                    choice.conflict_set = conflict_set
                    return
                conflict_set |= self._blocking_levels(choice.color)
            choice.untried.clear()
