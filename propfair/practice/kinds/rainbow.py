"""Find a rainbow matching under a shading, or say that there is none."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from propfair.lessons.frames import Frame, blocked_by
from propfair.lessons.phrases import edge_name
from propfair.model import Bounds, ColoredGraph, Instance
from propfair.practice.grids import random_grid
from propfair.practice.parts.edges import NONE, RainbowPart
from propfair.practice.problem import EDGE_FORM, Problem, labeled, named
from propfair.practice.seeded import SeededRandom

_SPLITS = ((2, 2, 2), (2, 2, 2), (3, 3), (3, 2), (2, 3), (2, 2, 1), (2, 1, 2))
_MIN_FORCED = 3


@dataclass(frozen=True)
class _Move:
    """A shade's turn in the search, with the edges that it has left. The first is taken."""

    shade: str
    left: Sequence[int]


def generate(random: SeededRandom) -> Problem:
    """The graph has a fair matching of the size, which a third of the shadings spoil.

    Either way the search starts with forced edges, so its start does not give the answer away.
    """
    split, exists = random.choice(_SPLITS), random.below(3) > 0
    size = sum(split)
    graph, numbers, moves = next(_candidates(random, split, exists))
    shades = _names(graph, numbers)
    picks = sorted(move.left[0] for move in moves if move.left)
    lines = (
        f"{shade}: {named(graph, [edge for edge, own in enumerate(shades) if own == shade])}."
        for shade in sorted(set(shades))
    )
    part = RainbowPart(
        f"The edges have {size} shades. Pick a rainbow matching of {size} edges, or say that "
        "there is none.",
        "Every shade must be used. Take the edge of a shade that has only one, and remove all "
        "that touch it. Then look for the next such shade.",
        shades,
        moves[0].left[0] if exists else None,
    )
    scene = Frame("", reset="idle", shades=list(enumerate(numbers)))
    if exists:
        say = f"A rainbow matching is {named(graph, picks)}."
        key = replace(scene, say=say, looks={"picked": picks})
    else:
        say = (
            f"There is none. It would need {named(graph, [move.left[0] for move in moves[:-1]])}, "
            f"and these touch every edge of {moves[-1].shade}."
        )
        lost = [edge for edge, shade in enumerate(shades) if shade == moves[-1].shade]
        key = replace(scene, say=say, looks={"picked": picks}, flashes={"clash": lost})
    return Problem(
        Instance(
            replace(graph, edge_attributes={"shade": numbers}),
            Bounds(Fraction(min(split), size), Fraction(max(split), size)),
        ),
        scene,
        "\n".join(["The graph has these edges, by color and shade.", *lines]),
        [part],
        f'Answer with a list of edges, or with "{NONE}". {EDGE_FORM}',
        labeled(graph, picks) if exists else NONE,
        list(_solution(graph, shades, moves)),
        key,
        [("picked", "in the matching"), ("gone", "removed")],
    )


def _names(graph: ColoredGraph, numbers: Sequence[int]) -> list[str]:
    return [f"{graph.labeled(edge)[2]} {number}" for edge, number in enumerate(numbers)]


def _candidates(
    random: SeededRandom, split: Sequence[int], exists: bool
) -> Iterator[tuple[ColoredGraph, list[int], list[_Move]]]:
    """Graphs with shades for which the search needs no step back, while careless picks fail."""
    size = sum(split)
    columns, edges = (5, 15) if size > 5 else (4, 13)
    while True:
        grid = random_grid(random, columns, 3, edges, matched=size)
        graph = grid.colored(grid.random_colors(random, split))
        for _ in range(20):
            numbers = [1 + random.below(split[group]) for _, _, group in graph.edges]
            shades = _names(graph, numbers)
            if len(set(shades)) < size or max(map(shades.count, shades)) > 5:
                continue
            moves = list(_search(graph, shades))
            forced = [len(move.left) == 1 for move in moves]
            if sum(forced) < _MIN_FORCED or not forced[0] or bool(moves[-1].left) != exists:
                continue
            if _greedy_size(graph, shades) < size if exists else all(forced[:-1]):
                yield graph, numbers, moves


def _search(graph: ColoredGraph, shades: Sequence[str]) -> Iterator[_Move]:
    """Serve the shade with the fewest edges left, until all are served or one has none."""
    left: dict[str, list[int]] = {shade: [] for shade in sorted(set(shades))}
    for edge, shade in enumerate(shades):
        left[shade].append(edge)
    while left:
        shade = min(left, key=lambda each: len(left[each]))
        yield (move := _Move(shade, left.pop(shade)))
        if not move.left:
            return
        removed = blocked_by(graph, move.left[:1])
        left = {each: [e for e in edges if e not in removed] for each, edges in left.items()}


def _greedy_size(graph: ColoredGraph, shades: Sequence[str]) -> int:
    """How far someone gets who takes each edge that fits, in the order of reading."""
    used: set[object] = set()
    for (u, v, _), shade in zip(graph.edges, shades, strict=True):
        if used.isdisjoint((u, v, shade)):
            used |= {u, v, shade}
    return len(used) // 3


def _solution(
    graph: ColoredGraph, shades: Sequence[str], moves: Sequence[_Move]
) -> Iterator[Frame]:
    picks: list[int] = []
    for move in (move for move in moves if move.left):
        edge, before = move.left[0], blocked_by(graph, picks)
        removed = [other for other in blocked_by(graph, [edge]) if other not in before]
        name = edge_name(graph, edge)
        if not picks:
            say = f"Every shade needs an edge, and {name} is the only one of {move.shade}. Take it."
        elif len(move.left) > 1:
            say = f"{move.shade} has {len(move.left)} edges left. Try {name}."
        else:
            left = " left" if shades.count(move.shade) > 1 else ""
            say = f"{name} is the only edge of {move.shade}{left}. Take it."
        picks.append(edge)
        yield Frame(
            say,
            looks={"picked": [edge], "gone": removed},
            flashes={"new": [edge], "leaving": removed},
        )
