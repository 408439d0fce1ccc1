"""Limits on what a file may hold, so that no file takes unbounded time or memory."""

from collections.abc import Sequence

from propfair.model import InputError
from propfair.model.limits import MAX_EDGES, MAX_FILE_BYTES
from propfair.model.words import shorten

# Rows outnumber edges where a file lists both directions, or repeats itself.
MAX_ROWS = 4 * MAX_EDGES
MAX_VERTICES = 2 * MAX_EDGES
MAX_COLUMNS = 1_000
MAX_CELLS = 8_000_000
MAX_LABEL = 1_000
MAX_DEPTH = 100
MAX_COORDINATE = 1e15


def check_file_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(f"The file is larger than {MAX_FILE_BYTES >> 20} MB, which is the limit.")


def check_table_size(rows: int, columns: int) -> None:
    """Refuse too many rows, columns or cells. Pass 0 for a dimension that is not known."""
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
