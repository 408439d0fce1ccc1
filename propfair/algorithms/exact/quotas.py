"""The quotas that a matching of each size must meet, computed in integers."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Protocol

from propfair.model import Bounds


@dataclass(frozen=True)
class Quotas:
    """`size` edges in all, of which group c has from `fewest[c]` to `most[c]`."""

    size: int
    fewest: Sequence[int]
    most: Sequence[int]

    def trim(self, edges: Sequence[int], color: Sequence[int]) -> list[int]:
        """Drop edges until the quotas are met. The matching must have a deficit of 0."""
        kept, counts = [], [0] * len(self.fewest)
        optional = self.size - sum(self.fewest)  # This many edges may come from any group.
        for edge in edges:
            group = color[edge]
            if counts[group] >= self.fewest[group]:
                if not optional or counts[group] == self.most[group]:
                    continue
                optional -= 1
            counts[group] += 1
            kept.append(edge)
        return kept

    def deficit(self, counts: Sequence[int]) -> int:
        """How many more edges a matching with these counts needs before it can be trimmed."""
        below_fewest = sum(max(0, low - n) for low, n in zip(self.fewest, counts, strict=True))
        return max(below_fewest, self.size - sum(map(min, counts, self.most)))

    def needs(self, counts: Sequence[int]) -> list[int]:
        """For each group, 1 if it is below its fewest, plus 1 if it could add to a short size."""
        short = sum(map(min, counts, self.most)) < self.size
        ranges = zip(self.fewest, counts, self.most, strict=True)
        return [(n < low) + (short and n < high) for low, n, high in ranges]

    def same_ranges(self, other: "Quotas") -> bool:
        """Whether they differ at most in their size."""
        return (self.fewest, self.most) == (other.fewest, other.most)

    def met_by(self, counts: Sequence[int]) -> bool:
        """Whether these counts meet the quotas as they are, without trimming."""
        ranges = zip(self.fewest, counts, self.most, strict=True)
        return sum(counts) == self.size and all(low <= n <= high for low, n, high in ranges)


class QuotaRule(Protocol):
    """What the search looks for: the candidate `sizes`, ascending, and the quotas of each.

    If the smallest size needs an edge of every group, a matching for any other size must contain
    one for the smallest. The search relies on this to rule out all sizes with the smallest.
    """

    sizes: list[int]

    def quotas(self, size: int) -> Quotas:
        """The quotas of one of the sizes."""

    def trimmable(self, counts: Sequence[int]) -> Callable[[int], bool]:
        """A function that tells whether these counts can be trimmed to the quotas of a size."""

    def min_weight(self, weights: Sequence[int]) -> Callable[[int], int]:
        """A function that gives the minimum weight of any counts within the quotas of a size."""


class FairShares:
    """The `QuotaRule` of α and β: each size up to `largest` that integer counts can meet."""

    def __init__(self, bounds: Bounds, groups: int, largest: int) -> None:
        self._alpha = bounds.alpha.as_integer_ratio()
        self._beta = bounds.beta.as_integer_ratio()
        self._groups = groups
        self.sizes = [size for size in range(1, largest + 1) if self._has_integer_counts(size)]

    def _range(self, size: int) -> tuple[int, int]:
        # This equals Bounds.quotas, which is too slow here: it builds two Fractions for each size.
        return -(-size * self._alpha[0] // self._alpha[1]), size * self._beta[0] // self._beta[1]

    def _has_integer_counts(self, size: int) -> bool:
        fewest, most = self._range(size)
        return fewest * self._groups <= size <= most * self._groups

    def quotas(self, size: int) -> Quotas:
        fewest, most = self._range(size)
        return Quotas(size, [fewest] * self._groups, [most] * self._groups)

    def trimmable(self, counts: Sequence[int]) -> Callable[[int], bool]:
        ranked = sorted(counts)
        totals = [0, *accumulate(ranked)]

        def suffices(size: int) -> bool:
            fewest, most = self._range(size)
            small = bisect_left(ranked, most)
            return fewest <= ranked[0] and totals[small] + (self._groups - small) * most >= size

        return suffices

    def min_weight(self, weights: Sequence[int]) -> Callable[[int], int]:
        ranked = [*sorted(weights), 0]
        totals = [0, *accumulate(ranked)]

        def weight(size: int) -> int:
            # Every group gets its fewest, then the lightest groups are filled up first.
            fewest, most = self._range(size)
            full, rest = divmod(size - fewest * self._groups, max(most - fewest, 1))
            return fewest * totals[-1] + (most - fewest) * totals[full] + rest * ranked[full]

        return weight


class FixedCounts:
    """The `QuotaRule` with one size, at which each group has exactly its given count."""

    def __init__(self, counts: Sequence[int]) -> None:
        self._counts = counts
        self.sizes = [sum(counts)]

    def quotas(self, size: int) -> Quotas:
        return Quotas(size, self._counts, self._counts)

    def trimmable(self, counts: Sequence[int]) -> Callable[[int], bool]:
        return lambda _: all(has >= needs for has, needs in zip(counts, self._counts, strict=True))

    def min_weight(self, weights: Sequence[int]) -> Callable[[int], int]:
        return lambda _: sum(w * count for w, count in zip(weights, self._counts, strict=True))
