"""The shadings that derandomize Section 5 (arXiv 2301.03862), built from perfect hash families.

Every set of k edges with fair counts is rainbow under some member.

α > 0  Group j has m_j edges and gets k_j shades. For each split, take every combination of one
       member per group from an (m_j, k_j)-perfect family.
α = 0  Those combinations would be exponential in ℓ, which k does not bound, so we do the following,
       which is not in the paper. At most t ≤ k/2 groups give a solution two edges or more, and
       only those can have a collision. An (ℓ, t)-perfect family sorts the groups into t classes,
       so that some member puts those t groups into different classes. We guess how many edges the
       solution takes from each class, and all groups of a class are shaded by the same member.
       A group with one shade, or with a shade for every edge, needs no hashing: its edges get its
       shades in rotation. The very first member shades all groups that way.
"""

import math
from collections.abc import Iterator
from functools import cached_property

from propfair.algorithms.color_coding.perfect_hashing import (
    FamilyBuilder,
    PerfectFamily,
    members_of_product,
)
from propfair.algorithms.color_coding.plan import Plan
from propfair.algorithms.color_coding.splits import Split, Splits
from propfair.algorithms.color_coding.trials import Shading
from propfair.model import Budget


class HashFamily:
    """The shadings for one plan, which are its members. Any method may raise OutOfTimeError."""

    def __init__(self, plan: Plan, budget: Budget, builder: FamilyBuilder | None = None) -> None:
        self.plan, self._budget = plan, budget
        self._builder = builder or FamilyBuilder(budget)
        self._hashed_groups = [
            group for group, edges in enumerate(plan.group_sizes) if edges > plan.max_per_group > 1
        ]
        self._max_group_size = max(plan.group_sizes)

    def shadings(self, start: int = 1) -> Iterator[Shading]:
        """The members in order, from number `start` on. Earlier ones are not computed."""
        to_skip = start - 1
        for split, factors in self._products():
            members = math.prod(factor.size for factor in factors)
            for index in range(to_skip, members):
                yield self._shading(split, factors, index)
            to_skip = max(0, to_skip - members)

    @cached_property
    def size(self) -> int:
        """The number of members, counted without listing them."""
        family, plan = self._builder.family, self.plan
        if not plan.beta_limited:
            return plan.fair_splits.sum_of_products(
                lambda group, shades: family(plan.group_sizes[group], shades).size, self._budget
            )
        return 1 + sum(
            family(len(self._hashed_groups), classes).size
            * splits.sum_of_products(
                lambda _, shades: family(self._max_group_size, shades).size, self._budget
            )
            for classes, splits in self._splits_among_classes()
        )

    def _products(self) -> Iterator[tuple[Split, list[PerfectFamily]]]:
        """Yield a split and some families, whose Cartesian product gives its shadings."""
        family, plan = self._builder.family, self.plan
        if not plan.beta_limited:
            for split in plan.splits():
                self._budget.check()
                yield split, list(map(family, plan.group_sizes, split))
            return
        yield plan.split_of(1), []  # The empty product is the one member that hashes nothing.
        for classes, splits in self._splits_among_classes():
            for counts in splits:
                self._budget.check()
                per_class = [family(self._max_group_size, shades) for shades in counts]
                yield plan.split_of(1), [family(len(self._hashed_groups), classes), *per_class]

    def _splits_among_classes(self) -> Iterator[tuple[int, Splits]]:
        """For α = 0, yield each number of classes with the guesses of their edge counts."""
        size, cap = self.plan.size, self.plan.max_per_group
        for classes in range(min(size // 2, len(self._hashed_groups)), 0, -1):
            yield classes, Splits(min(size, classes * cap), 2, cap, [cap] * classes)

    def _shading(self, split: Split, factors: list[PerfectFamily], index: int) -> Shading:
        plan = self.plan
        members = [member.tolist() for member in members_of_product(factors, index)]
        shades_by_group = self._beta_limited_shades(members) if plan.beta_limited else members
        remaining = [iter(shades) for shades in shades_by_group]
        return Shading(split, tuple(next(remaining[group]) for _, _, group in plan.graph.edges))

    def _beta_limited_shades(self, members: list[list[int]]) -> list[list[int]]:
        """The first member maps groups to classes, and each further one shades one class."""
        cap = self.plan.max_per_group
        shades_by_group = [[at % cap for at in range(edges)] for edges in self.plan.group_sizes]
        if members:
            classes, *shades_by_class = members
            for group, its_class in zip(self._hashed_groups, classes, strict=True):
                shades_by_group[group] = shades_by_class[its_class]
        return shades_by_group
