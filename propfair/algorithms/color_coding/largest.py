"""The largest fair matching, by trying sizes. Our extension: the paper is given the size.

A failure at one size says nothing about the next, so every size above the best gets its full run
of trials. Before that, a climb with a few short trials gets a good matching early, which is what
a time limit leaves on a large graph. The climb rules nothing out.
"""

from bisect import bisect_right
from itertools import islice

from propfair.algorithms.color_coding.methods import Method
from propfair.algorithms.color_coding.plan import Plan
from propfair.algorithms.color_coding.sizes import possible_sizes, sizes_with_room
from propfair.algorithms.color_coding.splits import TooManySplitsError
from propfair.algorithms.color_coding.trials import Trial
from propfair.algorithms.rainbow.search import start_branching
from propfair.model import Bounds, ColoredGraph, Matching, OutOfTimeError

_LARGEST_WITHOUT_CLIMB = 8
_TRIALS_PER_LEAP, _TRIALS_PER_STEP = 2, 30
_SHORT_TRIAL_WORK, _SHORT_TRIAL_WORK_PER_EDGE = 100_000, 100


class LargestSearch:
    """After `run`: the best matching, and the chance of a miss at each size still open above it."""

    def __init__(self, graph: ColoredGraph, bounds: Bounds, method: Method) -> None:
        self.best: Matching = ()
        self.gave_up: str | None = None
        self._graph, self._bounds, self._method = graph, bounds, method
        self._sizes = list(range(1, len(graph.vertices) // 2 + 1))
        self._miss_chances: dict[int, float] = {}

    @property
    def open_sizes(self) -> dict[int, float]:
        larger = {size: self._miss_chances.get(size, 1.0) for size in self._larger_sizes()}
        return {size: miss for size, miss in larger.items() if miss or not self._method.proves}

    def run(self) -> None:
        graph, bounds, budget = self._graph, self._bounds, self._method.budget
        try:
            self._sizes = possible_sizes(graph, bounds, budget)
            if self._sizes and self._sizes[-1] > _LARGEST_WITHOUT_CLIMB:
                self._climb()
            self._sizes = sizes_with_room(self._larger_sizes(), graph, bounds, budget)
            self._try_every_size()
        except OutOfTimeError as error:
            self.gave_up = self._method.why_it_ended(error)

    def _larger_sizes(self) -> list[int]:
        return self._sizes[bisect_right(self._sizes, len(self.best)) :]

    def _try_every_size(self) -> None:
        for size in self._larger_sizes():
            attempt = self._method.attempt(Plan(self._graph, self._bounds, size))
            self.best = attempt.matching or self.best
            self._miss_chances[size] = attempt.miss_chance
            self.gave_up = attempt.gave_up
            if self.gave_up:
                return

    def _climb(self) -> None:
        """Leap further after a success and less far after a failure."""
        leap, growth = 1 + len(self._sizes) // 32, 2
        while leap and (larger := self._larger_sizes()):
            leap = min(leap, len(larger))
            trials = _TRIALS_PER_STEP if leap == 1 else _TRIALS_PER_LEAP
            if self._try_briefly(larger[leap - 1], trials):
                leap *= growth
                growth = 2
            else:
                leap, growth = leap // 2, 1

    def _try_briefly(self, size: int, trials: int) -> bool:
        graph, budget = self._graph, self._method.budget
        budget.report(f"Size {size:,}: a few short trials")
        shadings = self._method.shadings(Plan(graph, self._bounds, size))
        try:
            for number, shading in enumerate(islice(shadings, trials), 1):
                search = start_branching(shading.recolored(graph), size, budget)
                settled = search.run(
                    _SHORT_TRIAL_WORK + _SHORT_TRIAL_WORK_PER_EDGE * len(graph.edges)
                )
                if settled and self._method.record:
                    self._method.record(Trial(number, size, shading, search.matching))
                if search.matching:
                    self.best = search.matching
                    return True
        except TooManySplitsError:
            pass  # only the first split was within reach
        return False
