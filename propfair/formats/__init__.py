"""Opening and saving graphs."""

from propfair.formats.saved import from_saved, to_saved
from propfair.formats.table import ReadOptions, Table

__all__ = ["ReadOptions", "Table", "from_saved", "to_saved"]
