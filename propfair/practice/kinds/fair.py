"""Say whether a matching is fair, and if not, which group breaks which bound."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from propfair.lessons.frames import Frame
from propfair.model import Bounds, ColoredGraph, Instance, Matching
from propfair.practice.grids import random_grid
from propfair.practice.parts.choices import FAIR, SIDES, Option, Row, VerdictPart
from propfair.practice.problem import Problem, edges_by_group, named
from propfair.practice.seeded import SeededRandom

_ALPHAS = tuple(map(Fraction, ("1/8", "1/7", "1/6", "1/5", "2/9", "1/4", "2/7", "3/10")))
_BETAS = tuple(map(Fraction, ("3/8", "2/5", "3/7", "4/9", "1/2", "5/9", "4/7", "3/5")))
_CASES = ("inside", "on a bound", "alpha", "alpha", "beta", "beta")


def generate(random: SeededRandom) -> Problem:
    """A third of the matchings are fair, and half of those have a share that equals a bound."""
    counts, bounds = _close_call(random, random.choice(_CASES))
    grid = random_grid(random, 5, 4, edges=20, matched=sum(counts))
    graph, matching = grid.colored(grid.random_colors(random, counts)), grid.matching
    faults = [
        (group, side, option)
        for group in range(len(counts))
        for side, option in zip(SIDES, _options(graph, bounds, matching, group), strict=True)
    ]
    broken = [(group, side, option) for group, side, option in faults if option.right]
    if broken:
        group, side, fault = broken[0]
        verdict, answer = (
            replace(fault, text="It is fair", right=False),
            (graph.colors[group], side),
        )
    else:
        verdict = Option("It is fair", True, "Every share lies between α and β.")
    part = VerdictPart(
        f"With α = {bounds.alpha} and β = {bounds.beta}, is the matching in bold fair? If not, "
        "name a group and the bound that it breaks.",
        "Count only the bold edges. Divide each group's count by their total. A share may equal α "
        "or β.",
        [Row("The verdict", [verdict, *(option for _, _, option in faults)])],
        matching,
    )
    scene = Frame("", reset="idle", looks={"picked": matching})
    return Problem(
        Instance(graph, bounds),
        scene,
        f"{edges_by_group(graph)}\nIn bold are {named(graph, matching)}.",
        [part],
        'Answer "fair", or a group and a bound: (group, "alpha") or (group, "beta").',
        answer if broken else FAIR,
        list(_solution(graph, bounds, matching)),
        replace(
            scene,
            say=f"It is {'not fair' if broken else 'fair'}. {verdict.why}",
            flashes={"clash": verdict.edges},
        ),
        [("picked", "in the matching")],
        shares=True,
    )


def _close_call(random: SeededRandom, case: str) -> tuple[list[int], Bounds]:
    """Three counts, and bounds that each lie within one edge of the count nearest to them."""
    while True:
        counts = [1 + random.below(5) for _ in range(3)]
        bounds, size = Bounds(random.choice(_ALPHAS), random.choice(_BETAS)), sum(counts)
        low, high = min(counts) - bounds.alpha * size, bounds.beta * size - max(counts)
        cases = {
            "inside": low > 0 and high > 0,
            "on a bound": min(low, high) == 0,
            "alpha": low < 0 <= high,
            "beta": high < 0 <= low,
        }
        if cases[case] and 6 <= size <= 9 and max(abs(low), abs(high)) < 1 and len(set(counts)) > 1:
            return counts, bounds


def _options(
    graph: ColoredGraph, bounds: Bounds, matching: Matching, group: int
) -> Iterator[Option]:
    """That the group is below α, and that it is above β."""
    own, name = _own(graph, matching, group), graph.colors[group]
    share = Fraction(len(own), len(matching))
    for text, symbol, bound, broken in (
        ("below", "α", bounds.alpha, share < bounds.alpha),
        ("above", "β", bounds.beta, share > bounds.beta),
    ):
        than = "exactly" if share == bound else "less than" if share < bound else "more than"
        why = f"{name} has {len(own)} of {len(matching)}, {than} {symbol} = {bound}."
        allowed = "" if broken else " That is allowed."
        yield Option(f"{name} is {text} {symbol}", broken, why + allowed, own)


def _own(graph: ColoredGraph, matching: Matching, group: int) -> Sequence[int]:
    return [edge for edge in matching if graph.edges[edge][2] == group]


def _solution(graph: ColoredGraph, bounds: Bounds, matching: Matching) -> Iterator[Frame]:
    size = len(matching)
    fewest, most = bounds.quotas(size)
    yield Frame(
        f"The matching has {size} edges. A share of at least α = {bounds.alpha} needs {fewest} of "
        f"them, and a share of at most β = {bounds.beta} allows {most}."
    )
    for group, name in enumerate(graph.colors):
        own = _own(graph, matching, group)
        verdict = "too few" if len(own) < fewest else "too many" if len(own) > most else "allowed"
        say = f"{name} has {len(own)} of {size}, which is {verdict}."
        yield Frame(say, flashes={"focus": own}, group=group)
