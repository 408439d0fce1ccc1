"""Parts that are answered with edges."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, ClassVar

from propfair.lessons.phrases import edge_name
from propfair.model import ColoredGraph, Instance
from propfair.practice import reading
from propfair.practice.parts.part import Marking, Part

NONE = "none"
_MEET = "{first} and {second} meet at {vertex}, so this is not a matching."
_EMPTY = "No edge is chosen yet."


def shared_end(graph: ColoredGraph, first: int, second: int) -> int | None:
    """The vertex at which two edges meet, if they do."""
    return next((end for end in graph.edges[first][:2] if end in graph.edges[second][:2]), None)


def _meeting(part: Part[Any], graph: ColoredGraph, edges: Sequence[int]) -> Marking | None:
    for pair in combinations(edges, 2):
        if (end := shared_end(graph, *pair)) is not None:
            first, second = (edge_name(graph, edge) for edge in pair)
            vertex = graph.vertices[end]
            return part.wrong("meet", pair, [end], first=first, second=second, vertex=vertex)
    return None


@dataclass(frozen=True)
class MatchingPart(Part[Sequence[int]]):
    """Pick a fair matching of `size` edges. None is larger. Each `barred` edge has its reply."""

    size: int
    barred: Mapping[int, str] = field(default_factory=dict)
    kind: str = "matching"
    wording: ClassVar[Mapping[str, str]] = {
        "empty": _EMPTY,
        "meet": _MEET,
        "under": "{group} has {count} of {size}, less than α = {bound}.",
        "over": "{group} has {count} of {size}, more than β = {bound}.",
        "small": "It is fair, with {size} edges, but a larger fair matching exists.",
        "right": "It is fair, with {size} edges, and no fair matching is larger.",
    }

    def read(self, answer: object, graph: ColoredGraph) -> Sequence[int]:
        return sorted(reading.edges(graph, answer))

    def mark(self, answer: Sequence[int], instance: Instance) -> Marking:
        graph, bounds, size = instance.graph, instance.bounds, len(answer)
        if not answer:
            return self.malformed("empty")
        if meeting := _meeting(self, graph, answer):
            return meeting
        for edge in answer:
            if edge in self.barred:
                return Marking("wrong", self.barred[edge], [edge])
        counts = graph.color_counts(answer)
        if not bounds.is_fair(counts):
            under = min(counts) < bounds.alpha * size
            group = counts.index(min(counts) if under else max(counts))
            own = [edge for edge, (_, _, color) in enumerate(graph.edges) if color == group]
            return self.wrong(
                "under" if under else "over",
                [edge for edge in own if edge in answer] or own,
                group=graph.colors[group],
                count=counts[group],
                size=size,
                bound=bounds.alpha if under else bounds.beta,
            )
        return self.wrong("small", size=size) if size < self.size else self.right(size=size)


@dataclass(frozen=True)
class RunPart(Part[Sequence[int]]):
    """Make the picks of Rounds, in their order, until no edge is left."""

    kind: str = "run"
    wording: ClassVar[Mapping[str, str]] = {
        "empty": _EMPTY,
        "gone": "Pick {number}, {edge}, was gone by then: it meets {earlier} at {vertex}.",
        "turn": "Pick {number}, {edge}, is out of turn: {group} was next, and had {left}.",
        "early": "The run is not over: {group} still has {left}.",
        "right": "Each group took its turn while it had an edge, and no edge is left.",
    }

    def read(self, answer: object, graph: ColoredGraph) -> Sequence[int]:
        return reading.edges(graph, answer, ordered=True)

    def mark(self, answer: Sequence[int], instance: Instance) -> Marking:
        graph = instance.graph
        if not answer:
            return self.malformed("empty")
        for at, edge in enumerate(answer):
            pick = {"number": at + 1, "edge": edge_name(graph, edge)}
            for earlier in answer[:at]:
                if (end := shared_end(graph, earlier, edge)) is not None:
                    met = {"earlier": edge_name(graph, earlier), "vertex": graph.vertices[end]}
                    return self.wrong("gone", [earlier, edge], [end], **pick, **met)
            left = next_choices(graph, answer[:at])
            if edge not in left:
                return self.wrong("turn", [edge, left[0]], (), **pick, **_waiting(graph, left))
        if left := next_choices(graph, answer):
            return self.wrong("early", left[:1], (), **_waiting(graph, left))
        return self.right()


def next_choices(graph: ColoredGraph, picks: Sequence[int]) -> list[int]:
    """The edges left to the group whose turn follows these picks. With none, the run is over."""
    used = {end for edge in picks for end in graph.edges[edge][:2]}
    left = [edge for edge, (u, v, _) in enumerate(graph.edges) if u not in used and v not in used]
    following = graph.edges[picks[-1]][2] + 1 if picks else 0
    waits = [(graph.edges[edge][2] - following) % len(graph.colors) for edge in left]
    soonest = min(waits, default=0)
    return [edge for edge, wait in zip(left, waits, strict=True) if wait == soonest]


def _waiting(graph: ColoredGraph, left: Sequence[int]) -> dict[str, object]:
    return {"group": graph.labeled(left[0])[2], "left": edge_name(graph, left[0])}


@dataclass(frozen=True)
class DestroyedPart(Part[Sequence[int]]):
    """Mark the `optimal` edges that touch one of the `picks`."""

    optimal: Sequence[int]
    picks: Sequence[int]
    kind: str = "destroyed"
    wording: ClassVar[Mapping[str, str]] = {
        "empty": _EMPTY,
        "plain": "{edge} is not purple. Only purple edges are counted.",
        "stays": "{edge} is not destroyed: no pick touches either of its ends.",
        "missed": "{edge} is destroyed too: it meets the pick {pick} at {vertex}.",
        "right": "These {count} purple edges touch a pick.",
    }

    def read(self, answer: object, graph: ColoredGraph) -> Sequence[int]:
        return sorted(reading.edges(graph, answer))

    def mark(self, answer: Sequence[int], instance: Instance) -> Marking:
        graph = instance.graph
        if not answer:
            return self.malformed("empty")
        for edge in answer:
            if edge not in self.optimal:
                return self.malformed("plain", edge=edge_name(graph, edge))
        for edge in self.optimal:
            name = edge_name(graph, edge)
            ends = ((pick, shared_end(graph, edge, pick)) for pick in self.picks)
            hits = [(pick, end) for pick, end in ends if end is not None]
            if edge in answer and not hits:
                return self.wrong("stays", [edge], graph.edges[edge][:2], edge=name)
            if hits and edge not in answer:
                pick, end = hits[0]
                met = {"pick": edge_name(graph, pick), "vertex": graph.vertices[end]}
                return self.wrong("missed", [edge], [end], edge=name, **met)
        return self.right(count=len(answer))


@dataclass(frozen=True)
class RainbowPart(Part[Sequence[int] | None]):
    """Pick an edge of every shade, or answer None. `shades` has each edge's, such as "Blue 2".

    `start` is an edge of every rainbow matching, or None if there is no such matching.
    """

    shades: Sequence[str]
    start: int | None
    kind: str = "rainbow"
    wording: ClassVar[Mapping[str, str]] = {
        "empty": "No edge is chosen yet. Choose edges, or say that there is none.",
        "meet": _MEET,
        "twice": "{first} and {second} are both {shade}.",
        "missing": "No edge of {shade} is chosen, and every shade needs one.",
        "exists": "There is one. It has {edge}, the only edge of {shade}.",
        "none": "No matching has an edge of every shade, so this trial fails.",
        "right": "It has {size} edges, and no shade twice.",
    }

    def read(self, answer: object, graph: ColoredGraph) -> Sequence[int] | None:
        if isinstance(answer, str) and reading.word(answer) == NONE:
            return None
        return sorted(reading.edges(graph, answer))

    def mark(self, answer: Sequence[int] | None, instance: Instance) -> Marking:
        graph, shades, start = instance.graph, self.shades, self.start
        if answer is None:
            if start is None:
                return self.right("none")
            return self.wrong("exists", [start], edge=edge_name(graph, start), shade=shades[start])
        if not answer:
            return self.malformed("empty")
        if meeting := _meeting(self, graph, answer):
            return meeting
        for pair in combinations(answer, 2):
            if shades[pair[0]] == shades[pair[1]]:
                first, second = (edge_name(graph, edge) for edge in pair)
                return self.wrong("twice", pair, first=first, second=second, shade=shades[pair[0]])
        if missing := sorted(set(shades) - {shades[edge] for edge in answer}):
            own = [edge for edge, shade in enumerate(shades) if shade == missing[0]]
            return self.wrong("missing", own, shade=missing[0])
        return self.right(size=len(answer))
