"""Finds the largest fair matching by trying sizes. This is our extension: the paper is given k.

A failure at one size says nothing about the next, so every size above the best gets its full run
of trials. On a large graph a galloping search comes first. It runs a few trials with a work limit
at quickly growing sizes, so that a good matching is at hand if time runs out. It rules nothing out.
"""

from bisect import bisect_right
from itertools import islice

from propfair.algorithms.color_coding.plan import Plan
from propfair.algorithms.color_coding.sizes import possible_sizes, sizes_within_upper_bounds
from propfair.algorithms.color_coding.splits import TooManySplitsError
from propfair.algorithms.color_coding.strategies import ShadingStrategy
from propfair.algorithms.color_coding.trials import Trial
from propfair.algorithms.rainbow.search import start_branching
from propfair.model import Bounds, ColoredGraph, Matching, OutOfTimeError

_MAX_SIZE_WITHOUT_GALLOPING = 8
_TRIALS_PER_LONG_STEP, _TRIALS_PER_UNIT_STEP = 2, 30
_SHORT_TRIAL_WORK, _SHORT_TRIAL_WORK_PER_EDGE = 100_000, 100


class LargestSearch:
    """After `run`, `best` is the largest matching found, and `gave_up` says why it ended early."""

    def __init__(self, graph: ColoredGraph, bounds: Bounds, strategy: ShadingStrategy) -> None:
        self.best: Matching = ()
        self.gave_up: str | None = None
        self._graph, self._bounds, self._strategy = graph, bounds, strategy
        self._sizes = list(range(1, len(graph.vertices) // 2 + 1))
        # This follows from the numbers of vertices and edges alone.
        self.counting_bound = len(self._sizes)
        self._miss_chances: dict[int, float] = {}

    @property
    def open_sizes(self) -> dict[int, float]:
        """The sizes above the best that are not ruled out, each with its chance of a miss."""
        larger = {size: self._miss_chances.get(size, 1.0) for size in self._larger_sizes()}
        return {
            size: miss
            for size, miss in larger.items()
            if miss or not self._strategy.failure_is_proof
        }

    def run(self) -> None:
        graph, bounds, budget = self._graph, self._bounds, self._strategy.budget
        try:
            self._sizes = possible_sizes(graph, bounds, budget)
            self.counting_bound = max(self._sizes, default=0)
            if self.counting_bound > _MAX_SIZE_WITHOUT_GALLOPING:
                self._gallop()
            self._sizes = sizes_within_upper_bounds(self._larger_sizes(), graph, bounds, budget)
            self._try_every_size()
        except OutOfTimeError as error:
            self.gave_up = self._strategy.why_it_ended(error)

    def _larger_sizes(self) -> list[int]:
        return self._sizes[bisect_right(self._sizes, len(self.best)) :]

    def _try_every_size(self) -> None:
        for size in self._larger_sizes():
            result = self._strategy.try_size(Plan(self._graph, self._bounds, size))
            self.best = result.matching or self.best
            self._miss_chances[size] = result.miss_chance
            self.gave_up = result.gave_up
            if self.gave_up:
                return

    def _gallop(self) -> None:
        """Halve the step after a failure. Double it after a success, unless a failure preceded."""
        step, growth = 1 + len(self._sizes) // 32, 2
        while step and (larger := self._larger_sizes()):
            step = min(step, len(larger))
            trials = _TRIALS_PER_UNIT_STEP if step == 1 else _TRIALS_PER_LONG_STEP
            if self._run_short_trials(larger[step - 1], trials):
                step *= growth
                growth = 2
            else:
                step, growth = step // 2, 1

    def _run_short_trials(self, size: int, trials: int) -> bool:
        """Run a few trials whose searches have a work limit, and say whether one succeeded."""
        graph, budget = self._graph, self._strategy.budget
        budget.report(f"Size {size:,}: a few short trials")
        shadings = self._strategy.shadings(Plan(graph, self._bounds, size))
        try:
            for number, shading in enumerate(islice(shadings, trials), 1):
                search = start_branching(shading.recolored(graph), size, budget)
                finished = search.run(
                    _SHORT_TRIAL_WORK + _SHORT_TRIAL_WORK_PER_EDGE * len(graph.edges)
                )
                if finished and self._strategy.record:
                    self._strategy.record(Trial(number, size, shading, search.matching))
                if search.matching:
                    self.best = search.matching
                    return True
        except TooManySplitsError:
            pass  # The first split needs no counting, and it has been tried.
        return False
