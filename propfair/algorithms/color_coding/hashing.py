"""(n, k)-perfect hash families: maps from n items to k values, one injective on any k items.

The outline is that of Naor, Schulman and Srinivasan, whom the paper cites: shrink the items to
O(k²), split those into blocks, and cover each block greedily. Ours stops splitting at blocks of a
constant size, which keeps it quick to build. Each halving multiplies the size by poly(k), and
T(k) = poly(k)·T(k/2)² gives 2^O(k)·polylog(n) members: about 16^k, not their e^k·k^O(log k)·log n.
Members are computed from their index and never stored, small blocks aside.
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

_TABLE_ITEMS, _TABLE_VALUES, _TABLE_SUBSETS = 40, 8, 20_000


class Family(Protocol):
    @property
    def size(self) -> int: ...

    def member(self, index: int) -> Values: ...


def members_of_product(families: Sequence[Family], index: int) -> list[Values]:
    """One member of each family. The indices below the product of the sizes give every choice."""
    members = []
    for family in families:
        index, digit = divmod(index, family.size)
        members.append(family.member(digit))
    return members


@dataclass(frozen=True)
class Table:
    rows: Sequence[Values]

    @property
    def size(self) -> int:
        return len(self.rows)

    def member(self, index: int) -> Values:
        return self.rows[index]


@dataclass(frozen=True)
class Shrunk:
    """Read an item's digits in base `prime` as a polynomial, evaluate it, and hash the value.

    Two items agree at fewer than `digits` points, so one of `points` keeps any k items apart.
    """

    items: int
    prime: int
    digits: int
    points: int
    inner: Family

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
class Halved:
    """Slide a window over half of the items, and hash its inside and outside to separate values.

    From the first half to the second, the window goes from c of any k items to k − c of them, one
    at a time. So somewhere it holds exactly ⌊k/2⌋.
    """

    items: int
    values: int
    inside: Family
    outside: Family

    @cached_property
    def size(self) -> int:
        return self._starts * self.inside.size * self.outside.size

    @property
    def _starts(self) -> int:
        return (self.items + 1) // 2 + self.values % 2  # for even k, the last repeats the first

    def member(self, index: int) -> Values:
        index, start = divmod(index, self._starts)
        inside, outside = members_of_product([self.inside, self.outside], index)
        outside = outside + self.values // 2
        return np.concatenate([outside[:start], inside, outside[start:]])[: self.items]


class PerfectHashing:
    """Builds families, each once."""

    def __init__(self, budget: Budget, table_subsets: int = _TABLE_SUBSETS) -> None:
        self._budget, self._table_subsets = budget, table_subsets
        self._built: dict[tuple[int, int], Family] = {}

    def family(self, items: int, values: int) -> Family:
        if (items, values) not in self._built:
            self._budget.check()
            self._built[items, values] = self._build(items, values)
        return self._built[items, values]

    def _build(self, items: int, values: int) -> Family:
        if values == 1 or items <= values:
            return Table([np.arange(items) % values])
        small = items <= _TABLE_ITEMS and values <= _TABLE_VALUES
        if small and math.comb(items, values) <= self._table_subsets:
            return _greedy_table(items, values, self._budget)
        pairs = math.comb(values, 2)
        if items > 2 * pairs:
            prime, digits = min(
                (_smallest_base(items, digits, (digits - 1) * pairs + 1), digits)
                for digits in range(2, items.bit_length() + 1)
            )
            if items > 2 * prime:
                points = (digits - 1) * pairs + 1
                return Shrunk(items, prime, digits, points, self.family(prime, values))
        half = (items + 1) // 2
        inside, outside = self.family(half, values // 2), self.family(half, (values + 1) // 2)
        return Halved(items, values, inside, outside)


def _smallest_base(items: int, digits: int, points: int) -> int:
    """The least prime with this many points, in whose base every item has at most these digits."""
    return next(
        base
        for base in count(max(2, points))
        if base**digits >= items and all(base % d for d in range(2, math.isqrt(base) + 1))
    )


def _greedy_table(items: int, values: int, budget: Budget) -> Table:
    """Add rows until no subset is left. Each serves at least the share k!/k^k of those left."""
    subsets = np.array(list(combinations(range(items), values)), np.int8)
    rows = []
    while len(subsets):
        budget.check()
        row = _row_no_worse_than_random(subsets, items, values)
        rows.append(row)
        subsets = subsets[(1 << row)[subsets].sum(axis=1) != (1 << values) - 1]
    return Table(rows)


def _row_no_worse_than_random(subsets: NDArray[np.int8], items: int, values: int) -> Values:
    """Give each item in turn the value that serves most subsets if the rest were drawn randomly."""
    odds = np.array([math.factorial(values - 1 - at) * values**at for at in range(values)])
    unused = np.ones((len(subsets), values), bool)  # all False once a subset has a collision
    row = np.zeros(items, np.int64)
    for item in range(items):
        holding, place = np.divmod(np.flatnonzero(subsets == item), values)
        choices = unused[holding]
        row[item] = value = (odds[place] @ choices).argmax()
        unused[holding[~choices[:, value]]] = False
        unused[holding, value] = False
    return row
