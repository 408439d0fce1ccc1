"""Stop 1: make a largest matching fair, and see what holds the optimum back.

It is true on any graph, since the student may move α and β.
"""

from collections.abc import Iterator
from dataclasses import replace

from propfair.algorithms.exact import maximum_matching
from propfair.lessons.frames import Frame, Lesson
from propfair.lessons.no_larger import LEGEND, no_larger_frames, optimum_frame
from propfair.lessons.path.stops import learned_frame
from propfair.lessons.phrases import group_name, number, optimum_text
from propfair.lessons.questions import Choice, ChoiceQuestion, FairTask
from propfair.model import Bounds, Budget, ColoredGraph, Outcome
from propfair.model.limits import MAX_EDGES_DRAWN
from propfair.model.words import count

_MAX_CHOICES = 5
_WHY = ChoiceQuestion(
    [
        Choice(
            "Its edges block those of the other groups.",
            False,
            "It would limit them even if it touched none of their edges. Think of its share.",
        ),
        Choice(
            "Each edge added elsewhere lowers its share.",
            True,
            "Its few edges must make up a share α, and that limits the total.",
        ),
        Choice(
            "A fair matching has equally many edges of each group.",
            False,
            "Only if α or β is the equal share. Otherwise the counts may differ.",
        ),
    ]
)


def problem_lesson(
    graph: ColoredGraph, bounds: Bounds, largest: Outcome, optimum: Outcome, budget: Budget
) -> Lesson:
    """The frames keep their names for all bounds, so that moving α keeps the step."""
    best = Frame("", reset="idle", looks={"picked": optimum.matching})
    reasons = no_larger_frames(graph, bounds, optimum, budget)
    drag = (
        f"With α = {number(bounds.alpha)} and β = {number(bounds.beta)}, {optimum_text(optimum)}. "
        "Drag α and β in the chart, and watch the matching change."
    )
    frames = [
        _repair(graph, bounds, largest, optimum),
        replace(optimum_frame(optimum), chapter=None, name="answer-1"),
        *_scarcest(graph, reasons, budget),
        *(replace(frame, chapter=None, name=f"answer-{at}") for at, frame in enumerate(reasons, 2)),
        replace(best, say=drag, name="drag"),
        learned_frame("problem", best),
        replace(
            best, say="Why can a scarce group hold back the whole matching?", name="why", task=_WHY
        ),
    ]
    return Lesson(
        "The problem",
        frames,
        legend=LEGEND[:1],
        spotlight=(*optimum.matching, *largest.matching),
        matching=optimum.matching,
    )


def _repair(graph: ColoredGraph, bounds: Bounds, largest: Outcome, optimum: Outcome) -> Frame:
    which = "a largest matching" if largest.status == "optimal" else "a matching"
    say = f"In bold is {which}. To be fair, every group's share of it must lie between α and β."
    task = None
    if bounds.is_fair(graph.color_counts(largest.matching)):
        say += " Here that is so already."
    elif optimum.matching and len(graph.edges) <= MAX_EDGES_DRAWN:
        say += " Click edges to drop or add them, until every bar ends in the gray band."
        task = FairTask(len(optimum.matching), optimum.status == "optimal")
    return Frame(
        say,
        reset="idle",
        looks={"picked": largest.matching},
        task=task,
        name="repair",
        formerly=("largest",),
    )


def _scarcest(graph: ColoredGraph, reasons: list[Frame], budget: Budget) -> Iterator[Frame]:
    """Ask for the group that the first reason is about, if it has the least to give."""
    if not reasons or reasons[0].group is None or not 1 < len(graph.colors) <= _MAX_CHOICES:
        return
    alone = [
        maximum_matching(
            graph.with_edges([at for at, edge in enumerate(graph.edges) if edge[2] == group]),
            budget,
        )
        for group in range(len(graph.colors))
    ]
    sizes = [len(outcome.matching) for outcome in alone]
    if any(outcome.status != "optimal" for outcome in alone) or sizes[reasons[0].group] > min(
        sizes
    ):
        return
    choices = [
        Choice(
            name := group_name(graph, group),
            size == min(sizes),
            f"{name} can have {'only' if size == min(sizes) else 'up to'} {count(size, 'edge')}.",
        )
        for group, size in enumerate(sizes)
    ]
    say = "Match as many edges of one color as you can. For which group do you get the fewest?"
    yield Frame(say, reset="idle", task=ChoiceQuestion(choices), name="scarcest")
