"""Opening and saving graphs.

Reading takes three steps, and `read` does them all:

1. `read_table` parses the bytes into a `Table` (see `readers`).
2. `guess` decides what a row is, and chooses the ends and the color (see `tables`).
3. `build` makes the graph, with notes on what was guessed, merged and skipped.

`saved`, `link` and `export` write graphs, and `formulas` reads CNF formulas.
"""

from propfair.formats.edge_table import ReadOptions, Table
from propfair.formats.export import to_csv, to_graphml
from propfair.formats.reading import (
    file_bytes,
    read,
    read_file,
    read_graph,
    read_table,
    read_vertex_table,
    with_vertices,
)
from propfair.formats.saved import from_saved, to_saved
from propfair.formats.tables.guessing import Guess, guess
from propfair.formats.tables.to_graph import Reading, build

__all__ = [
    "Guess",
    "ReadOptions",
    "Reading",
    "Table",
    "build",
    "file_bytes",
    "from_saved",
    "guess",
    "read",
    "read_file",
    "read_graph",
    "read_table",
    "read_vertex_table",
    "to_csv",
    "to_graphml",
    "to_saved",
    "with_vertices",
]
