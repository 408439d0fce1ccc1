"""What a lesson is made of. All text is plain: the player never reads it as markup."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from propfair.lessons.widgets import FormulaState, Widget

Look = Literal["idle", "picked", "gone", "hidden"]  # It lasts until a later frame changes it.
Flash = Literal["new", "leaving", "clash", "focus"]  # It lasts one frame.
Legend = Sequence[tuple[Look | Flash | Literal["pinned", "struck", "ring"], str]]
Tone = Literal["good", "bad", "quiet", "lead", ""]


@dataclass(frozen=True)
class TakeQuestion:
    """Click an edge that a Round may take. Any edge left in the group is right.

    Without a `group`, any edge at all is.
    """

    ask: str
    group: int | None
    edge: int
    kind: str = "take"


@dataclass(frozen=True)
class VanishQuestion:
    """Mark the edges that leave the graph once `edge` is picked."""

    ask: str
    edge: int
    answer: Sequence[int]
    kind: str = "vanish"


@dataclass(frozen=True)
class Choice:
    text: str
    right: bool
    why: str


@dataclass(frozen=True)
class ChoiceQuestion:
    ask: str
    choices: Sequence[Choice]
    edges: Sequence[int] = ()  # These are highlighted while it is asked.
    kind: str = "choose"


@dataclass(frozen=True)
class Text:
    text: str
    tone: Tone = ""
    kind: str = "text"


@dataclass(frozen=True)
class Math(Text):
    """Our own words only. As in pseudocode, ^{…} is raised and _{…} is lowered."""

    kind: str = "math"


@dataclass(frozen=True)
class Table:
    head: Sequence[str]
    rows: Sequence[Sequence[str]]
    tones: Sequence[Tone] = ()
    kind: str = "table"


@dataclass(frozen=True)
class Figure:
    """A Plotly figure, and what it shows in words. The color "ink" follows the theme."""

    alt: str
    data: Sequence[Mapping[str, Any]]
    layout: Mapping[str, Any]
    kind: str = "figure"


@dataclass(frozen=True)
class StopLinks:
    """Buttons that lead to stops of the path, as (name, label). Outside the app they are hidden."""

    links: Sequence[tuple[str, str]]
    tone: Tone = ""
    kind: str = "links"


Block = Text | Table | Figure | StopLinks


@dataclass(frozen=True)
class Frame:
    """One step: a sentence, a line of pseudocode, and the changes to the picture.

    `reset` first gives every edge one look. `chapter` puts a mark on the scrubber. A frame with
    `only` is shown when that switch is on. `question` is asked before the frame in predict mode.
    `counts` are charted in place of the picked edges'. `group` is the one whose turn it is.
    `trial` and `formula` are read by the lesson's widget.

    Links count the frames without a `name`, so a frame added to a released lesson must have one.
    """

    say: str
    line: int | None = None
    chapter: str | None = None
    reset: Look | None = None
    looks: Mapping[Look, Sequence[int]] = field(default_factory=dict)
    flashes: Mapping[Flash, Sequence[int]] = field(default_factory=dict)
    shades: Sequence[tuple[int, int]] = ()
    counts: Sequence[int] = ()
    group: int | None = None
    panel: str | None = None
    only: str | None = None
    question: TakeQuestion | VanishQuestion | ChoiceQuestion | None = None
    trial: int | None = None
    formula: FormulaState | None = None
    name: str | None = None
    math: bool = False  # The sentence is typeset like `Math`, so it must hold no user's text.
    values: Mapping[str, str] = field(default_factory=dict)  # These are the code's variables.
    card: Sequence[Block] = ()  # These blocks are shown in place of the graph.
    row: int | None = None  # This row of the open panel's table is lit.
    rings: Sequence[int] = ()  # These vertices are pointed at.
    band: tuple[float, float] | None = None  # This wider band is drawn around α and β.


@dataclass(frozen=True)
class Panel:
    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Switch:
    key: str
    label: str
    on: bool = False


@dataclass(frozen=True)
class RoundRule:
    """What the player needs to go on with the Rounds from a student's own pick.

    `lines` maps the parts of a Round to lines of pseudocode. With no `target`, the Rounds run
    until no edge is left, and the longest fair prefix is kept.
    """

    target: int | None
    cap: int | None
    lines: Mapping[str, int]
    optimum: str


@dataclass(frozen=True)
class Neighbors:
    """The names of the stops before and after a lesson."""

    previous: str | None
    next: str | None


@dataclass(frozen=True)
class Lesson:
    """`spotlight` lists edges that the widget may show, which a large graph must keep.

    `values` are the pseudocode's constants, and `shares` says whether to chart the shares.
    """

    title: str
    frames: Sequence[Frame]
    code: Sequence[str] = ()
    code_title: str = "Pseudocode"
    panels: Sequence[Panel] = ()
    legend: Legend = ()
    chapter_noun: str = "part"
    switches: Sequence[Switch] = ()
    widget: Widget | None = None
    spotlight: Sequence[int] = ()
    start: int = 0
    values: Mapping[str, str] = field(default_factory=dict)
    shares: bool = True
    rounds: RoundRule | None = None
    neighbors: Neighbors | None = None
