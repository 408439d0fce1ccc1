"""Chance that is the same everywhere and for ever. Python's `random` may change its draws."""

import hashlib
from collections.abc import Iterable, Sequence
from typing import TypeVar

_Item = TypeVar("_Item")
_MASK = 2**64 - 1


class SeededRandom:
    """The SplitMix64 generator, started from a name and a seed."""

    def __init__(self, name: str, seed: int) -> None:
        self.seed = seed
        self._state = int.from_bytes(hashlib.sha256(f"{name} {seed}".encode()).digest()[:8])

    def below(self, limit: int) -> int:
        """A whole number from 0 to `limit` − 1."""
        self._state = bits = (self._state + 0x9E3779B97F4A7C15) & _MASK
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9 & _MASK
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB & _MASK
        return (bits ^ bits >> 31) % limit

    def choice(self, items: Sequence[_Item]) -> _Item:
        """One of the items."""
        return items[self.below(len(items))]

    def shuffled(self, items: Iterable[_Item]) -> list[_Item]:
        """The items in a random order."""
        result = list(items)
        for last in range(len(result) - 1, 0, -1):
            other = self.below(last + 1)
            result[last], result[other] = result[other], result[last]
        return result
