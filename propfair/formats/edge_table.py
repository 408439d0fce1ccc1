"""The one table of edges that every format is read into, and the user's choices about it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, Protocol

from propfair.model import Instance, Point

DRAWN_COLOR = "drawn color"  # the column for the ink of a drawing program, as opposed to data

Column = str | int  # a name, or a position from 1
End = Literal["source", "target"]
Row = tuple[int, list[str]]  # its line number in the file, and its cells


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


class RowsToTable(Protocol):
    """What a reader hands its rows to, when the file does not say what they mean.

    The reader calls it, and does not just return the rows, because it may need several tries:
    one for each sheet of a workbook, or a second one with lenient quoting.
    """

    def __call__(
        self, format_name: str, rows: Iterable[Row], header: bool | None, *, ragged: bool = False
    ) -> Table: ...
