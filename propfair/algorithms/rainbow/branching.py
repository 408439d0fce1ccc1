"""A complete, deterministic search for a rainbow matching. Ours, not the paper's.

It branches on the color with the fewest edges left, so a forced color is settled at once. Ties
go to the color whose first edge comes earliest, and a color's edges are tried in the given order.
"""

import math
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from propfair.algorithms.rainbow import steps
from propfair.model import Budget, Edge, Matching

_OUT = sys.maxsize  # ranks a color that is used, skipped or starved behind all others
_SKIP = -1
_WORK_PER_MOVE = 40  # a unit of work is one look at one edge
_WORK_PER_POLL = 20_000


@dataclass(slots=True)
class _Choice:
    """One level of the search, with what it takes to undo its current move."""

    color: int
    edges_left: int
    untried: Iterator[int]
    move: int | None = None
    blocked: list[int] = field(default_factory=list)


class BranchingSearch:
    """A search that can pause. Once `run` returns True, `matching` is the answer."""

    def __init__(self, edges: Sequence[Edge], size: int, record: steps.Record = None) -> None:
        self.matching: Matching | None = None
        self.work = 0
        self._edges, self._size, self._record = edges, size, record
        numbers: dict[int, int] = {}
        self._color_of = [numbers.setdefault(color, len(numbers)) for _, _, color in edges]
        self._labels = list(numbers)
        self._of_color: list[list[int]] = [[] for _ in numbers]
        self._at_vertex: dict[int, list[int]] = defaultdict(list)
        for edge, (u, v, _) in enumerate(edges):
            self._of_color[self._color_of[edge]].append(edge)
            self._at_vertex[u].append(edge)
            self._at_vertex[v].append(edge)
        self._free = [True] * len(edges)
        self._edges_left = [len(members) for members in self._of_color]
        self._colors_left = len(numbers)
        self._chosen: list[int] = []
        self._path: list[_Choice] = []
        self._settled = False

    def run(self, budget: Budget, work_limit: float = math.inf) -> bool:
        """Search until the question is settled (True) or `work` passes the limit (False)."""
        next_poll = self.work
        while not self._settled and self.work <= work_limit:
            if self.work >= next_poll:
                budget.check()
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
        elif self._record:
            self._record(steps.DeadEnd(needed, self._colors_left, self._starved(), self._so_far()))
        if self._make_next_move():
            return False
        if self._record:
            self._record(steps.Exhausted())
        return True

    def _branch(self, may_skip: bool) -> None:
        fewest = min(self._edges_left)
        color = self._edges_left.index(fewest)
        moves = [edge for edge in self._of_color[color] if self._free[edge]]
        self.work += len(self._of_color[color]) + len(self._edges_left) // 2
        if self._record:
            self._record(steps.Branch(self._labels[color], tuple(moves), may_skip, self._so_far()))
        if may_skip:
            moves.append(_SKIP)
        self._edges_left[color] = _OUT
        self._colors_left -= 1
        self._path.append(_Choice(color, fewest, iter(moves)))

    def _make_next_move(self) -> bool:
        """Back up to the deepest choice with an untried move and make it. False if none has."""
        while self._path:
            choice = self._path[-1]
            if choice.move is not None:
                self._take_back(choice)
            choice.move = next(choice.untried, None)
            if choice.move is None:
                self._edges_left[choice.color] = choice.edges_left
                self._colors_left += 1
                self._path.pop()
                continue
            if choice.move != _SKIP:
                choice.blocked = self._take(choice.move)
            elif self._record:
                self._record(steps.SkipColor(self._labels[choice.color], self._so_far()))
            return True
        return False

    def _take(self, edge: int) -> list[int]:
        free, color_of, edges_left = self._free, self._color_of, self._edges_left
        u, v, _ = self._edges[edge]
        touching = self._at_vertex[u] + self._at_vertex[v]
        blocked = []
        for other in touching:
            if free[other] and (left := edges_left[color_of[other]]) != _OUT:
                free[other] = False
                blocked.append(other)
                if left == 1:
                    edges_left[color_of[other]] = _OUT
                    self._colors_left -= 1
                else:
                    edges_left[color_of[other]] = left - 1
        self._chosen.append(edge)
        self.work += _WORK_PER_MOVE + len(touching) + 3 * len(blocked)
        if self._record:
            self._record(steps.TryEdge(edge, tuple(sorted(blocked)), self._so_far()))
        return blocked

    def _take_back(self, choice: _Choice) -> None:
        edge = None if choice.move == _SKIP else self._chosen.pop()
        free, color_of, edges_left = self._free, self._color_of, self._edges_left
        for other in choice.blocked:
            free[other] = True
            if edges_left[color_of[other]] == _OUT:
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
            if left == _OUT and color not in decided
        )

    def _so_far(self) -> Matching:
        return tuple(self._chosen)


def search_by_branching(
    edges: Sequence[Edge], size: int, budget: Budget, record: steps.Record = None
) -> Matching | None:
    """A rainbow matching of `size` edges, or None as a proof that there is none."""
    search = BranchingSearch(edges, size, record)
    search.run(budget)
    return search.matching
