"""Builds the graph from a table and a choice of columns, by the rules in docs/formats.md."""

import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import cast

from propfair.formats.cells import MISSING_MARKS, without_decimal_zeros
from propfair.formats.column_names import endpoint_columns, normalized, quoted, unique_names
from propfair.formats.edge_table import ONE_GROUP, ReadOptions, Table
from propfair.formats.limits import check_labels, check_vertex_count
from propfair.formats.tables.color_column import color_cells, is_on_vertices
from propfair.formats.tables.guessing import Guess, guess
from propfair.formats.tables.layouts import as_edges, matrix_items, row_labels
from propfair.model import Bounds, ColoredGraph, InputError, Point
from propfair.model.allocation import Rules
from propfair.model.graph import Attributes, graph_and_rows
from propfair.model.notes import Kind, as_note, without
from propfair.model.words import count, listed

_Key = tuple[str, int]  # When the sides are kept apart, a vertex is its id and its side.


@dataclass(frozen=True)
class Reading:
    """The graph, with its notes. Only our own saved files have the other fields."""

    graph: ColoredGraph
    bounds: Bounds | None = None
    title: str = ""
    about: str = ""
    rules: Rules | None = None


def build(table: Table, options: ReadOptions | None = None) -> Reading:
    """The graph under these options, with the best guess for whatever they leave open."""
    return build_guessed(table, guess(table, options))


def build_guessed(table: Table, guessed: Guess) -> Reading:
    """Like `build`, from a guess already made. A saved graph is kept as it is where possible."""
    options, saved = guessed.options, table.saved
    if saved is None:
        return Reading(_graph(guessed))
    columns = (options.source, options.target, options.color)
    as_saved = options.color is None or columns == table.columns
    as_saved = as_saved and guessed.layout.is_plain and not table.vertex_tables
    if as_saved and (not options.bipartite or saved.graph.sides):
        graph = replace(saved.graph, notes=table.notes) if table.notes else saved.graph
        return Reading(graph, saved.bounds, saved.title, saved.about, saved.rules)
    graph = _graph(guessed)
    if saved.rules and saved.rules.in_use:
        lost = f"Read in another way than it was saved, it loses its {listed(saved.rules.in_use)}."
        graph = replace(graph, notes=(*graph.notes, lost))
    return Reading(graph, saved.bounds, saved.title, saved.about)


def _graph(guessed: Guess) -> ColoredGraph:
    table, options, unpaired = _edge_list(guessed)
    sources, targets = without_decimal_zeros(
        [table.column(str(end)) for end in (options.source, options.target)]
    )
    (ids, sources, targets), spelling = _merge_unicode_forms(table.vertices.ids, sources, targets)
    declared = table.groups if options.color == "color" and not options.color_from else ()
    grouped = options.color in table.columns or is_on_vertices(table, options)
    cells = color_cells(table, options) if grouped else [ONE_GROUP] * table.row_count
    group, merged = _groups([*declared, *cells])
    listed_ids = list(dict.fromkeys(ids)) if _joins_listed_vertices(table, options) else []
    sides = _declared_sides(table, sources, targets) if listed_ids else None
    apart = options.bipartite and sides is None
    loose = [*unpaired, *_joined_without_edges(table, options, sources, targets)]
    triples = zip(
        _keys(sources, 0, apart), _keys(targets, 1, apart), map(group.get, cells), strict=True
    )
    graph, rows = graph_and_rows(
        triples,
        [group[name] for name in declared if name],
        _sided_keys(listed_ids, sources, targets) if apart else listed_ids,
    )
    if not graph.edges:
        raise InputError(" ".join(["No edge is left.", *guessed.notes, *graph.notes]))
    every = tuple(
        dict.fromkeys(chain(graph.vertices, (v if apart else v[0] for v in loose if v[0])))
    )
    check_vertex_count(len(every))
    if guessed.layout.shape == "matrix" and not apart and _is_mirrored(table):
        graph = replace(graph, notes=without(graph.notes, Kind.REPEATED_EDGES))
    attributes, conflict = _edge_attributes(table, options, graph, rows)
    notes = (*guessed.notes, *table.notes, *graph.notes, *conflict, *merged, *spelling)
    notes += _missing_value_hint(group, sources, targets) + _idle_options(guessed)
    notes += _namesake_hint(guessed)
    if not options.bipartite:
        notes += _two_sides_hint(table, options, sources, targets)
    graph = replace(
        graph, vertices=every, notes=notes, edge_attributes=attributes, weight=options.weight
    )
    return _with_vertex_details(graph, table, None if loose else sides, apart)


def _is_mirrored(edges: Table) -> bool:
    """Whether a matrix gave each edge once from each end, with one score, so nothing is lost."""
    entries = set(zip(*edges.cells[:2], edges.cells[-1], strict=True))
    return len(entries) == edges.row_count and all((v, u, s) in entries for u, v, s in entries)


def _keys(labels: Sequence[str], side: int, apart: bool) -> Iterable[Hashable]:
    """The vertex in each row, or None where the cell is empty."""
    if apart:
        return ((label, side) if label else None for label in labels)
    return (label or None for label in labels) if "" in labels else labels


def _edge_list(guessed: Guess) -> tuple[Table, ReadOptions, list[_Key]]:
    """The table with a row for each edge, the options for it, and vertices that may have none."""
    table, layout, options = guessed.table, guessed.layout, guessed.options
    if layout.is_plain:
        return table, options, []
    edges = as_edges(table, layout)
    sources, targets = edges.cells[:2]
    listed_rows = set(sources)
    unpaired = [(label, 0) for label in row_labels(table, layout) if label not in listed_rows]
    if layout.shape == "matrix":
        unpaired += [(item, 1) for item in matrix_items(table, layout)]
    # Neighbors are all of one kind, while people and their choices are two sides.
    two_kinds = layout.shape != "adjacency" and set(targets).isdisjoint(row_labels(table, layout))
    source, target = edges.columns[:2]
    options = replace(
        options, source=source, target=target, bipartite=options.bipartite or two_kinds
    )
    if layout.shape in ("matrix", "adjacency") and not options.bipartite:
        edges = replace(edges, has_header=False)  # Labels at both ends need no hint.
    return edges, options, unpaired


def _joined_without_edges(
    table: Table, options: ReadOptions, sources: Sequence[str], targets: Sequence[str]
) -> list[_Key]:
    """The rows of a table of vertices that no edge names. A sheet that is not used adds none."""
    asked_for = any(other.sheet is None for other in table.vertex_tables)
    if not (asked_for or is_on_vertices(table, options)) or not table.vertices.joined:
        return []
    ends = {*sources, *targets}
    return [(vertex, side or 0) for vertex, side in table.vertices.joined if vertex not in ends]


def _edge_attributes(
    table: Table, options: ReadOptions, graph: ColoredGraph, rows: list[int]
) -> tuple[Attributes, list[str]]:
    """The other columns for each edge, from the first row that gave it, and a note if needed."""
    also_scores = options.color == options.weight
    color = None if is_on_vertices(table, options) or also_scores else options.color
    names = [name for name in table.columns if name not in (options.source, options.target, color)]
    attributes = {
        name: tuple(column[row] or None for row in rows)
        for name in names
        if any(column := table.column(name))
    }
    repeated = attributes and any(as_note(note).kind is Kind.REPEATED_EDGES for note in graph.notes)
    return attributes, ["A merged edge keeps the other values of its first row."] * bool(repeated)


def _missing_value_hint(
    groups: Iterable[str], sources: Sequence[str], targets: Sequence[str]
) -> tuple[str, ...]:
    """A note on labels such as NA. One that stands at both ends is likelier a real vertex."""
    at_one_end = set(sources).symmetric_difference(targets)
    marks = {v for v in chain(groups, at_one_end) if len(v) < 5 and v.lower() in MISSING_MARKS}
    names = listed([quoted(mark) for mark in sorted(marks)])
    hint = f"Kept {names} as a label. If it means “missing”, leave those cells empty."
    return (hint,) if marks else ()


def _namesake_hint(guessed: Guess) -> tuple[str, ...]:
    """A note if a label heads two rows of a shape in which each row is another person."""
    if guessed.layout.shape not in ("choices", "matrix"):
        return ()
    rows = Counter(filter(None, row_labels(guessed.table, guessed.layout)))
    names = listed([quoted(label) for label in rows if rows[label] > 1])
    hint = f"Rows with the same name are one vertex: {names}. Rename any that are different people."
    return (hint,) if rows.total() > len(rows) else ()


def _idle_options(guessed: Guess) -> tuple[str, ...]:
    """A note for each option that changed nothing."""
    table, layout, options = guessed.table, guessed.layout, guessed.options
    notes = []
    cells = chain.from_iterable(map(table.column, layout.targets))
    if options.split and not any(options.split in cell for cell in cells):
        notes.append(f"No target holds {options.split!r}, so nothing was split.")
    if options.color_from and not is_on_vertices(table, options):
        notes.append("The color is a column of this table, so the end it comes from has no effect.")
    return tuple(notes)


def _joins_listed_vertices(table: Table, options: ReadOptions) -> bool:
    return {options.source, options.target} == set(table.columns[:2])


def _merge_unicode_forms(*columns: Sequence[str]) -> tuple[Sequence[Sequence[str]], list[str]]:
    """Merge labels that differ only in Unicode form, such as é as one character or as two."""
    accented = [v for v in chain(*columns) if not v.isascii()]
    if all(unicodedata.is_normalized("NFC", label) for label in accented):
        return columns, []
    first: dict[str, str] = {}
    same = {
        label: first.setdefault(unicodedata.normalize("NFC", label), label) for label in accented
    }
    merged = len(same) - len(first)
    notes = (
        [f"Merged {count(merged, 'label')} with accents stored in another way."] if merged else []
    )
    return [[same.get(label, label) for label in column] for column in columns], notes


def _look_alike_hint(what: str, labels: Iterable[str]) -> list[str]:
    """A note on the first two labels that look alike, such as "Ann" and "ANN.", or 1 and 1.0."""
    seen: dict[str, str] = {}
    for label in labels:
        simplified = normalized(label).removesuffix(".0").rstrip(".,:;")
        if (similar := seen.setdefault(simplified, label)) != label:
            return [
                f"Kept apart {what} that look alike, such as {quoted(similar)} and {quoted(label)}."
            ]
    return []


def _groups(cells: Iterable[str]) -> tuple[dict[str, str], list[str]]:
    """Each spelling's group, named by its first spelling, and a note if any were merged."""
    first: dict[str, str] = {}
    group = {
        cell: first.setdefault(unicodedata.normalize("NFC", cell.casefold()), cell)
        for cell in dict.fromkeys(cells)
    }
    merged = [f"{quoted(cell)} into {quoted(name)}" for cell, name in group.items() if cell != name]
    if not merged:
        return group, []
    return group, [f"Merged {count(len(merged), 'group name')} by case: {listed(merged)}."]


def _declared_sides(
    table: Table, sources: Sequence[str], targets: Sequence[str]
) -> dict[str, int] | None:
    """The sides that the file marks, if every edge does cross between them."""
    marked = zip(table.vertices.ids, table.vertices.sides, strict=True)
    side = {vertex: mark for vertex, mark in marked if mark is not None}
    if len(side) < len(table.vertices.ids):
        return None
    crossing = ({side.get(u), side.get(v)} == {0, 1} for u, v in zip(sources, targets, strict=True))
    return side if all(crossing) else None


def _sided_keys(
    ids: Sequence[str], sources: Sequence[str], targets: Sequence[str]
) -> list[Hashable]:
    """The listed vertices as (id, side). One that is both a source and a target is on both."""
    left, right = set(sources), set(targets)
    return [
        *((vertex, 0) for vertex in ids if vertex in left or vertex not in right),
        *((vertex, 1) for vertex in ids if vertex in right),
    ]


def _two_sides_hint(
    table: Table, options: ReadOptions, sources: Sequence[str], targets: Sequence[str]
) -> tuple[str, ...]:
    """A note if the end columns share labels but may name different things.

    For example, customer 1 is not product 1.
    """
    if not table.has_header or endpoint_columns([str(options.source), str(options.target)]):
        return ()
    shared = len(set(sources).intersection(targets) - {""})
    hint = (
        f"Found {count(shared, 'label')} in both {quoted(options.source)} and "
        f"{quoted(options.target)}, and read each as one vertex. If they are different things, "
        "keep the two sides apart (bipartite)."
    )
    return (hint,) if shared else ()


def _with_vertex_details(
    graph: ColoredGraph, table: Table, declared_sides: dict[str, int] | None, apart: bool
) -> ColoredGraph:
    """The graph with labels in place of ids, and with the file's positions and sides."""
    if apart:
        keys = cast("Sequence[_Key]", graph.vertices)
    else:
        keys = [(str(v), declared_sides[str(v)] if declared_sides else 0) for v in graph.vertices]
    labels, renamed = _labels(keys, table)
    check_labels(labels)
    check_labels(graph.color_names)
    alike = _look_alike_hint("vertices", labels) + _look_alike_hint("groups", graph.color_names)
    positions, unplaced = _positions([vertex for vertex, _ in keys], table)
    return replace(
        graph,
        vertices=labels,
        positions=positions,
        sides=tuple(side for _, side in keys) if apart or declared_sides else None,
        vertex_attributes={
            name: _vertex_values(table, name, keys) for name in table.vertex_attributes
        },
        notes=(*graph.notes, *renamed, *alike, *unplaced),
    )


def _vertex_values(table: Table, name: str, keys: Sequence[_Key]) -> tuple[str | None, ...]:
    by_side = table.vertices.values(name, 0), table.vertices.values(name, 1)
    return tuple(by_side[side].get(vertex) for vertex, side in keys)


def _labels(keys: Sequence[_Key], table: Table) -> tuple[tuple[str, ...], list[str]]:
    label = dict(zip(table.vertices.ids, table.vertices.labels, strict=True))
    names = [(label.get(vertex) or vertex, side) for vertex, side in keys]
    uses = Counter(names)
    if len(uses) == len(names):
        return tuple(name for name, _ in names), []
    told_apart = unique_names(
        f"{name} ({vertex})" if uses[name, side] > 1 and name != vertex else name
        for (name, side), (vertex, _) in zip(names, keys, strict=True)
    )
    shared = sum(times for times in uses.values() if times > 1)
    return told_apart, [f"Told apart {shared:,} vertices that share a label by adding their ids."]


def _positions(ids: Sequence[str], table: Table) -> tuple[tuple[Point, ...] | None, list[str]]:
    at = dict(zip(table.vertices.ids, table.vertices.positions, strict=True))
    points = [point for vertex in ids if (point := at.get(vertex))]
    if len(set(points)) < 2:  # Programs write zeros for a graph that was never laid out.
        return None, []
    if missing := len(ids) - len(points):
        lacking = count(missing, "vertex has", "vertices have")
        return None, [f"Left out the file's coordinates, because {lacking} none."]
    return tuple(points), []
