"""A problem: what is asked, how it is marked, and its worked solution."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from propfair.lessons.frames import Frame, Legend, Lesson
from propfair.lessons.phrases import edge_name
from propfair.lessons.questions import Task
from propfair.model import ColoredGraph, Instance
from propfair.model.graph import LabeledEdge
from propfair.model.words import listed
from propfair.practice import reading
from propfair.practice.parts.part import Marking, Part

EDGE_FORM = "An edge is written (u, v, color)."


@dataclass(frozen=True)
class ProblemTask(Task):
    """Answer the `parts` one after another."""

    parts: Sequence[Part[Any]]
    kind: str = "problem"


@dataclass(frozen=True)
class Problem:
    """`scene` is the picture that is asked about, and `given` says in words what it shows.

    `answer` is a right answer in Python, and `form` says how to write one. `key` has that answer in
    a sentence and a picture, and ends the `solution`. `shares` says whether to chart the shares.
    """

    instance: Instance
    scene: Frame
    given: str
    parts: Sequence[Part[Any]]
    form: str
    answer: object
    solution: Sequence[Frame]
    key: Frame
    legend: Legend
    shares: bool = False
    uncolored: Sequence[int] = ()  # The colors of these edges are a part of the answer.

    def lesson(self, title: str) -> Lesson:
        """The task, and after it the worked solution."""
        asked = replace(self.scene, say=self.parts[0].say, task=ProblemTask(self.parts))
        frames = [asked, *self.solution, self.key]
        return Lesson(title, frames, legend=self.legend, shares=self.shares)

    def mark(self, answer: object) -> Marking:
        """Mark the parts in turn, up to the first that is not right. Raises `MalformedError`."""
        answers = [reading.unpacked(answer)]
        if len(self.parts) > 1:
            answers = reading.items(answers[0], "an answer to each part", ordered=True)
            if len(answers) != len(self.parts):
                raise reading.MalformedError(f"The question has {len(self.parts)} parts.")
        instance, reasons = self.instance, []
        for part, given in zip(self.parts, answers, strict=True):
            read = part.read(given, instance.graph)
            marking = part.mark(read, instance)
            if marking.outcome != "right":
                return marking
            instance = part.after(read, instance)
            reasons.append(marking.why)
        return Marking("right", " ".join(reasons))


def labeled(graph: ColoredGraph, edges: Sequence[int]) -> list[LabeledEdge]:
    """The edges as an answer gives them."""
    return [graph.labeled(edge) for edge in edges]


def named(graph: ColoredGraph, edges: Sequence[int]) -> str:
    """All these edges by name, as in "a–b, c–d and e–f"."""
    return listed([edge_name(graph, edge) for edge in edges], len(edges))


def edges_of(graph: ColoredGraph, group: int) -> list[int]:
    """The edges of one group."""
    return [edge for edge, (_, _, color) in enumerate(graph.edges) if color == group]


def edges_by_group(graph: ColoredGraph) -> str:
    """The whole graph in words, a line for each group."""
    lines = (
        f"{name}: {named(graph, edges_of(graph, at))}." for at, name in enumerate(graph.colors)
    )
    return "\n".join(["The graph has these edges.", *lines])
