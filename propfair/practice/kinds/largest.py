"""Build a largest fair matching."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from propfair.lessons.frames import Frame
from propfair.lessons.phrases import fairness
from propfair.model import Bounds, ColoredGraph, Instance, Matching
from propfair.model.words import count, listed
from propfair.practice.grids import Grid, matchings, random_grid
from propfair.practice.parts.edges import MatchingPart
from propfair.practice.problem import EDGE_FORM, Problem, edges_by_group, edges_of, labeled, named
from propfair.practice.seeded import SeededRandom

# Each has the groups, the vertices that a scarce group's edges touch, α and β.
_SETTINGS = (
    (2, 2, "2/5", "3/5"),
    (2, 2, "1/3", "2/3"),
    (3, 1, "1/5", "2/5"),
    (3, 1, "1/6", "1/2"),
    (3, 2, "1/3", "1/3"),
    (3, 2, "3/10", "2/5"),
)
_MAX_SHARE_SOLVED = Fraction(1, 5)  # Of the matchings of the right size, at most these are fair.


def generate(random: SeededRandom) -> Problem:
    """A scarce group keeps OPT below a largest matching, and one of its edges is a dead end."""
    groups, hubs, alpha, beta = random.choice(_SETTINGS)
    bounds, scarce = Bounds.parse(alpha, beta), random.below(groups)
    size = math.floor(hubs / bounds.alpha)
    graph, largest, cover, best = next(_candidates(random, groups, scarce, hubs, bounds, size))
    name = graph.colors[scarce]
    centers = listed([str(graph.vertices[vertex]) for vertex in cover]).replace(" and ", " or ")
    part = MatchingPart(
        f"Pick a largest fair matching, for α = {bounds.alpha} and β = {bounds.beta}.",
        f"Start with {name}. How many edges can it have in a matching? They must make up a share "
        "α of the total.",
        size,
    )
    solution = [
        Frame(
            f"A largest matching has {len(largest)} edges, as this one does. "
            f"{fairness(graph, bounds, largest)}",
            reset="idle",
            looks={"picked": largest},
        ),
        Frame(
            f"Every edge of {name} touches {centers}. So a matching has at most "
            f"{count(hubs, 'edge')} of {name}.",
            reset="idle",
            flashes={"focus": edges_of(graph, scarce)},
            rings=cover,
            group=scarce,
        ),
        Frame(
            f"With {size + 1} edges or more, the share of {name} would be at most {hubs} of "
            f"{size + 1}, less than α = {bounds.alpha}. So OPT is at most {size}.",
            rings=cover,
            group=scarce,
        ),
    ]
    return Problem(
        Instance(graph, bounds),
        Frame("", reset="idle"),
        edges_by_group(graph),
        [part],
        f"Answer with a list of edges. {EDGE_FORM}",
        labeled(graph, best),
        solution,
        Frame(
            f"OPT is {size}. One largest fair matching is {named(graph, best)}.",
            reset="idle",
            looks={"picked": best},
            rings=cover,
        ),
        [("picked", "in the matching"), ("ring", "takes only one edge")],
        shares=True,
    )


def _candidates(
    random: SeededRandom, groups: int, scarce: int, hubs: int, bounds: Bounds, size: int
) -> Iterator[tuple[ColoredGraph, Matching, Sequence[int], Matching]]:
    """Graphs, each with a largest matching, the scarce group's vertices and an optimum."""
    fewest, most = bounds.quotas(size)
    columns, edges = (5, 16) if size > 5 else (4, 14)
    while True:
        grid = random_grid(random, columns, 3, edges, matched=size + 1)
        sized = [matching for matching in matchings(grid.pairs) if len(matching) == size]
        for _ in range(8):
            cover, colors = _scarce_colors(random, grid, groups, scarce, hubs)
            if min(map(colors.count, range(groups))) < 2 * hubs:
                continue
            fair = [
                matching
                for matching in sized
                if (own := [colors[edge] for edge in matching]).count(scarce) == hubs
                and all(fewest <= own.count(group) <= most for group in range(groups))
            ]
            useful = {edge for matching in fair for edge in matching}
            dead_end = any(c == scarce and edge not in useful for edge, c in enumerate(colors))
            if dead_end and 0 < len(fair) <= _MAX_SHARE_SOLVED * len(sized):
                yield grid.colored(colors), grid.matching, cover, fair[0]


def _scarce_colors(
    random: SeededRandom, grid: Grid, groups: int, scarce: int, hubs: int
) -> tuple[list[int], list[int]]:
    """Some busy vertices, and colors in which the scarce group has two edges at each of them."""
    ends = [end for pair in grid.pairs for end in pair]
    busy = [vertex for vertex in sorted(set(ends)) if ends.count(vertex) > 2]
    cover = sorted(random.shuffled(busy)[:hubs])
    others = [group for group in range(groups) if group != scarce]
    colors = [random.choice(others) for _ in grid.pairs]
    for vertex in cover:
        touching = [edge for edge, pair in enumerate(grid.pairs) if vertex in pair]
        for edge in random.shuffled(touching)[:2]:
            colors[edge] = scarce
    return cover, colors
