"""Quotas: the whole numbers of edges that shares allow at a given size.

A `size` here may be one integer or a NumPy array of them, and the answer then has the same form.
Allocation tests all its sizes at once, while a small graph is solved before NumPy would load.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, groupby
from numbers import Integral
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, TypeVar

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from propfair.model.graph import ColoredGraph

Size = TypeVar("Size", int, "NDArray[np.int64]")
Verdict: TypeAlias = Any  # This is a bool for one size, and an array of them for an array.

_MAX_DENOMINATOR_IN_64_BITS = 2**40


class Band(Protocol):
    """What one group may have, such as `Bounds`. It is hashable."""

    def quotas(self, size: Size) -> tuple[Size, Size]:
        """The fewest and the most edges that the group may have at this size."""


Bands: TypeAlias = Iterable[tuple[Band, int]]  # Each band has its number of groups.


def rounded_down(share: Fraction, size: Size) -> Size:
    """⌊share · size⌋, exactly."""
    numerator, denominator = share.as_integer_ratio()
    if denominator < _MAX_DENOMINATOR_IN_64_BITS:
        return size * numerator // denominator
    if isinstance(size, int | Integral):
        return int(size) * numerator // denominator
    unbounded: NDArray[np.object_] = size.astype(object) * numerator // denominator
    return unbounded.astype(size.dtype)


def rounded_up(share: Fraction, size: Size) -> Size:
    """⌈share · size⌉, exactly."""
    return -rounded_down(share, -size)


def has_whole_quotas(bands: Bands, size: Size) -> Verdict:
    """Whether some whole counts within the bands add up to this size, whatever the graph."""
    possible: Verdict = size > 0
    fewest_in_all = most_in_all = 0 * size
    for band, groups in bands:
        fewest, most = band.quotas(size)
        possible = possible & (fewest <= most)
        fewest_in_all = fewest_in_all + groups * fewest
        most_in_all = most_in_all + groups * most
    return possible & (fewest_in_all <= size) & (size <= most_in_all)


def needed_together(inside: Bands, outside: Bands, size: Size) -> Size:
    """The fewest edges that the groups `inside` have together, at a size with whole quotas.

    They need their own floors, and also all that the ceilings of the other groups leave over.
    """
    floors: Size = 0 * size + sum(groups * band.quotas(size)[0] for band, groups in inside)
    left_over: Size = size - sum(groups * band.quotas(size)[1] for band, groups in outside)
    # This is the larger of the two, in a form that suits arrays too.
    return (floors + left_over + abs(floors - left_over)) // 2


@dataclass(frozen=True)
class Quotas:
    """`size` edges in all, of which group c has from `fewest[c]` to `most[c]`."""

    size: int
    fewest: Sequence[int]
    most: Sequence[int]

    def trim(self, graph: "ColoredGraph", edges: Sequence[int]) -> list[int]:
        """Drop edges until the quotas are met. The matching must have a deficit of 0."""
        kept, counts = [], [0] * len(self.fewest)
        optional = self.size - sum(self.fewest)  # This many edges may come from any group.
        for edge in edges:
            group = graph.edges[edge][2]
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


class QuotaRule:
    """The quotas at every size, from a band for each group.

    Groups with the same band are handled together, so testing a size takes about the same time
    for 10,000 of them as for two.
    """

    def __init__(self, band_of_group: Sequence[Band]) -> None:
        numbers: dict[Band, int] = {}
        self._band_number: list[int] = []
        for band, run in groupby(band_of_group):  # Hashing a fraction is slow, so runs share it.
            self._band_number += [numbers.setdefault(band, len(numbers))] * len(list(run))
        self._distinct = list(numbers)
        self.bands = self._bands_of(range(len(band_of_group)))

    def _bands_of(self, groups: Iterable[int]) -> list[tuple[Band, int]]:
        tally = Counter(self._band_number[group] for group in groups)
        return [(self._distinct[number], groups) for number, groups in tally.items()]

    def allows(self, size: Size) -> Verdict:
        """Whether the size has whole quotas. The methods below are only for sizes that do."""
        return has_whole_quotas(self.bands, size)

    def quotas(self, size: int) -> Quotas:
        """The quotas of each group at one size."""
        fewest, most = zip(*(band.quotas(size) for band in self._distinct), strict=True)
        numbers = self._band_number
        return Quotas(size, [fewest[at] for at in numbers], [most[at] for at in numbers])

    def needed_by(self, groups: Collection[int]) -> Callable[[Size], Size]:
        """A function that gives the fewest edges that these groups have together at a size."""
        others = (group for group in range(len(self._band_number)) if group not in groups)
        inside, outside = self._bands_of(groups), self._bands_of(others)
        return lambda size: needed_together(inside, outside, size)

    def trimmable(self, counts: Sequence[int]) -> Callable[[Size], Verdict]:
        """A function that tells whether these counts can be trimmed to the quotas of a size."""
        counts_in_band = defaultdict(list)
        for number, count in zip(self._band_number, counts, strict=True):
            counts_in_band[number].append(count)
        supplies = [(self._distinct[at], _Supply(some)) for at, some in counts_in_band.items()]

        def suffices(size: Size) -> Verdict:
            meets_floors: Verdict = True
            usable = 0 * size
            for band, supply in supplies:
                fewest, most = band.quotas(size)
                meets_floors = meets_floors & (fewest <= supply.scarcest)
                usable = usable + supply.usable(most)
            return meets_floors & (usable >= size)

        return suffices

    def min_weight(self, weights: Sequence[int]) -> Callable[[int], int]:
        """A function that gives the minimum weight of any counts within the quotas of a size.

        Every group gets its fewest edges, and the lightest groups are then filled up first.
        """
        light_first = sorted(zip(weights, self._band_number, strict=True))
        runs = []  # A run of groups with one band has the running totals of their weights.
        for number, run in groupby(light_first, key=lambda pair: pair[1]):
            runs.append((self._distinct[number], [0, *accumulate(weight for weight, _ in run)]))

        def weight_at(size: int) -> int:
            optional = size - sum(n * band.quotas(size)[0] for band, n in self.bands)
            weight = 0
            for band, totals in runs:
                fewest, most = band.quotas(size)
                room = most - fewest
                added = min(optional, room * (len(totals) - 1))
                optional -= added
                full_groups, rest = divmod(added, room or 1)
                weight += fewest * totals[-1] + room * totals[full_groups]
                if rest:
                    weight += rest * (totals[full_groups + 1] - totals[full_groups])
            return weight

        return weight_at


class _Supply:
    """The numbers of edges that some groups have."""

    def __init__(self, counts: Iterable[int]) -> None:
        self._ranked = sorted(counts)
        self._totals = [0, *accumulate(self._ranked)]
        self.scarcest = self._ranked[0]

    def usable(self, most: Size) -> Size:
        """Their sum if each group gives at most `most`. A scarcer group gives all that it has."""
        if isinstance(most, int):
            scarce = bisect_left(self._ranked, most)
            from_scarce = self._totals[scarce]
        else:
            import numpy as np

            scarce = np.searchsorted(self._ranked, most)
            from_scarce = np.take(self._totals, scarce)
        usable: Size = from_scarce + (len(self._ranked) - scarce) * most
        return usable
