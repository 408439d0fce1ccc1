"""Stop 7 without its editor, whose verdicts need Python: a few drawings, judged in advance."""

from dataclasses import replace

from propfair.algorithms.exact import largest_fair_matching
from propfair.algorithms.peeling import keep_peeling
from propfair.lessons.frames import Frame, Legend, Lesson, Text
from propfair.lessons.path.own_graph import STARTER, challenge_verdict
from propfair.lessons.questions import Choice, ChoiceQuestion
from propfair.model import Budget, ColoredGraph, Edge, Instance

# Each edge is its two ends and its group.
_ADDITIONS = (
    (("e", "f", "Orange"), ("g", "h", "Orange")),
    (("a", "e", "Blue"), ("d", "h", "Blue")),
    (("e", "f", "Blue"), ("g", "h", "Blue")),
    (("b", "f", "Blue"), ("c", "g", "Blue")),
)
_EDITOR = "To draw any graph and get its verdict, open this stop in the app: run “propfair app”."


def last_stop() -> tuple[Lesson, Instance]:
    """The challenge as a choice of edges to add to the editor's first drawing."""
    graph, bounds = STARTER.graph, STARTER.bounds
    picks = keep_peeling(graph, bounds, Budget()).matching
    frames = [
        Frame(
            f"Here is a start, with α = {bounds.alpha} and β = {bounds.beta}. {_verdict(graph)[1]}",
            aside=[Text(_EDITOR, "quiet")],
            looks={"picked": picks},
            name="start",
        ),
        Frame(
            "Which two edges, drawn last, leave Keep peeling with at most half of OPT?",
            task=ChoiceQuestion([_choice(graph, added) for added in _ADDITIONS]),
            name="why",
        ),
    ]
    legend: Legend = [("picked", "picked by Keep peeling")]
    return Lesson("Your own graph", frames, legend=legend, matching=picks), STARTER


def _choice(graph: ColoredGraph, added: tuple[tuple[str, str, str], ...]) -> Choice:
    vertex, group = graph.vertices.index, graph.colors.index
    edges: list[Edge] = [(vertex(u), vertex(v), group(color)) for u, v, color in added]
    met, verdict = _verdict(replace(graph, edges=(*graph.edges, *edges)))
    text = " and ".join(f"{color} {u}–{v}" for u, v, color in added)
    return Choice(text, met, verdict.removeprefix("✓ "))


def _verdict(graph: ColoredGraph) -> tuple[bool, str]:
    bounds = STARTER.bounds
    peeled = keep_peeling(graph, bounds, Budget())
    return challenge_verdict(peeled, largest_fair_matching(graph, bounds, Budget()))
