"""Home: build a matching by hand, beside the largest one and the largest fair one."""

from propfair.lessons.frames import Frame, Lesson, Widget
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
    answers = {"largest": (largest, "matching"), "fairest": (optimum, "fair matching")}
    data = {
        key: {
            "title": f"Largest {noun}{' found' if outcome.status == 'found' else ''}",
            "edges": outcome.matching,
            "proved": outcome.status in ("optimal", "none"),
            "why": outcome.explanation,
        }
        for key, (outcome, noun) in answers.items()
    }
    return Lesson(
        "Build a fair matching",
        [Frame(say)],
        legend=[("idle", "click to add"), ("picked", "in your matching"), ("leaving", "replaced")],
        widget=Widget("challenge", data),
        spotlight=(*optimum.matching, *largest.matching),
    )
