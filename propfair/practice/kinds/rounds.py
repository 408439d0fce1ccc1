"""Run Rounds by hand."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise, takewhile

from propfair.lessons.frames import Frame, blocked_by
from propfair.lessons.phrases import edge_name
from propfair.model import Bounds, ColoredGraph, Instance
from propfair.model.words import count, listed
from propfair.practice.grids import random_grid
from propfair.practice.parts.edges import RunPart, next_choices
from propfair.practice.problem import EDGE_FORM, Problem, edges_by_group, labeled, named
from propfair.practice.seeded import SeededRandom

_GROUPS = 3
_SAMPLED_RUNS = 4
_MIN_PICKS = 5
_MIN_GROUP_EDGES = 3


def generate(random: SeededRandom) -> Problem:
    """In most runs a group runs out and is skipped, while another still picks."""
    graph, run = _graph_and_run(random)
    order = {edge: f"pick {at}" for at, edge in enumerate(run, 1)}
    part = RunPart(
        f"Run Rounds until no edge is left. The turns go {', '.join(graph.color_names)}. Pick the "
        "edges in their order, and keep track yourself of those that are removed.",
        "A pick removes every edge that touches it. A group is skipped only when it has no edge "
        "left, and the others go on.",
    )
    return Problem(
        Instance(graph, Bounds.parse("1/5", "1/2")),  # Rounds never look at the bounds.
        Frame("", reset="idle"),
        edges_by_group(graph),
        [part],
        f"Answer with the list of the picks, in their order. {EDGE_FORM}",
        labeled(graph, run),
        list(_solution(graph, run)),
        Frame(
            f"One run is {named(graph, run)}. No edge is left after it.",
            reset="gone",
            looks={"picked": run},
            captions=order,
        ),
        [("picked", "picked"), ("gone", "removed")],
    )


def _graph_and_run(random: SeededRandom) -> tuple[ColoredGraph, list[int]]:
    while True:
        grid = random_grid(random, 5, 3, edges=15, matched=7)
        graph = grid.colored(grid.random_colors(random, random.shuffled((1, 3, 3))))
        if min(graph.color_counts(range(len(graph.edges)))) < _MIN_GROUP_EDGES:
            continue
        sampled = (_random_run(random, graph) for _ in range(_SAMPLED_RUNS))
        runs = list(takewhile(partial(_is_instructive, graph), sampled))
        if len(runs) == _SAMPLED_RUNS:
            return graph, runs[0]


def _random_run(random: SeededRandom, graph: ColoredGraph) -> list[int]:
    run: list[int] = []
    while choices := next_choices(graph, run):
        run.append(random.choice(choices))
    return run


def _is_instructive(graph: ColoredGraph, run: Sequence[int]) -> bool:
    groups = [graph.edges[edge][2] for edge in run]
    skips = any((later - earlier) % _GROUPS != 1 for earlier, later in pairwise(groups))
    return skips and len(run) >= _MIN_PICKS


def _solution(graph: ColoredGraph, run: Sequence[int]) -> Iterator[Frame]:
    turn = 0
    for at, edge in enumerate(run):
        group, skipped = graph.edges[edge][2], []
        while turn % _GROUPS != group:
            skipped.append(graph.color_names[turn % _GROUPS])
            turn += 1
        before = blocked_by(graph, run[:at])
        removed = [other for other in blocked_by(graph, [edge]) if other not in before]
        choices = len(next_choices(graph, run[:at]))
        verb = "has" if len(skipped) == 1 else "have"
        out = f"{listed(skipped)} {verb} run out. " if skipped else ""
        which = "its last edge," if choices == 1 else f"one of its {choices} edges, say"
        effect = f" That removes {count(len(removed), 'edge')}." if removed else ""
        yield Frame(
            f"{out}In Round {turn // _GROUPS + 1}, {graph.colors[group]} takes {which} "
            f"{edge_name(graph, edge)}.{effect}",
            looks={"picked": [edge], "gone": removed},
            flashes={"new": [edge], "leaving": removed},
            captions={pick: f"pick {number}" for number, pick in enumerate(run[: at + 1], 1)},
            group=group,
        )
        turn += 1
