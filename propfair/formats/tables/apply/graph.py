"""The graph of a table that is no form, by the reading rules in docs/formats.md."""

import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, filterfalse
from typing import cast

from propfair.formats.column_names import unique_names
from propfair.formats.edge_table import Role
from propfair.formats.limits import check_labels, check_vertex_count
from propfair.formats.spelling import first_spellings
from propfair.formats.tables.account import of_graph
from propfair.formats.tables.apply import entries
from propfair.formats.tables.plan import Proposal, end_cells, grid_items
from propfair.model import ColoredGraph, InputError, Point
from propfair.model.graph import graph_and_rows
from propfair.model.notes import Kind, without
from propfair.model.words import count

_Key = tuple[str, int]  # When the sides are kept apart, a vertex is its id and its side.


def plain_graph(proposal: Proposal) -> ColoredGraph:
    """The graph with its attributes, and with notes on what was skipped and merged."""
    ends = _Ends(proposal)
    graph = ends.with_every_vertex(ends.graph())
    return replace(graph, notes=of_graph(proposal, graph, ends.notes, *ends.named))


class _Ends:
    """The source and the target of each entry, and the vertices that the file lists."""

    def __init__(self, proposal: Proposal) -> None:
        table, plan = proposal.table, proposal.plan
        self.proposal, self.table, self.plan, self.notes = proposal, table, plan, list[str]()
        self.entries, self.rows = entries.entries_of(table, plan), end_cells(table, plan)[0]
        sources = self.rows if plan.is_plain else [self.rows[row] for row in self.entries.rows]
        ids, *self.ends = self._in_one_form(table.vertices.ids, sources, self.entries.targets)
        self.named = [set(end) for end in self.ends]
        joins_listed = set(plan.columns(Role.PERSON, Role.ITEM)) == set(table.columns[:2])
        self.listed = ids if joins_listed else []
        self.sides = self._declared_sides() if self.listed else {}
        self.apart = plan.two_sides and not self.sides

    def _in_one_form(self, *columns: Sequence[str]) -> Sequence[Sequence[str]]:
        """Merge labels that differ only in Unicode form, such as é as one character or as two."""
        accented = filterfalse(str.isascii, chain(*columns))
        same = first_spellings(accented, partial(unicodedata.normalize, "NFC"))
        if not (merged := len(same) - len(set(same.values()))):
            return columns
        self.notes.append(f"Merged {count(merged, 'label')} with accents stored in another way.")
        return [[same.get(label, label) for label in column] for column in columns]

    def _declared_sides(self) -> dict[str, int]:
        """The sides that the file marks, if every edge does cross between them."""
        marked = zip(self.table.vertices.ids, self.table.vertices.sides, strict=True)
        side = {vertex: mark for vertex, mark in marked if mark is not None}
        crossing = ({side.get(u), side.get(v)} == {0, 1} for u, v in zip(*self.ends, strict=True))
        return side if len(side) == len(self.table.vertices.ids) and all(crossing) else {}

    def graph(self) -> ColoredGraph:
        """The edges with their attributes, between ids or, if the sides are apart, keys."""
        plan, colors = self.plan, self._colors()
        declared = self.table.groups if plan.color == "color" and not plan.color_from else ()
        group = entries.groups_by_case([*declared, *colors], self.notes)
        graph, kept = graph_and_rows(
            zip(self._keys(0), self._keys(1), map(group.get, colors), strict=True),
            [group[name] for name in declared if name],
            self._listed_keys() if self.apart else self.listed,
        )
        if not graph.edges:
            raise InputError(" ".join([f"No edge joins {plan.describe()}.", *graph.notes]))
        attributes = entries.edge_attributes(self.proposal, self.entries.only(kept))
        skipped = without(graph.notes, Kind.REPEATED_EDGES)
        if skipped != graph.notes and not self._is_mirrored():
            remark = "A merged edge keeps the other values of its first row."
            skipped = (*graph.notes, remark) if attributes else graph.notes
        self.notes[:0] = skipped
        return replace(graph, edge_attributes=attributes, weight=self.proposal.chosen.weight)

    def _colors(self) -> Sequence[str]:
        color, side = self.plan.color, int(self.plan.color_from == "target")
        if not (color and self.plan.color_from):
            return entries.colors_of(self.proposal, self.entries)
        values = self.table.vertices.values(color, side)
        return [values.get(vertex, "") for vertex in self.ends[side]]

    def _keys(self, side: int) -> Iterable[Hashable]:
        """The vertex at this end of each entry, or None where the cell is empty."""
        if not self.apart and "" not in self.named[side]:
            return self.ends[side]
        key = {label: (label, side) if self.apart else label for label in self.named[side] if label}
        return map(key.get, self.ends[side])

    def _listed_keys(self) -> list[_Key]:
        """A listed vertex that is both a source and a target is on both sides."""
        sources, targets = self.named
        left = [(v, 0) for v in self.listed if v in sources or v not in targets]
        return left + [(v, 1) for v in self.listed if v in targets]

    def _is_mirrored(self) -> bool:
        """Whether a matrix gave each edge from both ends, with one score, so nothing is lost."""
        if self.plan.shape != "matrix":
            return False
        edges = set(zip(*self.ends, self.entries.values, strict=True))
        return len(edges) == len(self.ends[0]) and all((v, u, own) in edges for u, v, own in edges)

    def with_every_vertex(self, graph: ColoredGraph) -> ColoredGraph:
        """The graph with labels in place of ids, and with the file's positions and sides."""
        loose = self._without_edges()
        sides = {} if loose else self.sides
        if self.apart:
            keys = list(dict.fromkeys((*cast("Sequence[_Key]", graph.vertices), *loose)))
        else:
            ids = dict.fromkeys((*map(str, graph.vertices), *dict(loose)))
            keys = [(vertex, sides.get(vertex, 0)) for vertex in ids]
        check_vertex_count(len(keys))
        labels = self._labels(keys)
        check_labels([*labels, *graph.color_names])
        return replace(
            graph,
            vertices=labels,
            positions=self._positions(keys),
            sides=tuple(side for _, side in keys) if self.apart or sides else None,
            vertex_attributes={n: self._values(n, keys) for n in self.table.vertex_attributes},
        )

    def _without_edges(self) -> list[_Key]:
        """The vertices that no edge names. A sheet of vertices that is not used adds none."""
        table, plan, named = self.table, self.plan, {""}.union(*self.named)
        keys = [] if plan.is_plain else [(label, 0) for label in self.rows]
        if plan.shape == "matrix":
            keys += [(item, 1) for item in grid_items(table, plan)]
        if plan.color_from or any(other.sheet is None for other in table.vertex_tables):
            keys += [(vertex, side or 0) for vertex, side in table.vertices.joined]
        return [key for key in keys if key[0] not in named]

    def _values(self, name: str, keys: Sequence[_Key]) -> tuple[str | None, ...]:
        by_side = self.table.vertices.values(name, 0), self.table.vertices.values(name, 1)
        return tuple(by_side[side].get(vertex) for vertex, side in keys)

    def _labels(self, keys: Sequence[_Key]) -> tuple[str, ...]:
        label = dict(zip(self.table.vertices.ids, self.table.vertices.labels, strict=True))
        names = [(label.get(vertex) or vertex, side) for vertex, side in keys]
        uses = Counter(names)
        if len(uses) == len(names):
            return tuple(name for name, _ in names)
        shared = sum(times for times in uses.values() if times > 1)
        self.notes.append(f"Told apart {shared:,} vertices that share a label by adding their ids.")
        return unique_names(
            f"{name} ({vertex})" if uses[name, side] > 1 and name != vertex else name
            for (name, side), (vertex, _) in zip(names, keys, strict=True)
        )

    def _positions(self, keys: Sequence[_Key]) -> tuple[Point, ...] | None:
        at = dict(zip(self.table.vertices.ids, self.table.vertices.positions, strict=True))
        points = tuple(point for vertex, _ in keys if (point := at.get(vertex)))
        if len(set(points)) < 2:  # Programs write zeros for a graph that was never laid out.
            return None
        if missing := len(keys) - len(points):
            lacking = count(missing, "vertex has", "vertices have")
            self.notes.append(f"Left out the file's coordinates, because {lacking} none.")
        return None if missing else points
