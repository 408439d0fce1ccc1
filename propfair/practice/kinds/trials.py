"""Work out the chance that a solution turns rainbow, and the trials that it needs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from propfair.algorithms.color_coding.plan import chance_of_distinct_shades
from propfair.lessons.frames import Frame, Table
from propfair.model import Bounds, ColoredGraph, Instance, Matching
from propfair.model.words import count, listed
from propfair.practice.grids import random_grid
from propfair.practice.parts.numbers import NumberPart
from propfair.practice.problem import Problem, edges_by_group, named
from propfair.practice.seeded import SeededRandom

_MISS_PERCENTS = (1, 2, 3, 4, 5, 10, 15, 20, 25, 30, 40, 50)
_MAX_SIZE = 9


def generate(random: SeededRandom) -> Problem:
    """At least two groups can be unlucky, so that their chances must be combined."""
    split: tuple[int, ...] = ()
    while sum(edges > 1 for edges in split) < 2 or sum(split) > _MAX_SIZE:
        split = tuple(1 + random.below(5) for _ in range(2 + random.below(3)))
    size, percent = sum(split), random.choice(_MISS_PERCENTS)
    columns, rows = (5, 4) if size > 7 else (5, 3) if size > 5 else (4, 3)
    grid = random_grid(random, columns, rows, edges=columns * rows, matched=size)
    graph, solution = grid.colored(grid.random_colors(random, split)), grid.matching
    chance = chance_of_distinct_shades(split, split)
    trials = _trials_needed(chance, Fraction(percent, 100))
    scene = Frame("", reset="idle", pinned=solution)
    return Problem(
        Instance(graph, Bounds(Fraction(min(split), size), Fraction(max(split), size))),
        scene,
        f"{edges_by_group(graph)}\nPurple are {named(graph, solution)}.",
        [_chance_part(graph, solution, chance), _trials_part(chance, percent, trials, solution)],
        "Answer with a pair: the chance, within 1% of its value, and the trials. A chance is a "
        'number, or text such as "3/40" or "1 in 13.3".',
        (chance, trials),
        [*_groups(graph, solution), *_repeats(split, chance, percent, trials)],
        replace(
            scene,
            say=f"The chance is {_product(split)} = {chance}. With {trials} trials, all fail with "
            f"a chance of at most {percent}%.",
        ),
        [("pinned", "purple: one solution")],
    )


def _lucky(edges: int) -> Fraction:
    return Fraction(math.factorial(edges), edges**edges)


def _product(split: Sequence[int]) -> str:
    return " · ".join(str(_lucky(edges)) for edges in split)


def _trials_needed(chance: Fraction, miss: Fraction) -> int:
    """Logarithms only come near it, as their last digits differ between machines."""
    trials = max(1, math.floor(math.log(miss) / math.log(1 - chance)) - 1)
    while (1 - chance) ** trials > miss:
        trials += 1
    return trials


def _own(graph: ColoredGraph, solution: Matching, group: int) -> list[int]:
    return [edge for edge in solution if graph.edges[edge][2] == group]


def _chance_part(graph: ColoredGraph, solution: Matching, chance: Fraction) -> NumberPart:
    split = graph.color_counts(solution)
    most = max(split)
    name = graph.colors[split.index(most)]
    shades = listed([f"{s} for {color}" for color, s in zip(graph.colors, split, strict=True)])
    deals = f"{math.factorial(most)} of {most**most:,} deals"
    alone = f"The {most} purple edges of {name} get different shades in {deals}"
    slips = [
        (Fraction(1, math.prod(s**s for s in split)), f"More than one deal is lucky. {alone}."),
        (_lucky(len(solution)), f"Edges of different groups never clash. {alone}."),
        (_lucky(most), f"That is the chance for {name} alone. All groups must be lucky."),
        (Fraction(1, 3 ** len(solution)), f"That is only a bound on the chance. {alone}."),
    ]
    return NumberPart(
        f"A solution is outlined in purple. Each group gets as many shades as it has edges in it: "
        f"{shades}. What is the chance that a deal makes this solution rainbow?",
        "A group with s edges is lucky in s! of the s to the power s deals. The groups are dealt "
        "independently.",
        "Chance",
        float(chance),
        whole=False,
        why=f"It is {_product(split)} = {chance}.",
        too_small=f"The chance is larger. {alone}. Count so for each group.",
        too_large=f"The chance is smaller. {alone}, and the other groups must be lucky too.",
        slips=[(float(value), why) for value, why in slips],
        edges=_own(graph, solution, split.index(most)),
    )


def _trials_part(chance: Fraction, percent: int, trials: int, solution: Matching) -> NumberPart:
    fails = 1 - chance
    average = "That many trials bring about one success on average, which is another question."
    return NumberPart(
        "A trial fails if this solution does not turn rainbow. What is the least number of trials "
        f"for which the chance that all fail is at most {percent}%? Use a calculator.",
        f"One trial fails with chance {fails}, and t trials all fail with that to the power t. "
        "Take logarithms, and round up.",
        "Trials",
        trials,
        whole=True,
        why=f"{trials} trials bring the chance to at most {percent}%, and fewer do not.",
        too_small=f"That many trials all fail with a chance above {percent}%.",
        too_large="That many trials are enough, but so are fewer.",
        slips=[
            (
                trials - 1,
                f"That leaves the chance just above {percent}%. You need the next whole number.",
            ),
            (round(1 / chance), average),
        ],
        edges=solution,
    )


def _groups(graph: ColoredGraph, solution: Matching) -> Iterator[Frame]:
    for group, name in enumerate(graph.colors):
        own = _own(graph, solution, group)
        s = len(own)
        say = (
            f"{name} has {s} edges and {s} shades. Each edge must get a shade that is not yet "
            f"taken. That happens in {s}! = {math.factorial(s)} of {s}^{{{s}}} = {s**s:,} deals."
        )
        yield Frame(
            say if s > 1 else f"{name} has one edge, which is always lucky.",
            pinned=solution,
            shades=[(edge, at) for at, edge in enumerate(own, 1)],
            captions={edge: f"{s - at} of {s}" for at, edge in enumerate(own)},
            math=True,
        )


def _repeats(split: Sequence[int], chance: Fraction, percent: int, trials: int) -> Iterator[Frame]:
    fails = 1 - chance
    rows = [
        (count(t, "trial"), f"{float(100 * fails**t):.6g}%")
        for t in sorted({1, 2, trials - 1, trials})
    ]
    ratio = math.log(percent / 100) / math.log(fails)
    yield Frame(
        f"The chances multiply: {_product(split)} = {chance}. So t trials all fail with chance "
        f"({fails})^{{t}}. That is {percent}% at t = log({percent / 100}) / log({fails}), about "
        f"{ratio:.3f}. The next whole number is {trials}.",
        card=[Table(("After", "All have failed with chance"), rows)],
        math=True,
    )
