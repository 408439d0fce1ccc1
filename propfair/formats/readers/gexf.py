"""GEXF 1.0 to 1.3, Gephi's own format."""

from propfair.formats.edge_table import DRAWN_COLOR, Table
from propfair.formats.limits import check_table_size
from propfair.formats.readers.graph_collector import (
    Attributes,
    Element,
    GraphCollector,
    color_from_channels,
    point,
)
from propfair.formats.readers.xml_stream import read_xml
from propfair.model.words import count

_INLINE = ("label", "kind", "type", "weight")


def read_gexf(text: str) -> Table:
    reader = _Reader()
    read_xml(text, reader)
    if reader.changes:
        later = count(reader.changes, "later value")
        reader.collector.notes.append(f"Skipped {later} of attributes that change over time.")
    return reader.collector.table()


class _Reader:
    def __init__(self) -> None:
        self.collector = GraphCollector("GEXF")
        self.changes = 0
        self._owner = "node"  # The attributes being declared belong to this element.
        self._title = ""
        self._titles: dict[str, Attributes] = {"node": {}, "edge": {}}
        self._defaults: dict[str, Attributes] = {"node": {}, "edge": {}}
        self._open: list[tuple[str, Element]] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in ("node", "edge"):
            self._open.append((tag, Element(attributes, {})))
        elif self._open:
            self._describe(*self._open[-1], tag, attributes)
        elif tag == "attributes":
            self._owner = "edge" if attributes.get("class") == "edge" else "node"
        elif tag == "attribute":
            key = attributes.get("id", "")
            self._title = self._titles[self._owner][key] = attributes.get("title") or key
            check_table_size(0, len(self._titles[self._owner]))

    def _describe(self, kind: str, element: Element, tag: str, attributes: Attributes) -> None:
        if tag == "attvalue":
            key = attributes.get("for") or attributes.get("id", "")  # "id" in GEXF 1.0
            title, value = self._titles[kind].get(key, key), attributes.get("value", "")
            # This is how networkx writes a missing value.
            value = "" if value in ("nan", "NaN") else value
            self.changes += element.data.setdefault(title, value) != value
        elif tag == "position":
            element.at = point(attributes.get("x"), attributes.get("y"), upward=True)
        elif tag == "color":
            drawn = attributes.get("hex") or color_from_channels(attributes).get(DRAWN_COLOR, "")
            element.data[DRAWN_COLOR] = drawn

    def end(self, tag: str, text: str) -> None:
        if tag == "default":
            self._defaults[self._owner][self._title] = text
        elif tag in ("node", "edge"):
            element = self._open.pop()[1]
            own = element.own
            inline = {name: own[name] for name in _INLINE if name in own}
            data = self._defaults[tag] | inline | element.data
            if tag == "node":
                self.collector.vertex(own.get("id", ""), data, element.at)
            else:
                self.collector.edge(own.get("source", ""), own.get("target", ""), data)
