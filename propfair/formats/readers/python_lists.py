"""Graphs in Python syntax: networkx's edge lists, and pasted lists and dicts."""

import json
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

_MISSING = ("None", "nan")
_WORD = r"(\([^()\n]*+\)|[^\s,;{]++)[ \t,;]"
_PHRASE = r"([^\t\n,;{]++)[\t,;]"  # A phrase may hold spaces where they are not the separator.
NETWORKX_LINE = re.compile(
    rf"(?:{_WORD}{_WORD}|{_PHRASE}{_PHRASE})" r"(\{(?:'.*)?\})[ \t]*$", re.MULTILINE
)
# This also matches where a label's spaces hide the ends, so that the reader can say so.
ENDS_WITH_ATTRIBUTES = re.compile(r"[^\n{=\[]++(?<=[ \t])\{(?:'.*)?\}[ \t]*$", re.MULTILINE)
_TUPLE_ENDS = re.compile(
    r"(\([^()\n]*+\))[ \t]++(\([^()\n]*+\))((?:[ \t]++[^\s(]\S*+)*+)\s*?$", re.M
)
TUPLE_VERTICES = re.compile(rf"(?!\([^()\n]*['\"]){_TUPLE_ENDS.pattern}", re.M)
LITERAL = re.compile(
    r"""(?:\w++ *+= *+)?+(?:\w++\()?+"""
    r"""(?:[\[{]\s*+[(\[]\s*+['"(\d]|\[\s*+\{\s*+'|\{\s*+(?:'[^'\n]*+'|"[^"\n]*+"|\d++)\s*+:)"""
)
_WRAPPER = re.compile(r"\s*+(?:\w++ *+= *+)?+(\w++\()?+")
_TOKEN = re.compile(
    r"""'((?:[^'\\\n]|\\.)*+)'|"((?:[^"\\\n]|\\.)*+)"|np\.\w++\('?([^()'\n]*+)'?\)|([\w.+-]++)"""
    r"|(,\s*+(?=[)\]}])|#.*+)|[()]|['\"].*+"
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
            attributes = {key: "".join(value) for key, *value in pairs if value[2] not in _MISSING}
            collector.edge(match[1] or match[3], match[2] or match[4], attributes)
        elif line.strip() and not line.startswith("#"):
            raise InputError(
                f"Line {number:,} is not like “a b {{'color': 'red'}}”. If labels hold spaces, "
                "write the list with a tab as its delimiter."
            )
    return collector.table()


def read_tuple_vertices(text: str, header: bool | None, to_table: RowsToTable) -> Table:
    """Lines such as `(0, 0) (1, 0) 1`, which networkx writes for a grid."""

    def rows() -> Iterator[tuple[int, list[str]]]:
        for number, line in enumerate(lines_of(text), 1):
            if match := _TUPLE_ENDS.match(line):
                yield number, [match[1], match[2], *match[3].split()]
            elif line.strip() and not line.startswith("#"):
                raise InputError(f"Line {number:,} is not like “(0, 0) (1, 0) 1”.")

    return to_table("networkx edge list", rows(), bool(header), ragged=True)


def literal_as_json(text: str) -> str:
    """A pasted list or dict as JSON, with every number as text. Nothing is evaluated.

    >>> literal_as_json("edges = [(1, 'b', None),]")
    '[["1", "b", null]]'
    """

    def converted(token: re.Match[str]) -> str:
        if token.lastindex is None:
            return {"(": "[", ")": "]"}.get(token[0], token[0])
        if token.lastindex == 5:
            return ""
        value = token[token.lastindex]
        if token.lastindex > 2 and value in _MISSING:
            return "null"
        return json.dumps(re.sub(r"""\\([\\'"])""", r"\1", value) if "\\" in value else value)

    wrapper = _WRAPPER.match(text)
    assert wrapper
    body = text[wrapper.end() :].rstrip()
    return _TOKEN.sub(converted, body.removesuffix(")") if wrapper[1] else body)


def read_tuples(text: str, header: bool | None, to_table: RowsToTable) -> Table:
    """`[("a", "b", "red"), …]`, as pasted from a program."""
    return to_table("Python list", enumerate(_tuples(text), 1), header, ragged=True)


def _tuples(text: str) -> Iterator[list[str]]:
    start = _LIST_START.match(text)
    at = start.end() if start else 0
    while match := _TUPLE.match(text, at):
        items = islice(re.finditer(_ITEM, match[1]), MAX_COLUMNS + 1)
        yield ["" if item[3] in _MISSING else "".join(item.groups("")) for item in items]
        at = match.end()
    if rest := text[at:].lstrip(" \t\n,]"):
        raise InputError(
            f"Line {line_at(text, len(text) - len(rest)):,} has “{shorten(rest)}” "
            "in place of a tuple like ('a', 'b', 'red')."
        )
