"""Tables of vertices: telling one from a table of edges, and joining one to the edges."""

from collections.abc import Sequence
from dataclasses import replace

from propfair.formats import cells
from propfair.formats.column_names import (
    is_id_name,
    is_item_name,
    is_label_name,
    is_trait_name,
    normalized,
    quoted,
)
from propfair.formats.edge_table import ReadOptions, Table, Vertices
from propfair.formats.limits import check_table_size
from propfair.model import InputError
from propfair.model.words import count, listed

_Ends = tuple[set[str], set[str]]


def lists_vertices(table: Table, ends: ReadOptions) -> bool:
    """Whether each row describes one thing, so that its best two ends are no real edge."""
    if not table.has_header:
        return False
    source, target = str(ends.source), str(ends.target)
    first, second = table.columns[:2]
    if cells.distinct_share(table.column(source)) < 1:
        return is_id_name(first) and is_label_name(second) and source == first
    if cells.overlap(table.column(source), table.column(target)) and not is_trait_name(target):
        return False
    if is_id_name(first) and is_label_name(second):
        return source in (first, second) and not is_item_name(target)
    return is_trait_name(target) or (
        is_label_name(source) and cells.holds_addresses(table.column(target))
    )


def with_vertex_tables(table: Table, options: ReadOptions, ends: _Ends) -> Table:
    """The table, with the columns of its `vertex_tables` as attributes of the vertices.

    A sheet that fits no end is passed over. A table that the user gave must fit.
    """
    vertices, notes = table.vertices, []
    labels = ends[0] | ends[1]
    # In a graph format, the user sees the labels and may never have seen the ids.
    by_label = dict(zip(vertices.labels, vertices.ids, strict=True))
    for other in table.vertex_tables:
        keys = {name: _ids(other.column(name), labels, by_label) for name in other.columns[:40]}
        key = max(keys, key=lambda name: _fit(name, keys[name], labels))
        ids, found = keys[key], labels.intersection(keys[key])
        side = max((0, 1), key=lambda at: _likeness(key, ids, options, ends, at))
        if other.sheet is not None:
            fits = 2 * len(found & ends[side]) >= len(ends[side]) and cells.distinct_share(ids) == 1
            if not (found and fits):
                continue
        elif not found:
            examples = listed([quoted(label) for label in sorted(labels)[:3]])
            raise InputError(
                f"No column of the table of vertices holds the edges' ends, such as {examples}."
            )
        attributes = {name: other.column(name) for name in other.columns if name != key}
        one_side = options.bipartite and not ends[1 - side] - ends[side] & found
        vertices = _extended(vertices, ids, attributes, side if one_side else None)
        where = f"sheet {quoted(other.sheet)}" if other.sheet else "table of vertices"
        notes.append(
            f"Joined the {where} by {quoted(key)}, for {len(found):,} of "
            f"{count(len(labels), 'vertex', 'vertices')}."
        )
        if repeats := len(ids) - ids.count("") - len(set(ids) - {""}):
            notes.append(f"It repeats {count(repeats, 'id')}, and the first value counts.")
    return replace(table, vertices=vertices, notes=(*table.notes, *notes))


def _ids(column: Sequence[str], labels: set[str], by_label: dict[str, str]) -> list[str]:
    """The cells, each spelled as the edges spell that vertex."""

    def spelled(cell: str) -> str:
        forms = (cell, by_label.get(cell, cell), cell.removesuffix(".0"), f"{cell}.0")
        return next((form for form in forms if form in labels), cell)

    return list(map(spelled, column))


def _fit(name: str, ids: Sequence[str], labels: set[str]) -> tuple[float, bool]:
    return len(labels.intersection(ids)) * cells.distinct_share(ids), is_id_name(name)


def _likeness(
    key: str, ids: Sequence[str], options: ReadOptions, ends: _Ends, side: int
) -> tuple[bool, float]:
    """How likely the ids are those of this end: by the columns' names, then by their labels."""
    name = normalized(str((options.source, options.target)[side]))
    return name in normalized(key), len(ends[side].intersection(ids)) / len(ends[side].union(ids))


def _extended(
    vertices: Vertices, ids: Sequence[str], attributes: dict[str, Sequence[str]], side: int | None
) -> Vertices:
    """The vertices, with a further row for each id."""
    before, added = [""] * len(vertices.described), [""] * len(ids)
    names = dict.fromkeys((*vertices.attributes, *attributes))
    check_table_size(len(before) + len(added), len(names))
    return replace(
        vertices,
        attributes={
            name: [*vertices.attributes.get(name, before), *attributes.get(name, added)]
            for name in names
        },
        joined=[*vertices.joined, *((vertex, side) for vertex in ids)],
    )
