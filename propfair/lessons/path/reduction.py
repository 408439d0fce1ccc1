"""Stop 6: three edges act as a variable, and a path as a whole formula."""

from dataclasses import replace

from propfair.algorithms.hardness import Formula, Gadget, assignment_of, decide, matching_of
from propfair.lessons.frames import Frame, Lesson
from propfair.lessons.hardness.lesson import formula_widget
from propfair.lessons.path.stops import learned_frame
from propfair.lessons.questions import Choice, ChoiceQuestion, VariableTask
from propfair.lessons.widgets import FormulaState
from propfair.model import Budget, Matching

_WHY = ChoiceQuestion(
    [
        Choice(
            "It finds only a small part of OPT.",
            False,
            "On this path, even the smallest fair matching gives the answer away.",
        ),
        Choice(
            "Finding its seed already takes about 2^{ℓ} steps.",
            True,
            "Here a seed, with one edge of every color, solves the formula.",
        ),
        Choice("It does not work on paths.", False, "It works on every graph, paths too."),
    ],
    math=True,
)


def reduction_lesson(formula: Formula) -> Lesson:
    """The formula must be satisfiable 3SAT-3, as the stop's example is."""
    decision = decide(formula, Budget())
    gadget = decision.gadget
    if not (gadget and decision.matching):
        raise ValueError("This lesson needs a satisfiable formula with a gadget.")
    values = assignment_of(gadget, decision.matching)
    matching = matching_of(gadget, values)
    pieces = [part.edge for path in gadget.paths for part in path.edges]
    connectors = [edge for connector in gadget.connectors for edge in connector.edges]
    solved = Frame(
        "", reset="idle", looks={"picked": matching}, formula=FormulaState(values=values)
    )
    frames = [
        *_one_variable(gadget),
        Frame(
            "Here is a hard problem, called 3SAT-3. Set each variable to true or false so that "
            "every clause is true. Read ∨ as “or” and ¬ as “not”. Each variable appears three "
            "times.",
            reset="hidden",
            formula=FormulaState([0]),
            name="formula",
        ),
        Frame(
            "Each variable gets its three edges, one for each place where it appears. An edge "
            "takes the color of its clause.",
            looks={"idle": pieces},
            formula=FormulaState(apart=True),
            name="pieces",
        ),
        Frame(
            "Between them go connectors, each in a color of its own. Their middle edges touch no "
            "variable's edge.",
            looks={"idle": connectors},
            flashes={"focus": [connector.middle for connector in gadget.connectors]},
            formula=FormulaState(apart=True),
            name="connectors",
        ),
        Frame(
            f"Glue it all into one path, with ℓ = {len(gadget.graph.colors)} colors. Set α = β = "
            "1/ℓ, so that a fair matching has equally many edges of every color.",
            name="glue",
        ),
        Frame(
            "Flip the variables until every clause is true, and watch the matching.",
            formula=FormulaState(play=True),
            name="flip",
        ),
        replace(
            solved,
            say="If every clause is true, take one true edge of each clause, and the middle of "
            "each connector. True edges never touch, and every color has one. So it is fair.",
            name="forward",
        ),
        _reading(gadget, matching),
        replace(
            solved,
            say="Any fair matching has an edge of every clause. Set the variables as those edges "
            "say. They cannot disagree, so every clause comes true.",
            flashes={"focus": [edge for edge in matching if edge in pieces]},
            name="backward",
        ),
        replace(
            solved,
            say="So this path has a fair matching exactly when the formula can be made true. Any "
            "algorithm that is exactly fair would tell which, however few edges it promised.",
            name="decides",
        ),
        learned_frame("hardness", solved),
        replace(
            solved,
            say="Keep peeling is exactly fair. Why does it not contradict this result?",
            task=_WHY,
            name="why",
        ),
    ]
    return Lesson(
        "Hardness",
        frames,
        legend=[("picked", "in the matching")],
        widget=formula_widget(gadget, [formula]),
        matching=matching,
        drawn=gadget.instance,
    )


def _one_variable(gadget: Gadget) -> list[Frame]:
    path = gadget.paths[0]
    left, middle, right = (part.edge for part in path.edges)
    name, alone = gadget.formula.names[0], FormulaState(bare=True)
    true, false = f"{name} is true", f"{name} is false"
    says = (true, false) if path.middle.literal > 0 else (false, true)
    return [
        Frame(
            f"Edges can stand for logic. The middle edge says “{says[0]}”, and the outer ones say "
            f"“{says[1]}”. Try to pick a matching that says both.",
            reset="hidden",
            looks={"idle": [left, middle, right]},
            task=VariableTask((left, middle, right), *says),
            formula=alone,
            name="variable",
        ),
        Frame(
            "The middle edge touches both others. So a matching can never say both: these three "
            "edges act as one variable.",
            looks={"picked": [middle]},
            flashes={"new": [middle], "leaving": [left, right]},
            formula=alone,
            name="never-both",
        ),
    ]


def _reading(gadget: Gadget, matching: Matching) -> Frame:
    part = next(part for path in gadget.paths[1:] for part in path.edges if part.edge in matching)
    name, text = gadget.formula.names[part.variable - 1], gadget.formula.literal_text(part.literal)
    choices = [
        Choice(
            f"{name} is {'true' if value else 'false'}",
            value == (part.literal > 0),
            f"Its picked edge says {text}, which makes C{part.clause + 1} true.",
        )
        for value in (True, False)
    ]
    return Frame(
        f"Now backward. Given only this fair matching, what does it say about {name}?",
        task=ChoiceQuestion(choices),
        formula=FormulaState(),
        name="read",
    )
