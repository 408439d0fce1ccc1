"""Our own versioned JSON: graph, groups, positions and bounds, and from version 2 an allocation.

Share links and the editor send it too, so nothing in it is trusted.
"""

import json
from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any

from propfair.formats.decoding import decode
from propfair.formats.edge_table import Table, Vertices
from propfair.formats.json_parsing import SURROGATE, parse_json
from propfair.formats.limits import MAX_COORDINATE, check_file_size, check_vertex_count
from propfair.formats.saved_allocation import (
    allocation_fields,
    allocation_version,
    damaged,
    with_allocation,
)
from propfair.model import Bounds, ColoredGraph, Edge, InputError, Instance, Point
from propfair.model.limits import check_graph_size
from propfair.model.words import shorten

FORMAT = "propfair"
VERSION = 3

_as_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


def version_for(instance: Instance | None) -> int:
    """The earliest version that holds all of it, so that an older propfair opens what it can."""
    return allocation_version(instance) if instance and instance.rules else 1


def to_saved(instance: Instance) -> str:
    """The instance as JSON in the saved format, which docs/formats.md describes."""
    graph = instance.graph
    fields = {
        "format": _as_json(FORMAT),
        "version": _as_json(version_for(instance)),
        "title": _as_json(instance.title),
        "about": _as_json(instance.about),
        "alpha": _as_json(str(instance.bounds.alpha)),
        "beta": _as_json(str(instance.bounds.beta)),
        "groups": _as_json(graph.color_names),
        "vertices": _json_list_by_lines([_as_json(vertex) for vertex in _vertex_records(graph)]),
        "edges": _json_list_by_lines([f"[{u},{v},{color}]" for u, v, color in graph.edges]),
    }
    if instance.rules:
        fields |= {key: _as_json(value) for key, value in allocation_fields(instance).items()}
    return "{\n" + ",\n".join(f'"{key}": {value}' for key, value in fields.items()) + "\n}\n"


def _json_list_by_lines(items: list[str]) -> str:
    return "[\n" + ",\n".join(items) + "\n]" if items else "[]"


def _vertex_records(graph: ColoredGraph) -> list[dict[str, object]]:
    names: Sequence[str] = [str(label) for label in graph.vertices]
    if _repeated(list(zip(names, graph.sides or [0] * len(names), strict=True))):
        names = graph.vertex_names  # Labels such as 1 and "1" would be alike as text.
    records: list[dict[str, object]] = [{"name": name} for name in names]
    for record, (x, y) in zip(records, graph.positions or (), strict=False):
        record.update(x=float(x), y=float(y))
    for record, side in zip(records, graph.sides or (), strict=False):
        record["side"] = int(side)
    return records


def from_saved(data: bytes | str) -> Instance:
    """Read the saved format strictly. Any damage raises an InputError that names it."""
    check_file_size(len(data))
    text = decode(data) if isinstance(data, bytes) else data.removeprefix("\ufeff")
    return _instance(parse_json(text))


def looks_saved(document: object) -> bool:
    """Whether this parsed JSON is meant to be a saved graph.

    A file with a damaged "format" field counts too, so that it is not misread as node-link JSON.
    """
    return isinstance(document, dict) and (
        document.get("format") == FORMAT or {"groups", "vertices", "edges"} <= document.keys()
    )


def _instance(document: Any) -> Instance:
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError('This is not a saved propfair graph: it lacks "format": "propfair".')
    _check_version(document.get("version"))
    groups, vertices, edges = (_list(document, key) for key in ("groups", "vertices", "edges"))
    check_graph_size(len(edges), len(groups))
    check_vertex_count(len(vertices))
    if not all(isinstance(vertex, dict) for vertex in vertices):
        raise damaged('every vertex must be an object with a "name"')
    sides = _sides(vertices)
    graph = ColoredGraph(
        _vertex_names(vertices, sides),
        _group_names(groups),
        _edges(edges, len(vertices), len(groups)),
        _positions(vertices),
        sides,
    )
    title, about = (_text(document.get(key, ""), f'"{key}"') for key in ("title", "about"))
    alpha, beta = (_text(document.get(key), f'"{key}"') for key in ("alpha", "beta"))
    instance = Instance(graph, Bounds.parse(alpha, beta), title, about)
    return with_allocation(instance, document) if document["version"] > 1 else instance


def saved_table(instance: Instance) -> Table:
    """The instance as a table, so that it can be previewed like any other file."""
    graph = instance.graph
    ids, groups, unknown = graph.vertex_names, graph.color_names, [None] * len(graph.vertices)
    labels = [str(label) for label in graph.vertices]
    return Table(
        "propfair JSON",
        ("source", "target", "color"),
        tuple(
            [names[edge[at]] for edge in graph.edges] for at, names in enumerate((ids, ids, groups))
        ),
        Vertices(ids, labels, {}, graph.positions or unknown, graph.sides or unknown),
        groups=groups,
        saved=instance,
    )


def _check_version(version: object) -> None:
    if type(version) is not int or version < 1:
        raise damaged('"version" must be a whole number from 1')
    if version > VERSION:
        raise InputError(
            f"This graph was saved by a newer propfair, in format version {shorten(str(version))}. "
            f"This one reads up to version {VERSION}: upgrade propfair to open it."
        )


def _list(document: dict[str, Any], key: str) -> list[Any]:
    items = document.get(key)
    if not isinstance(items, list):
        raise damaged(f'"{key}" must be a list')
    return items


def _text(value: object, what: str) -> str:
    if not isinstance(value, str) or SURROGATE.search(value):
        raise damaged(f"{what} must be text")
    return value


def _repeated(items: Sequence[Hashable]) -> list[Any]:
    return [item for item, times in Counter(items).items() if times > 1]


def _group_names(groups: list[Any]) -> tuple[str, ...]:
    names = tuple(_text(name, "every group name") for name in groups)
    if repeated := _repeated(names):
        raise damaged(f"two groups are named “{shorten(repeated[0])}”")
    return names


def _vertex_names(vertices: list[Any], sides: tuple[int, ...] | None) -> tuple[str, ...]:
    names = tuple(_text(vertex.get("name"), "every vertex name") for vertex in vertices)
    if repeated := _repeated(list(zip(names, sides or [0] * len(names), strict=True))):
        raise damaged(f"two vertices are named “{shorten(repeated[0][0])}”")
    return names


def _sides(vertices: list[Any]) -> tuple[int, ...] | None:
    sides = tuple(vertex.get("side") for vertex in vertices)
    if all(side is None for side in sides):
        return None
    if not all(type(side) is int and side in (0, 1) for side in sides):
        raise damaged('"side" must be 0 or 1, on every vertex or on none')
    return sides


def _positions(vertices: list[Any]) -> tuple[Point, ...] | None:
    points = [(vertex.get("x"), vertex.get("y")) for vertex in vertices]
    if all(point == (None, None) for point in points):
        return None
    numbers = (number for point in points for number in point)
    if not all(type(n) in (int, float) and abs(n) <= MAX_COORDINATE for n in numbers):
        raise damaged('"x" and "y" must be finite numbers, on every vertex or on none')
    return tuple((float(x), float(y)) for x, y in points)


def _edges(edges: list[Any], vertices: int, groups: int) -> tuple[Edge, ...]:
    kept: dict[Edge, Edge] = {}
    for number, edge in enumerate(edges, 1):
        if not isinstance(edge, list) or [type(part) for part in edge] != [int, int, int]:
            raise damaged(f"edge {number:,} must be three whole numbers, [u, v, group]")
        u, v, color = edge
        if not (0 <= u < vertices and 0 <= v < vertices):
            raise damaged(f"edge {number:,} ends at a vertex that is not listed")
        if not 0 <= color < groups:
            raise damaged(f"edge {number:,} is in a group that is not listed")
        if u == v:
            raise damaged(f"edge {number:,} joins a vertex to itself")
        key = (min(u, v), max(u, v), color)
        if key in kept:
            raise damaged(f"edge {number:,} repeats an earlier edge")
        kept[key] = (u, v, color)
    return tuple(kept.values())
