"""Formats whose vertices are numbered from 1: DIMACS graphs and Matrix Market."""

import re
from collections.abc import Iterator
from dataclasses import replace

from propfair.formats.edge_table import SCORE, Table
from propfair.formats.limits import check_vertex_count
from propfair.formats.numeric import is_zero
from propfair.formats.readers.graph_collector import GraphCollector
from propfair.formats.readers.lines import lines_of
from propfair.model import InputError
from propfair.model.words import shorten

DIMACS_GRAPH = re.compile(
    r"(?:\s++|c(?:[^\w\n][^\n]*+)?+\n)*+"
    r"p[ \t]++(?:edges?|col|sp|max|min|asn|tw|td)[ \t]++\d++[ \t]",
    re.IGNORECASE,
)
MATRIX_MARKET = re.compile(r"\s*+%%?MatrixMarket", re.IGNORECASE)
_Line = tuple[int, list[str]]


def read_dimacs_graph(text: str) -> Table:
    """`p edge N M`, then `e u v` or `a u v weight`. `n v value` gives a vertex a value."""
    collector = GraphCollector("DIMACS graph")
    lines = _lines(text, "cC#%")
    number, problem = next(lines, (1, []))
    vertices, edges = _sizes(number, problem[2:4], 2)
    _declare(collector, vertices)
    for number, words in lines:
        kind = words[0].lower()
        if kind.isdecimal():  # The files of the PACE challenge leave out the letter.
            kind, words = "e", ["e", *words]
        if kind in ("e", "a") and len(words) > 2:
            u, v = (_index(number, word, vertices) for word in words[1:3])
            collector.edge(u, v, {"weight": words[-1]} if words[3:] else {})
        elif kind == "n" and len(words) > 1:
            collector.vertex(_index(number, words[1], vertices), {"value": " ".join(words[2:])})
        elif kind not in ("d", "v", "x"):  # These lines describe how the graph was generated.
            raise InputError(f"Line {number:,} of the DIMACS graph is not like “e 1 2”.")
    table = collector.table()
    return _with_count_note(table, edges, table.row_count)


def read_matrix_market(text: str) -> Table:
    """A square matrix is an adjacency matrix. Any other joins its rows to its columns."""
    banner = text.lstrip()[:200].partition("\n")[0].lower()
    collector = GraphCollector("Matrix Market")
    lines = _lines(text, "%")
    dense = "array" in banner
    rows, columns, *declared = _sizes(*next(lines, (1, [])), 2 if dense else 3)
    check_vertex_count(max(rows, columns))
    if rows == columns:
        _declare(collector, rows)
    found = 0
    for number, words in _with_indices(lines, rows, columns, banner) if dense else lines:
        found += 1
        if len(words) < 2:
            raise InputError(f"Line {number:,} of the matrix needs a row and a column.")
        u, v = _index(number, words[0], rows), _index(number, words[1], columns)
        if not words[2:] or not all(map(is_zero, words[2:])):
            collector.edge(u, v, {SCORE: words[2]} if words[2:] else {})
    table = replace(collector.table(), bipartite=rows != columns)
    return table if dense else _with_count_note(table, declared[0], found)


def _with_indices(lines: Iterator[_Line], rows: int, columns: int, banner: str) -> Iterator[_Line]:
    """An array lists its values column by column, and only the lower triangle if symmetric."""
    triangle, skew = "symmetric" in banner or "hermitian" in banner, "skew" in banner
    places = (
        [str(row + 1), str(column + 1)]
        for column in range(columns)
        for row in range(column + skew if triangle else 0, rows)
    )
    for number, words in lines:
        place = next(places, None)
        if place is None:
            raise InputError(f"Line {number:,} holds more values than the matrix has room for.")
        yield number, place + words


def _lines(text: str, comment_signs: str) -> Iterator[_Line]:
    for number, line in enumerate(lines_of(text), 1):
        if (words := line.split()) and words[0][0] not in comment_signs:
            yield number, words


def _sizes(number: int, words: list[str], wanted: int) -> list[int]:
    if len(words) != wanted or not all(word.isdecimal() and len(word) < 19 for word in words):
        raise InputError(f"Line {number:,} must give the sizes, as {wanted} whole numbers.")
    return list(map(int, words))


def _declare(collector: GraphCollector, vertices: int) -> None:
    check_vertex_count(vertices)
    for vertex in range(1, vertices + 1):
        collector.vertex(str(vertex), {})


def _index(number: int, word: str, last: int) -> str:
    """Some programs count from 0, against the standard, so 0 is allowed too."""
    if not (word.isdecimal() and len(word) < 19 and int(word) <= last):
        raise InputError(f"Line {number:,}: “{shorten(word)}” is not a number from 1 to {last:,}.")
    return str(int(word))


def _with_count_note(table: Table, declared: int, found: int) -> Table:
    if found >= declared or 2 * found == declared:  # Some headers count both directions.
        return table
    note = f"The header declares {declared:,} entries, but the file has {found:,}. Is it cut short?"
    return replace(table, notes=(*table.notes, note))
