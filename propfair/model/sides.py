"""The two sides of an allocation: people, who belong to groups, and the items that they get."""

from dataclasses import dataclass

from propfair.model.graph import ColoredGraph


@dataclass(frozen=True)
class Sides:
    """`people_have_groups` holds if all the edges of each person are in one group."""

    is_person: tuple[bool, ...]
    people_have_groups: bool


def sides_of(graph: ColoredGraph) -> Sides | None:
    """None if the graph has an odd cycle. The people are the sources, unless only the targets fit.

    >>> sides_of(ColoredGraph.from_edges([("Kiln", "Ana", "junior"), ("Kiln", "Bo", "senior")]))
    Sides(is_person=(False, True, True), people_have_groups=True)
    """
    group: dict[int, int] = {}
    mixed = {end for u, v, c in graph.edges for end in (u, v) if group.setdefault(end, c) != c}
    marked = graph.sides
    if not marked or any(marked[u] == marked[v] for u, v, _ in graph.edges):
        targets = {v for _, v, _ in graph.edges}
        apart = not any(u in targets for u, _, _ in graph.edges)
        marked = tuple(int(v in targets) for v in range(len(graph.vertices))) if apart else None
    if marked:
        for people in (0, 1):
            if all(marked[vertex] != people for vertex in mixed):
                return Sides(tuple(side == people for side in marked), True)
    found = _by_component(graph, mixed)
    if marked and found and not found.people_have_groups:
        return Sides(tuple(side == 0 for side in marked), False)
    return found


def _by_component(graph: ColoredGraph, mixed: set[int]) -> Sides | None:
    """Two-color each component, starting from an item: a vertex in several groups if any is."""
    neighbors: list[list[int]] = [[] for _ in graph.vertices]
    for u, v, _ in graph.edges:
        neighbors[u].append(v)
        neighbors[v].append(u)
    is_person: dict[int, bool] = {}
    for start in (*sorted(mixed), *(v for _, v, _ in graph.edges)):
        if start in is_person:
            continue
        is_person[start], queue = False, [start]
        for vertex in queue:
            for other in neighbors[vertex]:
                if other not in is_person:
                    is_person[other] = not is_person[vertex]
                    queue.append(other)
                elif is_person[other] == is_person[vertex]:
                    return None
    people = tuple(is_person.get(vertex, True) for vertex in range(len(graph.vertices)))
    return Sides(people, not any(people[vertex] for vertex in mixed))
