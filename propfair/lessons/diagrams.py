"""Pictures of counts, for proofs that the graph itself cannot show. `js/diagrams.js` draws them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Segment:
    """A part of a bar. `color` is a group, or the purple of the optimum, or a plain gray.

    `counted` draws it as that many separate edges. `hollow` leaves it unfilled.
    """

    size: float
    color: int | Literal["purple", "gray"] = "purple"
    text: str = ""
    counted: bool = False
    hollow: bool = False


@dataclass(frozen=True)
class Bar:
    label: str
    segments: Sequence[Segment]
    note: str = ""


@dataclass(frozen=True)
class Bars:
    """Stacked bars on one scale, on which `length` fills the width. `marks` are labeled lines."""

    bars: Sequence[Bar]
    length: float
    marks: Sequence[tuple[float, str]] = ()
    kind: str = "bars"


@dataclass(frozen=True)
class Shadings:
    """Ways to shade the edges of one matching, whose groups are `groups`. Shades count from 1."""

    groups: Sequence[int]
    shadings: Sequence[Sequence[int]]
    rainbow: Sequence[bool]
    kind: str = "shadings"
