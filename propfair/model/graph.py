"""The edge-colored multigraph that every algorithm takes."""

import hashlib
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from propfair.model.errors import InputError
from propfair.model.limits import check_graph_size
from propfair.model.words import count

Edge = tuple[int, int, int]  # positions in `vertices`, `vertices` and `colors`
LabeledEdge = tuple[Hashable, Hashable, Hashable]
Matching = tuple[int, ...]  # positions in `edges`
Point = tuple[float, float]  # x grows to the right, y downward


@dataclass(frozen=True, repr=False)
class ColoredGraph:
    """An undirected graph with no self-loops, whose parallel edges differ in color.

    Colors are declared: one without an edge still counts toward ℓ. When `sides` is given
    (0 or 1 for each vertex), the same label may stand once on each side. `notes` says what
    was skipped or merged on the way in.
    """

    vertices: tuple[Hashable, ...]
    colors: tuple[Hashable, ...]
    edges: tuple[Edge, ...]
    positions: tuple[Point, ...] | None = None
    sides: tuple[int, ...] | None = None
    notes: tuple[str, ...] = field(default=(), compare=False)

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[LabeledEdge],
        *,
        colors: Iterable[Hashable] = (),
        vertices: Iterable[Hashable] = (),
    ) -> "ColoredGraph":
        """Build from `(u, v, color)` triples. `colors` and `vertices` declare ones without edges.

        >>> ColoredGraph.from_edges([("a", "b", "red"), ("b", "a", "red")], colors=["blue"])
        <ColoredGraph: 2 vertices, 1 edge, 2 groups>
        """
        vertex_at = {label: at for at, label in enumerate(dict.fromkeys(vertices))}
        color_at = {label: at for at, label in enumerate(dict.fromkeys(colors))}
        kept: dict[Edge, Edge] = {}
        loops = colorless = repeats = 0
        for edge in edges:
            source, target, color = _triple(edge)
            if color is None or color != color or color == "":  # NaN is how pandas says "none"
                colorless += 1
            elif source == target:
                loops += 1
            else:
                u = vertex_at.setdefault(source, len(vertex_at))
                v = vertex_at.setdefault(target, len(vertex_at))
                c = color_at.setdefault(color, len(color_at))
                key = (u, v, c) if u < v else (v, u, c)
                repeats += key in kept
                kept.setdefault(key, (u, v, c))
                check_graph_size(len(kept), len(color_at))
        check_graph_size(len(kept), len(color_at))
        notes = (
            colorless and f"Skipped {count(colorless, 'edge')} with no color.",
            loops and f"Skipped {count(loops, 'self-loop')}.",
            repeats and f"Merged {count(repeats, 'repeated edge')} (same pair, same color).",
        )
        return cls(
            tuple(vertex_at),
            tuple(color_at),
            tuple(kept.values()),
            notes=tuple(note for note in notes if note),
        )

    def __repr__(self) -> str:
        return f"<ColoredGraph: {self.summary}>"

    @property
    def summary(self) -> str:
        return (
            f"{count(len(self.vertices), 'vertex', 'vertices')}, "
            f"{count(len(self.edges), 'edge')}, {count(len(self.colors), 'group')}"
        )

    @cached_property
    def vertex_names(self) -> tuple[str, ...]:
        """The labels as text, all different, for screens and exports."""
        return _distinct_names(self.vertices)

    @cached_property
    def color_names(self) -> tuple[str, ...]:
        return _distinct_names(self.colors)

    @cached_property
    def fingerprint(self) -> str:
        """A cache key: equal for graphs with the same names and edges, wherever they are drawn."""
        content = repr((self.vertex_names, self.color_names, self.edges))
        return hashlib.sha256(content.encode()).hexdigest()

    def labeled(self, edge: int) -> LabeledEdge:
        u, v, color = self.edges[edge]
        return self.vertices[u], self.vertices[v], self.colors[color]

    def color_counts(self, edges: Iterable[int]) -> list[int]:
        """How many of these edges each group has."""
        counts = [0] * len(self.colors)
        for edge in edges:
            counts[self.edges[edge][2]] += 1
        return counts

    def is_matching(self, edges: Sequence[int]) -> bool:
        return len({end for edge in edges for end in self.edges[edge][:2]}) == 2 * len(edges)


def _triple(edge: LabeledEdge) -> LabeledEdge:
    try:
        source, target, color = edge
        hash((source, target, color))
    except (TypeError, ValueError):
        raise InputError(f"An edge must be (u, v, color), all hashable, not {edge!r}.") from None
    return source, target, color


def _distinct_names(labels: Sequence[Hashable]) -> tuple[str, ...]:
    names = [str(label) for label in labels]
    taken = set(names)
    last_copy: dict[str, int] = {}
    for at, name in enumerate(names):
        copy = last_copy.get(name, 0) + 1
        if copy > 1:
            while f"{name} ({copy})" in taken:
                copy += 1
            names[at] = f"{name} ({copy})"
            taken.add(names[at])
        last_copy[name] = copy
    return tuple(names)
