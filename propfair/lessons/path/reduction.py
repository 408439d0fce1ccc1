"""Stop 6: three edges act as a variable, and a path as a whole formula."""

from dataclasses import replace
from itertools import product

from propfair.algorithms.hardness import Formula, Gadget, build_gadget, matching_of
from propfair.lessons.diagrams import Bar, Bars, Segment
from propfair.lessons.frames import Frame, Lesson
from propfair.lessons.hardness.lesson import formula_widget
from propfair.lessons.path.stops import learned_frame
from propfair.lessons.questions import Choice, ChoiceQuestion, VariableTask
from propfair.lessons.widgets import FormulaState
from propfair.model import Matching
from propfair.model.words import count

_WHY = ChoiceQuestion(
    [
        Choice(
            "It promises only OPT/8ℓ edges, and not OPT.",
            False,
            "On this path, even the smallest fair matching gives the answer away.",
        ),
        Choice(
            "Finding its seed already takes about 2^{ℓ} passes.",
            True,
            "Here a seed, with one edge of every color, solves the formula.",
        ),
        Choice(
            "It is polynomial only when α is below 1/ℓ.",
            False,
            "Its time is the same for every α above 0.",
        ),
    ],
    math=True,
)


def reduction_lesson(formula: Formula) -> Lesson:
    """The formula must be 3SAT-3 with two solutions or more, as the stop's example is."""
    gadget = build_gadget(formula)
    every = product(*((-variable, variable) for variable in range(1, len(formula.names) + 1)))
    # Reading a matching would be no task if it were the one that was just explained.
    other, *_, values = (one for one in every if not formula.unsatisfied(one))
    matching, to_read = matching_of(gadget, values), matching_of(gadget, other)
    pieces = [part.edge for path in gadget.paths for part in path.edges]
    connectors = [edge for connector in gadget.connectors for edge in connector.edges]
    solved = Frame(
        "", reset="idle", looks={"picked": matching}, formula=FormulaState(values=values)
    )
    frames = [
        *_one_variable(gadget),
        Frame(
            "Here is a hard problem, 3SAT-3. Set the variables so that every clause is true, where "
            "∨ is “or” and ¬ is “not”. Each variable appears three times: twice one way, and once "
            "the other.",
            reset="hidden",
            formula=FormulaState([0]),
            name="formula",
        ),
        Frame(
            "Each variable gets an edge for each appearance, with the odd one out in the middle. "
            "An edge takes the color of its clause.",
            looks={"idle": pieces},
            formula=FormulaState(apart=True),
            name="pieces",
        ),
        Frame(
            "To make one path, we put connectors between them, each in a color of its own. Their "
            "middle edges touch no variable's edge.",
            looks={"idle": connectors},
            flashes={"focus": [connector.middle for connector in gadget.connectors]},
            formula=FormulaState(apart=True),
            name="connectors",
        ),
        Frame(
            f"Glued together, the path has ℓ = {len(gadget.graph.colors)} colors. Set α = β = "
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
        _reading(gadget, to_read),
        Frame(
            "A fair matching is never empty, so it has an edge of every clause. Set the variables "
            "as those edges say. They cannot disagree, so every clause comes true.",
            flashes={"focus": [edge for edge in to_read if edge in pieces]},
            formula=FormulaState(values=other),
            name="backward",
        ),
        replace(
            solved,
            say="So this path has a fair matching exactly when the formula can be made true. Any "
            "algorithm that is exactly fair would solve 3SAT-3, however few edges it promised.",
            name="decides",
        ),
        _few_colors(formula),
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
        f"Now backward. Here is another fair matching. What does it say about {name}?",
        reset="idle",
        looks={"picked": matching},
        task=ChoiceQuestion(choices),
        formula=FormulaState(),
        name="read",
    )


def _few_colors(formula: Formula) -> Frame:
    variables, clauses = len(formula.names), len(formula.clauses)
    parts = [
        Segment(clauses, "gray", count(clauses, "clause")),
        Segment(variables - 1, "gray", count(variables - 1, "connector"), hollow=True),
    ]
    bar = Bar("The colors", parts, f"for n = {variables} variables")
    return Frame(
        "And the path has few colors. With n variables there are 3n appearances, at least two in "
        "each clause. That makes at most 1.5n clauses. With the connectors, ℓ is below 2.5n.",
        card=[Bars([bar], 2.7 * variables, [(2.5 * variables, "2.5n")])],
        name="few-colors",
    )
