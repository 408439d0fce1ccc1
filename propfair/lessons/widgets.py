"""What each widget of the player is sent. `view/js/types.d.ts` has the same types for JS."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from propfair.model import Matching, Status


@dataclass(frozen=True)
class Answer:
    """A solver's matching. `proved` says that none is larger."""

    title: str
    edges: Matching
    proved: bool
    why: str


@dataclass(frozen=True)
class ChallengeWidget:
    largest: Answer
    fairest: Answer
    kind: Literal["challenge"] = "challenge"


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
    literals, and `play` hands the gadget to the user.
    """

    stages: Sequence[int] = ()
    touched: Sequence[int] = ()
    written: Sequence[int] = ()
    apart: bool = False
    values: Sequence[int] = ()
    play: bool = False


Widget = ChallengeWidget | MethodsWidget | TrialsWidget | FormulaWidget
