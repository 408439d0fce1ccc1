"""The two sides of an allocation: people, and the items that they get."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from propfair.model.graph import ColoredGraph


@dataclass(frozen=True)
class Sides:
    """`people_have_groups` holds if all the edges of each person are in one group."""

    is_person: tuple[bool, ...]
    people_have_groups: bool
    is_guess: bool = False


def sides_of(graph: ColoredGraph) -> Sides | None:
    """The people are side 0, or else the sources. None if the graph has an odd cycle.

    If some vertex is both a source and a target, the larger side of each component is taken for
    the people, as a guess. The groups play no part, since items may have groups too.

    >>> sides_of(ColoredGraph.from_edges([("Ana", "Kiln", "craft"), ("Ana", "Bees", "garden")]))
    Sides(is_person=(True, False, False), people_have_groups=False, is_guess=False)
    """
    marked = _marked_sides(graph)
    is_person = [side == 0 for side in marked] if marked else _larger_sides(graph)
    if is_person is None:
        return None
    have_groups = not any(is_person[vertex] for vertex in _in_several_groups(graph))
    return Sides(tuple(is_person), have_groups, is_guess=not marked)


def sides_by_groups(graph: ColoredGraph) -> Sides | None:
    """Like `sides_of`, but a side whose vertices each have one group counts as the people.

    The flow runs through that side first, and version 2 of the saved format gave it the capacity
    of a person. Released links depend on every choice made here.
    """
    mixed, marked = _in_several_groups(graph), _marked_sides(graph)
    if marked:
        for people in (0, 1):
            if all(marked[vertex] != people for vertex in mixed):
                return Sides(tuple(side == people for side in marked), True)
    is_person = [True] * len(graph.vertices)
    for halves in _components(graph, (*sorted(mixed), *(v for _, v, _ in graph.edges))):
        if halves is None:
            return None
        for item in halves[0]:
            is_person[item] = False
    have_groups = not any(is_person[vertex] for vertex in mixed)
    if marked and not have_groups:
        return Sides(tuple(side == 0 for side in marked), False)
    return Sides(tuple(is_person), have_groups)


def _in_several_groups(graph: ColoredGraph) -> set[int]:
    group: dict[int, int] = {}
    return {end for u, v, c in graph.edges for end in (u, v) if group.setdefault(end, c) != c}


def _marked_sides(graph: ColoredGraph) -> tuple[int, ...] | None:
    """The sides that the graph declares, or else its sources and targets if they are apart."""
    if graph.sides and all(graph.sides[u] != graph.sides[v] for u, v, _ in graph.edges):
        return graph.sides
    targets = {v for _, v, _ in graph.edges}
    if any(u in targets for u, _, _ in graph.edges):
        return None
    return tuple(int(vertex in targets) for vertex in range(len(graph.vertices)))


def _larger_sides(graph: ColoredGraph) -> list[bool] | None:
    """Names settle a tie, so that the order of the edges does not."""
    names, is_person = graph.vertex_names, [True] * len(graph.vertices)
    for halves in _components(graph, (u for u, _, _ in graph.edges)):
        if halves is None:
            return None
        for item in max(halves, key=lambda half: (-len(half), min(names[v] for v in half))):
            is_person[item] = False
    return is_person


def _components(graph: ColoredGraph, starts: Iterable[int]) -> Iterator[list[list[int]] | None]:
    """The two halves of each component, its start's half first, or None for an odd cycle."""
    neighbors: list[list[int]] = [[] for _ in graph.vertices]
    for u, v, _ in graph.edges:
        neighbors[u].append(v)
        neighbors[v].append(u)
    half: dict[int, int] = {}
    for start in starts:
        if start in half:
            continue
        half[start], queue = 0, [start]
        for vertex in queue:
            for other in neighbors[vertex]:
                if other not in half:
                    half[other] = 1 - half[vertex]
                    queue.append(other)
                elif half[other] == half[vertex]:
                    yield None
                    return
        yield [[vertex for vertex in queue if half[vertex] == which] for which in (0, 1)]
