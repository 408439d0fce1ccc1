"""The one type of problem: what a user works on, saves and shares, and what a solver is given."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from propfair.model.allocation import NO_BOUNDS, GroupBounds, Pin, Rules, Weights, within_bands
from propfair.model.bounds import Bounds
from propfair.model.columns import capacities_of, weights_of
from propfair.model.graph import ColoredGraph
from propfair.model.sides import Sides, sides_of


@dataclass(frozen=True)
class Instance:
    """A graph with the paper's α and β, and any `rules` that make it an allocation.

    The lessons read only `graph` and `bounds`. The properties turn the rules into numbers, alike
    for the page, the API and the shell. They raise `InputError` if the rules do not fit the graph.
    """

    graph: ColoredGraph
    bounds: Bounds
    title: str = ""
    about: str = ""
    rules: Rules | None = None

    def with_bounds(self, bounds: Bounds) -> "Instance":
        """`about` may speak of the old bounds, so it goes with them."""
        return self if bounds == self.bounds else replace(self, bounds=bounds, about="")

    def with_rules(self, **changes: Any) -> "Instance":
        """The instance with some of its rules changed."""
        return replace(self, rules=replace(self._rules, **changes))

    @cached_property
    def sides(self) -> Sides | None:
        """Who the people are, unless the graph has no two sides."""
        return sides_of(self.graph)

    @cached_property
    def group_of(self) -> dict[int, str]:
        """The name of each person's group, where it is known, also for people with no wish."""
        graph, sides = self.graph, self.sides
        groups = dict(enumerate(graph.roster.groups)) if graph.roster else {}
        if sides and sides.people_have_groups:
            is_person, names = sides.is_person, graph.color_names
            groups |= {u if is_person[u] else v: names[group] for u, v, group in graph.edges}
        return {person: name for person, name in groups.items() if name}

    @cached_property
    def bands(self) -> GroupBounds:
        """Each group's floor and ceiling."""
        common = NO_BOUNDS if self._rules.preset == "none" else self.bounds
        return self._rules.bounds or (common,) * len(self.graph.colors)

    @cached_property
    def capacities(self) -> tuple[int, ...]:
        """How many edges each vertex may have. Without two sides, each counts as a person."""
        capacity = self._rules.capacity
        if not isinstance(capacity, tuple):
            return capacities_of(self.graph, capacity)
        per_person, per_item = capacity
        if per_person == per_item or not self.sides:
            return (per_person,) * len(self.graph.vertices)
        return tuple(per_person if person else per_item for person in self.sides.is_person)

    @cached_property
    def weights(self) -> Weights | None:
        """The scores, as the column has them."""
        column = self._rules.weight
        return None if column is None else weights_of(self.graph, column)

    @cached_property
    def gains(self) -> tuple[int, ...] | None:
        """The scores as integers of which the highest is best."""
        if not self.weights:
            return None
        numerators = self.weights.numerators
        return tuple(-each for each in numerators) if self.lowest_is_best else numerators

    @property
    def lowest_is_best(self) -> bool:
        """Whether the total score is to be as low as possible."""
        return self._rules.lowest_is_best

    @property
    def seed(self) -> int:
        """The number of the lottery, or 0 if there is none."""
        return self._rules.seed

    @property
    def pins(self) -> tuple[Pin, ...]:
        """The pairs that are fixed or forbidden."""
        return self._rules.pins

    def edges_of(self, pin: Pin) -> Sequence[int]:
        """The edges between a pin's vertices. There are several if they differ in their group."""
        return self._edges_between.get((min(pin.u, pin.v), max(pin.u, pin.v)), ())

    @cached_property
    def _edges_between(self) -> dict[tuple[int, int], list[int]]:
        between: dict[tuple[int, int], list[int]] = {}
        for edge, (u, v, _) in enumerate(self.graph.edges):
            between.setdefault((u, v) if u < v else (v, u), []).append(edge)
        return between

    def label(self, vertex: int) -> str:
        """Two sides are shown apart, so a label that stands on both needs no number."""
        graph = self.graph
        return str(graph.vertices[vertex]) if graph.sides else graph.vertex_names[vertex]

    def name(self, vertex: int) -> str:
        """A vertex in a sentence. A person goes by their name, with the label if that differs."""
        label, roster = self.label(vertex), self.graph.roster
        name = roster.names[vertex] if roster else ""
        return f"{name} ({label})" if name and name not in label else label

    @cached_property
    def is_allocation(self) -> bool:
        """Whether the rules ask for more than the paper's problem with `bounds`."""
        if not self.rules:
            return False
        scored, unit = self.weights is not None, set(self.capacities) <= {1}
        common = set(self.bands) <= {self.bounds}
        return scored or not (unit and common) or bool(self.pins or self.seed)

    def allows(self, edges: Sequence[int], pins: Sequence[Pin]) -> bool:
        """Whether these edges are all different, and keep to the capacities and to these pins."""
        loads = Counter(end for edge in edges for end in self.graph.edges[edge][:2])
        within = all(load <= self.capacities[vertex] for vertex, load in loads.items())
        chosen = set(edges)
        pinned = all(chosen.isdisjoint(self.edges_of(pin)) != pin.is_fixed for pin in pins)
        return within and pinned and len(chosen) == len(edges)

    def is_fair(self, edges: Sequence[int]) -> bool:
        """Whether there are edges, and every group's share of them is within its band."""
        return within_bands(self.graph, self.bands, edges)

    @property
    def _rules(self) -> Rules:
        return self.rules or Rules()
