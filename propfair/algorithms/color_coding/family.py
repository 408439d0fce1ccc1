"""The derandomization of Section 5 (arXiv 2301.03862): shadings from perfect hash families.

Every set of k edges with fair counts is rainbow under some member.

α > 0  For each split, every choice of one member per group from an (m_j, k_j)-perfect family.
α = 0  Such a product would be exponential in ℓ, which k does not bound. But only t ≤ k/2 groups
       give a solution two edges or more. An (ℓ, t)-perfect family sorts the groups into t classes,
       a split guesses each class's count, and the groups of a class share one member. One more
       member comes first: it deals each group's shades out in turn, which is all that a group
       needs if it has a single shade, or a shade for every edge.
"""

import math
from collections.abc import Iterator
from functools import cached_property

from propfair.algorithms.color_coding.hashing import Family, PerfectHashing, members_of_product
from propfair.algorithms.color_coding.plan import Plan
from propfair.algorithms.color_coding.splits import Split, Splits
from propfair.algorithms.color_coding.trials import Shading, Trial, check_trial_number
from propfair.algorithms.rainbow.search import search_by_branching
from propfair.algorithms.rainbow.steps import Record
from propfair.model import Budget, InputError


class HashFamily:
    """The members for one plan, as trials. Anything here may raise OutOfTimeError."""

    def __init__(self, plan: Plan, budget: Budget, hashing: PerfectHashing | None = None) -> None:
        self._plan, self._budget = plan, budget
        self._hashing = hashing or PerfectHashing(budget)
        self._hashed = [group for group, edges in enumerate(plan.supply) if edges > plan.most > 1]
        self._longest = max(plan.supply)

    @cached_property
    def size(self) -> int:
        """How many members there are, without listing them."""
        family, plan = self._hashing.family, self._plan
        if not plan.beta_limited:
            return plan.profiles.sum_of_products(
                lambda group, shades: family(plan.supply[group], shades).size, self._budget
            )
        return 1 + sum(
            family(len(self._hashed), classes).size
            * splits.sum_of_products(
                lambda _, shades: family(self._longest, shades).size, self._budget
            )
            for classes, splits in self._splits_among_classes()
        )

    def shadings(self) -> Iterator[Shading]:
        for split, factors in self._products():
            for index in range(math.prod(factor.size for factor in factors)):
                yield self._shading(split, factors, index)

    def trials(self) -> Iterator[Trial]:
        """Every member in order, past any success."""
        for number, shading in enumerate(self.shadings(), 1):
            yield self._search(number, shading, None)

    def trial(self, number: int, *, record: Record = None) -> Trial:
        """One member alone. `record` gets the steps of its search."""
        check_trial_number(number)
        index = number - 1
        for split, factors in self._products():
            members = math.prod(factor.size for factor in factors)
            if index < members:
                return self._search(number, self._shading(split, factors, index), record)
            index -= members
        raise InputError(f"The hash family has no member {number:,}.")

    def _search(self, number: int, shading: Shading, record: Record) -> Trial:
        edges, size = shading.recolored(self._plan.graph), self._plan.size
        return Trial(number, size, shading, search_by_branching(edges, size, self._budget, record))

    def _products(self) -> Iterator[tuple[Split, list[Family]]]:
        family, plan = self._hashing.family, self._plan
        if not plan.beta_limited:
            for split in plan.splits():
                self._budget.check()
                yield split, list(map(family, plan.supply, split))
            return
        yield plan.split_of(1), []
        for classes, splits in self._splits_among_classes():
            for counts in splits:
                self._budget.check()
                per_class = [family(self._longest, shades) for shades in counts]
                yield plan.split_of(1), [family(len(self._hashed), classes), *per_class]

    def _splits_among_classes(self) -> Iterator[tuple[int, Splits]]:
        size, most = self._plan.size, self._plan.most
        for classes in range(min(size // 2, len(self._hashed)), 0, -1):
            yield classes, Splits(min(size, classes * most), 2, most, [most] * classes)

    def _shading(self, split: Split, factors: list[Family], index: int) -> Shading:
        plan = self._plan
        rows = [member.tolist() for member in members_of_product(factors, index)]
        if plan.beta_limited:
            class_of, *of_class = rows or [[]]
            rows = [[at % plan.most for at in range(edges)] for edges in plan.supply]
            for group, its_class in zip(self._hashed, class_of, strict=bool(factors)):
                rows[group] = of_class[its_class]
        unread = [iter(row) for row in rows]
        return Shading(split, tuple(next(unread[group]) for _, _, group in plan.graph.edges))
