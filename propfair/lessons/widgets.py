"""What each widget of the player is sent. `view/js/lesson.d.ts` has the same types for JS."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from propfair.model import Matching, Status


@dataclass(frozen=True)
class GaugesWidget:
    """`optimal` is the matching to compare with."""

    optimal: Matching
    kind: Literal["gauges"] = "gauges"


@dataclass(frozen=True)
class SawtoothPoint:
    """The run for one OPT. Each band is a least and a most share; `holds` is the printed one's."""

    opt: int
    size: int
    printed: tuple[float, float]
    repaired: tuple[float, float]
    holds: bool


@dataclass(frozen=True)
class SawtoothWidget:
    points: Sequence[SawtoothPoint]
    start: int
    kind: Literal["sawtooth"] = "sawtooth"


@dataclass(frozen=True)
class FamilyWidget:
    """Each row has a shade from 1 to `size` for every edge."""

    size: int
    rows: Sequence[Sequence[int]]
    kind: Literal["family"] = "family"


@dataclass(frozen=True)
class MethodRow:
    name: str
    counts: Sequence[int]
    status: Status
    time: str
    stopped: bool


@dataclass(frozen=True)
class MethodsWidget:
    rows: Sequence[MethodRow]
    kind: Literal["methods"] = "methods"


@dataclass(frozen=True)
class TrialsWidget:
    """`verdicts` has a 1 or a 0 for each trial. `pinned` is the solution that can be followed."""

    verdicts: str
    noun: str
    pinned: Matching
    finished: bool
    kind: Literal["trials"] = "trials"


@dataclass(frozen=True)
class WrittenFormula:
    """The first clauses of a formula as text, and how many more it has."""

    clauses: Sequence[Sequence[str]]
    more: int


@dataclass(frozen=True)
class FormulaWidget:
    """`stages` is the formula before and after each step of its conversion.

    The other fields describe the gadget. `literals` has each edge's literal, or 0 in a connector.
    """

    stages: Sequence[WrittenFormula]
    names: Sequence[str] = ()
    clauses: Sequence[Sequence[int]] = ()
    literals: Sequence[int] = ()
    kind: Literal["formula"] = "formula"


@dataclass(frozen=True)
class FormulaState:
    """What the formula widget shows in one frame.

    `stages` are written in place of the graph, with the clauses `touched` in the first and
    `written` in the second lit. `apart` draws the paths not yet glued, `values` lists the true
    literals, and `play` hands the gadget to the user. `bare` shows edges before there is a formula.
    """

    stages: Sequence[int] = ()
    touched: Sequence[int] = ()
    written: Sequence[int] = ()
    apart: bool = False
    values: Sequence[int] = ()
    play: bool = False
    bare: bool = False


Widget = GaugesWidget | SawtoothWidget | FamilyWidget | MethodsWidget | TrialsWidget | FormulaWidget
