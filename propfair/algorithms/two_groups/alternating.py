"""The alternating paths and cycles in which two matchings differ."""

from collections.abc import Collection, Sequence

from propfair.algorithms.exact.adjacency import FREE, Adjacency, checking_budget
from propfair.algorithms.two_groups.steps import Component
from propfair.model import Budget


def components(
    adjacency: Adjacency, first: Collection[int], second: Collection[int], budget: Budget
) -> list[Component]:
    """The components of `first` △ `second`. Each starts with an edge of `first` if it can."""
    own_edges = sorted(set(first) - set(second)), sorted(set(second) - set(first))
    mates = [adjacency.greedy_matching(edges) for edges in own_edges]

    def follow(vertex: int, side: int) -> Sequence[int]:
        """Take the edges from this vertex on, from the two matchings in turn."""
        edges = []
        while (edge := mates[side][vertex]) != FREE:
            edges.append(edge)
            far = adjacency.ends_sum[edge] - vertex
            mates[side][vertex] = mates[side][far] = FREE
            vertex, side = far, 1 - side
        return edges

    # A path ends at a vertex that only one of the two covers. Once paths are taken, cycles remain.
    found = []
    for side, is_cycle in (0, False), (1, False), (0, True):
        for edge in checking_budget(own_edges[side], budget):
            for vertex in adjacency.edges[edge][:2]:
                if mates[side][vertex] != FREE and (is_cycle or mates[1 - side][vertex] == FREE):
                    found.append(Component(follow(vertex, side), is_cycle))
    return found


def size_change(component: Component, matching: Collection[int]) -> int:
    """How many edges the matching gains if this component is flipped: −1, 0 or 1."""
    if len(component.edges) % 2 == 0:
        return 0
    return -1 if component.edges[0] in matching else 1
