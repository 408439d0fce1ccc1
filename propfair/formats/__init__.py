"""Opening and saving graphs.

Reading takes three steps, and `read` does them all:

1. `read_table` parses the bytes into a `Table` (see `readers`).
2. `propose` gives each column a role (see `tables`).
3. `apply` makes the graph, with notes on what was guessed, merged and skipped.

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
from propfair.formats.tables.apply import Reading, apply
from propfair.formats.tables.propose import propose

__all__ = [
    "ReadOptions",
    "Reading",
    "Table",
    "apply",
    "file_bytes",
    "from_saved",
    "propose",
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
