"""The part in which the edges of a gadget's variables get their colors."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from propfair.lessons.phrases import edge_name
from propfair.model import ColoredGraph, Instance
from propfair.practice import reading
from propfair.practice.parts.part import Marking, Part
from propfair.practice.reading import MalformedError


@dataclass(frozen=True)
class Variable:
    """Its three edges in a row, and its literal in each clause, or "" where it has none."""

    name: str
    edges: Sequence[int]
    literals: Sequence[str]


@dataclass(frozen=True)
class ColoringPart(Part[Mapping[int, int]]):
    """The answer has a clause for each edge of the `variables`. Clause j is group j."""

    clauses: Sequence[str]
    variables: Sequence[Variable]
    kind: str = "coloring"
    wording: ClassVar[Mapping[str, str]] = {
        "empty": "{edge} has no clause's color yet.",
        "absent": "{edge} is an edge of {variable}, which does not appear in {clause}.",
        "twice": "{first} and {second} are both {clause}, but {variable} appears there only once.",
        "apart": "{first} says {one} and {second} says {other}. They do not touch, so a matching "
        "could say both.",
        "right": "Each middle edge says the opposite of the two that it touches.",
    }

    def read(self, answer: object, graph: ColoredGraph) -> Mapping[int, int]:
        if isinstance(answer, Mapping):
            answer = [
                (*reading.labels(edge, "an edge")[:2], color) for edge, color in answer.items()
            ]
        own = {edge for variable in self.variables for edge in variable.edges}
        colors: dict[int, int] = {}
        for item in reading.items(answer, "a list of edges with their colors"):
            edge, color = reading.edge_and_color(graph, item)
            name = edge_name(graph, edge)
            if edge not in own:
                if color not in (None, graph.edges[edge][2]):
                    raise MalformedError(f"{name} is in a connector, whose color is given.")
            elif edge in colors:
                raise MalformedError(f"The edge {name} is listed twice.")
            elif color is not None and color < len(self.clauses):
                colors[edge] = color
        return colors

    def mark(self, answer: Mapping[int, int], instance: Instance) -> Marking:
        graph = instance.graph
        for edge in (edge for variable in self.variables for edge in variable.edges):
            if edge not in answer:
                return self.malformed("empty", edge=edge_name(graph, edge))
        faults = (self._fault(variable, answer, graph) for variable in self.variables)
        return next(filter(None, faults), self.right())

    def _fault(
        self, variable: Variable, colors: Mapping[int, int], graph: ColoredGraph
    ) -> Marking | None:
        def names(first: int, second: int) -> dict[str, str]:
            return {"first": edge_name(graph, first), "second": edge_name(graph, second)}

        for at, edge in enumerate(variable.edges):
            place = {"variable": variable.name, "clause": graph.colors[colors[edge]]}
            if not variable.literals[colors[edge]]:
                return self.wrong("absent", [edge], (), edge=edge_name(graph, edge), **place)
            for other in variable.edges[:at]:
                if colors[other] == colors[edge]:
                    return self.wrong("twice", [other, edge], (), **names(other, edge), **place)
        outer = variable.edges[::2]
        one, opposite = (variable.literals[colors[edge]] for edge in outer)
        if one != opposite:
            return self.wrong("apart", outer, (), **names(*outer), one=one, other=opposite)
        return None

    def after(self, answer: Mapping[int, int], instance: Instance) -> Instance:
        """The outer edges of a variable may be colored either way, and the student's way holds."""
        graph = instance.graph
        edges = tuple((u, v, answer.get(at, color)) for at, (u, v, color) in enumerate(graph.edges))
        return replace(instance, graph=replace(graph, edges=edges))
