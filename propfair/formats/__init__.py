"""Opening and saving graphs.

bytes → `read_table` → `Table` → `guess` the columns → `build` → `Reading`; `read` does it all.
"""

from propfair.formats.edge_table import ReadOptions, Table
from propfair.formats.export import to_csv, to_graphml
from propfair.formats.reading import file_bytes, read, read_file, read_graph, read_table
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
    "to_csv",
    "to_graphml",
    "to_saved",
]
