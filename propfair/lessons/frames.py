"""What a lesson is made of. All text is plain: the player never reads it as markup."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from propfair.lessons.diagrams import Bars, Shadings
from propfair.lessons.questions import Question
from propfair.lessons.widgets import FormulaState, Widget
from propfair.model import ColoredGraph, Instance, Matching

Look = Literal["idle", "picked", "gone", "hidden"]  # It lasts until a later frame changes it.
Flash = Literal["new", "leaving", "clash", "focus"]  # It lasts one frame.
Legend = Sequence[tuple[Look | Flash | Literal["pinned", "struck", "ring"], str]]
Tone = Literal["good", "bad", "quiet", "lead", ""]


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
class PracticeLink:
    """Without a `seed`, it opens a problem of this kind that the student has not tried."""

    label: str
    kind: str
    seed: int | None = None


@dataclass(frozen=True)
class StopLinks:
    """Buttons that lead to stops, as (name, label), and to Practice. A lone lesson hides them."""

    links: Sequence[tuple[str, str]]
    tone: Tone = ""
    practice: Sequence[PracticeLink] = ()
    kind: str = "links"


@dataclass(frozen=True)
class Printable:
    """Blocks that fit one sheet of paper, with a button that prints them alone."""

    title: str
    sections: Sequence[tuple[str, Sequence[Text]]]
    kind: str = "printable"


Block = Text | Table | Figure | StopLinks | Bars | Shadings | Printable


@dataclass(frozen=True)
class Frame:
    """One step: a sentence, a line of pseudocode, and the changes to the picture.

    `reset` first gives every edge one look. `chapter` puts a mark on the scrubber, which shows
    `number` if the chapter has one. A frame with `only` is shown when that switch is on.
    `counts` are charted in place of the picked edges'. `group` is the one whose turn it is.
    `trial` and `formula` are read by the lesson's widget.

    `task` is what the sentence asks the student to do on this frame. `question` is asked before
    the frame, which answers it, and only in Predict.

    Links count the frames without a `name`, so a frame added to a released lesson must have one.
    `formerly` has the names of released frames whose point this one now makes.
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
    number: int | None = None
    question: Question | None = None
    task: Question | None = None
    trial: int | None = None
    formula: FormulaState | None = None
    name: str | None = None
    formerly: Sequence[str] = ()
    math: bool = False  # The sentence is typeset like `Math`, so it must hold no user's text.
    ours: bool = False  # What the sentence says is not in the paper.
    values: Mapping[str, str] = field(default_factory=dict)  # These are the code's variables.
    card: Sequence[Block] = ()  # These blocks are shown in place of the graph.
    wide: bool = False  # The card has the whole width.
    aside: Sequence[Block] = ()  # These blocks are shown under the task.
    row: int | None = None  # This row of the open panel's table is lit.
    rings: Sequence[int] = ()  # These vertices are pointed at.
    pinned: Sequence[int] = ()  # These edges are purple, or struck out once they are gone.
    focus: Sequence[int] = ()  # The view frames these edges.
    captions: Mapping[int, str] = field(default_factory=dict)  # These stand beside their edges.
    band: tuple[float, float] | None = None  # This wider band is drawn around α and β.


def blocked_by(graph: ColoredGraph, picks: Sequence[int]) -> list[int]:
    """The other edges that touch these, which a frame shows as gone."""
    ends, picked = {end for edge in picks for end in graph.edges[edge][:2]}, set(picks)
    touching = (at for at, (u, v, _) in enumerate(graph.edges) if u in ends or v in ends)
    return [edge for edge in touching if edge not in picked]


@dataclass(frozen=True)
class Panel:
    """`about_run` says that it describes the lesson's run, which a student's picks may leave."""

    title: str
    blocks: Sequence[Block]
    about_run: bool = False


@dataclass(frozen=True)
class Switch:
    key: str
    label: str
    on: bool = False


@dataclass(frozen=True)
class RoundRule:
    """What the player needs to go on with the Rounds from a student's own pick.

    `lines` maps the parts of a Round to lines of pseudocode, and `sentences` has their wording.
    With no `target`, the Rounds run until no edge is left, and the longest fair prefix is kept.
    """

    target: int | None
    cap: int | None
    lines: Mapping[str, int]
    sentences: Mapping[str, str]


@dataclass(frozen=True)
class Place:
    """Where a lesson is on the path. `stops` has the main path's names and titles, in order."""

    name: str
    previous: str | None
    next: str | None
    stops: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Lesson:
    """`spotlight` lists edges that the widget may show, which a large graph must keep.

    `values` are the pseudocode's constants, and `shares` says whether to chart the shares.
    `matching` is the result that can be saved. `drawn` is a graph of the lesson's own making,
    shown in place of the visitor's. `inset` is a second, small graph in the same groups, whose
    edges and vertices are numbered after the graph's.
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
    place: Place | None = None
    matching: Matching = ()
    drawn: Instance | None = None
    inset: ColoredGraph | None = None

    def __post_init__(self) -> None:
        for frame in self.frames:
            if frame.question:
                frame.question.check(self, as_task=False)
            if frame.task:
                frame.task.check(self, as_task=True)
