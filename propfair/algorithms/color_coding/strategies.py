"""Runs Section 5 for one size, at random or derandomized, and keeps track of how far it got."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count

from propfair.algorithms.color_coding.hash_family import HashFamily
from propfair.algorithms.color_coding.paper import derandomized_case, random_trials, shade_at_random
from propfair.algorithms.color_coding.perfect_hashing import FamilyBuilder
from propfair.algorithms.color_coding.plan import Plan
from propfair.algorithms.color_coding.splits import TooManySplitsError
from propfair.algorithms.color_coding.trials import Shading, Trial
from propfair.model import Budget, Matching, OutOfTimeError

RecordTrial = Callable[[Trial], None] | None

# Counting a family's members takes time, and serves only the progress report. So it waits until
# this many members have failed, and is skipped for larger matchings.
_MEMBERS_BEFORE_COUNTING = 50
_MAX_SIZE_FOR_COUNTING = 20


@dataclass
class SizeResult:
    """How far the trials for one size got. `gave_up` says why they ended early, if they did."""

    trials: int = 0
    matching: Matching | None = None
    miss_chance: float = 1.0
    gave_up: str | None = None


class ShadingStrategy(ABC):
    """Decides where the shadings come from, and when enough trials have failed."""

    failure_is_proof: bool

    def __init__(self, budget: Budget, record: RecordTrial) -> None:
        self.budget, self.record = budget, record

    def try_size(self, plan: Plan) -> SizeResult:
        """Run trials until one succeeds, enough have failed, or time runs out."""
        result = SizeResult()
        try:
            for trial in self._trials(plan, result):
                result.trials, result.matching = trial.number, trial.matching
                if self.record:
                    self.record(trial)
        except (OutOfTimeError, TooManySplitsError) as error:
            result.gave_up = self.why_it_ended(error)
        return result

    def why_it_ended(self, error: OutOfTimeError | TooManySplitsError) -> str:
        if isinstance(error, TooManySplitsError):
            return str(error)
        return "The search was stopped." if self.budget.stopped else "Time ran out."

    @abstractmethod
    def shadings(self, plan: Plan) -> Iterator[Shading]:
        """The shadings of the trials in order, for a caller that runs its own search on them."""

    @abstractmethod
    def _trials(self, plan: Plan, result: SizeResult) -> Iterator[Trial]:
        """Run the paper's algorithm, report progress, and keep `result.miss_chance` up to date."""


class RandomStrategy(ShadingStrategy):
    """Draws random shadings until the chance of a miss is at most `miss_chance`."""

    failure_is_proof = False

    def __init__(self, budget: Budget, record: RecordTrial, seed: int, miss_chance: float) -> None:
        super().__init__(budget, record)
        self._seed, self._miss_chance = seed, miss_chance

    def shadings(self, plan: Plan) -> Iterator[Shading]:
        for number in count(1):
            yield shade_at_random(plan.graph, plan.split_of(number), self._seed, number)

    def _trials(self, plan: Plan, result: SizeResult) -> Iterator[Trial]:
        return random_trials(plan, self._trial_numbers(plan, result), self.budget, self._seed)

    def _trial_numbers(self, plan: Plan, result: SizeResult) -> Iterator[int]:
        """Yield 1, 2, 3, … as needed. The next number is only asked for after a trial fails."""
        self.budget.report(f"Size {plan.size:,}: trial 1", 0.0)
        for number in count(1):
            yield number
            result.miss_chance = plan.miss_chance_after(number)
            if result.miss_chance <= self._miss_chance:
                return
            done = math.log(result.miss_chance) / math.log(self._miss_chance)
            self.budget.report(f"Size {plan.size:,}: trial {number + 1:,}", abs(done))


class HashFamilyStrategy(ShadingStrategy):
    """Tries every member of a perfect hash family."""

    failure_is_proof = True

    def __init__(self, budget: Budget, record: RecordTrial) -> None:
        super().__init__(budget, record)
        self._builder = FamilyBuilder(budget)

    def shadings(self, plan: Plan) -> Iterator[Shading]:
        return HashFamily(plan, self.budget, self._builder).shadings()

    def _trials(self, plan: Plan, result: SizeResult) -> Iterator[Trial]:
        family = HashFamily(plan, self.budget, self._builder)
        self.budget.report(f"Size {plan.size:,}: member 1")
        for trial in derandomized_case(family, self.budget):
            yield trial
            if trial.matching:
                return
            worth_counting = (
                trial.number >= _MEMBERS_BEFORE_COUNTING and plan.size <= _MAX_SIZE_FOR_COUNTING
            )
            done = trial.number / family.size if worth_counting else None
            self.budget.report(f"Size {plan.size:,}: member {trial.number + 1:,}", done)
        result.miss_chance = 0.0
