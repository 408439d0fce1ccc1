"""Stop 5: color coding with one success and one failure, and then the odds."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product

from propfair.algorithms.color_coding import Plan, Trial, collisions
from propfair.algorithms.color_coding.plan import chance_of_distinct_shades
from propfair.lessons.color_coding.series import Series, Tally
from propfair.lessons.diagrams import Bar, Bars, Segment, Shadings
from propfair.lessons.frames import Frame, Legend, Lesson, Math, Table
from propfair.lessons.path.stops import learned_frame
from propfair.lessons.phrases import edge_name, group_name
from propfair.lessons.questions import (
    Choice,
    ChoiceQuestion,
    DealingTask,
    EdgeQuestion,
    RainbowTask,
)
from propfair.model import Bounds, Budget, ColoredGraph, Matching

_SHADES = 2
_MANY_DEALS = 1000
_COST = Math("2^{k} splits × 3^{k} trials × 2^{k} passes = 12^{k}", "lead")
_WHY = ChoiceQuestion(
    [
        Choice(
            "There are always more solutions to stumble on.",
            False,
            "It may have just one. The chance holds even then.",
        ),
        Choice(
            "More shades are dealt, so they clash less often.",
            False,
            "There are k shades in all, however large the graph is.",
        ),
        Choice(
            "Only the k edges of one solution need lucky shades.",
            True,
            "The shades of all other edges do not matter to it.",
        ),
    ]
)


def shades_lesson(graph: ColoredGraph, bounds: Bounds) -> Lesson:
    """The graph must have a fair matching with two edges of each group, which a trial can miss."""
    size = _SHADES * len(graph.colors)
    runner = Series(Plan(graph, bounds, size), False, 0).runner(Budget())
    verdicts = runner.extend(Tally(), None).verdicts
    won, lost = (runner.trial(verdicts.index(verdict) + 1) for verdict in (True, False))
    solution = tuple(sorted(won.matching or (), key=lambda edge: graph.edges[edge][2]))
    given = solution[::_SHADES]
    frames = [
        Frame(
            f"Every edge now has a shade of its color, 1 or 2. Add {size - len(given)} edges to "
            "this matching, so that no color has the same shade twice.",
            reset="idle",
            looks={"picked": given},
            shades=_dealt(won),
            task=RainbowTask(size),
            name="find",
        ),
        Frame(
            "A matching with no shade twice is called rainbow. The search that found the seed "
            f"finds a rainbow matching with k edges in about 2^{{k}} passes. Here k = {size}.",
            looks={"picked": solution},
            flashes={"new": solution[1::_SHADES]},
            name="rainbow",
            math=True,
        ),
        Frame(
            "Now forget the shades. Each group had two, so it has two edges, and the matching is "
            "fair. That is the trick: give each group as many shades as it should have edges.",
            reset="idle",
            looks={"picked": solution},
            name="fair",
        ),
        *_failure(graph, solution, lost),
        *_odds(graph, solution, won.shading.split),
        _bound(),
        _splits(graph, size),
        learned_frame("color-coding", Frame("", card=[_COST])),
        Frame(
            "Why does a larger graph need no more trials?",
            reset="idle",
            pinned=solution,
            task=_WHY,
            name="why",
        ),
    ]
    legend: Legend = [("picked", "in the matching"), ("pinned", "one solution")]
    return Lesson("Color coding", frames, legend=legend, matching=solution)


def _dealt(trial: Trial) -> list[tuple[int, int]]:
    return [(edge, shade + 1) for edge, shade in enumerate(trial.shading.shades)]


def _failure(graph: ColoredGraph, solution: Matching, trial: Trial) -> Iterator[Frame]:
    replies = dict.fromkeys(solution, "The other purple edge of its color has another shade.")
    pairs = collisions(graph, solution, trial)
    for first, second in pairs:
        shade = f"{group_name(graph, graph.edges[first][2])} {trial.shading.shades[first] + 1}"
        both = f"{edge_name(graph, first)} and {edge_name(graph, second)} are both {shade}."
        replies |= {first: both, second: both}
    clashing = [edge for pair in pairs for edge in pair]
    yield Frame(
        "But we do not know the solution, so each trial deals the shades at random. This deal "
        "spoils our solution, now in purple. Click an edge that shows it.",
        reset="idle",
        shades=_dealt(trial),
        pinned=solution,
        task=EdgeQuestion(clashing, replies, "That edge is not one of the purple ones."),
        name="spoiled",
    )
    yield Frame(
        "With a shade used twice, the search cannot see this solution. It finds no other, so the "
        "trial fails. That proves nothing: deal again.",
        flashes={"clash": clashing},
        pinned=solution,
        name="failed",
    )


def _odds(graph: ColoredGraph, solution: Matching, split: Sequence[int]) -> Iterator[Frame]:
    groups = [graph.edges[edge][2] for edge in solution]
    chance = chance_of_distinct_shades(split, tuple(split))
    shadings = list(product(*(range(1, split[group] + 1) for group in groups)))
    rainbow = [len(set(zip(groups, shades, strict=True))) == len(groups) for shades in shadings]
    dealing = DealingTask(solution, split, float(chance))
    purple = Frame("", reset="idle", pinned=solution)
    yield replace(
        purple,
        say="How often does a deal make the purple solution rainbow?",
        task=ChoiceQuestion(
            [
                Choice("1 in 2", False, "That is the chance for one color. All must be lucky."),
                Choice(_one_in(chance), True, "Each color is lucky half of the time."),
                Choice(f"1 in {len(shadings)}", False, "More than one shading makes it rainbow."),
            ]
        ),
        name="guess",
    )
    yield Frame(
        f"Here are all {len(shadings)} ways to shade its {len(solution)} edges. The "
        f"{sum(rainbow)} framed ones are rainbow: {_one_in(chance)}.",
        card=[Shadings(groups, shadings, rainbow)],
        name="shadings",
        formerly=("afterword-1",),
    )
    yield replace(purple, say="Try it: deal once, then many times.", task=dealing, name="deal")
    yield replace(
        purple,
        say=f"Over {_MANY_DEALS:,} deals the rate settles near {_one_in(chance)}. One success is "
        "all that we need.",
        task=replace(dealing, least=_MANY_DEALS),
        name="rate",
    )


def _one_in(chance: Fraction) -> str:
    return f"1 in {float(1 / chance):,.0f}"


def _bound() -> Frame:
    def odds(edges: int) -> float:
        return float(edges**edges / math.factorial(edges))

    rows = [
        (
            str(edges),
            f"{math.factorial(edges):,} of {edges**edges:,}",
            f"1 in {odds(edges):.3g}",
            f"{odds(edges) / odds(edges - 1):.2f}",
        )
        for edges in range(2, 7)
    ]
    return Frame(
        "A group's s edges are rainbow in s! of s^{s} deals. Each further edge is known to divide "
        "that chance by less than 3. Multiplying the groups gives more than 1 in 3^{k}.",
        card=[Table(("Edges, s", "Rainbow deals", "Chance", "Factor"), rows)],
        name="bound",
        formerly=("afterword-2",),
        math=True,
    )


def _splits(graph: ColoredGraph, size: int) -> Frame:
    even = size // len(graph.colors)
    rest = (even,) * (len(graph.colors) - 2)
    splits = [(even + shift, even - shift, *rest) for shift in (0, 1, -1)]
    bars = [
        Bar(" + ".join(map(str, split)), [Segment(n, g, counted=True) for g, n in enumerate(split)])
        for split in splits
    ]
    return Frame(
        "A wider band may allow several splits of k among the groups. Then try each. In a row "
        "of k edges each gap is cut or not, so there are fewer than 2^{k} splits.",
        card=[Bars(bars, size)],
        name="splits",
        math=True,
    )
