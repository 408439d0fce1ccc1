"""Builds the graph from a table and a choice of columns, by the rules in docs/formats.md."""

import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import cast

from propfair.formats.column_names import endpoint_columns, normalized, unique_names
from propfair.formats.edge_table import ReadOptions, Table
from propfair.formats.limits import check_labels, check_vertex_count
from propfair.formats.tables.color_column import color_cells
from propfair.formats.tables.guessing import Guess, guess, quoted
from propfair.model import Bounds, ColoredGraph, InputError, Point
from propfair.model.words import count, listed

_Key = tuple[str, int]  # a vertex when the sides are kept apart: its id and its side


@dataclass(frozen=True)
class Reading:
    """The graph, with its notes. Only our own saved files have bounds, a title and `about`."""

    graph: ColoredGraph
    bounds: Bounds | None = None
    title: str = ""
    about: str = ""


def build(table: Table, options: ReadOptions | None = None) -> Reading:
    """The graph under these options, with the best guess for whatever they leave open."""
    return build_guessed(table, guess(table, options))


def build_guessed(table: Table, guessed: Guess) -> Reading:
    """Like `build`, from a guess already made. A saved graph is kept as it is where possible."""
    options, saved = guessed.options, table.saved
    if saved is None:
        return Reading(_graph(table, guessed))
    columns = (options.source, options.target, options.color)
    as_saved = options.color is None or columns == table.columns
    if as_saved and (not options.bipartite or saved.graph.sides):
        graph = replace(saved.graph, notes=table.notes) if table.notes else saved.graph
        return Reading(graph, saved.bounds, saved.title, saved.about)
    return Reading(_graph(table, guessed), saved.bounds, saved.title, saved.about)


def _graph(table: Table, guessed: Guess) -> ColoredGraph:
    options = guessed.options
    if options.color is None:
        raise InputError(guessed.question)
    sources, targets = (
        table.cells[table.columns.index(str(end))] for end in (options.source, options.target)
    )
    (ids, sources, targets), spelling = _merge_unicode_forms(table.vertices.ids, sources, targets)
    declared = table.groups if options.color == "color" and not options.color_from else ()
    cells = color_cells(table, options)
    group, merged = _groups([*declared, *cells])
    listed_ids = list(dict.fromkeys(ids)) if _joins_listed_vertices(table, options) else ()
    sides = _declared_sides(table, sources, targets) if listed_ids else None
    apart = options.bipartite and sides is None
    rows = ((u, v, group[c]) for u, v, c in zip(sources, targets, cells, strict=True) if u and v)
    graph = ColoredGraph.from_edges(
        (((u, 0), (v, 1), c) for u, v, c in rows) if apart else rows,
        colors=[group[name] for name in declared if name],
        vertices=_sided_keys(listed_ids, sources, targets) if apart else listed_ids,
    )
    check_vertex_count(len(graph.vertices))
    incomplete = sum(not (u and v) for u, v in zip(sources, targets, strict=True))
    skipped = (
        [f"Skipped {count(incomplete, 'row')} with no source or no target."] if incomplete else []
    )
    if not graph.edges:
        raise InputError(" ".join(["No edge is left.", guessed.note, *skipped, *graph.notes]))
    notes = (guessed.note, *table.notes, *skipped, *graph.notes, *merged, *spelling)
    if not options.bipartite:
        notes += _two_sides_hint(table, options, sources, targets)
    return _with_vertex_details(replace(graph, notes=notes), table, sides, apart)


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
        notes=(*graph.notes, *renamed, *alike, *unplaced),
    )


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
    if len(set(points)) < 2:  # programs write zeros for a graph that was never laid out
        return None, []
    if missing := len(ids) - len(points):
        lacking = count(missing, "vertex has", "vertices have")
        return None, [f"Left out the file's coordinates, because {lacking} none."]
    return tuple(points), []
