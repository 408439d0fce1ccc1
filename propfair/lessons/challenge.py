"""Home: build a matching by hand, beside the largest one and the largest fair one."""

from propfair.lessons.frames import Frame, Lesson
from propfair.lessons.widgets import Answer, ChallengeWidget
from propfair.model import Outcome
from propfair.model.words import count


def challenge_lesson(largest: Outcome, optimum: Outcome) -> Lesson:
    if optimum.matching:
        goal = count(len(optimum.matching), "edge")
        say = (
            "Click edges to build a matching, and keep every bar inside the gray band. "
            f"Can you reach {goal}?"
        )
    else:
        opening = "No fair matching exists. " if optimum.status == "none" else ""
        say = f"{opening}{optimum.explanation}"
    return Lesson(
        "Build a fair matching",
        [Frame(say)],
        legend=[("idle", "click to add"), ("picked", "in your matching"), ("leaving", "replaced")],
        widget=ChallengeWidget(_answer(largest, "matching"), _answer(optimum, "fair matching")),
        spotlight=(*optimum.matching, *largest.matching),
    )


def _answer(outcome: Outcome, noun: str) -> Answer:
    title = f"Largest {noun}{' found' if outcome.status == 'found' else ''}"
    return Answer(
        title, outcome.matching, outcome.status in ("optimal", "none"), outcome.explanation
    )
