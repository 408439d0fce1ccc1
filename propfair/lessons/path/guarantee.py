"""Stop 3: why a seed is needed, and why the Rounds after it cannot end early."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from propfair.algorithms.exact import largest_fair_matching
from propfair.algorithms.peeling import peel
from propfair.lessons.diagrams import Bar, Bars, Segment
from propfair.lessons.frames import Frame, Lesson, blocked_by
from propfair.lessons.path.stops import learned_frame
from propfair.lessons.peeling.guarantee import LEGEND, adversary_frame, harm_of_a_round
from propfair.lessons.peeling.lasting import lasting_frames
from propfair.lessons.phrases import group_name
from propfair.lessons.questions import Choice, ChoiceQuestion, EdgeQuestion
from propfair.lessons.widgets import GaugesWidget
from propfair.model import Bounds, Budget, ColoredGraph, Matching

_OUTLINE = (
    "a pick destroys at most 2 purple edges",
    "a Round destroys at most 2ℓ",
    "a group can get a pick for each block of 2ℓ",
    "with rounding, at least one for every 4ℓ",
    "together they reach OPT/4ℓ",
)
PICK, ROUND, BLOCK, ROUNDING, TOTAL = range(len(_OUTLINE))
_WHY = ChoiceQuestion(
    [
        Choice(
            "No pick can destroy more than two purple edges.",
            True,
            "The count holds for every pick, so peeling need not see them.",
        ),
        Choice(
            "Taking turns spreads the harm evenly over the groups.",
            False,
            "All of a Round's harm may fall on one group. The blocks allow for that.",
        ),
        Choice(
            "The seed protects the edges that the groups will need.",
            False,
            "It gives each group one edge, but does harm like any other Round.",
        ),
    ]
)


def guarantee_stop(graph: ColoredGraph, bounds: Bounds) -> Lesson:
    """The seed is shown on an inset, since no first pick can wipe out a group of the example."""
    groups, budget = len(graph.colors), Budget()
    optimal = largest_fair_matching(graph, bounds, budget).matching
    run = peel(graph, bounds, budget, opt=len(optimal)).matching
    inset = range(len(graph.edges), len(graph.edges) + 4)
    fresh = Frame("", reset="idle", looks={"hidden": inset})

    def after(picks: Matching) -> Frame:
        gone = blocked_by(graph, picks)
        return replace(fresh, looks={"hidden": inset, "picked": picks, "gone": gone})

    purple = Segment(5 * groups, counted=True, hollow=True)
    blocks, *rounding = lasting_frames(graph, graph.color_counts(optimal), BLOCK, ROUNDING)
    frames = [
        *_seed_frames(graph, inset),
        replace(
            fresh,
            say="How long does a group last? In this graph, a largest fair matching is "
            "marked in purple. Peeling never sees it. We use it only to count the harm done.",
            name="optimum",
        ),
        adversary_frame(graph, optimal, fresh),
        replace(
            after(run[:1]),
            say="Nobody can win. A pick has two ends, and each end touches at most one purple "
            "edge. So a pick destroys at most two.",
            line=PICK,
            flashes={"new": run[:1], "leaving": blocked_by(graph, run[:1])},
            rings=graph.edges[run[0]][:2],
            focus=(*run[:1], *blocked_by(graph, run[:1])),
            name="two-ends",
        ),
        replace(
            after(run[:groups]),
            say=harm_of_a_round(groups),
            line=ROUND,
            flashes={"new": run[:groups]},
            name="round",
        ),
        Frame(
            f"Suppose that a group has {5 * groups} purple edges, and each Round destroys "
            f"{2 * groups} of them. How many whole Rounds can it survive?",
            card=[Bars([Bar("Its purple edges", [purple])], purple.size)],
            task=_how_long(5 * groups, 2 * groups),
            name="how-long",
        ),
        replace(blocks, name="blocks"),
        *rounding,
        learned_frame("guarantee", replace(after(run), line=TOTAL)),
        Frame(
            "Peeling never sees the purple edges. Why does it still reach OPT/4ℓ?",
            task=_WHY,
            name="why",
        ),
    ]
    return Lesson(
        "The guarantee",
        frames,
        code=_OUTLINE,
        code_title="Proof",
        legend=LEGEND,
        widget=GaugesWidget(optimal),
        shares=False,
        inset=ColoredGraph(
            tuple("pqrst"),
            graph.colors,
            ((0, 1, 1), (1, 2, 0), (2, 3, 1), (3, 4, 0)),
            tuple((350.0 + 100 * at, 250.0 + 60 * (at % 2)) for at in range(5)),
        ),
    )


def _seed_frames(graph: ColoredGraph, inset: Sequence[int]) -> Iterator[Frame]:
    """The inset is a path whose edges belong in turn to the second and to the first group."""
    first, second = group_name(graph, 0), group_name(graph, 1)
    left, between, right, last = inset
    replies = {
        between: f"It touches both edges of {second}.",
        last: f"{second} would still have p–q.",
    }
    yield Frame(
        f"{first} picks first. Can you pick so badly that {second} is left with nothing?",
        reset="hidden",
        looks={"idle": inset},
        task=EdgeQuestion([between], replies, f"It is {first}'s turn."),
        name="bad-pick",
    )
    yield Frame(
        f"One pick wiped out {second}. Its share is 0, and we assume that α is above 0.",
        looks={"picked": [between], "gone": [left, right]},
        flashes={"new": [between], "leaving": [left, right]},
        name="wiped-out",
    )
    yield Frame(
        "So the first Round is found by a search: the seed, with one edge of each group. Any "
        "fair matching contains one. A known method finds it in about 2^{ℓ} quick passes over "
        "the graph.",
        looks={"picked": [left, last], "gone": [between, right]},
        flashes={"new": [left, last]},
        name="seed",
        math=True,
    )


def _how_long(edges: int, block: int) -> ChoiceQuestion:
    def reply(rounds: int) -> str:
        left = edges - rounds * block
        if left <= 0:
            return f"{rounds} Rounds destroy up to {rounds * block}, which is all of them."
        more = "" if left <= block else " It outlasts another Round."
        return f"It has {left} left then.{more}"

    lasts = (edges - 1) // block
    return ChoiceQuestion([Choice(str(n), n == lasts, reply(n)) for n in range(1, lasts + 2)])
