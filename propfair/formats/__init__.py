"""Opening and saving graphs.

bytes → `read_table` → `Table` → `guess` the columns → `build` → `Reading`; `read` does it all.
"""

from propfair.formats.building import Reading, build
from propfair.formats.export import to_csv, to_graphml
from propfair.formats.guessing import Guess, guess
from propfair.formats.reading import file_bytes, read, read_file, read_graph, read_table
from propfair.formats.saved import from_saved, to_saved
from propfair.formats.table import ReadOptions, Table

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
