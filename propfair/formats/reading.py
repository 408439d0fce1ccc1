"""The entry points for reading a graph, which join the readers to the table logic."""

import os
from dataclasses import replace
from pathlib import Path

from propfair.formats.edge_table import Column, End, ReadOptions, Table
from propfair.formats.limits import check_file_size
from propfair.formats.readers.detection import parse
from propfair.formats.tables.from_rows import table_from_rows
from propfair.formats.tables.guessing import guess
from propfair.formats.tables.to_graph import Reading, build_guessed
from propfair.model import ColoredGraph, InputError
from propfair.model.limits import MAX_FILE_BYTES
from propfair.model.words import shorten


def read_table(data: bytes, filename: str = "", options: ReadOptions | None = None) -> Table:
    """Parse a file of any supported format. Of the options, only `header` and `sheet` apply."""
    check_file_size(len(data))
    return parse(data, Path(filename).suffix.lower(), options or ReadOptions(), table_from_rows)


def read(data: bytes, filename: str = "", options: ReadOptions | None = None) -> Reading:
    """Read a graph from a file's bytes. If two readings are plausible, the error names both."""
    table = _with_named_header(data, filename, options or ReadOptions())
    guessed = guess(table, options)
    if guessed.question and not table.saved:
        raise InputError(guessed.question)
    return build_guessed(table, guessed)


def _with_named_header(data: bytes, filename: str, options: ReadOptions) -> Table:
    """Read the table, with its first row as the header if an option names a cell of that row."""
    table = read_table(data, filename, options)
    if table.has_header is not False or options.header is not None:
        return table
    wanted = (options.source, options.target, options.color)
    names = {name.casefold() for name in wanted if isinstance(name, str) and not name.isdecimal()}
    if names.isdisjoint(cell.casefold() for cell in table.first_rows(1)[0]):
        return table
    return read_table(data, filename, replace(options, header=True))


def read_file(path: str | os.PathLike[str], options: ReadOptions | None = None) -> Reading:
    """Like `read`, from a path."""
    return read(file_bytes(path), os.fspath(path), options)


def file_bytes(path: str | os.PathLike[str]) -> bytes:
    """The content of a file. Raises InputError if it is unreadable or over the size limit."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"A file is given by its path, not by a {type(path).__name__}.")
    name = f"“{shorten(str(path), 200)}”"
    try:
        if Path(path).is_dir():
            raise IsADirectoryError
        with Path(path).open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"The file {name} does not exist.") from None
    except IsADirectoryError:
        raise InputError(f"{name} is a directory, not a file.") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"The file {name} cannot be read: {cause}.") from None
    check_file_size(len(data))
    return data


def read_graph(
    path: str | os.PathLike[str],
    *,
    source: Column | None = None,
    target: Column | None = None,
    color: Column | None = None,
    color_from: End | None = None,
    bipartite: bool = False,
) -> ColoredGraph:
    """Open a graph file: CSV, TSV, xlsx, GraphML, GEXF, GML, DOT, Pajek or JSON.

    A column is a name or a position from 1, and is guessed when not given. With `color_from`,
    `color` names an attribute of the vertex at that end. `bipartite` keeps the source and
    target columns apart. The graph's `notes` say what was guessed, merged and skipped.
    """
    return read_file(path, ReadOptions(source, target, color, color_from, bipartite)).graph
