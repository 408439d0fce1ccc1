"""What a rainbow search records. Edges are positions in the searched list.

`chosen` is the partial matching after the step. A color is open until the search has picked an
edge of it or skipped it.
"""

from collections.abc import Callable
from dataclasses import dataclass

from propfair.model import Matching


@dataclass(frozen=True)
class Branch:
    """`color` has the fewest edges left. With `may_skip`, the search can also do without it."""

    color: int
    candidates: tuple[int, ...]
    may_skip: bool
    chosen: Matching


@dataclass(frozen=True)
class TryEdge:
    """`edge` joins `chosen`. The `blocked` edges, of colors still open, touch it and drop out."""

    edge: int
    blocked: tuple[int, ...]
    chosen: Matching


@dataclass(frozen=True)
class SkipColor:
    """No edge of `color` led to a solution, so the search goes on without it."""

    color: int
    chosen: Matching


@dataclass(frozen=True)
class DeadEnd:
    """`needed` more edges are wanted, but only `colors_left` open colors still have one.

    `blocked_colors` lists the open colors whose edges are all blocked. It is empty when the graph
    has too few colors from the start.
    """

    needed: int
    colors_left: int
    blocked_colors: tuple[int, ...]
    chosen: Matching


@dataclass(frozen=True)
class Pruned:
    """An upper bound shows that `chosen` cannot be completed.

    It needs `needed` more edges, but at most `upper_bound` can be added. The bound is computed only
    now and then, so `chosen` may be several levels above the previous step.
    """

    needed: int
    upper_bound: int
    chosen: Matching


@dataclass(frozen=True)
class Backtrack:
    """The search takes back `edge`, or the skipping of `color` when `edge` is None."""

    color: int
    edge: int | None
    chosen: Matching


@dataclass(frozen=True)
class Found:
    matching: Matching


@dataclass(frozen=True)
class Exhausted:
    """Every branch failed, which proves that no rainbow matching has this size."""


@dataclass(frozen=True)
class AlgebraicVerdict:
    """Branching took too long and the algebraic test decided. Its "no" may be wrong."""

    exists: bool
    error_chance: float


SearchStep = (
    Branch
    | TryEdge
    | SkipColor
    | DeadEnd
    | Pruned
    | Backtrack
    | Found
    | Exhausted
    | AlgebraicVerdict
)
Record = Callable[[SearchStep], None] | None
