"""Edge lists in Python syntax: networkx's `write_edgelist` format, and lists of tuples."""

import re
from collections.abc import Iterator
from itertools import islice

from propfair.formats.decoding import line_at
from propfair.formats.edge_table import RowsToTable, Table
from propfair.formats.limits import MAX_COLUMNS
from propfair.formats.readers.graph_collector import GraphCollector
from propfair.formats.readers.lines import lines_of
from propfair.model import InputError
from propfair.model.words import shorten

_WORD = r"(\([^()\n]*+\)|[^\s,;{]++)[ \t,;]"
_PHRASE = r"([^\t\n,;{]++)[\t,;]"  # may hold spaces, where they are not the separator
NETWORKX_LINE = re.compile(
    rf"(?:{_WORD}{_WORD}|{_PHRASE}{_PHRASE})" r"(\{(?:'.*)?\})[ \t]*$", re.MULTILINE
)
_ITEM = r"""(?:'([^'\\\n]*+)'|"([^"\\\n]*+)"|([\w.+-]++))"""
_TUPLE = re.compile(rf"[\s,]*+\(((?: *+{_ITEM} *+(?:,|(?=\)))){{3,}}+)\)")
_LIST_START = re.compile(r"\s*+(?:\w++ *+= *+)?+\[?+")
TUPLE_LIST = re.compile(rf"{_LIST_START.pattern}{_TUPLE.pattern}[ ,\]]*+(?:$|(?<=[ ,])\()", re.M)
_ATTRIBUTE = re.compile(r"""'([^']*+)': (?:'((?:[^'\\]|\\.)*+)'|"([^"]*+)"|([^,}]*+))""")


def read_networkx_list(text: str) -> Table:
    """Lines such as `a b {'color': 'red'}`, which `write_edgelist` writes by default."""
    collector = GraphCollector("networkx edge list")
    for number, line in enumerate(lines_of(text), 1):
        if match := NETWORKX_LINE.match(line):
            pairs = _ATTRIBUTE.findall(match[5])
            attributes = {key: "".join(value) for key, *value in pairs if value[2] != "None"}
            collector.edge(match[1] or match[3], match[2] or match[4], attributes)
        elif line.strip() and not line.startswith("#"):
            raise InputError(
                f"Line {number:,} is not like “a b {{'color': 'red'}}”. If labels hold spaces, "
                "write the list with a tab as its delimiter."
            )
    return collector.table()


def read_tuples(text: str, header: bool | None, to_table: RowsToTable) -> Table:
    """`[("a", "b", "red"), …]`, as pasted from a program."""
    return to_table("Python list", enumerate(_tuples(text), 1), header, ragged=True)


def _tuples(text: str) -> Iterator[list[str]]:
    start = _LIST_START.match(text)
    at = start.end() if start else 0
    while match := _TUPLE.match(text, at):
        items = islice(re.finditer(_ITEM, match[1]), MAX_COLUMNS + 1)
        yield ["" if item[3] == "None" else "".join(item.groups("")) for item in items]
        at = match.end()
    if rest := text[at:].lstrip(" \t\n,]"):
        raise InputError(
            f"Line {line_at(text, len(text) - len(rest)):,} has “{shorten(rest)}” "
            "in place of a tuple like ('a', 'b', 'red')."
        )
