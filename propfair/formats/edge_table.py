"""The one table of edges that every format is read into, and the user's choices about it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, Protocol

from propfair.model import Instance, Point

# The column for the color in which a program drew an edge, as opposed to an attribute of the data.
DRAWN_COLOR = "drawn color"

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
    """The vertices that a file lists apart from its edges. Every list is parallel to `ids`."""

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
    groups: tuple[str, ...] = ()  # the groups that the file declares, even those with no edge
    notes: tuple[str, ...] = ()
    saved: Instance | None = None  # set if the file is in our own saved format

    @property
    def row_count(self) -> int:
        return len(self.cells[0])

    @property
    def vertex_attributes(self) -> tuple[str, ...]:
        return tuple(self.vertices.attributes)

    def first_rows(self, most: int = 8) -> list[tuple[str, ...]]:
        """The first rows, for a preview."""
        return list(zip(*(column[:most] for column in self.cells), strict=True))


class RowsToTable(Protocol):
    """What a reader hands its rows to, when the file does not say what they mean.

    The reader calls it, and does not just return the rows, because it may need several tries:
    one for each sheet of a workbook, or a second one with lenient quoting.
    """

    def __call__(
        self, format_name: str, rows: Iterable[Row], header: bool | None, *, ragged: bool = False
    ) -> Table: ...
