"""The two ways to settle one size: random trials, or the members of a hash family."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count

from propfair.algorithms.color_coding.family import HashFamily
from propfair.algorithms.color_coding.hashing import PerfectHashing
from propfair.algorithms.color_coding.plan import Plan
from propfair.algorithms.color_coding.splits import TooManySplitsError
from propfair.algorithms.color_coding.trials import Shading, Trial, random_shading, random_trials
from propfair.model import Budget, Matching, OutOfTimeError

RecordTrial = Callable[[Trial], None] | None


@dataclass
class Attempt:
    """How far the trials for one size got. `gave_up` says why they ended early, if they did."""

    trials: int = 0
    matching: Matching | None = None
    miss_chance: float = 1.0
    gave_up: str | None = None


class Method:
    """Runs the trials for a size until one succeeds or enough have failed."""

    proves: bool  # whether enough failed trials prove that there is no solution

    def __init__(self, budget: Budget, record: RecordTrial) -> None:
        self.budget, self.record = budget, record

    def shadings(self, plan: Plan) -> Iterator[Shading]:
        raise NotImplementedError

    def _trials(self, plan: Plan, attempt: Attempt) -> Iterator[Trial]:
        raise NotImplementedError

    def attempt(self, plan: Plan) -> Attempt:
        attempt = Attempt()
        try:
            for trial in self._trials(plan, attempt):
                attempt.trials = trial.number
                if self.record:
                    self.record(trial)
                if trial.matching is not None:
                    attempt.matching = trial.matching
                    break
        except (OutOfTimeError, TooManySplitsError) as error:
            attempt.gave_up = self.why_it_ended(error)
        return attempt

    def why_it_ended(self, error: OutOfTimeError | TooManySplitsError) -> str:
        if isinstance(error, TooManySplitsError):
            return str(error)
        return "The search was stopped." if self.budget.stopped else "Time ran out."


class RandomTrials(Method):
    proves = False

    def __init__(self, budget: Budget, record: RecordTrial, seed: int, miss_chance: float) -> None:
        super().__init__(budget, record)
        self._seed, self._miss_chance = seed, miss_chance

    def shadings(self, plan: Plan) -> Iterator[Shading]:
        return (random_shading(plan, number, self._seed) for number in count(1))

    def _trials(self, plan: Plan, attempt: Attempt) -> Iterator[Trial]:
        self.budget.report(f"Size {plan.size:,}: trial 1", 0.0)
        for trial in random_trials(plan, self.budget, seed=self._seed):
            yield trial
            attempt.miss_chance = plan.miss_chance_after(trial.number)
            if attempt.miss_chance <= self._miss_chance:
                return
            done = math.log(attempt.miss_chance) / math.log(self._miss_chance)
            self.budget.report(f"Size {plan.size:,}: trial {trial.number + 1:,}", abs(done))


class FamilyMembers(Method):
    proves = True
    _COUNT_AFTER = 50  # a quick success need not wait for the family to be counted

    def __init__(self, budget: Budget, record: RecordTrial) -> None:
        super().__init__(budget, record)
        self._hashing = PerfectHashing(budget)

    def shadings(self, plan: Plan) -> Iterator[Shading]:
        return HashFamily(plan, self.budget, self._hashing).shadings()

    def _trials(self, plan: Plan, attempt: Attempt) -> Iterator[Trial]:
        family = HashFamily(plan, self.budget, self._hashing)
        self.budget.report(f"Size {plan.size:,}: member 1")
        for trial in family.trials():
            yield trial
            countable = trial.number >= self._COUNT_AFTER and plan.size <= 20
            done = trial.number / family.size if countable else None
            self.budget.report(f"Size {plan.size:,}: member {trial.number + 1:,}", done)
        attempt.miss_chance = 0.0
