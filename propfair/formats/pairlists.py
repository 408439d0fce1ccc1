"""Two edge lists that are not tables: networkx's own, and Cytoscape's SIF."""

import re

from propfair.formats.delimited import lines_of
from propfair.formats.records import Records
from propfair.formats.table import Table
from propfair.model import InputError

_VERTEX = r"(\([^()\n]*+\)|[^\s,;{]++)[ \t,;]"
NETWORKX_LINE = re.compile(2 * _VERTEX + r"(\{(?:'.*)?\})[ \t]*$", re.MULTILINE)
_ATTRIBUTE = re.compile(r"""'([^']*+)': (?:'((?:[^'\\]|\\.)*+)'|"([^"]*+)"|([^,}]*+))""")


def read_networkx_list(text: str) -> Table:
    """Lines such as `a b {'color': 'red'}`, which `write_edgelist` writes by default."""
    records = Records("networkx edge list")
    for number, line in enumerate(lines_of(text), 1):
        if match := NETWORKX_LINE.match(line):
            pairs = _ATTRIBUTE.findall(match[3])
            attributes = {key: "".join(value) for key, *value in pairs if value[2] != "None"}
            records.edge(match[1], match[2], attributes)
        elif line.strip() and not line.startswith("#"):
            raise InputError(f"Line {number:,} is not like “a b {{'color': 'red'}}”.")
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
