"""The ways to divide k edges among the groups, counted and indexed without listing them."""

import heapq
import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate

from propfair.model import Budget, InputError

Split = tuple[int, ...]  # It holds one number for each group.

_MAX_TABLE_CELLS = 300_000


class TooManySplitsError(InputError):
    """Even counting the splits would take too much memory."""


class Splits:
    """Every k_1 … k_ℓ that adds up to `total`, with fewest ≤ k_j ≤ min(most, group_sizes[j]).

    The caller must ensure that there is at least one. Each group starts with `fewest` edges. The
    other edges are the surplus, and group j can take `_max_extra[j]` of them.
    """

    def __init__(self, total: int, fewest: int, most: int, group_sizes: Sequence[int]) -> None:
        self._fewest, self._group_sizes = fewest, group_sizes
        self._surplus = total - fewest * len(group_sizes)
        self._max_extra = [min(min(most, edges) - fewest, self._surplus) for edges in group_sizes]

    @property
    def count(self) -> int:
        return self._ways[0][self._surplus]

    def __iter__(self) -> Iterator[Split]:
        yield self.proportional
        yield from map(self.for_trial, range(2, self.count + 1))

    def for_trial(self, number: int) -> Split:
        """The split of trial 1, 2, 3, …. Any `count` trials in a row use every split once.

        Trial 1 uses the proportional split. Each later trial moves on in lexicographic order by
        about 0.618 of all splits (the golden ratio). Similar splits tend to fail together, and
        this keeps them from being tried in a row.
        """
        if number == 1:
            return self.proportional
        return self._at_rank((self._first_rank + (number - 1) * self._stride) % self.count)

    @cached_property
    def proportional(self) -> Split:
        """The split that follows the groups' sizes as closely as the quotas allow (D'Hondt)."""
        split = [self._fewest] * len(self._max_extra)

        def priority(group: int) -> tuple[float, int]:
            return -self._group_sizes[group] / (split[group] + 1), group

        queue = sorted(
            priority(group) for group, max_extra in enumerate(self._max_extra) if max_extra
        )
        for _ in range(self._surplus):
            _, group = heapq.heappop(queue)
            split[group] += 1
            if split[group] < self._fewest + self._max_extra[group]:
                heapq.heappush(queue, priority(group))
        return tuple(split)

    @cached_property
    def most_uneven(self) -> Split:
        """The split that fills the groups that can take most first. No split is less even."""
        split, surplus = [self._fewest] * len(self._max_extra), self._surplus
        for group in sorted(range(len(split)), key=lambda group: -self._max_extra[group]):
            extra = min(surplus, self._max_extra[group])
            split[group] += extra
            surplus -= extra
        return tuple(split)

    def sum_of_products(self, factor: Callable[[int, int], int], budget: Budget) -> int:
        """The sum over all splits of Π factor(j, k_j)."""
        sums, max_extra_later = {self._surplus: 1}, sum(self._max_extra)
        for group, max_extra in enumerate(self._max_extra):
            max_extra_later -= max_extra
            following: dict[int, int] = defaultdict(int)
            for surplus, product in sums.items():
                for extra in range(max(0, surplus - max_extra_later), min(max_extra, surplus) + 1):
                    budget.check()
                    following[surplus - extra] += product * factor(group, self._fewest + extra)
            sums = following
        return sums[0]

    @cached_property
    def _ways(self) -> list[list[int]]:
        """`_ways[j][s]` counts the ways to divide a surplus of s among the groups from j on."""
        if len(self._max_extra) * self._surplus > _MAX_TABLE_CELLS:
            raise TooManySplitsError(
                "There are too many ways to split a matching of this size among the groups."
            )
        rows = [[1] + [0] * self._surplus]
        for max_extra in reversed(self._max_extra):
            prefix_sums = [0, *accumulate(rows[-1])]
            rows.append(
                [
                    prefix_sums[s + 1] - prefix_sums[max(0, s - max_extra)]
                    for s in range(self._surplus + 1)
                ]
            )
        return rows[::-1]

    @cached_property
    def _stride(self) -> int:
        """A step that is coprime to `count`, so that repeating it reaches every rank."""
        stride = self.count * 618_034 // 1_000_000
        while math.gcd(stride, self.count) != 1:
            stride += 1
        return stride

    @cached_property
    def _first_rank(self) -> int:
        """The place of the proportional split in lexicographic order."""
        rank, surplus = 0, self._surplus
        for quota, ways in zip(self.proportional, self._ways[1:], strict=True):
            extra = quota - self._fewest
            rank += sum(ways[surplus - less] for less in range(extra))
            surplus -= extra
        return rank

    def _at_rank(self, rank: int) -> Split:
        """The split at this place in lexicographic order."""
        split, surplus = [], self._surplus
        for ways in self._ways[1:]:
            extra = 0
            while rank >= ways[surplus - extra]:
                rank -= ways[surplus - extra]
                extra += 1
            split.append(self._fewest + extra)
            surplus -= extra
        return tuple(split)
