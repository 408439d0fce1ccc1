"""A complete, deterministic search for a rainbow matching. Ours, not the paper's.

It branches on the color with the fewest edges left, so a forced color is settled at once. Ties
go to the color whose first edge comes earliest, and a color's edges are tried in the given order.
A part of its time goes to counting whether the edges left have room for a solution at all.
"""

import math
import sys
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from propfair.algorithms.rainbow import steps
from propfair.algorithms.rainbow.ceilings import rainbow_ceiling
from propfair.algorithms.rainbow.kernel import edges_worth_searching
from propfair.model import Budget, Edge, Matching

OUT = sys.maxsize  # ranks a color that is used, skipped or starved behind all others
_SKIP = -1
# Work is counted, not timed, so that results do not depend on the machine. A unit is about one
# look at one edge.
_WORK_PER_MOVE = 60
_WORK_TO_COUNT_AN_EDGE = 40
_WORK_PER_POLL = 20_000


@dataclass(slots=True)
class Choice:
    """One level of the search, with what it takes to undo its current move."""

    color: int
    edges_left: int
    untried: list[int]  # the next one is last
    move: int | None = None
    blocked: list[int] = field(default_factory=list)
    culprits: int = 0  # for backjumping: a bit for each level above that shares in its failures


class BranchingSearch:
    """A search that can pause. Once `run` returns True, `matching` is the answer."""

    def __init__(
        self, edges: Sequence[Edge], size: int, budget: Budget, record: steps.Record = None
    ) -> None:
        self.matching: Matching | None = None
        self.work = 0
        self.among = edges_worth_searching(edges, size, budget)
        self._edges, self._size, self._budget, self._record = edges, size, budget, record
        numbers: dict[int, int] = {}
        self._color_of = [0] * len(edges)
        self._of_color: dict[int, list[int]] = defaultdict(list)
        self._at_vertex: dict[int, list[int]] = defaultdict(list)
        for done, edge in enumerate(self.among):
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
        self._path: list[Choice] = []
        self._levels_with_room = 0
        self._next_count = 2 * _WORK_TO_COUNT_AN_EDGE * len(self.among)
        self._settled = False

    def run(self, work_limit: float = math.inf) -> bool:
        """Search until the question is settled (True) or `work` passes the limit (False)."""
        next_poll = self.work
        while not self._settled and self.work <= work_limit:
            if self.work >= next_poll:
                self._budget.check()
                next_poll = self.work + _WORK_PER_POLL
            self._settled = self._advance()
        return self._settled

    def _advance(self) -> bool:
        needed = self._size - len(self._chosen)
        if needed <= 0:
            self.matching = tuple(sorted(self._chosen))
            if self._record:
                self._record(steps.Found(self.matching))
            return True
        if self._colors_left >= needed:
            self._branch(may_skip=self._colors_left > needed)
        else:
            self._meet_dead_end(needed)
        if self._make_next_move():
            return False
        if self._record:
            self._record(steps.Exhausted())
        return True

    def _branch(self, may_skip: bool) -> None:
        fewest, color = self._scarcest_color()
        moves = [edge for edge in self._of_color[color] if self._free[edge]]
        self.work += _WORK_PER_MOVE + len(self._of_color[color])
        if self._record:
            self._record(steps.Branch(self._labels[color], tuple(moves), may_skip, self._so_far()))
        if may_skip:
            moves.append(_SKIP)
        self._edges_left[color] = OUT
        self._colors_left -= 1
        self._path.append(Choice(color, fewest, moves[::-1]))

    def _scarcest_color(self) -> tuple[int, int]:
        self.work += len(self._edges_left) // 2
        fewest = min(self._edges_left)
        return fewest, self._edges_left.index(fewest)

    def _meet_dead_end(self, needed: int) -> None:
        if self._record:
            self._record(steps.DeadEnd(needed, self._colors_left, self._starved(), self._so_far()))
        if self.work >= self._next_count and self._levels_with_room < len(self._path):
            self._count_room(self._levels_with_room)

    def _count_room(self, level: int) -> None:
        """Give up the choice at this level, and all below it, if no solution fits there."""
        above = self._path[:level]
        decided = {choice.color for choice in above}
        blocked = {edge for choice in above for edge in choice.blocked}
        chosen = self._so_far()[: sum(choice.move != _SKIP for choice in above)]
        left = [
            self._edges[edge]
            for edge in self.among
            if edge not in blocked and self._color_of[edge] not in decided
        ]
        room, needed = rainbow_ceiling(left, self._budget), self._size - len(chosen)
        cost = _WORK_TO_COUNT_AN_EDGE * len(left) + 2 * len(self.among) + 3 * _WORK_PER_MOVE
        self.work += cost
        if room >= needed:
            self._levels_with_room += 1
            self._next_count = self.work + 3 * cost
            return
        if self._record:
            self._record(steps.NoRoom(needed, room, chosen))
        self._give_up_from(level)

    def _give_up_from(self, level: int) -> None:
        for choice in self._path[level:]:
            choice.untried.clear()

    def _make_next_move(self) -> bool:
        """Back up to the deepest choice with an untried move and make it. False if none has."""
        while self._path:
            choice = self._path[-1]
            if choice.move is not None:
                self._take_back(choice)
            if not choice.untried:
                self._reopen(self._path.pop())
                continue
            choice.move = choice.untried.pop()
            if choice.move != _SKIP:
                choice.blocked = self._take(choice.move)
            elif self._record:
                self._record(steps.SkipColor(self._labels[choice.color], self._so_far()))
            return True
        return False

    def _reopen(self, choice: Choice) -> None:
        self._edges_left[choice.color] = choice.edges_left
        self._colors_left += 1
        self._levels_with_room = min(self._levels_with_room, len(self._path))

    def _take(self, edge: int) -> list[int]:
        free, color_of, edges_left = self._free, self._color_of, self._edges_left
        u, v, _ = self._edges[edge]
        touching = self._at_vertex[u] + self._at_vertex[v]
        blocked = []
        for other in touching:
            if free[other] and (left := edges_left[color_of[other]]) != OUT:
                free[other] = False
                blocked.append(other)
                if left == 1:
                    edges_left[color_of[other]] = OUT
                    self._colors_left -= 1
                else:
                    edges_left[color_of[other]] = left - 1
        self._chosen.append(edge)
        self.work += _WORK_PER_MOVE + len(touching) + 3 * len(blocked)
        if self._record:
            self._record(steps.TryEdge(edge, tuple(sorted(blocked)), self._so_far()))
        return blocked

    def _take_back(self, choice: Choice) -> None:
        edge = None if choice.move == _SKIP else self._chosen.pop()
        free, color_of, edges_left = self._free, self._color_of, self._edges_left
        for other in choice.blocked:
            free[other] = True
            if edges_left[color_of[other]] == OUT:
                edges_left[color_of[other]] = 1
                self._colors_left += 1
            else:
                edges_left[color_of[other]] += 1
        choice.blocked = []
        if self._record:
            self._record(steps.Backtrack(self._labels[choice.color], edge, self._so_far()))

    def _starved(self) -> tuple[int, ...]:
        decided = {choice.color for choice in self._path}
        return tuple(
            self._labels[color]
            for color, left in enumerate(self._edges_left)
            if left == OUT and color not in decided
        )

    def _so_far(self) -> Matching:
        return tuple(self._chosen)
