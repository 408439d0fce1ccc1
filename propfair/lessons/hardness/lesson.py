"""Decide the formula through its gadget, and put the whole proof together."""

from dataclasses import replace
from typing import Any

from propfair.algorithms.hardness import (
    ConversionStep,
    Decision,
    Formula,
    Gadget,
    assignment_of,
    build_gadget,
    convert,
    decide,
    matching_of,
)
from propfair.algorithms.hardness.gadget import GadgetStep, LiteralEdge
from propfair.lessons.frames import Frame, Lesson, Widget
from propfair.lessons.hardness import conversion, lemma
from propfair.lessons.hardness.construction import construction_frames
from propfair.lessons.hardness.outline import OUTLINE, THEOREM
from propfair.model import Bounds, Budget, ColoredGraph, Instance

NO_GADGET = Instance(ColoredGraph((), (), ()), Bounds.parse(0, 1), "No gadget")
_MAX_CLAUSES_SHOWN = 120


def hardness_lesson(formula: Formula, budget: Budget) -> tuple[Lesson, Decision]:
    decision = decide(formula, budget)
    steps: list[ConversionStep] = []
    if decision.conversion:
        convert(formula, record=steps.append)
    first, panels = conversion.opening(formula)
    frames = [first, *conversion.conversion_frames(steps)]
    boards = [_shown(shown) for shown in (formula, *(step.after for step in steps))]
    data: dict[str, Any] = {"boards": boards, "columns": True}
    if gadget := decision.gadget:
        frames += _proof(gadget, decision)
        roles = map(gadget.role, range(len(gadget.graph.edges)))
        data["literals"] = [role.literal if isinstance(role, LiteralEdge) else 0 for role in roles]
        data["formula"] = {"names": gadget.formula.names, "clauses": gadget.formula.clauses}
        showing = frames[-1].extra
    else:
        showing = {"board": [0]}
    frames.append(Frame(_answer(formula, decision, bool(steps)), chapter="Answer", extra=showing))
    if gadget:
        say = (
            "Your turn. Flip a variable under the chart and watch the matching, "
            "or click edges and read off the values."
        )
        frames.append(Frame(say, chapter="Try it", extra={"play": True}))
        say = "So even finding some fair matching on a path is as hard as 3SAT-3."
        frames.append(Frame(say, chapter="End", panel=THEOREM.title, extra=showing))
    elif decision.satisfiable is not None:
        say = (
            "Simplifying settled it, so there is no path to build. To see one, use clauses of "
            "two or more literals, and each variable with both signs."
        )
        frames.append(Frame(say, extra=showing))
    lesson = Lesson(
        "Hardness (Section 6)",
        frames,
        code=OUTLINE,
        code_title="Proof",
        panels=[*panels, THEOREM],
        legend=[("focus", "this step"), ("picked", "in the matching"), ("leaving", "blocked")],
        widget=Widget("formula", data),
    )
    return lesson, replace(decision, conversion=None)


def _shown(formula: Formula) -> dict[str, Any]:
    return {
        "clauses": [
            [formula.literal_text(literal) for literal in clause[:12]] + ["…"] * (len(clause) > 12)
            for clause in formula.clauses[:_MAX_CLAUSES_SHOWN]
        ],
        "more": max(0, len(formula.clauses) - _MAX_CLAUSES_SHOWN),
    }


def _proof(gadget: Gadget, decision: Decision) -> list[Frame]:
    steps: list[GadgetStep] = []
    build_gadget(gadget.formula, steps.append)
    # With no fair matching, the empty one still reads as an assignment to try.
    assignment = assignment_of(gadget, decision.matching)
    matching = decision.matching or matching_of(gadget, assignment)
    fair = not gadget.formula.unsatisfied(assignment)
    return [
        *construction_frames(gadget, steps),
        *lemma.forward_frames(gadget, assignment),
        *lemma.backward_frames(gadget, matching, fair=fair),
    ]


def _answer(formula: Formula, decision: Decision, converted: bool) -> str:
    if not decision.assignment:
        return decision.explanation
    values = lemma.values_text(formula.names, decision.assignment, 8)
    return f"{decision.explanation} {'In your own variables' if converted else 'Set'}: {values}."
