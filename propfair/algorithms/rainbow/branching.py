"""A complete, deterministic search for a rainbow matching. It is ours, not the paper's.

It branches on the color with the fewest edges left, so a forced color is settled at once. Ties
go to the color whose first edge comes earliest, and a color's edges are tried in the given order.
At some dead ends it also computes an upper bound, which may prune a whole subtree.
"""

import math
import sys
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from propfair.algorithms.rainbow import steps
from propfair.algorithms.rainbow.kernel import kernel_if_large
from propfair.algorithms.rainbow.upper_bounds import rainbow_upper_bound
from propfair.model import Budget, Edge, Matching

# This replaces the edge count of a color that is used, skipped or has no free edge. It is so large
# that such a color is never the one with the fewest edges.
CLOSED = sys.maxsize
_SKIP = -1  # A move is the position of an edge, or this value for going on without the color.
# Work is counted, not timed, so that results do not depend on the machine. A unit is about one
# look at one edge.
_WORK_PER_MOVE = 60
_BOUNDING_WORK_PER_EDGE = 40
_WORK_PER_POLL = 20_000


@dataclass(slots=True)
class ChoicePoint:
    """One level of the search, with what it takes to undo its current move."""

    color: int
    edges_left: int
    untried: list[int]  # These moves are tried from last to first.
    move: int | None = None
    blocked: list[int] = field(default_factory=list)
    conflict_set: int = 0  # Backjumping sets bit i if level i helped to make a move here fail.


class BranchingSearch:
    """A search that can pause. Once `run` returns True, `matching` is the answer."""

    def __init__(
        self, edges: Sequence[Edge], size: int, budget: Budget, record: steps.Record = None
    ) -> None:
        self.matching: Matching | None = None
        self.work = 0
        self.kept_edges = kernel_if_large(edges, size, budget)
        self._edges, self._size, self._budget, self._record = edges, size, budget, record
        numbers: dict[int, int] = {}
        self._color_of = [0] * len(edges)
        self._of_color: dict[int, list[int]] = defaultdict(list)
        self._at_vertex: dict[int, list[int]] = defaultdict(list)
        for done, edge in enumerate(self.kept_edges):
            if done % 4096 == 4095:
                budget.check()
            u, v, label = edges[edge]
            color = self._color_of[edge] = numbers.setdefault(label, len(numbers))
            self._of_color[color].append(edge)
            self._at_vertex[u].append(edge)
            self._at_vertex[v].append(edge)
        self._labels = list(numbers)
        self._free = [True] * len(edges)
        self._edges_left = [len(members) for members in self._of_color.values()]
        self._colors_left = len(numbers)
        self._chosen: list[int] = []
        self._path: list[ChoicePoint] = []
        self._levels_bounded = 0  # The upper bound has failed to prune this many top levels.
        self._next_bound_at = 2 * _BOUNDING_WORK_PER_EDGE * len(self.kept_edges)
        self._finished = False

    def run(self, work_limit: float = math.inf) -> bool:
        """Search until there is an answer (True) or `work` passes the limit (False)."""
        next_poll = self.work
        while not self._finished and self.work <= work_limit:
            if self.work >= next_poll:
                self._budget.check()
                next_poll = self.work + _WORK_PER_POLL
            self._finished = self._advance()
        return self._finished

    def _advance(self) -> bool:
        """Make one move, and say whether the search is over."""
        needed = self._size - len(self._chosen)
        if needed <= 0:
            self.matching = tuple(sorted(self._chosen))
            if self._record:
                self._record(steps.Found(self.matching))
            return True
        if self._colors_left >= needed:
            self._branch(may_skip=self._colors_left > needed)
        else:
            self._handle_dead_end(needed)
        if self._make_next_move():
            return False
        if self._record:
            self._record(steps.Exhausted())
        return True

    def _branch(self, may_skip: bool) -> None:
        fewest, color = self._color_with_fewest_edges()
        moves = [edge for edge in self._of_color[color] if self._free[edge]]
        self.work += _WORK_PER_MOVE + len(self._of_color[color])
        if self._record:
            self._record(
                steps.Branch(self._labels[color], tuple(moves), may_skip, self._partial_matching())
            )
        if may_skip:
            moves.append(_SKIP)
        self._edges_left[color] = CLOSED
        self._colors_left -= 1
        self._path.append(ChoicePoint(color, fewest, moves[::-1]))

    def _color_with_fewest_edges(self) -> tuple[int, int]:
        self.work += len(self._edges_left) // 2
        fewest = min(self._edges_left)
        return fewest, self._edges_left.index(fewest)

    def _handle_dead_end(self, needed: int) -> None:
        if self._record:
            self._record(
                steps.DeadEnd(
                    needed, self._colors_left, self._blocked_colors(), self._partial_matching()
                )
            )
        if self.work >= self._next_bound_at and self._levels_bounded < len(self._path):
            self._prune_by_bound(self._levels_bounded)

    def _prune_by_bound(self, level: int) -> None:
        """Abandon this level and all deeper ones if the upper bound leaves no solution there."""
        above = self._path[:level]
        decided = {choice.color for choice in above}
        blocked = {edge for choice in above for edge in choice.blocked}
        chosen = self._partial_matching()[: sum(choice.move != _SKIP for choice in above)]
        left = [
            self._edges[edge]
            for edge in self.kept_edges
            if edge not in blocked and self._color_of[edge] not in decided
        ]
        upper_bound, needed = rainbow_upper_bound(left, self._budget), self._size - len(chosen)
        cost = _BOUNDING_WORK_PER_EDGE * len(left) + 2 * len(self.kept_edges) + 3 * _WORK_PER_MOVE
        self.work += cost
        if upper_bound >= needed:
            self._levels_bounded += 1
            # Waiting keeps the bounds that prune nothing to a quarter of the work.
            self._next_bound_at = self.work + 3 * cost
            return
        if self._record:
            self._record(steps.Pruned(needed, upper_bound, chosen))
        self._abandon_from(level)

    def _abandon_from(self, level: int) -> None:
        for choice in self._path[level:]:
            choice.untried.clear()

    def _make_next_move(self) -> bool:
        """Back up to the deepest choice with an untried move and make it. False if none has."""
        while self._path:
            choice = self._path[-1]
            if choice.move is not None:
                self._undo(choice)
            if not choice.untried:
                self._reopen(self._path.pop())
                continue
            choice.move = choice.untried.pop()
            if choice.move != _SKIP:
                choice.blocked = self._take(choice.move)
            elif self._record:
                self._record(steps.SkipColor(self._labels[choice.color], self._partial_matching()))
            return True
        return False

    def _reopen(self, choice: ChoicePoint) -> None:
        self._edges_left[choice.color] = choice.edges_left
        self._colors_left += 1
        self._levels_bounded = min(self._levels_bounded, len(self._path))

    def _take(self, edge: int) -> list[int]:
        """Add the edge to the matching, and return the edges that it newly blocks."""
        free, color_of, edges_left = self._free, self._color_of, self._edges_left
        u, v, _ = self._edges[edge]
        touching = self._at_vertex[u] + self._at_vertex[v]
        blocked = []
        for other in touching:
            if free[other] and (left := edges_left[color_of[other]]) != CLOSED:
                free[other] = False
                blocked.append(other)
                if left == 1:
                    edges_left[color_of[other]] = CLOSED
                    self._colors_left -= 1
                else:
                    edges_left[color_of[other]] = left - 1
        self._chosen.append(edge)
        self.work += _WORK_PER_MOVE + len(touching) + 3 * len(blocked)
        if self._record:
            self._record(steps.TryEdge(edge, tuple(sorted(blocked)), self._partial_matching()))
        return blocked

    def _undo(self, choice: ChoicePoint) -> None:
        edge = None if choice.move == _SKIP else self._chosen.pop()
        free, color_of, edges_left = self._free, self._color_of, self._edges_left
        for other in choice.blocked:
            free[other] = True
            if edges_left[color_of[other]] == CLOSED:
                edges_left[color_of[other]] = 1
                self._colors_left += 1
            else:
                edges_left[color_of[other]] += 1
        choice.blocked = []
        if self._record:
            self._record(
                steps.Backtrack(self._labels[choice.color], edge, self._partial_matching())
            )

    def _blocked_colors(self) -> tuple[int, ...]:
        decided = {choice.color for choice in self._path}
        return tuple(
            self._labels[color]
            for color, left in enumerate(self._edges_left)
            if left == CLOSED and color not in decided
        )

    def _partial_matching(self) -> Matching:
        return tuple(self._chosen)
