"""What version 2 of the saved format adds: the rules of an allocation, and columns of numbers."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from propfair.formats.column_names import unique_names
from propfair.formats.json_parsing import SURROGATE
from propfair.formats.limits import MAX_COLUMNS, MAX_LABEL
from propfair.model import Bounds, ColoredGraph, InputError, Instance
from propfair.model.allocation import Rules
from propfair.model.columns import number_columns
from propfair.model.graph import Attributes
from propfair.model.sides import sides_by_groups
from propfair.model.words import shorten

MAX_CAPACITY = 10**9


def damaged(cause: str) -> InputError:
    return InputError(f"The saved graph is damaged: {cause}.")


def allocation_fields(instance: Instance) -> dict[str, object]:
    """Columns of text are left out, since they can be neither scores nor capacities."""
    graph, rules = instance.graph, instance.rules or Rules()
    used = (rules.weight, rules.capacity)
    return {
        "allocation": rules_record(rules),
        "edge_columns": _columns(graph.edge_attributes, used),
        "vertex_columns": _columns(graph.vertex_attributes, used),
    }


def _columns(attributes: Attributes, used: Iterable[object]) -> dict[str, list[str | None]]:
    kept = {*number_columns(attributes), *used}
    return {
        name: [None if value is None else str(value) for value in values]
        for name, values in attributes.items()
        if name in kept
    }


def rules_record(rules: Rules) -> dict[str, object]:
    bounds = rules.bounds and [[str(band.alpha), str(band.beta)] for band in rules.bounds]
    return {key: value for key, value in vars(rules).items() if key not in ("seed", "pins")} | {
        "bounds": bounds
    }


def with_allocation(instance: Instance, document: dict[str, Any]) -> Instance:
    """The values in the columns are checked when they are used, as those of any table are."""
    graph = replace(
        instance.graph,
        edge_attributes=_read_columns(document, "edge_columns", len(instance.graph.edges)),
        vertex_attributes=_read_columns(document, "vertex_columns", len(instance.graph.vertices)),
    )
    rules = read_rules(document.get("allocation", {}), graph)
    return _with_released_capacities(replace(instance, graph=graph, rules=rules), rules)


def _with_released_capacities(instance: Instance, rules: Rules) -> Instance:
    """Version 2 took the side with the groups for the people. Each vertex keeps its capacity."""
    if not isinstance(rules.capacity, tuple) or not (sides := sides_by_groups(instance.graph)):
        return instance
    graph, (per_person, per_item) = instance.graph, rules.capacity
    released = tuple(per_person if person else per_item for person in sides.is_person)
    if released == instance.capacities:
        return instance
    *_, name = unique_names([*graph.vertex_attributes, "capacity"])
    graph = replace(graph, vertex_attributes={**graph.vertex_attributes, name: released})
    return replace(instance, graph=graph, rules=replace(rules, capacity=name))


def _is_text(value: object) -> bool:
    return isinstance(value, str) and len(value) <= MAX_LABEL and not SURROGATE.search(value)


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


def read_rules(record: object, graph: ColoredGraph) -> Rules:
    if not isinstance(record, dict):
        raise damaged('"allocation" must be an object')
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
    return Rules(
        None if bounds is None else tuple(Bounds.parse(*band) for band in bounds),
        capacity if isinstance(capacity, str) else (capacity[0], capacity[1]),
        weight,
        fields["lowest_is_best"],
        fields["preset"],
        fields["tolerance"],
    )
