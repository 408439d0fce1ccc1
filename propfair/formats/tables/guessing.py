"""Guesses how to read a table: its shape, its ends and its color. Doubt becomes a question."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from propfair.formats.cells import holds_numbers, holds_scores, sample
from propfair.formats.column_names import is_choice_name, normalized, quoted
from propfair.formats.edge_table import (
    DRAWN_COLOR,
    ONE_GROUP,
    RANK,
    SCORE,
    Column,
    ReadOptions,
    Table,
    check_end,
)
from propfair.formats.tables.color_column import color_candidates
from propfair.formats.tables.header import may_be_header
from propfair.formats.tables.layouts import Layout, matrix_items, row_labels, split_cell
from propfair.formats.tables.shapes import layouts
from propfair.formats.tables.tidying import (
    has_lists_in_columns,
    with_merged_cells_filled,
    without_summary_rows,
)
from propfair.formats.tables.vertex_tables import lists_vertices, with_vertex_tables
from propfair.model import InputError
from propfair.model.notes import Kind, Note, Option, QuestionError
from propfair.model.words import listed

_MAX_CANDIDATES = 8


@dataclass(frozen=True)
class Guess:
    """`options` is the best reading, with every column by name; `notes` say it in words.

    `table` is the one that was guessed at, with any table of vertices joined to it. Where other
    readings are plausible too, `question` asks and `candidates` lists them, best first.
    `options.color` is None if there are no groups.
    """

    table: Table
    layout: Layout
    options: ReadOptions
    notes: tuple[str, ...]
    question: Note | None = None
    candidates: tuple[ReadOptions, ...] = ()
    lists_vertices: bool = False


def guess(table: Table, options: ReadOptions | None = None) -> Guess:
    """Fill in what `options` leaves open. Doubt is reported in `Guess.question`, not raised."""
    given = options or ReadOptions()
    chosen = _resolve_names(table, given)
    table = _filled_if_merged(table, chosen)
    first, *others = layouts(table, chosen)
    if (shorter := without_summary_rows(table, first)) is not table:
        table = shorter
        first, *others = layouts(table, chosen)
    open_ends = chosen.source is None and chosen.target is None
    if open_ends and first.is_plain and not chosen.shape and has_lists_in_columns(table):
        raise QuestionError(_LISTS_IN_COLUMNS)
    best = _with_color(table, first, chosen, given.color)
    if open_ends and first.is_plain and not chosen.shape and lists_vertices(table, best.options):
        return replace(best, question=_NOT_EDGES, candidates=(best.options,), lists_vertices=True)
    if open_ends and chosen.color is None and _header_is_in_doubt(table, chosen):
        either = (replace(given, header=True), replace(given, header=False))
        return replace(best, question=_header_question(table), candidates=either)
    if others:
        readings = [best, *(_with_color(table, each, chosen, given.color) for each in others)]
        candidates = tuple(reading.options for reading in readings)
        return replace(best, question=_layout_question(table, readings), candidates=candidates)
    return best


_AS_EDGES = {"shape": "edges"}
_LISTS_IN_COLUMNS = Note(
    "The columns end at different rows, like lists of names under headings. Write each name and "
    "its heading in a row of their own.",
    Kind.LAYOUT,
    options=[Option("Read each row as an edge", _AS_EDGES)],
)
_NOT_EDGES = Note(
    "This looks like a table of vertices, with one row for each. Open the table of edges, and add "
    "this one as its table of vertices.",
    Kind.NOT_EDGES,
    options=[Option("Read each row as an edge", _AS_EDGES)],
)


def _filled_if_merged(table: Table, chosen: ReadOptions) -> Table:
    filled = table if chosen.shape == "edges" else with_merged_cells_filled(table)
    if filled is table:
        return table
    layout = layouts(filled, chosen)[0]
    if layout.is_plain:
        note = Note(filled.notes[-1], Kind.LAYOUT, options=[Option("Leave them empty", _AS_EDGES)])
        return replace(filled, notes=(*table.notes, note))
    # Where one row holds all of a person's choices, a row with no name is someone else's.
    return filled if row_labels(filled, layout) == row_labels(table, layout) else table


def _header_is_in_doubt(table: Table, chosen: ReadOptions) -> bool:
    if table.has_header is not False or chosen.header is not None or table.format == "Table":
        return False
    first, *body = map(list, table.first_rows(200))
    return may_be_header(first, body)


def _header_question(table: Table) -> Note:
    first = table.first_rows(1)[0]
    options = [
        Option("It is a header", {"source": first[0]}),
        Option("It is data", {"source": "1"}),
    ]
    return Note(f"Is the first row a header, with {_quoted_list(first)}?", Kind.HEADER, (), options)


def _layout_question(table: Table, readings: Sequence[Guess]) -> Note:
    options = [Option(f"Join {r.layout.describe()}", _arguments(r.layout)) for r in readings]
    return Note("What does a row of this table mean?", Kind.LAYOUT, options=options)


def _arguments(layout: Layout) -> dict[str, str]:
    if layout.shape != "edges":
        return {"shape": layout.shape}
    ends = {"source": str(layout.source), "target": layout.targets[0]}
    return ends | {"split": layout.split} if layout.split else ends


def _with_color(table: Table, layout: Layout, chosen: ReadOptions, wanted: Column | None) -> Guess:
    """The reading with this layout. A wide table's color is judged by its rows as they stand."""
    ends = replace(
        chosen,
        source=layout.source,
        target=layout.targets[0] if layout.shape == "edges" else chosen.target,
        shape=chosen.shape if layout.shape == "edges" else layout.shape,
        split=layout.split or chosen.split,
        bipartite=chosen.bipartite or layout.bipartite or table.bipartite,
    )
    if table.vertex_tables:
        table = with_vertex_tables(table, ends, _end_labels(table, layout))
    joins = f"Edges join {layout.describe()}"

    def said(ending: str) -> Note:
        return Note(joins + ending, Kind.COLUMNS)

    if _names_one_group(table, wanted):
        return Guess(table, layout, replace(ends, color=ONE_GROUP), (said(", all in one group."),))
    if score := _score_as_color(table, layout, wanted):
        return Guess(
            table, layout, replace(ends, color=score), (said(f", colored by the {score}."),)
        )
    colors, sure, remark = color_candidates(
        table, layout, replace(ends, color=_color_name(table, replace(chosen, color=wanted)))
    )
    if not colors:
        if chosen.color_from or wanted is not None:
            raise InputError(
                f"The {chosen.color_from or 'end'} of an edge has no attribute to take a color "
                "from. Add a table of vertices, or choose a column as the color."
            )
        note = f"Found no groups, so every edge is in the group “{ONE_GROUP}”. {remark}"
        return Guess(table, layout, ends, (said("."), Note(note.strip(), Kind.GROUPS)))
    notes = (said(f", colored by {describe_color(colors[0])}. {remark}".rstrip()),)
    one_group = Option("Make one group", {"color": ONE_GROUP})
    name = str(colors[0].color)
    guessed_column = wanted is None and name in table.columns
    if guessed_column and is_choice_name(name) and holds_numbers(table.column(name)):
        hint = Note(f"{quoted(name)} may hold ranks, not groups.", Kind.GROUPS, options=[one_group])
        table = replace(table, notes=(*table.notes, hint))
    if sure:
        return Guess(table, layout, colors[0], notes)
    colors = colors[:_MAX_CANDIDATES]
    options = [
        Option(
            f"Color by {describe_color(each)}",
            {"color": str(each.color)}
            | ({"color_from": each.color_from} if each.color_from else {}),
        )
        for each in colors
    ]
    question = Note("What gives an edge its color?", Kind.GROUPS, options=[*options, one_group])
    return Guess(table, layout, colors[0], notes, question, tuple(colors))


def _end_labels(table: Table, layout: Layout) -> tuple[set[str], set[str]]:
    if layout.shape == "matrix":
        targets = set(matrix_items(table, layout))
    else:
        cells = set().union(*map(table.column, layout.targets))
        targets = {target for cell in cells for target in split_cell(cell, layout.split)}
    return set(row_labels(table, layout)) - {""}, targets


def _names_one_group(table: Table, wanted: Column | None) -> bool:
    names = (*table.columns, *table.vertex_attributes)
    return wanted == ONE_GROUP and _find(names, ONE_GROUP) is None


def _score_as_color(table: Table, layout: Layout, wanted: Column | None) -> str | None:
    """The score is the color if the user says so, or if an adjacency matrix holds words."""
    if wanted is None and layout.shape == "matrix" and not layout.bipartite:
        words = not all(holds_scores(sample(table.column(name))) for name in layout.targets)
        return SCORE if words and _find(table.columns, SCORE) is None else None
    made = {"matrix": (SCORE,), "choices": (RANK, SCORE)}.get(layout.shape, ())
    return str(wanted) if wanted in made and _find(table.columns, str(wanted)) is None else None


def _quoted_list(names: Sequence[str]) -> str:
    return listed([quoted(name) for name in names], 20)


def describe_color(options: ReadOptions) -> str:
    name = quoted(options.color)
    return f"{name} of the {options.color_from}" if options.color_from else name


def _resolve_names(table: Table, options: ReadOptions) -> ReadOptions:
    """The options with each chosen column given by its exact name in the table.

    The color is left open unless it is a column, since the vertices are not yet joined.
    """
    check_end(options.color_from)
    if table.has_header is None and options.shape not in (None, "edges", *_own_shape(table)):
        raise InputError(f"A shape is for tables, and a {table.format} file has its own.")
    if options.split is not None and not (isinstance(options.split, str) and options.split):
        raise InputError("The separator to split at must be some text, such as “;”.")
    source, target = (
        None if end is None else _column(table.columns, end, "column")
        for end in (options.source, options.target)
    )
    if source is not None and source == target:
        raise InputError(
            f"The source and the target are both {quoted(source)}. Choose two columns."
        )
    color = None if options.color is None else _find(table.columns, options.color)
    split = options.split and options.split.replace("\\n", "\n").replace("\\t", "\t")
    weight = options.weight and (_find(table.columns, options.weight) or options.weight)
    capacity = options.capacity
    if capacity and not capacity.isdecimal():  # A number is a capacity, not a position.
        capacity = _find(table.columns, capacity) or capacity
    columns = replace(options, source=source, target=target, color=color)
    return replace(columns, split=split, weight=weight, capacity=capacity)


def _own_shape(table: Table) -> tuple[str, ...]:
    return {"Adjacency list": ("adjacency",), "Matrix Market": ("matrix",)}.get(table.format, ())


def _color_name(table: Table, options: ReadOptions) -> str | None:
    attributes, wanted = table.vertex_attributes, options.color
    if wanted is None:
        return None
    names = attributes if options.color_from else table.columns
    if wanted == "color" and DRAWN_COLOR in names and _find(names, wanted) is None:
        return DRAWN_COLOR
    if options.color_from and (table.has_header is None or _find(attributes, wanted)):
        return _column(attributes, wanted, "vertex attribute")
    if attributes and _find(table.columns, wanted) is None:
        names = tuple(dict.fromkeys((*table.columns, *attributes)))
        return _column(names, wanted, "column or vertex attribute")
    return _column(table.columns, wanted, "column")


def _find(names: Sequence[str], wanted: Column) -> str | None:
    text = str(wanted).strip()
    if isinstance(wanted, str):
        alike = [name for name in names if normalized(name) == normalized(text)]
        if alike:
            return text if text in alike else alike[0]
    in_range = text.isdecimal() and len(text) < 9 and 1 <= int(text) <= len(names)
    return names[int(text) - 1] if in_range else None


def _column(names: Sequence[str], wanted: Column, kind: str) -> str:
    name = _find(names, wanted)
    if name is None:
        present = f"It has {_quoted_list(names)}." if names else "It has none."
        raise InputError(f"The file has no {kind} {quoted(wanted)}. {present}")
    return name
