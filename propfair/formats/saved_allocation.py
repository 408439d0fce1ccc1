"""What the saved format adds for an allocation.

Version 2 has its rules and the columns of numbers. Version 3 adds the lottery and the pins, and
what a form says of its people, with the doubts that were left open in reading it.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from propfair.formats.column_names import unique_names
from propfair.formats.json_parsing import SURROGATE
from propfair.formats.limits import MAX_COLUMNS, MAX_LABEL
from propfair.model import Bounds, ColoredGraph, InputError, Instance
from propfair.model.allocation import Pin, Rules
from propfair.model.columns import number_columns
from propfair.model.graph import Attributes, Roster
from propfair.model.notes import Kind, Note, open_doubts
from propfair.model.sides import sides_by_groups
from propfair.model.words import shorten

MAX_CAPACITY = MAX_SEED = 10**9
_RULES_OF_VERSION_2 = ("bounds", "capacity", "weight", "lowest_is_best", "preset", "tolerance")


def damaged(cause: str) -> InputError:
    return InputError(f"The saved graph is damaged: {cause}.")


def allocation_version(instance: Instance) -> int:
    """2, unless that version would lose or change something."""
    graph = instance.graph
    is_form = graph.roster or graph.lowest_is_best or open_doubts(graph.notes)
    differs = _released_capacities(instance) is not None
    return 3 if is_form or instance.seed or instance.pins or differs else 2


def allocation_fields(instance: Instance) -> dict[str, object]:
    """Columns of text are left out, since they can be neither scores nor capacities."""
    graph, rules, version = instance.graph, instance.rules or Rules(), allocation_version(instance)
    roster = graph.roster
    used = (rules.weight, rules.capacity, *((roster.places, roster.score) if roster else ()))
    fields: dict[str, object] = {
        "allocation": rules_record(rules, version),
        "edge_columns": _columns(graph.edge_attributes, used),
        "vertex_columns": _columns(graph.vertex_attributes, used),
    }
    if version == 2:
        return fields
    doubts = open_doubts(graph.notes)
    return fields | {
        "rank_columns": sorted(graph.lowest_is_best),
        "roster": roster and vars(roster),
        "doubts": [{"text": each.text, "kind": each.kind, "names": each.names} for each in doubts],
    }


def _columns(attributes: Attributes, used: Iterable[object]) -> dict[str, list[str | None]]:
    """A cell that is too long to be read back is no number either, and is cut short."""
    kept = {*number_columns(attributes), *used}
    return {
        name: [None if value is None else shorten(str(value), MAX_LABEL) for value in values]
        for name, values in attributes.items()
        if name in kept
    }


def rules_record(rules: Rules, version: int) -> dict[str, object]:
    """The field "allocation"."""
    record = {key: getattr(rules, key) for key in _RULES_OF_VERSION_2}
    record["bounds"] = rules.bounds and [[str(band.alpha), str(band.beta)] for band in rules.bounds]
    if version == 2:
        return record
    return record | {
        "seed": rules.seed,
        "fixed": [[pin.u, pin.v] for pin in rules.pins if pin.is_fixed],
        "forbidden": [[pin.u, pin.v] for pin in rules.pins if not pin.is_fixed],
    }


def with_allocation(instance: Instance, document: dict[str, Any]) -> Instance:
    """The values in the columns are checked when they are used, as those of any table are."""
    graph, version = instance.graph, document["version"]
    graph = replace(
        graph,
        edge_attributes=_read_columns(document, "edge_columns", len(graph.edges)),
        vertex_attributes=_read_columns(document, "vertex_columns", len(graph.vertices)),
    )
    rules = read_rules(document.get("allocation", {}), graph, version)
    if version == 2:
        return _migrated(replace(instance, graph=graph, rules=rules))
    if not _is_texts(rank_columns := document.get("rank_columns", [])):
        raise damaged('"rank_columns" must be a list of names')
    graph = replace(
        graph,
        lowest_is_best=frozenset(rank_columns),
        roster=_read_roster(document.get("roster"), graph),
        notes=_read_doubts(document.get("doubts", [])),
    )
    return replace(instance, graph=graph, rules=rules)


def _released_capacities(instance: Instance) -> tuple[int, ...] | None:
    """Version 2 took the side with the groups for the people. None if that changes nothing."""
    capacity = (instance.rules or Rules()).capacity
    if not isinstance(capacity, tuple) or capacity[0] == capacity[1]:
        return None
    if not (sides := sides_by_groups(instance.graph)):
        return None
    released = tuple(capacity[not is_person] for is_person in sides.is_person)
    return None if released == instance.capacities else released


def _migrated(instance: Instance) -> Instance:
    """Each vertex keeps the capacity that version 2 gave it, in a new column if need be."""
    if not (capacities := _released_capacities(instance)):
        return instance
    graph = instance.graph
    *_, name = unique_names([*graph.vertex_attributes, "capacity"])
    graph = replace(graph, vertex_attributes={**graph.vertex_attributes, name: capacities})
    return replace(instance, graph=graph).with_rules(capacity=name)


def _is_text(value: object) -> bool:
    return isinstance(value, str) and len(value) <= MAX_LABEL and not SURROGATE.search(value)


def _is_texts(value: object) -> bool:
    return isinstance(value, list) and all(map(_is_text, value))


def _is_whole(value: object, most: int) -> bool:
    return type(value) is int and 0 <= value <= most


def _is_pair(value: object) -> bool:
    return isinstance(value, list) and len(value) == 2


def _read_columns(document: dict[str, Any], key: str, length: int) -> Attributes:
    columns = document.get(key, {})
    if (
        not isinstance(columns, dict)
        or len(columns) > MAX_COLUMNS
        or not all(map(_is_text, columns))
    ):
        raise damaged(f'"{key}" must map names to lists')
    for name, values in columns.items():
        if not (isinstance(values, list) and len(values) == length):
            raise damaged(f"the column “{shorten(name)}” must be a list of {length:,} values")
        if not all(v is None or type(v) in (int, float) or _is_text(v) for v in values):
            raise damaged(f"the column “{shorten(name)}” may hold only numbers, text and null")
    return {name: tuple(values) for name, values in columns.items()}


def _read_roster(record: object, graph: ColoredGraph) -> Roster | None:
    if record is None:
        return None
    if not (isinstance(record, dict) and graph.sides):
        raise damaged('"roster" must be an object, and the vertices must have sides')
    lists: list[Any] = [record.get(key) for key in ("names", "addresses", "groups")]
    if not all(_is_texts(each) and len(each) == len(graph.vertices) for each in lists):
        raise damaged('"names", "addresses" and "groups" must have a text for each vertex')
    places, score = record.get("places"), record.get("score")
    if not all(column is None or _is_text(column) for column in (places, score)):
        raise damaged('"places" and "score" must name columns')
    names, addresses, groups = map(tuple, lists)
    return Roster(names, addresses, groups, places, score)


def _read_doubts(records: object) -> tuple[Note, ...]:
    """A kind that this release does not know counts as any other."""
    if not isinstance(records, list) or not all(
        isinstance(each, dict)
        and isinstance(each.get("text"), str)
        and not SURROGATE.search(each["text"])
        and _is_text(each.get("kind"))
        and _is_texts(each.get("names"))
        for each in records
    ):
        raise damaged('each of the "doubts" must have a "text", a "kind" and "names"')
    kinds = {kind.value: kind for kind in Kind}
    return tuple(
        Note(each["text"], kinds.get(each["kind"], Kind.OTHER), each["names"], is_open=True)
        for each in records
    )


def _read_pins(record: dict[str, Any], graph: ColoredGraph) -> tuple[Pin, ...]:
    pins: list[Pin] = []
    for key in ("fixed", "forbidden"):
        pairs = record.get(key, [])
        if not isinstance(pairs, list) or not all(
            _is_pair(pair) and all(_is_whole(end, len(graph.vertices)) for end in pair)
            for pair in pairs
        ):
            raise damaged(f'"{key}" must be a list of pairs of vertices')
        pins += [Pin(u, v, key == "fixed") for u, v in pairs]
    if pins:
        pinned = {frozenset(pin[:2]) for pin in pins}
        if len(pinned) < len(pins) or not pinned <= {frozenset(edge[:2]) for edge in graph.edges}:
            raise damaged("every fixed or forbidden pair must have an edge, and be listed once")
    return tuple(pins)


def read_rules(record: object, graph: ColoredGraph, version: int) -> Rules:
    """Undo `rules_record`. Version 2 has no lottery and no pins."""
    if not isinstance(record, dict):
        raise damaged('"allocation" must be an object')
    if version == 2:
        record = {key: value for key, value in record.items() if key in _RULES_OF_VERSION_2}
    fields = {**vars(Rules()), "capacity": [1, 1], **record}
    bounds, capacity, weight = fields["bounds"], fields["capacity"], fields["weight"]
    if bounds is not None and not (
        isinstance(bounds, list)
        and len(bounds) == len(graph.colors)
        and all(_is_pair(band) and all(map(_is_text, band)) for band in bounds)
    ):
        raise damaged('"bounds" must hold [alpha, beta] as text for each group')
    if not (
        all(_is_whole(number, MAX_CAPACITY) for number in capacity)
        if _is_pair(capacity)
        else _is_text(capacity) and capacity in {*graph.vertex_attributes, *graph.edge_attributes}
    ):
        raise damaged('"capacity" must name a column, or be two whole numbers')
    if weight is not None and not (_is_text(weight) and weight in graph.edge_attributes):
        raise damaged('"weight" must name a column of the edges')
    if type(fields["lowest_is_best"]) is not bool:
        raise damaged('"lowest_is_best" must be true or false')
    if not (_is_text(fields["preset"]) and _is_whole(fields["tolerance"], 100)):
        raise damaged('"preset" must be text, and "tolerance" a whole number up to 100')
    if not _is_whole(fields["seed"], MAX_SEED):
        raise damaged(f'"seed" must be a whole number up to {MAX_SEED:,}')
    return Rules(
        None if bounds is None else tuple(Bounds.parse(*band) for band in bounds),
        capacity if isinstance(capacity, str) else (capacity[0], capacity[1]),
        weight,
        fields["lowest_is_best"],
        fields["preset"],
        fields["tolerance"],
        fields["seed"],
        _read_pins(fields, graph),
    )
