"""GraphML, as Gephi, yEd, igraph, Cytoscape and networkx write it."""

from propfair.formats.edge_table import DRAWN_COLOR, Table
from propfair.formats.export import GROUPS_KEY
from propfair.formats.json_parsing import cell_text, parse_json
from propfair.formats.limits import check_table_size
from propfair.formats.readers.graph_collector import (
    Attributes,
    Element,
    GraphCollector,
    center,
    color_from_channels,
    point,
)
from propfair.formats.readers.xml_stream import read_xml
from propfair.model.words import count

_NUMERIC = ("float", "double")
# Gephi, Neo4j and graphonline put these on the element itself, and not in <data>.
_INLINE = {
    "label": "label",
    "mainText": "label",
    "text": "label",
    "upText": "upText",
    "weight": "weight",
}


def read_graphml(text: str) -> Table:
    reader = _Reader()
    read_xml(text, reader)
    if reader.hyperedges:
        reader.collector.notes.append(f"Skipped {count(reader.hyperedges, 'hyperedge')}.")
    if reader.graphs > 1:
        reader.collector.notes.append(f"Joined the file's {reader.graphs:,} graphs into one.")
    return reader.collector.table()


class _Reader:
    def __init__(self) -> None:
        self.collector = GraphCollector("GraphML")
        self.hyperedges = self.graphs = 0
        self._keys: dict[tuple[str, str], Attributes] = {}  # A key is found by its "for" and "id".
        self._key: Attributes = {}  # This key is being declared or given a value.
        self._defaults: dict[str, Attributes] = {"node": {}, "edge": {}}
        self._open: list[Element] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "data":
            self._key = self._declared(attributes.get("key", ""))
        elif tag in ("node", "edge", "hyperedge", "graph", "port"):
            self.graphs += tag == "graph" and not self._open
            self.hyperedges += tag == "hyperedge"
            self._open.append(Element(attributes, _inline(attributes)))
        elif tag == "key":
            key = attributes.get("id", "")
            self._key = self._keys[attributes.get("for", ""), key] = attributes
            self._keys["", key] = attributes
            check_table_size(0, len(self._keys) // 2)
        elif tag == "Geometry" and self._open:  # In yEd, a position is the top left corner.
            self._open[-1].at = center(*map(attributes.get, ("x", "y", "width", "height")))
        elif tag == "LineStyle" and self._open:
            self._open[-1].data[DRAWN_COLOR] = attributes.get("color", "")

    def end(self, tag: str, text: str) -> None:
        if tag == "default":
            for kind, defaults in self._defaults.items():
                if self._key.get("for", "all") in (kind, "all"):
                    self._set(defaults, text)
        elif not self._open:
            return
        elif tag == "data":
            self._set(self._open[-1].data, text)
        elif tag in ("NodeLabel", "EdgeLabel") and text.strip():
            self._open[-1].data.setdefault("label", text)
        elif tag in ("node", "edge", "hyperedge", "graph", "port"):
            self._close(tag, self._open.pop())

    def _declared(self, key: str) -> Attributes:
        """Some writers use one id for a node key and an edge key; some mix the two up."""
        owner = "edge" if self._open and "source" in self._open[-1].own else "node"
        return self._keys.get((owner, key)) or self._keys.get(("", key)) or {"id": key}

    def _set(self, data: Attributes, text: str) -> None:
        key = self._key
        if "yfiles.type" not in key:
            missing = text.lower() == "nan" and key.get("attr.type") in _NUMERIC
            data[key.get("attr.name") or key.get("id", "")] = "" if missing else text

    def _close(self, tag: str, element: Element) -> None:
        own = element.own
        if tag == "graph" and GROUPS_KEY in element.data:
            groups = parse_json(element.data[GROUPS_KEY])
            if isinstance(groups, list):
                self.collector.groups = tuple(cell_text(name).strip() for name in groups)
        elif tag == "node" and "yfiles.foldertype" not in own:  # A yEd folder is no vertex.
            data = color_from_channels(self._defaults[tag] | element.data)
            at = point(own.get("positionX"), own.get("positionY"), upward=False)
            self.collector.vertex(own.get("id", ""), data, element.at or at)
        elif tag == "edge":
            data = color_from_channels(self._defaults[tag] | element.data)
            source = own.get("source") or own.get("vertex1", "")
            self.collector.edge(source, own.get("target") or own.get("vertex2", ""), data)


def _inline(attributes: Attributes) -> Attributes:
    return {_INLINE[name]: value for name, value in attributes.items() if name in _INLINE}
