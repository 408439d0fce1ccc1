"""Stop 2: the student makes the picks of a Round, and then peels to the end."""

from collections.abc import Iterator
from itertools import count

from propfair.algorithms.peeling import keep_peeling
from propfair.algorithms.peeling.steps import Picked, Step
from propfair.lessons.frames import Frame, Lesson
from propfair.lessons.path.stops import learned_frame
from propfair.lessons.phrases import fairness, group_name
from propfair.lessons.questions import Choice, ChoiceQuestion, RoundsTask, VanishQuestion
from propfair.model import Bounds, Budget, ColoredGraph
from propfair.model.words import listed

_WHY = ChoiceQuestion(
    [
        Choice(
            "The group that picks first gains an edge on the others in every Round.",
            False,
            "It leads by one edge only until the others have had their turn.",
        ),
        Choice(
            "The graph has too few edges of that group.",
            False,
            "All groups have equally many here. It matters which of them survive.",
        ),
        Choice(
            "Picks removed a group's last edges, and the others went on.",
            True,
            "Next we count how soon that can happen.",
        ),
    ]
)


def one_round_lesson(graph: ColoredGraph, bounds: Bounds) -> Lesson:
    """The tasks draw the student's run, so these frames leave the picture alone."""
    groups, everything = len(graph.colors), len(graph.edges)
    first, *others = (group_name(graph, group) for group in range(groups))
    usual = next(at for at, (_, _, color) in enumerate(graph.edges) if color == 0)
    frames = [
        Frame(
            f"Let the groups take turns, as children pick teams. {first} goes first: click any "
            "of its edges.",
            task=RoundsTask(0, 1),
            name="pick",
        ),
        Frame(
            "A vertex can be matched only once. Which edges can no longer be used? Mark them, "
            "then check.",
            task=VanishQuestion(usual, own_pick=True),
            name="blocked",
        ),
        Frame("A pick removes every edge that touches it.", task=RoundsTask(1, 1), name="removed"),
        Frame(f"Now pick for {listed(others)}.", task=RoundsTask(1, groups), name="turns"),
        Frame(
            "That was a Round: each group in turn takes any edge that it has left. We write ℓ "
            f"for the number of groups, so a Round has up to ℓ = {groups} picks.",
            task=RoundsTask(groups, groups),
            name="round",
        ),
        Frame(
            "Repeating Rounds is called peeling. Go on until no edge is left. A group that has "
            "run out is skipped.",
            task=RoundsTask(groups, None),
            name="peel",
        ),
        learned_frame("round", Frame("", task=RoundsTask(everything + groups, None))),
        next(_unfair_runs(graph, bounds)),
    ]
    return Lesson("One Round", frames, legend=[("picked", "picked"), ("gone", "removed")])


def _unfair_runs(graph: ColoredGraph, bounds: Bounds) -> Iterator[Frame]:
    for seed in count():
        steps: list[Step] = []
        keep_peeling(graph, bounds, Budget(), seed=seed, rainbow_start=False, record=steps.append)
        picks = [step.edge for step in steps if isinstance(step, Picked)]
        if not bounds.is_fair(graph.color_counts(picks)):
            yield Frame(
                f"Here is another run. {fairness(graph, bounds, picks)} Why?",
                reset="gone",
                looks={"picked": picks},
                task=_WHY,
                name="why",
            )
