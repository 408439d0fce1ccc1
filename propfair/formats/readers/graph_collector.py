"""Collects the vertices and edges of a graph format, one at a time, into a table."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from propfair.formats.column_names import unique_names
from propfair.formats.edge_table import DRAWN_COLOR, Table, Vertices
from propfair.formats.limits import (
    MAX_COORDINATE,
    MAX_LABEL,
    check_cell_count,
    check_labels,
    check_table_size,
    check_vertex_count,
)
from propfair.model import InputError, Point
from propfair.model.words import count

Attributes = dict[str, str]

_SIDES = {"0": 0, "1": 1, "0.0": 0, "1.0": 1, "false": 0, "true": 1}
_BETWEEN_NUMBERS = re.compile(r"[\s,()\[\]!]+")


def point(x: str | None, y: str | None, *, upward: bool) -> Point | None:
    """A position with y growing downward, or None if the text is not a usable pair of numbers.

    `upward` says that y grows upward in the file.
    """
    try:
        across, down = float(x or ""), float(y or "")
    except ValueError:
        return None
    if abs(across) <= MAX_COORDINATE and abs(down) <= MAX_COORDINATE:
        return across, 0.0 - down if upward else down
    return None


def center(x: str | None, y: str | None, width: str | None, height: str | None) -> Point | None:
    """The center of a box that is given by its top left corner and its size."""
    corner = point(x, y, upward=False)
    across, down = point(width, height, upward=False) or (0.0, 0.0)
    return corner and (corner[0] + across / 2, corner[1] + down / 2)


def color_from_channels(attributes: Attributes) -> Attributes:
    """Replace the attributes r, g and b, as Gephi writes them, with one hexadecimal color."""
    if "r" not in attributes:
        return attributes
    channels = [attributes.get(channel, "")[:99].strip() for channel in "rgb"]
    if not all(channel.isdecimal() and len(channel) < 4 for channel in channels):
        return attributes
    rest = {name: value for name, value in attributes.items() if name not in ("r", "g", "b")}
    return rest | {DRAWN_COLOR: "#" + "".join(f"{int(channel):02x}" for channel in channels)}


@dataclass(slots=True)
class Element:
    """A node or an edge whose XML element is still open. `own` holds its XML attributes."""

    own: Attributes
    data: Attributes
    at: Point | None = None


class _Columns:
    """Named columns that grow as attributes turn up."""

    def __init__(self) -> None:
        self.rows = 0
        self._columns: dict[str, list[str]] = {}
        self._interned: dict[str, str] = {}

    def intern(self, text: str) -> str:
        """The trimmed text, as one object that all equal cells share."""
        # One long default may fill a million cells, so the text is truncated. It stays longer
        # than MAX_LABEL, so that it is still refused if it is used as a label.
        text = text[: 2 * MAX_LABEL].strip()
        return self._interned.setdefault(text, text)

    def put(self, row: int, attributes: Mapping[str, str]) -> None:
        self.rows = max(self.rows, row + 1)
        for name, value in attributes.items():
            if name not in self._columns:
                self._columns[name] = []
                check_table_size(self.rows, len(self._columns))
            column = self._columns[name]
            if len(column) == row:
                column.append(self.intern(value))
            else:
                column.extend([""] * (row + 1 - len(column)))
                column[row] = self.intern(value)
        check_table_size(self.rows, len(self._columns))

    def finished(self) -> dict[str, list[str]]:
        for column in self._columns.values():
            column.extend([""] * (self.rows - len(column)))
        return {name: column for name, column in self._columns.items() if any(column)}


class GraphCollector:
    """A reader calls `vertex` and `edge` in any order, and then `table`.

    `upward` says that y grows upward in the file's plain "x" and "y" attributes.
    """

    def __init__(self, format_name: str, *, upward: bool = True) -> None:
        self.format = format_name
        self.upward = upward
        self.notes: list[str] = []
        self.groups: tuple[str, ...] = ()
        self.vertex_row: dict[str, int] = {}
        self._values = 0
        self._positions: dict[str, Point] = {}
        self._vertices, self._edges = _Columns(), _Columns()
        self._sources: list[str] = []
        self._targets: list[str] = []

    def vertex(self, name: str, attributes: Mapping[str, str], at: Point | None = None) -> None:
        """Declare a vertex, or add to one that is declared."""
        self._count(attributes)
        name = self._edges.intern(name)
        if not name:
            return
        row = self.vertex_row.setdefault(name, len(self.vertex_row))
        check_vertex_count(len(self.vertex_row))
        self._vertices.put(row, attributes)
        if at:
            self._positions[name] = at

    def edge(self, source: str, target: str, attributes: Mapping[str, str]) -> None:
        """Add an edge as the next row. Its ends need not be declared."""
        self._edges.put(len(self._sources), attributes)
        if len(source) + len(target) > MAX_LABEL:
            check_labels((source.strip(), target.strip()))
        self._sources.append(self._edges.intern(source))
        self._targets.append(self._edges.intern(target))

    def amend_edge(self, row: int, attributes: Mapping[str, str]) -> None:
        """Set more attributes on the edge in this row."""
        self._count(attributes)
        self._edges.put(row, attributes)

    def _count(self, attributes: Mapping[str, str]) -> None:
        """Count values toward the cell limit, since repeated declarations add no rows."""
        self._values += len(attributes)
        check_cell_count(self._values)

    def ends(self) -> set[str]:
        """The ids that the edges so far have named."""
        return {*self._sources, *self._targets}

    def table(self) -> Table:
        if not self._sources:
            raise InputError(f"The {self.format} file has no edges.")
        if self.vertex_row and (unlisted := self.ends() - self.vertex_row.keys() - {""}):
            added = count(len(unlisted), "vertex", "vertices")
            self.notes.append(f"Added {added} that the edges name but the file does not list.")
        columns = self._edges.finished()
        return Table(
            self.format,
            unique_names(("source", "target", *columns)),
            (self._sources, self._targets, *columns.values()),
            self._listed_vertices(),
            groups=self.groups,
            notes=tuple(self.notes),
        )

    def _listed_vertices(self) -> Vertices:
        ids = list(self.vertex_row)
        attributes = self._vertices.finished()
        by_name = {name.casefold(): column for name, column in reversed(attributes.items())}
        naming = [by_name[name] for name in ("label", "name", "shared_name") if name in by_name]
        labels = [next(filter(None, names), "") for names in zip(*naming, strict=True)]
        # networkx marks sides with "bipartite", and igraph with a true-or-false "type".
        marks = by_name.get("bipartite") or by_name.get("type") or [""] * len(ids)
        positions = [self._positions.get(vertex) for vertex in ids]
        return Vertices(
            ids,
            labels or ids,
            attributes,
            positions if self._positions else self._coordinates(by_name) or positions,
            [_SIDES.get(mark.lower()) for mark in marks],
        )

    def _coordinates(self, columns: dict[str, list[str]]) -> list[Point | None]:
        if "pos" in columns:
            parts = (
                _BETWEEN_NUMBERS.split(pos.lstrip("([ "), maxsplit=2) for pos in columns["pos"]
            )
            return [point(xy[0], xy[1], upward=True) if len(xy) > 1 else None for xy in parts]
        for x, y in (("x", "y"), ("longitude", "latitude"), ("lon", "lat"), ("lng", "lat")):
            if x in columns and y in columns:
                upward = self.upward or x != "x"
                return [
                    point(*xy, upward=upward) for xy in zip(columns[x], columns[y], strict=True)
                ]
        return []
