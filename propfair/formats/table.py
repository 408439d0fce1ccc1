"""The one table of edges that every format is read into, and the user's choices about it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from propfair.model import InputError, Instance, Point
from propfair.model.limits import MAX_EDGES
from propfair.model.words import shorten

# Rows outnumber edges where a file lists both directions, or repeats itself.
MAX_ROWS = 4 * MAX_EDGES
MAX_VERTICES = 2 * MAX_EDGES
MAX_COLUMNS = 1_000
MAX_CELLS = 8_000_000
MAX_LABEL = 1_000
MAX_DEPTH = 100
MAX_COORDINATE = 1e15

DRAWN_COLOR = "drawn color"  # the column for the ink of a drawing program, as opposed to data

Column = str | int  # a name, or a position from 1
End = Literal["source", "target"]


@dataclass(frozen=True)
class ReadOptions:
    """What the user chose. Whatever is None is guessed.

    With `color_from`, `color` names an attribute of the vertex at that end. `header` and
    `sheet` shape the table itself, so they take effect in `read_table`.
    """

    source: Column | None = None
    target: Column | None = None
    color: Column | None = None
    color_from: End | None = None
    bipartite: bool = False
    header: bool | None = None
    sheet: str | None = None


@dataclass(frozen=True)
class Vertices:
    """The vertices that a file lists apart from its edges. Each list runs beside `ids`."""

    ids: Sequence[str] = ()
    labels: Sequence[str] = ()
    attributes: Mapping[str, Sequence[str]] = field(default_factory=dict)
    positions: Sequence[Point | None] = ()
    sides: Sequence[int | None] = ()


@dataclass(frozen=True, repr=False)
class Table:
    """A row for each edge, stored by column as trimmed text. An empty cell is ""."""

    format: str
    columns: tuple[str, ...]
    cells: tuple[Sequence[str], ...]
    vertices: Vertices = field(default_factory=Vertices)
    has_header: bool | None = None  # None in a graph format: columns 1 and 2 are the ends
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    groups: tuple[str, ...] = ()  # declared for the column "color", with or without an edge
    notes: tuple[str, ...] = ()
    saved: Instance | None = None

    @property
    def row_count(self) -> int:
        return len(self.cells[0])

    @property
    def vertex_attributes(self) -> tuple[str, ...]:
        return tuple(self.vertices.attributes)

    def first_rows(self, most: int = 8) -> list[tuple[str, ...]]:
        return list(zip(*(column[:most] for column in self.cells), strict=True))


def check_table_size(rows: int, columns: int) -> None:
    if rows > MAX_ROWS:
        raise InputError(
            f"The file has more than {MAX_ROWS:,} rows. The limit is {MAX_EDGES:,} edges."
        )
    if columns > MAX_COLUMNS:
        raise InputError(
            f"The file has more than {MAX_COLUMNS:,} columns or attributes, which is the limit."
        )
    check_cell_count(rows * columns)


def check_cell_count(cells: int) -> None:
    if cells > MAX_CELLS:
        raise InputError(
            f"The file has more than {MAX_CELLS:,} cells, which is the limit. "
            "Remove the columns or attributes that you do not need."
        )


def check_vertex_count(vertices: int) -> None:
    if vertices > MAX_VERTICES:
        raise InputError(f"The graph has more than {MAX_VERTICES:,} vertices, which is the limit.")


def check_depth(depth: int) -> None:
    if depth > MAX_DEPTH:
        raise InputError(f"The file is nested more than {MAX_DEPTH} deep, which is the limit.")


def check_labels(labels: Sequence[str]) -> None:
    longest = max(labels, key=len, default="")
    if len(longest) > MAX_LABEL:
        raise InputError(
            f"The label “{shorten(longest)}” is longer than {MAX_LABEL:,} characters, "
            "which is the limit."
        )
