"""The user's choices about one file, and the inputs that change them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

import streamlit as st

from propfair.formats import ReadOptions
from propfair.formats.edge_table import ONE_GROUP, SHAPES, Shape
from propfair.formats.tables.color_column import is_on_vertices
from propfair.model.notes import Kind, as_note
from propfair.ui.opening.preview import Grouping, Preview
from propfair.ui.widgets import key_showing, on_edit, select_box, text_input

_SHAPES: dict[Shape, str] = {
    "edges": "an edge",
    "choices": "a person's choices",
    "matrix": "a row of a grid",
    "adjacency": "a vertex and neighbors",
}
_NO_COLOR = "none"


@dataclass(frozen=True)
class Choices:
    options: ReadOptions = field(default_factory=ReadOptions)
    grouping: Grouping | None = None
    groups: int = 3


@dataclass
class FileState:
    """`shown` is the last preview that worked, and `working` has the choices that gave it."""

    file: str
    choices: Choices = field(default_factory=Choices)
    working: Choices | None = None
    shown: Preview | None = None

    def choose(self, options: ReadOptions) -> None:
        self.choices = replace(self.choices, options=options)

    @property
    def guessed(self) -> ReadOptions:
        """The options as they are shown, with what was guessed filled in."""
        return self.shown.guessed.options if self.shown else self.choices.options


def apply_edits(tab: str, state: FileState) -> None:
    """Pass on what the user has changed since the last run."""

    old = state.choices.options
    # A choice that changes the columns must forget the old ones.
    fresh = ReadOptions(header=old.header, sheet=old.sheet)

    def group(text: str) -> None:
        ways = state.shown.groupings if state.shown else []
        way = next((way for way in ways if repr(way) == text), None)
        state.choices = replace(state.choices, grouping=way)

    def count_groups(text: str) -> None:
        state.choices = replace(state.choices, groups=int(text))

    edits: dict[str, Callable[..., None]] = {
        "shape": lambda shape: state.choose(replace(fresh, shape=shape)),
        "sheet": lambda sheet: state.choose(ReadOptions(sheet=sheet)),
        "header": lambda header: state.choose(replace(fresh, header=header)),
        "source": partial(_choose_end, state, "source"),
        "target": partial(_choose_end, state, "target"),
        "color": lambda key: state.choose(_with_color(state.guessed, key)),
        "split": lambda text: state.choose(replace(state.guessed, split=text or None)),
        "sides": lambda apart: state.choose(replace(state.choices.options, bipartite=apart)),
        "grouping": group,
        "groups": count_groups,
    }
    for name, apply in edits.items():
        on_edit(f"{tab} {name}", apply)


def _choose_end(state: FileState, end: str, column: str) -> None:
    """Choosing the other end's column swaps the two. The color stays only if it was chosen."""
    old, chosen = state.guessed, state.choices.options
    if end == "source":
        source, target = column, old.source if column == old.target else old.target
        new = replace(old, source=source, target=target)
    else:
        new = replace(old, source=old.target if column == old.source else old.source, target=column)
    kept = chosen if chosen.color != column else ReadOptions()
    state.choose(replace(new, color=kept.color, color_from=kept.color_from))


def _with_color(options: ReadOptions, key: str) -> ReadOptions:
    end, _, name = key.partition(":")
    if end in ("source", "target"):
        return replace(options, color=name, color_from="source" if end == "source" else "target")
    return replace(options, color=name or ONE_GROUP, color_from=None)


def shape_input(tab: str, shape: Shape | None) -> None:
    labels: Mapping[str, str] = {each: _SHAPES[each] for each in SHAPES}
    select_box(f"{tab} shape", "A row is", labels, shape, width=200)


def column_inputs(tab: str, preview: Preview) -> None:
    guessed = preview.guessed
    table, layout, options = guessed.table, guessed.layout, guessed.options
    columns = {name: name for name in table.columns}
    if table.has_header is not None:
        # A note may advise stating the shape, which only an empty box lets the user do.
        advised = any(as_note(note).kind is Kind.LAYOUT for note in table.notes)
        shape_input(tab, None if advised else layout.shape)
    select_box(f"{tab} source", "Source", columns, layout.source, width=150)
    label = "Target" if layout.shape == "edges" else "Targets from"
    select_box(f"{tab} target", label, columns, layout.targets[0], width=150)

    colors = {_NO_COLOR: "none: one group"} | {f"column:{name}": name for name in table.columns}
    for name in table.vertex_attributes:
        colors |= {f"{end}:{name}": f"{name} of the {end}" for end in ("source", "target")}
    color = f"{options.color_from if is_on_vertices(table, options) else 'column'}:{options.color}"
    if options.color not in (None, ONE_GROUP):
        colors.setdefault(color, str(options.color))
    select_box(f"{tab} color", "Color", colors, color if color in colors else _NO_COLOR, width=190)
    if len(table.sheets) > 1:
        select_box(f"{tab} sheet", "Sheet", {s: s for s in table.sheets}, table.sheet, width=140)


def more_inputs(tab: str, preview: Preview) -> None:
    """The choices that few files need."""
    table, layout, options = preview.guessed.table, preview.guessed.layout, preview.guessed.options
    if table.has_header is not None:
        key = key_showing(f"{tab} header", table.has_header)
        st.checkbox("The first row is a header", table.has_header, key=key)
    st.checkbox(
        "Keep two sides apart",
        options.bipartite,
        key=key_showing(f"{tab} sides", options.bipartite),
        disabled=layout.bipartite or table.bipartite,
        help="Source 1 and target 1 are then different vertices, like customer 1 and product 1.",
    )
    split = (options.split or "").replace("\n", "\\n")
    text_input(f"{tab} split", "Split a target cell at", split, placeholder=";", width=160)


def grouping_inputs(tab: str, choices: Choices, preview: Preview) -> None:
    ways = {_NO_COLOR: "no, keep one group"} | {repr(way): str(way) for way in preview.groupings}
    way = choices.grouping if choices.grouping in preview.groupings else None
    label = "There are no groups. Make some?"
    select_box(f"{tab} grouping", label, ways, repr(way) if way else _NO_COLOR, width=300)
    if way and way.kind != "values":
        numbers = {str(number): str(number) for number in range(2, 13)}
        select_box(f"{tab} groups", "How many", numbers, str(choices.groups), width=100)
