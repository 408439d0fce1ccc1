"""A perfect hash family as a grid of members against edges."""

import math
from itertools import combinations

from propfair.algorithms.color_coding.perfect_hashing import FamilyBuilder
from propfair.lessons.frames import Frame, Lesson
from propfair.lessons.widgets import FamilyWidget
from propfair.model import Budget, ColoredGraph, OutOfTimeError
from propfair.model.words import count

TITLE = "Why the hash family works"
PLAY = "pick"
MAX_EDGES = 18


def family_lesson(graph: ColoredGraph, size: int, budget: Budget) -> Lesson:
    edges = len(graph.edges)
    if edges <= size:
        return Lesson(
            TITLE,
            [
                Frame(
                    f"With only {count(edges, 'edge')} and k = {size} shades, each edge can have "
                    "its own. Add edges, or lower k."
                )
            ],
        )
    try:
        family = FamilyBuilder(budget).family(edges, size)
    except OutOfTimeError:
        return Lesson(TITLE, [Frame("The family was not built in time.")])
    rows = [[int(shade) + 1 for shade in family.member(at)] for at in range(family.size)]

    def first_row(chosen: tuple[int, ...]) -> int:
        return next(at for at, row in enumerate(rows) if len({row[e] for e in chosen}) == size)

    subsets = list(combinations(range(edges), size))
    easy, hard = min(subsets, key=first_row), max(subsets, key=first_row)
    served = sum(first_row(subset) == 0 for subset in subsets)
    frames = [
        Frame(
            f"Forget the groups for a moment. Each row of the grid gives the {edges} edges k = "
            f"{size} shades. The claim: whichever {size} edges you choose, some row gives them "
            "all different shades."
        ),
        Frame(
            f"Row 1 tells these {size} apart. It does so for {served:,} of the "
            f"{math.comb(edges, size):,} ways to choose {size} edges.",
            reset="idle",
            looks={"picked": easy},
        ),
        Frame(
            "Each later row is built for the choices that are still left. This one has to wait "
            f"for row {first_row(hard) + 1}, and after it none is left. Building rows this way "
            "takes about nᵏ steps for n edges, so it suits only small tables.",
            reset="idle",
            looks={"picked": hard},
        ),
        Frame(
            f"Try to beat it: click any {size} edges, in the graph or above the grid.",
            chapter="Try it",
            reset="idle",
            name=PLAY,
        ),
        Frame(
            "A solution is k edges too, so some row makes it rainbow. Section 5 shades each "
            "group by a family of its own, and tries every combination of their rows. If all "
            "fail, no solution exists.",
            chapter="End",
            reset="idle",
            looks={"picked": hard},
        ),
    ]
    return Lesson(
        TITLE, frames, legend=[("picked", "chosen")], widget=FamilyWidget(size, rows), shares=False
    )
