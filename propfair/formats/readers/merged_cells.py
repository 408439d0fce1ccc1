"""A cell that is merged down several rows counts in each of them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from propfair.formats.edge_table import Row


class Merge(NamedTuple):
    """Rows count from 1 and columns from 0. Only the leftmost column of a range has the value."""

    first_row: int
    last_row: int
    column: int


def filled_down(rows: Iterable[Row], merges: Iterable[Merge]) -> Iterator[Row]:
    """The rows, with the value of each merged cell copied into the rows that it covers."""
    starting: dict[int, list[Merge]] = {}
    for merge in merges:
        starting.setdefault(merge.first_row, []).append(merge)
    # A column maps to its merged cell's last row and value.
    covering: dict[int, tuple[int, str]] = {}
    for number, cells in rows:
        for _, last_row, column in starting.pop(number, ()):
            if 0 <= column < len(cells):
                covering[column] = last_row, cells[column]
        if covering:
            covering = {at: cover for at, cover in covering.items() if cover[0] >= number}
            for column, (_, value) in covering.items():
                cells += [""] * (column + 1 - len(cells))
                cells[column] = cells[column] or value
        yield number, cells
