"""Guesses which columns are the source, the target and the color."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice

from propfair.formats.column_names import (
    endpoint_columns,
    is_category_name,
    is_color_name,
    is_measure_name,
    is_metadata_name,
    normalized,
)
from propfair.formats.edge_table import DRAWN_COLOR, Column, ReadOptions, Table
from propfair.formats.numeric import is_number
from propfair.formats.tables.color_column import color_candidates, is_empty_or_arrow, is_row_index
from propfair.model import InputError
from propfair.model.words import listed, shorten

_MAX_CANDIDATES = 8
_SAMPLE_ROWS = 20_000
_CLEAR_OVERLAP = 0.2  # Columns that share this much of their labels probably hold vertices.


@dataclass(frozen=True)
class Guess:
    """`options` is the best reading, with every column by name; `note` says it in words.

    Where others are plausible too, `question` asks and `candidates` lists them, best first.
    `options.color` is None only when the file has nothing to take a color from.
    """

    options: ReadOptions
    note: str
    question: str | None = None
    candidates: tuple[ReadOptions, ...] = ()


def guess(table: Table, options: ReadOptions | None = None) -> Guess:
    """Fill in what `options` leaves open. Doubt is reported in `Guess.question`, not raised."""
    chosen = _resolve_names(table, options or ReadOptions())
    ends = [replace(chosen, source=u, target=v) for u, v in _end_candidates(table, chosen)]
    colors, sure, remark = color_candidates(table, ends[0])
    if not colors:
        return Guess(ends[0], "", _NO_COLOR)
    best = colors[0]
    joined = f"{quoted(best.source)} and {quoted(best.target)}"
    note = f"Edges join {joined}, colored by {_describe_color(best)}. {remark}".strip()
    if chosen.source is None and chosen.target is None and _lists_vertices(table, best):
        return Guess(best, note, _NOT_EDGES, (best,))
    if len(ends) > 1:
        readings = [(color_candidates(table, pair)[0] or [pair])[0] for pair in ends]
        pairs = ", or ".join(f"{quoted(pair.source)} and {quoted(pair.target)}" for pair in ends)
        question = (
            f"Which two columns are the ends of an edge? It could be {pairs}. "
            f"Choose the source and the target from {_quoted_list(table.columns)}."
        )
        return Guess(best, note, question, tuple(readings))
    if not sure:
        colors = colors[:_MAX_CANDIDATES]
        names = " or ".join(map(_describe_color, colors))
        question = f"What gives an edge its color? It could be {names}. Choose the color."
        return Guess(best, note, question, tuple(colors))
    return Guess(best, note)


_NO_COLOR = (
    "The edges have no color: there is no column or attribute to take it from. "
    "Add one that gives each edge's group, as in “Ann,Bob,red”."
)
_NOT_EDGES = (
    "This looks like a table of vertices, with an id and a label each. Open the table of edges "
    "instead, or choose the source and the target."
)


def _lists_vertices(table: Table, ends: ReadOptions) -> bool:
    """Whether this is Gephi's table of vertices, which it exports apart from the edges."""
    names = [normalized(str(name)) for name in (*table.columns[:2], ends.source)]
    return names[:2] == ["id", "label"] and names[2] in ("id", "label")


def quoted(name: Column | None) -> str:
    """A name as it is shown in a message: shortened, and in quotation marks."""
    return f"“{shorten(str(name))}”"


def _quoted_list(names: Sequence[str]) -> str:
    return listed([quoted(name) for name in names], 20)


def _describe_color(options: ReadOptions) -> str:
    name = quoted(options.color)
    return f"{name} of the {options.color_from}" if options.color_from else name


def _resolve_names(table: Table, options: ReadOptions) -> ReadOptions:
    """The options with each chosen column given by its exact name in the table."""
    if options.color_from not in (None, "source", "target"):
        raise InputError(
            f"The color can come from “source” or “target”, not {quoted(options.color_from)}."
        )
    source, target = (
        None if end is None else _column(table.columns, end, "column")
        for end in (options.source, options.target)
    )
    if source is not None and source == target:
        raise InputError(
            f"The source and the target are both {quoted(source)}. Choose two columns."
        )
    return replace(options, source=source, target=target, color=_color_name(table, options))


def _color_name(table: Table, options: ReadOptions) -> str | None:
    attributes, wanted = table.vertex_attributes, options.color
    if wanted is None:
        return None
    names = attributes if options.color_from else table.columns
    if wanted == "color" and DRAWN_COLOR in names and _find(names, wanted) is None:
        return DRAWN_COLOR
    if options.color_from and table.has_header is None:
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


def _end_candidates(table: Table, chosen: ReadOptions) -> list[tuple[Column, Column]]:
    """One pair of columns if it is clear, else the plausible ones."""
    if chosen.source is not None and chosen.target is not None:
        return [(chosen.source, chosen.target)]
    names = table.columns
    given = chosen.source or chosen.target
    named = [(0, 1)] if table.has_header is None else endpoint_columns(names)
    pairs = [(names[u], names[v]) for u, v in named]
    if table.has_header is not None:
        pairs = [pair for pair in pairs if chosen.color not in pair]
    pairs = [pair for pair in pairs if given in (None, *pair)][:1] or _ends_by_content(
        table, chosen
    )
    if not pairs:
        raise InputError(_NO_COLOR)
    return [(v, u) if chosen.source == v or chosen.target == u else (u, v) for u, v in pairs]


def _ends_by_content(table: Table, chosen: ReadOptions) -> list[tuple[str, str]]:
    """The plausible pairs of end columns, judged by their cells.

    The two ends tend to share labels, and to have more different labels than a color has. The
    leftmost pair wins unless another is much better by one of those measures. Shared numbers count
    for little, since unrelated numeric columns share them too.
    """
    given = chosen.source or chosen.target
    names = _possible_ends(table, chosen)
    labels = {
        name: set(table.cells[table.columns.index(name)][:_SAMPLE_ROWS]) - {""} for name in names
    }
    pairs = [pair for pair in combinations(names, 2) if given in (None, *pair)]
    if len(pairs) < 2:
        return pairs

    def overlap(pair: tuple[str, str]) -> float:
        """The Jaccard index of the two columns' labels."""
        one, other = labels[pair[0]], labels[pair[1]]
        return len(one & other) / (len(one | other) or 1)

    def numeric(pair: tuple[str, str]) -> bool:
        return all(is_number(label) for name in pair for label in islice(labels[name], 50))

    def variety(pair: tuple[str, str]) -> int:
        return min(len(labels[name]) for name in pair)

    first, shared, varied = pairs[0], max(pairs, key=overlap), max(pairs, key=variety)
    if overlap(shared) > 2 * overlap(first) and not numeric(shared):
        clear = overlap(shared) >= _CLEAR_OVERLAP and variety(shared) >= variety(first)
        return [shared] if clear else [first, shared]
    if overlap(first) >= _CLEAR_OVERLAP and not numeric(first):
        return [first]
    if variety(varied) >= 3 * variety(first) and variety(varied) > 5:
        return [varied, first]  # such as "layer, u, v" in numbers, or a hub with many leaves
    if len(names) > 3 and table.has_header and overlap(first) < _CLEAR_OVERLAP:
        return list(dict.fromkeys((first, varied, shared, pairs[1])))
    return [first]


def _possible_ends(table: Table, chosen: ReadOptions) -> list[str]:
    """The columns that remain when those that are plainly something else are put aside."""
    names = [name for name in table.columns[:20] if name != chosen.color]
    given = chosen.source or chosen.target
    enough = 2 if chosen.color else 3
    # Each test removes its columns only if at least `keep` would remain.
    for is_other, keep in (
        (lambda name: is_row_index(table, name), enough),
        (lambda name: is_empty_or_arrow(table, name), 2),
        (is_metadata_name, enough),
        (is_color_name, 2),
        (is_measure_name, 2),
        (is_category_name, 2),
    ):
        rest = [name for name in names if name == given or not is_other(name)]
        names = rest if len(rest) >= keep else names
    return names
