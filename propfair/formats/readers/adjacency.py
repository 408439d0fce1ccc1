"""Adjacency lists that say what they are: networkx's `.adjlist`, and lines like `a: b, c`."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice, zip_longest

from propfair.formats.edge_table import Table
from propfair.formats.limits import MAX_COLUMNS, MAX_ROWS
from propfair.formats.readers.graph_collector import GraphCollector
from propfair.formats.readers.lines import lines_of
from propfair.model import InputError

NETWORKX_HEADING = re.compile(r"\s*+#.*+\n# GMT .*+\n#")
# The space after the colon tells these lines from times, URLs and ids such as "GO:0001".
_COLON_LINE = re.compile(r"""([^:,;|\t"]++):(?:\s++([^:]*+))?+""")
_PAIR_AND_COLOR = re.compile(r"\w++(?:-++>?|–)\w++: \w++")
_BETWEEN = re.compile(r"[,;\t]")


def has_colon_lines(text: str) -> bool:
    top = list(islice(_lines(text), 200))
    if all(_PAIR_AND_COLOR.fullmatch(line) for line in top):
        return False
    return any(line[-1] != ":" for line in top) and all(map(_COLON_LINE.fullmatch, top))


def read_colon_lines(text: str) -> Table:
    spaces_separate = not any(map(_BETWEEN.search, _lines(text)))
    parts = (line.partition(":") for line in _lines(text))
    return table_of_lists(
        [(v, rest.split() if spaces_separate else _BETWEEN.split(rest)) for v, _, rest in parts]
    )


def table_of_lists(lists: Sequence[tuple[str, list[str]]]) -> Table:
    """Vertices with their neighbors or, if none is in a list, people with their choices."""
    owners = [owner.strip() for owner, _ in lists]
    width = max(len(listed) for _, listed in lists)
    is_narrow = 0 < width < MAX_COLUMNS and width * len(lists) <= MAX_ROWS
    if is_narrow and len(set(owners)) == len(owners):
        columns = [
            list(map(str.strip, column))
            for column in zip_longest(*(row for _, row in lists), fillvalue="")
        ]
        if set(owners).isdisjoint(chain(*columns)):
            names = ("source", *(f"choice {rank}" for rank in range(1, width + 1)))
            return Table("Lists of choices", names, (owners, *columns), has_header=True)
    collector = GraphCollector("Adjacency list")
    for vertex, neighbors in lists:
        add_neighbors(collector, vertex, neighbors)
    return collector.table()


def read_adjlist(text: str) -> Table:
    """Each line is a vertex and its neighbors."""
    collector = GraphCollector("Adjacency list")
    separator = next((mark for mark in "\t,;" if any(mark in line for line in _lines(text))), None)
    for line in _lines(text):
        if line.endswith("}"):
            raise InputError(
                "The file is a multiline adjacency list, which does not open. "
                "Save the graph as GraphML, or as a list of edges in CSV."
            )
        vertex, *neighbors = line.split(separator)
        add_neighbors(collector, vertex, neighbors)
    return collector.table()


def add_neighbors(collector: GraphCollector, vertex: str, neighbors: list[str]) -> None:
    collector.vertex(vertex, {})
    for neighbor in filter(str.strip, neighbors):
        collector.vertex(neighbor, {})
        collector.edge(vertex, neighbor, {})


def _lines(text: str) -> Iterator[str]:
    return (line for line in map(str.strip, lines_of(text)) if line and line[0] != "#")
