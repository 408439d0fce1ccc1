"""(n, k)-perfect hash families: maps from n items to k values, one injective on any k items.

The outline is that of Naor, Schulman and Srinivasan, whom the paper cites:

1. `PolynomialHashFamily` reduces the n items to O(k²).
2. `SplitterFamily` halves the items and k, recursively.
3. `ExplicitFamily` lists the maps for a small case, which are chosen greedily. That looks at
   every k-subset, about n^k of them, so it cannot serve for large n.

Ours splits down to cases of constant size, which keeps it quick to build. Each halving multiplies
the size by poly(k), and T(k) = poly(k)·T(k/2)² gives 2^O(k)·polylog(n) members. That is about 16^k,
where theirs has e^k·k^O(log k)·log n. Except in step 3, a member is computed from its index.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, count
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from propfair.model import Budget

Values = NDArray[np.int64]

# An explicit family is built only within all three limits.
_MAX_EXPLICIT_ITEMS, _MAX_EXPLICIT_VALUES, _MAX_EXPLICIT_SUBSETS = 40, 8, 20_000


class PerfectFamily(Protocol):
    """A family of `size` maps. A member is an array that holds the value of each item."""

    @property
    def size(self) -> int: ...

    def member(self, index: int) -> Values: ...


def members_of_product(families: Sequence[PerfectFamily], index: int) -> list[Values]:
    """One member of each family. The indices below the product of the sizes give every choice."""
    members = []
    for family in families:
        index, digit = divmod(index, family.size)
        members.append(family.member(digit))
    return members


@dataclass(frozen=True)
class ExplicitFamily:
    """A family whose members are stored, one in each row."""

    rows: Sequence[Values]

    @property
    def size(self) -> int:
        return len(self.rows)

    def member(self, index: int) -> Values:
        return self.rows[index]


@dataclass(frozen=True)
class PolynomialHashFamily:
    """Read an item's digits in base `prime` as a polynomial, evaluate it, and hash the value.

    The polynomials of two items agree at fewer than `digits` points. So for any k items, one of the
    first `points` points gives k different results, which `inner` then maps to the k values.
    """

    items: int
    prime: int
    digits: int
    points: int
    inner: PerfectFamily

    @cached_property
    def size(self) -> int:
        return self.points * self.inner.size

    def member(self, index: int) -> Values:
        index, point = divmod(index, self.points)
        items, value = np.arange(self.items), np.zeros(self.items, np.int64)
        for place in reversed(range(self.digits)):
            value = (value * point + items // self.prime**place) % self.prime
        return self.inner.member(index)[value]


@dataclass(frozen=True)
class SplitterFamily:
    """Slide a window over half of the items, and hash its inside and outside to separate values.

    If the window starts with c of some k items, it ends with the other k − c, and the count changes
    by at most one at each step. So at some position it holds exactly ⌊k/2⌋ of them.
    """

    items: int
    values: int
    inside: PerfectFamily
    outside: PerfectFamily

    @cached_property
    def size(self) -> int:
        return self._positions * self.inside.size * self.outside.size

    @property
    def _positions(self) -> int:
        """The number of window positions. For even k, the last works only if the first does."""
        return (self.items + 1) // 2 + self.values % 2

    def member(self, index: int) -> Values:
        index, start = divmod(index, self._positions)
        inside, outside = members_of_product([self.inside, self.outside], index)
        outside = outside + self.values // 2
        return np.concatenate([outside[:start], inside, outside[start:]])[: self.items]


class FamilyBuilder:
    """Builds the family for n items and k values on request, and caches it."""

    def __init__(self, budget: Budget, max_explicit_subsets: int = _MAX_EXPLICIT_SUBSETS) -> None:
        self._budget, self._max_explicit_subsets = budget, max_explicit_subsets
        self._built: dict[tuple[int, int], PerfectFamily] = {}

    def family(self, items: int, values: int) -> PerfectFamily:
        if (items, values) not in self._built:
            self._budget.check()
            self._built[items, values] = self._build(items, values)
        return self._built[items, values]

    def _build(self, items: int, values: int) -> PerfectFamily:
        if values == 1 or items <= values:
            return ExplicitFamily([np.arange(items) % values])
        small = items <= _MAX_EXPLICIT_ITEMS and values <= _MAX_EXPLICIT_VALUES
        if small and math.comb(items, values) <= self._max_explicit_subsets:
            return _greedy_family(items, values, self._budget)
        pairs = math.comb(values, 2)
        if items > 2 * pairs:
            prime, digits = min(
                (_smallest_base(items, digits, (digits - 1) * pairs + 1), digits)
                for digits in range(2, items.bit_length() + 1)
            )
            if items > 2 * prime:
                points = (digits - 1) * pairs + 1
                return PolynomialHashFamily(
                    items, prime, digits, points, self.family(prime, values)
                )
        half = (items + 1) // 2
        inside, outside = self.family(half, values // 2), self.family(half, (values + 1) // 2)
        return SplitterFamily(items, values, inside, outside)


def _smallest_base(items: int, digits: int, points: int) -> int:
    """The least prime p ≥ `points` such that every item has at most `digits` digits in base p."""
    return next(
        base
        for base in count(max(2, points))
        if base**digits >= items and all(base % d for d in range(2, math.isqrt(base) + 1))
    )


def _greedy_family(items: int, values: int, budget: Budget) -> ExplicitFamily:
    """Add maps until each k-subset has one that is injective on it.

    Each new map is injective on at least the share k!/k^k of the remaining subsets.
    """
    subsets = np.array(list(combinations(range(items), values)), np.int8)
    rows = []
    while len(subsets):
        budget.check()
        row = _row_no_worse_than_random(subsets, items, values)
        rows.append(row)
        subsets = subsets[(1 << row)[subsets].sum(axis=1) != (1 << values) - 1]
    return ExplicitFamily(rows)


def _row_no_worse_than_random(subsets: NDArray[np.int8], items: int, values: int) -> Values:
    """A map that is injective on at least as many subsets as a random one is on average.

    This is the method of conditional expectations: each item in turn gets the value that is best
    if the later items get random values.
    """
    weights = np.array([math.factorial(values - 1 - at) * values**at for at in range(values)])
    # A row marks the values that a subset has not used yet. A collision clears the whole row.
    unused = np.ones((len(subsets), values), bool)
    row = np.zeros(items, np.int64)
    for item in range(items):
        containing, place = np.divmod(np.flatnonzero(subsets == item), values)
        choices = unused[containing]
        row[item] = value = (weights[place] @ choices).argmax()
        unused[containing[~choices[:, value]]] = False
        unused[containing, value] = False
    return row
