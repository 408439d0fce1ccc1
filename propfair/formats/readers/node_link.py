"""JSON with lists of nodes and links: networkx, d3, Cytoscape, vis.js and the like."""

from typing import Any

from propfair.formats.column_names import named_ends
from propfair.formats.edge_table import RowsToTable, Table
from propfair.formats.json_parsing import json_text
from propfair.formats.limits import MAX_COLUMNS, check_table_size, check_vertex_count
from propfair.formats.readers.graph_collector import Attributes, Records, point
from propfair.model import InputError

_NESTS = ("data", "attributes", "properties", "metadata")
_NAMING = ("id", "key", "name", "label")


def read_node_link(document: Any, header: bool | None, to_table: RowsToTable) -> Table:
    """`document` holds its numbers as text."""
    format_name, nodes, links = _lists(document)
    check_table_size(len(links), 0)
    check_vertex_count(len(nodes))
    if links and not nodes and all(isinstance(link, list) for link in links):
        rows = ([json_text(cell) for cell in link[: MAX_COLUMNS + 1]] for link in links)
        return to_table("JSON", enumerate(rows, 1), header, ragged=True)
    if not all(isinstance(link, dict) for link in links):
        raise InputError('Every edge in the JSON must be an object with a "source" and a "target".')
    records = Records(format_name, upward=False)
    source, target = _end_keys(links)
    for link in links:
        fields = _fields(link)
        ends = _end(fields.pop(source, None)), _end(fields.pop(target, None))
        records.edge(*ends, _attributes(fields))
    _add_vertices(records, nodes)
    return records.table()


def _lists(document: Any) -> tuple[str, list[Any], list[Any]]:
    if isinstance(document, dict) and "elements" in document:
        return "Cytoscape JSON", *_plain_lists(document["elements"])[1:]
    return _plain_lists(document)


def _plain_lists(document: Any) -> tuple[str, list[Any], list[Any]]:
    if isinstance(document, list):
        is_node = [_is_cytoscape_node(item) for item in document]
        nodes = [item for item, node in zip(document, is_node, strict=True) if node]
        return "JSON", nodes, [item for item, no in zip(document, is_node, strict=True) if not no]
    for holder in (document, document.get("graph")) if isinstance(document, dict) else ():
        for key in ("links", "edges"):
            if isinstance(holder, dict) and isinstance(holder.get(key), list):
                return "Node-link JSON", _node_list(holder.get("nodes")), holder[key]
    raise InputError('The JSON is not a graph: it has no list named "links" or "edges".')


def _is_cytoscape_node(item: Any) -> bool:
    data = item.get("data") if isinstance(item, dict) else None
    return (
        isinstance(data, dict)
        and not ("source" in data and "target" in data)
        and ("source" not in item)
    )


def _node_list(nodes: Any) -> list[Any]:
    if isinstance(nodes, dict):  # keyed by id, as in the JSON Graph Format
        return [_fields(node) | {"id": key} for key, node in nodes.items()]
    return nodes if isinstance(nodes, list) else []


def _fields(item: Any) -> dict[str, Any]:
    """The item's own fields, and those that it nests under a name such as "data"."""
    if not isinstance(item, dict):
        return {"id": item}
    fields = dict(item)
    if "data" in item and item.get("group") in ("nodes", "edges"):  # Cytoscape's own marker
        del fields["group"]
    for nest in _NESTS:
        if isinstance(fields.get(nest), dict):
            nested = fields.pop(nest)
            fields = nested | fields
    return fields


def _attributes(fields: dict[str, Any]) -> Attributes:
    if isinstance(color := fields.get("color"), dict):  # vis.js
        fields["color"] = color.get("color")
    return {json_text(key): json_text(value) for key, value in fields.items()}


def _end_keys(links: list[Any]) -> tuple[str, str]:
    keys = list(_fields(links[0])) if links else ["source", "target"]
    if "source" in keys and "target" in keys:
        return "source", "target"
    for source, target in named_ends(keys):
        return keys[source], keys[target]
    raise InputError('The first edge in the JSON has no "source" and "target".')


def _end(value: Any) -> str:
    """Once d3 has run, each end of a link is the whole node."""
    if isinstance(value, dict):
        value = next((value[key] for key in (*_NAMING, "index") if key in value), None)
    return json_text(value)


def _add_vertices(records: Records, nodes: list[Any]) -> None:
    nodes = [_fields(node) for node in nodes]
    key, ids = _ids(records, nodes)
    for name, fields in zip(ids, nodes, strict=True):
        place = fields.get("position")
        at = None
        if isinstance(place, dict):
            at = point(json_text(place.get("x")), json_text(place.get("y")), upward=False)
        if key is None and "name" not in fields:
            fields["name"] = fields.get("id")
        records.vertex(name, _attributes(fields), at)


def _ids(records: Records, nodes: list[dict[str, Any]]) -> tuple[str | None, list[str]]:
    """The field by which the links name the nodes (None for their place), and its values."""
    ends = records.ends() - {""}
    places = [str(place) for place in range(len(nodes))]
    ways: dict[str | None, list[str]] = {
        key: [json_text(node.get(key)).strip() for node in nodes]
        for key in _NAMING
        if any(key in node for node in nodes)
    }
    by_place = ends.issubset(places)
    if by_place or not ways:
        ways[None] = places if by_place else [""] * len(nodes)
    key = max(ways, key=lambda way: len(ends.intersection(ways[way])))
    if by_place and ends and ways[key] != places:
        records.notes.append(f"Matched links to nodes by “{key}”, not by place in the list.")
    elif key is None and by_place:
        records.notes.append("Matched links to nodes by place in the list, counting from 0.")
    return key, ways[key]
