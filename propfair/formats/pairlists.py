"""Edge lists that are not tables: networkx's own, Python's tuples, SIF and yEd's TGF."""

import re
from collections.abc import Iterator
from itertools import islice

from propfair.formats.delimited import lines_of
from propfair.formats.grid import table_from_rows
from propfair.formats.records import Records
from propfair.formats.table import MAX_COLUMNS, Table
from propfair.formats.text import line_at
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
_TGF_DIVIDER = "#"
_ATTRIBUTE = re.compile(r"""'([^']*+)': (?:'((?:[^'\\]|\\.)*+)'|"([^"]*+)"|([^,}]*+))""")


def read_networkx_list(text: str) -> Table:
    """Lines such as `a b {'color': 'red'}`, which `write_edgelist` writes by default."""
    records = Records("networkx edge list")
    for number, line in enumerate(lines_of(text), 1):
        if match := NETWORKX_LINE.match(line):
            pairs = _ATTRIBUTE.findall(match[5])
            attributes = {key: "".join(value) for key, *value in pairs if value[2] != "None"}
            records.edge(match[1] or match[3], match[2] or match[4], attributes)
        elif line.strip() and not line.startswith("#"):
            raise InputError(
                f"Line {number:,} is not like “a b {{'color': 'red'}}”. If labels hold spaces, "
                "write the list with a tab as its delimiter."
            )
    return records.table()


def read_tuples(text: str, header: bool | None) -> Table:
    """`[("a", "b", "red"), …]`, as pasted from a program."""
    return table_from_rows("Python list", enumerate(_tuples(text), 1), header, ragged=True)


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


def read_tgf(text: str) -> Table:
    """Lines of "id label", then a line "#", then lines of "id id label"."""
    records, in_edges = Records("TGF"), False
    for line in filter(None, map(str.strip, lines_of(text))):
        if line == _TGF_DIVIDER:
            in_edges = True
        elif in_edges:
            source, target, label = [*line.split(maxsplit=2), "", ""][:3]
            records.edge(source, target, {"label": label})
        else:
            vertex, label = [*line.split(maxsplit=1), ""][:2]
            records.vertex(vertex, {"label": label})
    return records.table()


def read_sif(text: str) -> Table:
    """Each line is a vertex, an interaction and any number of targets, or a vertex alone."""
    records = Records("SIF")
    separator = "\t" if "\t" in text else None
    for line in lines_of(text):
        if words := [word.strip() for word in line.split(separator) if word.strip()]:
            records.vertex(words[0], {})
            for target in words[2:] or [""] * (len(words) - 1):
                records.vertex(target, {})
                records.edge(words[0], target, {"interaction": words[1]})
    return records.table()
