"""Decide the formula through its gadget, and put the whole proof together."""

from collections.abc import Sequence
from dataclasses import replace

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
from propfair.lessons.frames import Frame, Lesson
from propfair.lessons.hardness import conversion, lemma
from propfair.lessons.hardness.construction import construction_frames
from propfair.lessons.hardness.outline import OUTLINE, THEOREM
from propfair.lessons.hardness.theorem import theorem_frames
from propfair.lessons.widgets import FormulaState, FormulaWidget, WrittenFormula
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
    widget = formula_widget(decision.gadget, [formula, *(step.after for step in steps)])
    if gadget := decision.gadget:
        frames += _proof(gadget, decision)
        showing = frames[-1].formula
    else:
        showing = FormulaState([0])
    frames.append(Frame(_answer(formula, decision, bool(steps)), chapter="Answer", formula=showing))
    if gadget:
        say = (
            "Your turn. Flip a variable and watch the matching, or click edges and read off the "
            "values."
        )
        frames.append(Frame(say, chapter="Try it", formula=FormulaState(play=True)))
        say = "So even finding some fair matching on a path is as hard as 3SAT-3."
        frames.append(Frame(say, formula=showing))
        frames += theorem_frames(gadget, showing)
    elif decision.satisfiable is not None:
        say = (
            "Simplifying settled it, so there is no path to build. To see one, use clauses of "
            "two or more literals, and each variable with both signs."
        )
        frames.append(Frame(say, formula=showing))
    lesson = Lesson(
        "Hardness (Section 6)",
        frames,
        code=OUTLINE,
        code_title="Proof",
        panels=[*panels, THEOREM],
        legend=[("focus", "this step"), ("picked", "in the matching"), ("leaving", "blocked")],
        widget=widget,
        values=_values(gadget),
        matching=decision.matching,
        drawn=gadget.instance if gadget else NO_GADGET,
    )
    return lesson, replace(decision, conversion=None)


def theorem_lesson(formula: Formula) -> Lesson:
    """The counting behind the theorem alone, on a formula that is 3SAT-3 already."""
    gadget = build_gadget(formula)
    frames = list(theorem_frames(gadget, None))
    return Lesson(
        "How hard, exactly",
        frames,
        widget=formula_widget(gadget, [formula]),
        shares=False,
        drawn=gadget.instance,
    )


def formula_widget(gadget: Gadget | None, stages: Sequence[Formula]) -> FormulaWidget:
    """`stages` is the formula before and after each step of its conversion."""
    written = [_written(stage) for stage in stages]
    if not gadget:
        return FormulaWidget(written)
    roles = map(gadget.role, range(len(gadget.graph.edges)))
    literals = [role.literal if isinstance(role, LiteralEdge) else 0 for role in roles]
    return FormulaWidget(written, gadget.formula.names, gadget.formula.clauses, literals)


def _values(gadget: Gadget | None) -> dict[str, str]:
    if not gadget:
        return {}
    sizes = {"n": gadget.formula.names, "m": gadget.formula.clauses, "ℓ": gadget.graph.colors}
    return {name: f"{len(items):,}" for name, items in sizes.items()}


def _written(formula: Formula) -> WrittenFormula:
    clauses = [
        [formula.literal_text(literal) for literal in clause[:12]] + ["…"] * (len(clause) > 12)
        for clause in formula.clauses[:_MAX_CLAUSES_SHOWN]
    ]
    return WrittenFormula(clauses, len(formula.clauses) - len(clauses))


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
