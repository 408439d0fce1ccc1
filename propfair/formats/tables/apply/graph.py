"""The graph of a table that is no form, by the reading rules in docs/formats.md."""

import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import cast

from propfair.formats.column_names import quoted, unique_names
from propfair.formats.edge_table import ONE_GROUP, Role, Table
from propfair.formats.limits import check_labels, check_vertex_count
from propfair.formats.tables import account
from propfair.formats.tables.apply.entries import Entries, colors_of, edge_attributes, entries_of
from propfair.formats.tables.plan import Proposal, end_cells, grid_items
from propfair.model import ColoredGraph, InputError, Point
from propfair.model.graph import graph_and_rows
from propfair.model.notes import Kind, without
from propfair.model.words import count, listed

_Key = tuple[str, int]  # When the sides are kept apart, a vertex is its id and its side.


def plain_graph(proposal: Proposal) -> ColoredGraph:
    """The graph with its attributes, and with notes on what was skipped and merged."""
    table, plan = proposal.table, proposal.plan
    entries, labels = entries_of(table, plan), end_cells(table, plan)[0]
    sources = labels if plan.is_plain else [labels[row] for row in entries.rows]
    ends, spelling = _merge_unicode_forms(table.vertices.ids, sources, entries.targets)
    ids, sources, targets = ends
    colors = _colors(proposal, entries, sources, targets)
    declared = table.groups if plan.color == "color" and not plan.color_from else ()
    group, merged = groups_by_case([*declared, *colors])
    joins_listed = set(plan.columns(Role.PERSON, Role.ITEM)) == set(table.columns[:2])
    listed_ids = list(dict.fromkeys(ids)) if joins_listed else []
    sides = _declared_sides(table, sources, targets) if listed_ids else None
    apart = plan.two_sides and sides is None
    keys = _keys(sources, 0, apart), _keys(targets, 1, apart)
    graph, kept = graph_and_rows(
        zip(*keys, map(group.get, colors), strict=True),
        [group[name] for name in declared if name],
        _sided_keys(listed_ids, sources, targets) if apart else listed_ids,
    )
    if not graph.edges:
        raise InputError(" ".join([f"No edge joins {plan.describe()}.", *graph.notes]))
    loose = _without_edges(proposal, labels, {*sources, *targets})
    every = tuple(dict.fromkeys(chain(graph.vertices, (v if apart else v[0] for v in loose))))
    check_vertex_count(len(every))
    rows, values = [entries.rows[at] for at in kept], [entries.values[at] for at in kept]
    attributes = edge_attributes(proposal, rows, values)
    notes = without(graph.notes, Kind.REPEATED_EDGES)
    if notes != graph.notes and not (plan.shape == "matrix" and _is_mirrored(sources, entries)):
        remark = ["A merged edge keeps the other values of its first row."] if attributes else []
        notes = (*graph.notes, *remark)
    graph = replace(graph, vertices=every, notes=(*notes, *merged, *spelling))
    graph = replace(graph, edge_attributes=attributes, weight=proposal.chosen.weight)
    graph = _with_vertex_details(graph, table, None if loose else sides, apart)
    return replace(graph, notes=account.of_graph(proposal, graph, set(sources), set(targets)))


def _colors(
    proposal: Proposal, entries: Entries, sources: Sequence[str], targets: Sequence[str]
) -> Sequence[str]:
    plan = proposal.plan
    if plan.color is None:
        return [ONE_GROUP] * len(sources)
    if plan.color_from is None:
        return colors_of(proposal, entries)
    side = int(plan.color_from == "target")
    values = proposal.table.vertices.values(plan.color, side)
    return [values.get(end, "") for end in (sources, targets)[side]]


def _is_mirrored(sources: Sequence[str], entries: Entries) -> bool:
    """Whether a matrix gave each edge once from each end, with one score, so nothing is lost."""
    edges = set(zip(sources, entries.targets, entries.values, strict=True))
    return len(edges) == len(sources) and all((v, u, score) in edges for u, v, score in edges)


def _keys(labels: Sequence[str], side: int, apart: bool) -> Iterable[Hashable]:
    """The vertex in each row, or None where the cell is empty."""
    if not apart and "" not in labels:
        return labels
    key = {label: (label, side) if apart else label for label in set(labels) if label}
    return map(key.get, labels)


def _without_edges(proposal: Proposal, labels: Sequence[str], ends: set[str]) -> list[_Key]:
    """The vertices that no edge names. A sheet of vertices that is not used adds none."""
    table, plan = proposal.table, proposal.plan
    keys = [] if plan.is_plain else [(label, 0) for label in labels]
    if plan.shape == "matrix":
        keys += [(item, 1) for item in grid_items(table, plan)]
    if plan.color_from or any(other.sheet is None for other in table.vertex_tables):
        keys += [(vertex, side or 0) for vertex, side in table.vertices.joined]
    return [key for key in keys if key[0] and key[0] not in ends]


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


def groups_by_case(cells: Iterable[str]) -> tuple[dict[str, str], list[str]]:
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
    positions, unplaced = _positions([vertex for vertex, _ in keys], table)
    return replace(
        graph,
        vertices=labels,
        positions=positions,
        sides=tuple(side for _, side in keys) if apart or declared_sides else None,
        vertex_attributes={
            name: _vertex_values(table, name, keys) for name in table.vertex_attributes
        },
        notes=(*graph.notes, *renamed, *unplaced),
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
