"""Small random graphs on a grid, whose edges never cross."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from propfair.model import ColoredGraph, Matching
from propfair.practice.seeded import SeededRandom

GROUPS = ("Blue", "Orange", "Green", "Pink")
_NAMES = "abcdefghijmnpqrtuvwx"  # The lessons use k, ℓ and s for numbers, and o looks like 0.
_SPACING = 100.0

_Pair = tuple[int, int]


@dataclass(frozen=True)
class Grid:
    """A connected graph that has no colors yet. `matching` was put in on purpose."""

    columns: int
    rows: int
    pairs: Sequence[_Pair]
    matching: Matching

    def random_colors(self, random: SeededRandom, counts: Sequence[int]) -> list[int]:
        """A group for each edge, such that `matching` has these counts."""
        colors = [random.below(len(counts)) for _ in self.pairs]
        planted = random.shuffled(group for group, n in enumerate(counts) for _ in range(n))
        for edge, group in zip(self.matching, planted, strict=True):
            colors[edge] = group
        return colors

    def colored(self, colors: Sequence[int]) -> ColoredGraph:
        """The graph in which each edge has its group from `colors`."""
        vertices = range(self.columns * self.rows)
        return ColoredGraph(
            tuple(_NAMES[vertex] for vertex in vertices),
            GROUPS[: max(colors) + 1],
            tuple((u, v, color) for (u, v), color in zip(self.pairs, colors, strict=True)),
            tuple(
                (_SPACING * (v % self.columns), _SPACING * (v // self.columns)) for v in vertices
            ),
        )


def random_grid(random: SeededRandom, columns: int, rows: int, edges: int, matched: int) -> Grid:
    """A spanning tree around a matching of `matched` edges, filled up to `edges` edges."""
    matching: list[_Pair] = []
    while len(matching) < matched:
        candidates = random.shuffled(_neighbors(random, columns, rows))
        matching = _greedy_matching(candidates)[:matched]
    component = list(range(columns * rows))
    tree = []
    for u, v in (*matching, *candidates):
        if (kept := component[u]) != (merged := component[v]):
            component = [kept if each == merged else each for each in component]
            tree.append((u, v))
    others = [pair for pair in candidates if pair not in tree]
    pairs = sorted([*tree, *others][:edges])
    return Grid(columns, rows, pairs, tuple(sorted(map(pairs.index, matching))))


def _neighbors(random: SeededRandom, columns: int, rows: int) -> Iterable[_Pair]:
    """The sides of each cell, and one of its diagonals."""
    for vertex in range(columns * rows):
        right, below = vertex + 1, vertex + columns
        has_right, has_below = right % columns > 0, below < columns * rows
        if has_right:
            yield vertex, right
        if has_below:
            yield vertex, below
        if has_right and has_below:
            yield random.choice(((vertex, below + 1), (right, below)))


def _greedy_matching(pairs: Iterable[_Pair]) -> list[_Pair]:
    matching: list[_Pair] = []
    used: set[int] = set()
    for pair in pairs:
        if used.isdisjoint(pair):
            matching.append(pair)
            used.update(pair)
    return matching


def matchings(pairs: Sequence[_Pair]) -> list[Matching]:
    """Every matching of a small graph, in a fixed order."""
    found: list[tuple[int, Matching]] = [(0, ())]
    for edge, (u, v) in enumerate(pairs):
        ends = 1 << u | 1 << v
        found += [(used | ends, (*edges, edge)) for used, edges in found if not used & ends]
    return [edges for _, edges in found]
