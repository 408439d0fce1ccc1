"""Which format a file is in."""

from propfair.formats.delimited import read_delimited
from propfair.formats.table import ReadOptions, Table
from propfair.formats.text import decode


def parse(data: bytes, suffix: str, options: ReadOptions) -> Table:
    return read_delimited(decode(data), options.header)
