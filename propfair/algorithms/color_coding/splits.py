"""The ways to divide k edges among the groups, counted and indexed without listing them."""

import heapq
import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate

from propfair.model import Budget, InputError

Split = tuple[int, ...]  # one number for each group

_MAX_TABLE_CELLS = 300_000


class TooManySplitsError(InputError):
    """Even counting the splits would take too much memory."""


class Splits:
    """Every k_1 … k_ℓ that adds up to `total`, with fewest ≤ k_j ≤ min(most, supply[j]).

    There must be at least one.
    """

    def __init__(self, total: int, fewest: int, most: int, supply: Sequence[int]) -> None:
        self._fewest, self._supply = fewest, supply
        self._spare = total - fewest * len(supply)
        self._room = [min(min(most, edges) - fewest, self._spare) for edges in supply]

    @property
    def count(self) -> int:
        return self._ways[0][self._spare]

    def __iter__(self) -> Iterator[Split]:
        yield self.proportional
        yield from map(self.in_turn, range(1, self.count))

    def in_turn(self, turn: int) -> Split:
        """The order of trials: each lap of `count` turns meets every split once.

        It starts at the proportional split and strides by the golden ratio, so that consecutive
        turns are far apart and a stretch of hopeless splits holds nothing up.
        """
        if turn == 0:
            return self.proportional
        return self._at_rank((self._first_rank + turn * self._stride) % self.count)

    @cached_property
    def proportional(self) -> Split:
        """The split that follows the groups' supply as closely as the quotas allow."""
        split = [self._fewest] * len(self._room)

        def claim(group: int) -> tuple[float, int]:
            return -self._supply[group] / (split[group] + 1), group

        claims = sorted(claim(group) for group, room in enumerate(self._room) if room)
        for _ in range(self._spare):
            _, group = heapq.heappop(claims)
            split[group] += 1
            if split[group] < self._fewest + self._room[group]:
                heapq.heappush(claims, claim(group))
        return tuple(split)

    @cached_property
    def most_uneven(self) -> Split:
        """Fill the roomiest groups first. Every other split is more even than this one."""
        split, spare = [self._fewest] * len(self._room), self._spare
        for group in sorted(range(len(split)), key=lambda group: -self._room[group]):
            extra = min(spare, self._room[group])
            split[group] += extra
            spare -= extra
        return tuple(split)

    def sum_of_products(self, factor: Callable[[int, int], int], budget: Budget) -> int:
        """The sum over all splits of Π factor(j, k_j)."""
        sums, room_after = {self._spare: 1}, sum(self._room)
        for group, room in enumerate(self._room):
            room_after -= room
            following: dict[int, int] = defaultdict(int)
            for spare, product in sums.items():
                for extra in range(max(0, spare - room_after), min(room, spare) + 1):
                    budget.check()
                    following[spare - extra] += product * factor(group, self._fewest + extra)
            sums = following
        return sums[0]

    @cached_property
    def _ways(self) -> list[list[int]]:
        """`_ways[j][s]` counts the ways to hand s spare edges to the groups from j on."""
        if len(self._room) * self._spare > _MAX_TABLE_CELLS:
            raise TooManySplitsError(
                "There are too many ways to split a matching of this size among the groups."
            )
        rows = [[1] + [0] * self._spare]
        for room in reversed(self._room):
            below = [0, *accumulate(rows[-1])]
            rows.append([below[s + 1] - below[max(0, s - room)] for s in range(self._spare + 1)])
        return rows[::-1]

    @cached_property
    def _stride(self) -> int:
        stride = self.count * 618_034 // 1_000_000
        while math.gcd(stride, self.count) != 1:
            stride += 1
        return stride

    @cached_property
    def _first_rank(self) -> int:
        rank, spare = 0, self._spare
        for quota, ways in zip(self.proportional, self._ways[1:], strict=True):
            extra = quota - self._fewest
            rank += sum(ways[spare - less] for less in range(extra))
            spare -= extra
        return rank

    def _at_rank(self, rank: int) -> Split:
        """The split at this place in lexicographic order."""
        split, spare = [], self._spare
        for ways in self._ways[1:]:
            extra = 0
            while rank >= ways[spare - extra]:
                rank -= ways[spare - extra]
                extra += 1
            split.append(self._fewest + extra)
            spare -= extra
        return tuple(split)
