"""A series of trials or hash family members that the user can lengthen and revisit."""

from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from propfair.algorithms.color_coding import (
    HashFamily,
    Plan,
    Trial,
    member_trial,
    random_trial,
    size_obstacle,
)
from propfair.algorithms.color_coding.splits import TooManySplitsError
from propfair.algorithms.rainbow.steps import Record
from propfair.model import Bounds, Budget, ColoredGraph, Matching, OutOfTimeError

MISS_CHANCE = 0.01
MAX_TRIALS = 100_000
_CLASSROOM_SIZE = 7


@dataclass(frozen=True)
class Tally:
    """Whether each trial so far succeeded, and the first matching found.

    `members` is the size of the hash family, where there is one and it could be counted.
    `tried_counting` tells a count that failed from one that was never made. `complete` says that
    no trial relied on the algebraic test, which can err.
    """

    verdicts: tuple[bool, ...] = ()
    found: Matching | None = None
    members: int | None = None
    tried_counting: bool = False
    complete: bool = True


@dataclass(frozen=True)
class Series:
    plan: Plan
    derandomized: bool
    seed: int

    @property
    def noun(self) -> str:
        return "member" if self.derandomized else "trial"

    @property
    def one_trial_decides(self) -> bool:
        """No solution has two edges in one group, so every shading makes every solution rainbow."""
        return self.plan.expected_trials == 1

    def runner(self, budget: Budget) -> "Runner":
        return Runner(self, budget)


class Runner:
    def __init__(self, series: Series, budget: Budget) -> None:
        self.series, self.plan, self.budget = series, series.plan, budget
        self.family = HashFamily(series.plan, budget) if series.derandomized else None

    def trial(self, number: int, record: Record = None) -> Trial:
        if self.family:
            return member_trial(self.family, number, self.budget, record=record)
        return random_trial(self.plan, number, self.budget, seed=self.series.seed, record=record)

    def extend(self, tally: Tally, total: int | None) -> Tally:
        """Run on to `total` trials, or with None until one succeeds or a miss is unlikely."""
        verdicts, found, members = list(tally.verdicts), tally.found, tally.members
        complete = tally.complete
        with suppress(OutOfTimeError, TooManySplitsError):
            members = self.family.size if self.family else None
            last = total or members or len(verdicts) + self.plan.trials_needed(MISS_CHANCE)
            last = min(last, members or MAX_TRIALS, MAX_TRIALS)
            for number in range(len(verdicts) + 1, last + 1):
                self.budget.report(f"{self.series.noun} {number:,} of {last:,}", number / last)
                self.budget.check()
                trial = self.trial(number)
                matching, complete = trial.matching, complete and not trial.error_chance
                verdicts.append(matching is not None)
                found = found or matching
                if matching and total is None:
                    break
        return Tally(tuple(verdicts), found, members, self.family is not None, complete)

    def known_solution(self, tally: Tally) -> Matching | None:
        """A fair matching of the size wanted, to follow: from a trial, or from the exact solver."""
        if tally.found:
            return tally.found
        from propfair.algorithms.exact import matching_within_quotas

        quick = self.budget.part(3)
        with suppress(OutOfTimeError, TooManySplitsError):
            for counts in islice(self.plan.fair_splits, 30):
                if matching := matching_within_quotas(self.plan.graph, counts, counts, quick):
                    return matching
        return None


def suggested_size(graph: ColoredGraph, bounds: Bounds, optimum: int) -> int:
    """A size that counting allows and a class can follow: near 6, and at most OPT if possible."""
    top = min(optimum or max(1, len(graph.vertices) // 2), _CLASSROOM_SIZE)
    sizes = (*range(top, 0, -1), *range(top + 1, len(graph.vertices) // 2 + 1))
    allowed = (size for size in sizes if bounds.allows_size(size, len(graph.colors)))
    return next((k for k in islice(allowed, 20) if not size_obstacle(graph, bounds, k)), top)


def instructive_size(graph: ColoredGraph, bounds: Bounds, optimum: int) -> int:
    """The least size from the suggested one up at which a shading can go wrong, if there is one."""
    usual = suggested_size(graph, bounds, optimum)
    allowed = (k for k in range(usual, optimum + 1) if bounds.allows_size(k, len(graph.colors)))
    for size in islice(allowed, 60):
        if not size_obstacle(graph, bounds, size) and Plan(graph, bounds, size).success_bound < 1:
            return size
    return usual
