"""GML, as networkx, igraph, Gephi, yEd and Cytoscape write it: nested lists of keys and values."""

import html
import re
from collections.abc import Iterator

from propfair.formats.decoding import line_at
from propfair.formats.edge_table import DRAWN_COLOR, Table
from propfair.formats.limits import MAX_LABEL, check_depth, check_table_size
from propfair.formats.readers.graph_collector import Attributes, GraphCollector, point
from propfair.model import InputError
from propfair.model.words import shorten

# A key with its value, a closing bracket, or anything else, after any comments.
# A quote ends a text only before a space or a bracket: some writers do not escape inner ones.
_ITEM = re.compile(
    r"""(?:\s++|\#[^\n]*+)*+
    (?: (?P<key>[^\s\[\]"]++) \s*+
        (?: (?P<open>\[) | "(?P<text>(?:[^"]++|"(?=[^\s\]]))*+)" | (?P<word>[^\s\[\]"]++) )
      | (?P<close>\]) | (?P<stray>\S++) | \Z )""",
    re.VERBOSE,
)
_ENTITY = re.compile(r"&#?\w{1,10};")
_NO_VALUE = ("NaN", "NAN", "_networkx_list_start")


def read_gml(text: str) -> Table:
    collector = GraphCollector("GML")
    # Gephi's y grows upward; that of yEd and Cytoscape does not.
    upward = re.search(r'Creator\s+"?Gephi', text[:2000]) is not None
    for kind, data in _elements(text):
        x, y = data.pop("graphics.x", None), data.pop("graphics.y", None)
        if kind == "edge":
            collector.edge(data.pop("source", ""), data.pop("target", ""), _plain(data))
        elif "isGroup" not in data:  # A yEd group is a box around vertices, not a vertex.
            name = data.pop("id", "") or data.get("label", "")
            collector.vertex(name, _plain(data), point(x, y, upward=upward))
    return collector.table()


def _plain(data: Attributes) -> Attributes:
    """The attributes without the drawing instructions, except for the color and the label."""
    plain = {key: value for key, value in data.items() if "." not in key}
    if drawn := data.get("graphics.fill") or plain.pop("fill", ""):
        plain[DRAWN_COLOR] = drawn
    if label := data.get("LabelGraphics.text"):
        plain.setdefault("label", label)
    return plain


def _elements(text: str) -> Iterator[tuple[str, Attributes]]:
    """Each node and edge, with a nested key written as "graphics.x"."""
    path: list[str] = []
    data: Attributes = {}
    for item in _ITEM.finditer(text):
        kind = item.lastgroup
        if kind == "open":
            path.append(item["key"][:MAX_LABEL])
            check_depth(len(path))
            data = {} if len(path) == 2 else data
        elif kind == "close" and path:
            closed = path.pop().lower()
            if len(path) == 1 and closed in ("node", "edge"):
                yield closed, data
        elif kind in ("text", "word"):
            if len(path) in (2, 3):
                key = item["key"] if len(path) == 2 else f"{path[2]}.{item['key']}"
                _put(data, key, item[kind])
        elif kind:
            raise InputError(
                f"The GML is broken at line {line_at(text, item.start(kind)):,}: expected a key "
                f"and its value, not “{shorten(item[kind])}”."
            )
    if path:
        raise InputError(f"The GML ends too early: “{shorten(path[-1])} [” is never closed.")


def _put(data: Attributes, key: str, value: str) -> None:
    if value in _NO_VALUE:
        return
    if "&" in value:
        value = _ENTITY.sub(lambda entity: html.unescape(entity[0]), value)
    if key not in data:
        data[key] = value
        check_table_size(0, len(data))
    elif len(data[key]) <= MAX_LABEL:  # A list is written by networkx as a repeated key.
        data[key] += f", {value}"
