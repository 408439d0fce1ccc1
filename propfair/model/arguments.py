"""The arguments of `solve`, which the shell's flags become too, checked and made an instance."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any, cast

from propfair.model.allocation import (
    NO_BOUNDS,
    GroupBounds,
    Rules,
    Shares,
    group_bounds,
    is_mapping,
)
from propfair.model.bounds import Bounds, Share
from propfair.model.columns import Best, Capacity, best_end, capacities_of, find_column, names_costs
from propfair.model.errors import InputError
from propfair.model.graph import ColoredGraph
from propfair.model.instance import Instance
from propfair.model.notes import Kind, Note, Option
from propfair.model.pins import Pairs, pins_from
from propfair.model.settings import whole_number
from propfair.model.sides import sides_of
from propfair.model.words import listed, shorten


def instance_from(
    graph: ColoredGraph,
    alpha: Shares,
    beta: Shares,
    capacity: Capacity | None = None,
    weight: Hashable | None = None,
    *,
    best: Best | None = None,
    seats: int | None = None,
    fixed: Pairs | None = None,
    forbidden: Pairs | None = None,
    seed: int = 0,
) -> Instance:
    """It has rules only if an argument, or what `read_graph` was given, asks for an allocation.

    Whatever had to be assumed is added to the graph's notes.
    """
    common, by_group = _bounds(graph, alpha, beta)
    rules, notes = Rules(by_group), list[str]()
    if seats is not None:
        if capacity is not None:
            raise InputError("Give seats or capacity, not both.")
        rules = replace(rules, capacity=(1, whole_number(seats, "seats", least=0)))
        notes += _assumed_people(graph)
    elif (capacity := graph.capacity if capacity is None else capacity) is not None:
        if isinstance(capacity, tuple):  # A pair is the page's form. This refuses it by name.
            capacities_of(graph, capacity)
        if is_mapping(capacity):  # A pandas Series could not be compared with other rules.
            capacity = dict(cast("Mapping[Any, int]", capacity).items())
        rules = replace(rules, capacity=capacity)
    if best not in (None, "lowest", "highest"):
        raise InputError(f"best must be “lowest” or “highest”, not “{shorten(str(best))}”.")
    if (weight := graph.weight if weight is None else weight) is not None:
        column = find_column(graph.edge_attributes, weight) or str(weight)
        if best is None and column == find_column(graph.edge_attributes, graph.weight):
            best = graph.best
        lowest = (best or best_end(graph, column)) == "lowest"
        rules = replace(rules, weight=column, lowest_is_best=lowest)
        notes += [] if best else _assumed_best(column, lowest)
    elif best:
        raise InputError("best says which end of the scores is best, so it needs a weight.")
    pins, idle = pins_from(graph, fixed, forbidden)
    given = (by_group, capacity, seats, weight, fixed, forbidden)
    is_asked = any(each is not None for each in given) or bool(seed and graph.roster)
    graph = replace(graph, notes=(*graph.notes, *notes, *idle)) if notes or idle else graph
    return Instance(graph, common, rules=replace(rules, pins=pins, seed=seed) if is_asked else None)


def noting_what_is_unused(instance: Instance) -> Instance:
    """The page uses a form's places and scores, and a lottery, at once. Here they are asked for."""
    graph, rules, notes = instance.graph, instance.rules or Rules(), list[str]()
    if not (roster := graph.roster):
        return instance
    if roster.places and rules.capacity == (1, 1):
        text = f"Each item has one place, not those in “{shorten(roster.places)}”."
        notes.append(Note(text, options=[Option("Use them", {"capacity": roster.places})]))
    if roster.score and rules.weight is None:
        text = "No scores were asked for, so a last choice counts as much as a first."
        notes.append(Note(text, options=[Option("Use the form's", {"weight": roster.score})]))
    if instance.rules and not rules.seed:
        notes.append("Any ties follow the order of the rows. A seed other than 0 draws a lottery.")
    return replace(instance, graph=replace(graph, notes=(*graph.notes, *notes)))


def _bounds(graph: ColoredGraph, alpha: Shares, beta: Shares) -> tuple[Bounds, GroupBounds | None]:
    """The α and β that hold for every group, and each group's own if a mapping gives them."""
    if not (is_mapping(alpha) or is_mapping(beta)):
        return Bounds.parse(cast("Share", alpha), cast("Share", beta)), None
    bands = group_bounds(graph, alpha, beta)
    if not bands:
        return NO_BOUNDS, bands
    return Bounds(min(band.alpha for band in bands), max(band.beta for band in bands)), bands


def _assumed_people(graph: ColoredGraph) -> list[str]:
    sides = sides_of(graph)
    if sides is None:
        raise InputError(
            "seats needs people and items, but this graph has no two sides. Give a capacity."
        )
    if not sides.is_guess:
        return []
    vertices = zip(graph.vertex_names, sides.is_person, strict=True)
    items = listed([f"“{shorten(name)}”" for name, is_person in vertices if not is_person])
    return [
        f"The graph does not say who the people are, so the seats went to {items}. If those are "
        "not the items, give a capacity for each item."
    ]


def _assumed_best(column: str, lowest: bool) -> list[str]:
    name = f"“{shorten(column)}”"
    if lowest:
        return [f"{name} holds ranks, so the lowest total is best."]
    if names_costs(column):
        text = f"The highest total of {name} was taken as best, though its name suggests otherwise."
        return [Note(text, Kind.SCALE, options=[Option("Take the lowest", {"best": "lowest"})])]
    return []
