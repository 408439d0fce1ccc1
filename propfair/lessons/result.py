"""One result as a picture."""

from propfair.lessons.frames import Frame, Lesson
from propfair.lessons.phrases import fairness
from propfair.model import Bounds, ColoredGraph, Outcome
from propfair.model.outcome import PROOF_SENTENCES
from propfair.model.words import count


def result_frame(name: str, graph: ColoredGraph, bounds: Bounds, outcome: Outcome) -> Frame:
    matching = outcome.matching
    fair = f" {fairness(graph, bounds, matching)}" if matching else ""
    proof = f" {PROOF_SENTENCES[outcome.proof]}" if outcome.proof else ""
    say = f"{name}: {count(len(matching), 'edge')}. {outcome.explanation}{fair}{proof}"
    return Frame(say, reset="idle", looks={"picked": matching})


def result_lesson(method: str, graph: ColoredGraph, bounds: Bounds, outcome: Outcome) -> Lesson:
    return Lesson(
        f"Result of {method}",
        [result_frame(outcome.status.capitalize(), graph, bounds, outcome)],
        legend=[("picked", "in the matching"), ("idle", "not in it")],
    )
