"""Builds the graph from its list of edges, by the reading rules in docs/formats.md."""

import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import cast

from propfair.formats.cells import MISSING_MARKS
from propfair.formats.column_names import endpoint_columns, normalized, quoted, unique_names
from propfair.formats.edge_table import ONE_GROUP, RANK, SCORE, Role, Table
from propfair.formats.limits import check_labels, check_vertex_count
from propfair.formats.tables.apply.wishes import Wishes, made_columns
from propfair.formats.tables.plan import SHAPE_OF, Proposal
from propfair.model import ColoredGraph, InputError, Point
from propfair.model.graph import Attributes, graph_and_rows
from propfair.model.notes import Kind, Note, Option, without
from propfair.model.words import count, listed

_Key = tuple[str, int]  # When the sides are kept apart, a vertex is its id and its side.


def colors_of(proposal: Proposal, wishes: Wishes) -> Sequence[str]:
    """The group of each edge, as it is written."""
    table, plan = proposal.table, proposal.plan
    if plan.color is None:
        return [ONE_GROUP] * len(wishes.rows)
    if plan.color_from:
        side = int(plan.color_from == "target")
        values = table.vertices.values(plan.color, side)
        return [values.get(end, "") for end in (wishes.sources, wishes.targets)[side]]
    if plan.color in table.columns:
        return list(map(table.column(plan.color).__getitem__, wishes.rows))
    return made_columns(proposal, wishes.values).get(plan.color, wishes.values)


def graph_of(proposal: Proposal, wishes: Wishes, colors: Sequence[str]) -> ColoredGraph:
    """The graph with its attributes, and with notes on what was skipped and merged."""
    table, plan = proposal.table, proposal.plan
    (ids, sources, targets), spelling = _merge_unicode_forms(
        table.vertices.ids, wishes.sources, wishes.targets
    )
    declared = table.groups if plan.color == "color" and not plan.color_from else ()
    group, merged = _groups([*declared, *colors])
    joins_listed = set(plan.columns(Role.PERSON, Role.ITEM)) == set(table.columns[:2])
    listed_ids = list(dict.fromkeys(ids)) if joins_listed else []
    sides = _declared_sides(table, sources, targets) if listed_ids else None
    apart = plan.two_sides and sides is None
    graph, kept = graph_and_rows(
        zip(
            _keys(sources, 0, apart), _keys(targets, 1, apart), map(group.get, colors), strict=True
        ),
        [group[name] for name in declared if name],
        _sided_keys(listed_ids, sources, targets) if apart else listed_ids,
    )
    used = _columns_used(proposal)
    if not graph.edges:
        raise InputError(" ".join(["No edge is left.", used, *graph.notes]))
    loose = [(v, side) for side in (0, 1) for v in wishes.loose[side]]
    loose += _joined_without_edges(proposal, sources, targets)
    every = tuple(
        dict.fromkeys(chain(graph.vertices, (v if apart else v[0] for v in loose if v[0])))
    )
    check_vertex_count(len(every))
    attributes = _edge_attributes(proposal, wishes, kept)
    notes = (used, *proposal.notes, *table.notes, *_repeats(proposal, wishes, graph, attributes))
    notes += (*merged, *spelling, *_missing_value_hint(group, sources, targets))
    notes += (*_idle_options(proposal), *_two_sides_hint(proposal, sources, targets))
    ranks = {RANK, SCORE, *plan.columns(Role.SCORE)} if plan.best == "lowest" else {RANK}
    graph = replace(
        graph,
        vertices=every,
        notes=notes,
        edge_attributes=attributes,
        weight=proposal.chosen.weight,
        lowest_is_best=frozenset(ranks & attributes.keys()),
    )
    return _with_vertex_details(graph, table, None if loose else sides, apart)


def _columns_used(proposal: Proposal) -> Note:
    plan = proposal.plan
    end = f" of the {plan.color_from}" if plan.color_from else ""
    colored = f", colored by {quoted(plan.color)}{end}" if plan.color else ""
    return Note(f"Edges join {plan.describe()}{colored}.", Kind.COLUMNS)


def _keys(labels: Sequence[str], side: int, apart: bool) -> Iterable[Hashable]:
    """The vertex in each row, or None where the cell is empty."""
    if not apart and "" not in labels:
        return labels
    key = {label: (label, side) if apart else label for label in set(labels) if label}
    return map(key.get, labels)


def _joined_without_edges(
    proposal: Proposal, sources: Sequence[str], targets: Sequence[str]
) -> list[_Key]:
    """The rows of a table of vertices that no edge names. A sheet that is not used adds none."""
    table = proposal.table
    if not (proposal.plan.color_from or any(other.sheet is None for other in table.vertex_tables)):
        return []
    ends = {*sources, *targets}
    return [(vertex, side or 0) for vertex, side in table.vertices.joined if vertex not in ends]


def _edge_attributes(proposal: Proposal, wishes: Wishes, kept: list[int]) -> Attributes:
    """The other columns and the scores for each edge, from the first row that gave it."""
    table, plan = proposal.table, proposal.plan
    color = None if plan.color_from or plan.color == proposal.chosen.weight else plan.color
    taken, rows = {color, *plan.columns(Role.PERSON, *SHAPE_OF)}, [wishes.rows[at] for at in kept]
    made = made_columns(proposal, wishes.values)
    # The table's own "rank" or "score" is about the row's person, and makes way for the edge's.
    own = [
        name for name in table.columns if name not in taken and not (plan.is_plain and name in made)
    ]
    columns = zip(unique_names((*made, *own))[len(made) :], map(table.column, own), strict=True)
    attributes = {
        name: tuple([cells[row] or None for row in rows]) for name, cells in columns if any(cells)
    }
    return attributes | {
        name: tuple(map(made[name].__getitem__, kept)) for name in made if name != color
    }


def _repeats(
    proposal: Proposal, wishes: Wishes, graph: ColoredGraph, attributes: Attributes
) -> tuple[str, ...]:
    """The graph's own notes. A matrix that gives each edge alike from both ends repeats nothing."""
    others = without(graph.notes, Kind.REPEATED_EDGES)
    if others == graph.notes or proposal.plan.is_form:  # The account of a form has the names.
        return others
    if proposal.plan.shape == "matrix":
        entries = set(zip(wishes.sources, wishes.targets, wishes.values, strict=True))
        if len(entries) == len(wishes.rows) and all((v, u, s) in entries for u, v, s in entries):
            return others
    remark = "A merged edge keeps the other values of its first row."
    return (*graph.notes, remark) if attributes else graph.notes


def _missing_value_hint(
    groups: Iterable[str], sources: Sequence[str], targets: Sequence[str]
) -> tuple[str, ...]:
    """A note on labels such as NA. One that stands at both ends is likelier a real vertex."""
    at_one_end = set(sources).symmetric_difference(targets)
    marks = {v for v in chain(groups, at_one_end) if len(v) < 5 and v.lower() in MISSING_MARKS}
    names = listed([quoted(mark) for mark in sorted(marks)])
    hint = f"Kept {names} as a label. If it means “missing”, leave those cells empty."
    return (hint,) if marks else ()


def _idle_options(proposal: Proposal) -> Iterable[str]:
    """A note for each option that changed nothing."""
    table, plan, chosen = proposal.table, proposal.plan, proposal.chosen
    cells = chain.from_iterable(map(table.column, plan.targets))
    if chosen.split and not any(chosen.split in cell for cell in cells):
        yield f"No target holds {chosen.split!r}, so nothing was split."
    if chosen.color_from and not plan.color_from:
        yield "The color is a column of this table, so the end it comes from has no effect."


def _two_sides_hint(
    proposal: Proposal, sources: Sequence[str], targets: Sequence[str]
) -> Iterable[str]:
    """A note if the end columns share labels but may name different things."""
    plan = proposal.plan
    ends = [*plan.columns(Role.PERSON), *plan.columns(Role.ITEM, Role.CHOICE)[:1]]
    if not proposal.table.has_header or plan.two_sides or len(ends) != 2 or endpoint_columns(ends):
        return
    if shared := len(set(sources).intersection(targets) - {""}):
        both = f"both {quoted(ends[0])} and {quoted(ends[1])}"
        text = f"Found {count(shared, 'label')} in {both}, and read each as one vertex."
        yield Note(text, options=[Option("Keep the two sides apart", {"bipartite": True})])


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
