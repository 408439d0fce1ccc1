"""JSON with lists of nodes and links: networkx, d3, Cytoscape, vis.js and the like."""

from typing import Any

from propfair.formats.column_names import endpoint_columns
from propfair.formats.edge_table import RowsToTable, Table
from propfair.formats.json_parsing import cell_text
from propfair.formats.limits import check_table_size, check_vertex_count
from propfair.formats.readers.graph_collector import Attributes, GraphCollector, point
from propfair.formats.readers.json_tables import read_json_rows, read_json_table
from propfair.model import InputError

_NESTED_FIELDS = ("data", "attributes", "properties", "metadata")
_ID_FIELDS = ("id", "key", "name", "label")


def read_node_link(document: Any, header: bool | None, to_table: RowsToTable) -> Table:
    """Read parsed JSON whose numbers were kept as text, so that ids stay as written."""
    if table := read_json_table(document, header, to_table):
        return table
    format_name, nodes, links = _lists(document)
    check_table_size(len(links), 0)
    check_vertex_count(len(nodes))
    if links and not nodes and all(isinstance(link, list) for link in links):
        return read_json_rows(links, header, to_table)
    if not all(isinstance(link, dict) for link in links):
        raise InputError('Every edge in the JSON must be an object with a "source" and a "target".')
    collector = GraphCollector(format_name, upward=False)
    source, target = _end_keys(links)
    for link in links:
        fields = _fields(link)
        ends = _end(fields.pop(source, None)), _end(fields.pop(target, None))
        collector.edge(*ends, _attributes(fields))
    _add_vertices(collector, nodes)
    return collector.table()


def _lists(document: Any) -> tuple[str, list[Any], list[Any]]:
    """The name of the format, the list of nodes and the list of links."""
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
    if isinstance(nodes, dict):  # The JSON Graph Format keys its nodes by id.
        return [_fields(node) | {"id": key} for key, node in nodes.items()]
    return nodes if isinstance(nodes, list) else []


def _fields(item: Any) -> dict[str, Any]:
    """The item's own fields, and those that it nests under a name such as "data"."""
    if not isinstance(item, dict):
        return {"id": item}
    fields = dict(item)
    if "data" in item and item.get("group") in ("nodes", "edges"):  # Cytoscape's own marker
        del fields["group"]
    for name in _NESTED_FIELDS:
        if isinstance(fields.get(name), dict):
            nested = fields.pop(name)
            fields = nested | fields
    return fields


def _attributes(fields: dict[str, Any]) -> Attributes:
    if isinstance(color := fields.get("color"), dict):  # A color from vis.js is an object.
        fields["color"] = color.get("color")
    return {cell_text(key): cell_text(value) for key, value in fields.items()}


def _end_keys(links: list[Any]) -> tuple[str, str]:
    keys = list(_fields(links[0])) if links else ["source", "target"]
    if "source" in keys and "target" in keys:
        return "source", "target"
    for source, target in endpoint_columns(keys):
        return keys[source], keys[target]
    raise InputError('The first edge in the JSON has no "source" and "target".')


def _end(value: Any) -> str:
    """The id of a link's end. d3's simulation replaces that id with the whole node object."""
    if isinstance(value, dict):
        value = next((value[key] for key in (*_ID_FIELDS, "index") if key in value), None)
    return cell_text(value)


def _add_vertices(collector: GraphCollector, nodes: list[Any]) -> None:
    nodes = [_fields(node) for node in nodes]
    key, ids = _ids(collector, nodes)
    for name, fields in zip(ids, nodes, strict=True):
        place = fields.get("position")
        at = None
        if isinstance(place, dict):
            at = point(cell_text(place.get("x")), cell_text(place.get("y")), upward=False)
        if key is None and "name" not in fields:
            fields["name"] = fields.get("id")
        collector.vertex(name, _attributes(fields), at)


def _ids(collector: GraphCollector, nodes: list[dict[str, Any]]) -> tuple[str | None, list[str]]:
    """The field by which links refer to nodes, or None if by index, and each node's value."""
    ends = collector.ends() - {""}
    places = [str(place) for place in range(len(nodes))]
    ids_by_field: dict[str | None, list[str]] = {
        key: [cell_text(node.get(key)).strip() for node in nodes]
        for key in _ID_FIELDS
        if any(key in node for node in nodes)
    }
    by_place = ends.issubset(places)
    if by_place or not ids_by_field:
        ids_by_field[None] = places if by_place else [""] * len(nodes)
    key = max(ids_by_field, key=lambda field: len(ends.intersection(ids_by_field[field])))
    if by_place and ends and ids_by_field[key] != places:
        collector.notes.append(f"Matched links to nodes by “{key}”, not by place in the list.")
    elif key is None and by_place:
        collector.notes.append("Matched links to nodes by place in the list, counting from 0.")
    return key, ids_by_field[key]
