"""What peeling reports while it runs."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from propfair.model import Matching

StopReason = Literal["small T", "target", "caps", "exhausted"]


@dataclass(frozen=True, slots=True)
class Probe:
    """One guess at OPT: how many edges it gave, and whether their shares were near enough."""

    guess: int
    size: int
    kept: bool


@dataclass(frozen=True, slots=True)
class Probed:
    probes: tuple[Probe, ...]
    best: Probe


@dataclass(frozen=True, slots=True)
class Planned:
    """What a guess T fixes: the size to stop at, and Section 4's cap on each group."""

    guess: int
    target: int
    cap: int | None = None


@dataclass(frozen=True, slots=True)
class Seeded:
    """The rainbow matching that Section 3 starts from."""

    edges: Matching
    removed: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Picked:
    round_number: int
    edge: int
    removed: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class RanOut:
    """A color's turn came and it had no edge. Reported once, as it can never get one again."""

    round_number: int
    color: int


@dataclass(frozen=True, slots=True)
class Stopped:
    reason: StopReason


Step = Probed | Planned | Seeded | Picked | RanOut | Stopped
Record = Callable[[Step], None] | None
