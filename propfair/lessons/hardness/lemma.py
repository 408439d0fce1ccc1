"""Both directions of the lemma, told as frames."""

from collections.abc import Iterator

from propfair.algorithms.hardness import Assignment, Gadget, assignment_of, double_size, matching_of
from propfair.algorithms.hardness.lemma import ClauseEdgeChosen, MiddlesAdded, ValueRead
from propfair.lessons.frames import Frame
from propfair.lessons.hardness.construction import literal_name
from propfair.lessons.hardness.outline import BACKWARD, FORWARD, MAX_ONE_BY_ONE, SIZE
from propfair.lessons.questions import Choice, ChoiceQuestion
from propfair.lessons.widgets import FormulaState
from propfair.model import Matching
from propfair.model.words import listed, shorten

_SAMPLE_STEPS = 3


def values_text(names: tuple[str, ...], assignment: Assignment, most: int = 6) -> str:
    values = [
        f"{shorten(names[abs(v) - 1], 14)} = {'true' if v > 0 else 'false'}" for v in assignment
    ]
    return listed(values, most)


def forward_frames(gadget: Gadget, assignment: Assignment) -> Iterator[Frame]:
    formula, state = gadget.formula, FormulaState(values=assignment)
    steps: list[ClauseEdgeChosen | MiddlesAdded] = []
    matching = matching_of(gadget, assignment, steps.append)
    unsatisfied = formula.unsatisfied(assignment)
    start = "Try any assignment, say" if unsatisfied else "Take a satisfying assignment:"
    say = f"{start} {values_text(formula.names, assignment)}."
    yield Frame(say, FORWARD, chapter="Lemma ⇒", reset="idle", formula=state)
    few = len(gadget.paths) <= MAX_ONE_BY_ONE
    for step in steps:
        if isinstance(step, ClauseEdgeChosen) and (few or step.clause < _SAMPLE_STEPS):
            yield _served(gadget, step, assignment, state)
        elif isinstance(step, MiddlesAdded):
            say = (
                f"{'' if few else 'Do so for every clause. '}Add the middle edge of each "
                "connector. True literals never touch, so this is still a matching."
            )
            yield Frame(
                say, FORWARD, looks={"picked": matching}, flashes={"new": step.edges}, formula=state
            )
    empty = listed([f"C{clause + 1}" for clause in unsatisfied])
    say = (
        f"The bar of {empty} stays empty, so this matching is not fair."
        if unsatisfied
        else f"Each of the {len(matching):,} colors has exactly one edge, so the matching is fair."
    )
    yield Frame(say, FORWARD, formula=state)


def _served(
    gadget: Gadget, step: ClauseEdgeChosen, assignment: Assignment, state: FormulaState
) -> Frame:
    formula, name, true = gadget.formula, f"C{step.clause + 1}", set(assignment)
    literals = formula.clauses[step.clause]
    choices = [
        Choice(
            literal_name(formula, literal),
            literal in true,
            f"{values_text(formula.names, (assignment[abs(literal) - 1],))}, so "
            f"{literal_name(formula, literal)} is {'true' if literal in true else 'false'}.",
        )
        for literal in literals
    ]
    if step.by is None:
        why = f"Every literal of {name} is false, so its color gets no edge."
    else:
        why = f"{literal_name(formula, step.by.literal)} makes {name} true"
    choices.append(Choice("None", step.by is None, why if step.by is None else f"{why}."))
    ask = f"Which literal makes {name} = {shorten(formula.clause_text(literals), 70)} true?"
    edges = [step.by.edge] if step.by else []
    return Frame(
        f"{why}, so take its edge in P{step.by.variable}." if step.by else why,
        FORWARD,
        looks={"picked": edges},
        flashes={"new": edges},
        group=step.clause,
        question=ChoiceQuestion(choices, ask=ask),
        formula=state,
    )


def backward_frames(gadget: Gadget, matching: Matching, *, fair: bool) -> Iterator[Frame]:
    double = double_size(gadget)
    yield Frame(
        "Now suppose a fair matching exists. Its colors have equally many edges, and a connector "
        "can hold only two. So each color has one edge, or each has two.",
        SIZE,
        chapter="Lemma ⇐",
        reset="idle",
    )
    yield Frame(
        "Suppose two. Then each connector uses both outer edges, which leaves room for at most "
        "one edge in each Pᵢ.",
        SIZE,
        looks={"picked": double.forced, "gone": double.blocked},
        flashes={"leaving": double.blocked},
    )
    yield Frame(
        f"That is at most 2(n − 1) + n = {double.upper_bound:,} edges, but two of each color is "
        f"2(m + n − 1) = {double.needed:,}. It always falls short, as 3n appearances need m ≥ n "
        "clauses. So each color has one edge.",
        SIZE,
    )
    say = (
        "Take a fair matching, and read each variable off the middle edge of its path."
        if fair
        else "Each variable could then be read off the middle edge of its path. With no fair "
        "matching at hand, we try that on the unfair one from before."
    )
    yield Frame(say, BACKWARD, reset="idle", looks={"picked": matching})
    reads: list[ValueRead] = []
    assignment = assignment_of(gadget, matching, reads.append)
    for known, read in enumerate(
        reads if len(reads) <= MAX_ONE_BY_ONE else reads[:_SAMPLE_STEPS], 1
    ):
        middle = gadget.paths[known - 1].middle
        say = (
            f"The middle edge of P{known}, {literal_name(gadget.formula, middle.literal)}, is "
            f"{'' if read.middle_taken else 'not '}in the matching, so set "
            f"{values_text(gadget.formula.names, (read.literal,))}."
        )
        yield Frame(
            say,
            BACKWARD,
            flashes={"focus": [middle.edge]},
            formula=FormulaState(values=assignment[:known]),
        )
    so = "every clause is satisfied" if fair else "a fair matching would satisfy every clause"
    say = f"Every picked edge now stands for a true literal of its clause, so {so}."
    yield Frame(say, BACKWARD, formula=FormulaState(values=assignment))
