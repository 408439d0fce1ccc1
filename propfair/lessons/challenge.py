"""Home: build a fair matching by hand, then see the answer and why it is the answer."""

from collections.abc import Sequence
from dataclasses import replace

from propfair.lessons.frames import Frame, Lesson
from propfair.lessons.no_larger import LEGEND, no_larger_frames, optimum_frame
from propfair.lessons.phrases import fairness, number
from propfair.lessons.questions import FairTask
from propfair.model import Bounds, Budget, ColoredGraph, Outcome
from propfair.model.words import count


def puzzle_alone(frames: Sequence[Frame]) -> list[Frame]:
    """The puzzle and its answer, without the explanation."""
    return [frame for frame in frames if frame.name in (None, "answer-1")]


def challenge_lesson(
    graph: ColoredGraph, bounds: Bounds, largest: Outcome, optimum: Outcome, budget: Budget
) -> Lesson:
    puzzle = Frame(
        "Click edges to build the largest fair matching you can, with every group's share from "
        f"{number(bounds.alpha)} to {number(bounds.beta)}.",
        task=FairTask(len(optimum.matching), optimum.status in ("optimal", "none")),
    )
    answer = [optimum_frame(optimum), *no_larger_frames(graph, bounds, optimum, budget)]
    if not optimum.matching:
        puzzle, answer = Frame(answer[0].say), answer[1:]
    named = [replace(frame, name=f"answer-{at}") for at, frame in enumerate(answer, 1)]
    if (
        optimum.matching
        and largest.status == "optimal"
        and len(largest.matching) > len(optimum.matching)
    ):
        say = (
            f"Ignoring the groups, a matching can have {count(len(largest.matching), 'edge')}. "
            + fairness(graph, bounds, largest.matching)
        )
        named.insert(
            0, Frame(say, name="largest", reset="idle", looks={"picked": largest.matching})
        )
    return Lesson(
        "Build a fair matching",
        [puzzle, *named],
        legend=[("idle", "not picked"), *LEGEND[:1]],
        matching=optimum.matching,
        spotlight=(*optimum.matching, *largest.matching),
    )
