"""Seeded 500-edge inputs for the rainbow search. Each family's answer is known by construction."""

import random
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from propfair.model import Edge

EDGES = 500


@dataclass(frozen=True)
class Family:
    name: str
    has_solution: bool
    build: Callable[[int, random.Random], list[Edge]]


def _filled(start: Iterable[Edge], draw: Callable[[], Edge], rng: random.Random) -> list[Edge]:
    edges = {(min(u, v), max(u, v), color) for u, v, color in start}
    while len(edges) < EDGES:
        u, v, color = draw()
        if u != v:
            edges.add((min(u, v), max(u, v), color))
    return rng.sample(sorted(edges), EDGES)


def planted(size: int, rng: random.Random) -> list[Edge]:
    """A sparse random graph with k colors around one solution."""
    solution = [(2 * color, 2 * color + 1, color) for color in range(size)]
    return _filled(
        solution, lambda: (rng.randrange(150), rng.randrange(150), rng.randrange(size)), rng
    )


def hubs(size: int, rng: random.Random) -> list[Edge]:
    """2k colors, but every edge touches one of k − 1 hubs."""
    return _filled(
        [],
        lambda: (rng.randrange(size - 1), size + rng.randrange(100), rng.randrange(2 * size)),
        rng,
    )


def odd_blocks(size: int, rng: random.Random) -> list[Edge]:
    """6k colors on three odd blocks joined by one more vertex. A matching has under k edges."""
    inside = [(size - 2 + block) // 3 for block in range(3)]
    blocks = [range(100 * at + 1, 100 * at + 2 * pairs + 2) for at, pairs in enumerate(inside)]

    def draw() -> Edge:
        block = [0, *rng.choice(blocks)]
        return rng.choice(block), rng.choice(block), rng.randrange(6 * size)

    return _filled([], draw, rng)


def _parity_edge(size: int, rng: random.Random) -> Edge:
    """An edge on 2k vertices that has an odd color exactly when its ends add up to an odd number.

    Color 0 has the opposite rule where needed, so that the ends of k edges of different colors
    and the 2k vertices have sums of different parity.
    """
    flip = (size + size // 2 + 1) % 2
    while True:
        u, v, color = rng.randrange(2 * size), rng.randrange(2 * size), rng.randrange(size)
        if u != v and (u + v + color + (flip if color == 0 else 0)) % 2 == 0:
            return u, v, color


def parity(size: int, rng: random.Random) -> list[Edge]:
    """k colors on 2k vertices, where parity rules out a solution but blocks only its last edge.

    Below k = 9 the rule allows too few different edges, so some are repeated.
    """
    if size < 9:
        return [_parity_edge(size, rng) for _ in range(EDGES)]
    return _filled([], lambda: _parity_edge(size, rng), rng)


def planted_parity(size: int, rng: random.Random) -> list[Edge]:
    """`parity` with a planted solution, whose edge of the rarest color is listed last."""
    solution: list[Edge] = []
    while len(solution) < size - 1:
        u, v, color = _parity_edge(size, rng)
        if color and all(color != c and not {u, v} & {a, b} for a, b, c in solution):
            solution.append((u, v, color))
        elif rng.random() < 0.001:
            solution.clear()
    u, v = set(range(2 * size)) - {end for edge in solution for end in edge[:2]}
    edges = [edge for edge in parity(size, rng) if edge not in solution]
    decoys = [edge for edge in edges if edge[2] == 0][:8]
    others = [edge for edge in edges if edge[2]] + solution
    while len(others) < EDGES - len(decoys) - 1:
        if (edge := _parity_edge(size, rng))[2] and (size < 10 or edge not in others):
            others.append(edge)
    rng.shuffle(others)
    return [*decoys, *others, (u, v, 0)]


def small_core(size: int, rng: random.Random) -> list[Edge]:
    """A parity obstacle among the seven rarest colors: branching's time stops growing with k."""
    core = min(7, size - 1)
    obstacle = [_parity_edge(core, rng) for _ in range(25 * core)]
    return _filled(
        obstacle,
        lambda: (rng.randrange(20, 150), rng.randrange(20, 150), rng.randrange(core, size)),
        rng,
    )


FAMILIES = (
    Family("planted", True, planted),
    Family("planted parity", True, planted_parity),
    Family("hubs", False, hubs),
    Family("odd blocks", False, odd_blocks),
    Family("parity", False, parity),
    Family("small core", False, small_core),
)
