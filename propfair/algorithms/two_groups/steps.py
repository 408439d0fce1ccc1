"""What the method for two groups reports while it runs. Counts are (red, blue)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from propfair.model import Matching

Counts = tuple[int, int]


@dataclass(frozen=True, slots=True)
class SizeTried:
    """Matchings of this size have `fewest` to `most` red edges, and fair ones have `fair` many.

    Sizes are tried downward. One is skipped if the duals found so far show that it would fail.
    """

    size: int
    fewest: int
    most: int
    fair: range


@dataclass(frozen=True, slots=True)
class EndsFound:
    """The matchings A and B of K edges, which have the fewest and the most red edges."""

    start: Matching
    end: Matching


@dataclass(frozen=True, slots=True)
class Component:
    """An alternating path or cycle of A △ B, with its edges in the order of the walk."""

    edges: Sequence[int]
    is_cycle: bool


@dataclass(frozen=True, slots=True)
class Swapped:
    """An edge of A leaves and one of B enters. The first swap only drops, the last only adds."""

    dropped: int | None
    added: int | None
    counts: Counts


@dataclass(frozen=True, slots=True)
class Trimmed:
    """The best point of the walk, after so many `swaps`, and what makes `matching` of it."""

    swaps: int
    free_edge: int | None
    dropped: Matching
    matching: Matching


@dataclass(frozen=True, slots=True)
class PairsTried:
    """With K = 2 the walk may keep nothing. `matching` is then a fair pair, or empty if none is."""

    matching: Matching


Step = SizeTried | EndsFound | Component | Swapped | Trimmed | PairsTried
Record = Callable[[Step], None]
