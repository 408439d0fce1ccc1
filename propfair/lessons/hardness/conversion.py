"""Why a formula is not 3SAT-3, and its conversion, told as frames."""

from collections.abc import Iterator, Sequence
from itertools import islice

from propfair.algorithms.hardness import ConversionStep, Formula, violations
from propfair.lessons.frames import Frame, Panel, Text
from propfair.lessons.hardness.outline import START
from propfair.lessons.widgets import FormulaState
from propfair.model.words import count, listed, shorten

WHY_NOT = "Why not 3SAT-3"
_MAX_REASONS = 40
_RULE = "3SAT-3 has 2 or 3 literals per clause, and each variable 3 times, with both signs."


def opening(formula: Formula) -> tuple[Frame, list[Panel]]:
    reasons = list(islice(violations(formula), _MAX_REASONS + 1))
    if not reasons:
        say = f"{_RULE} So does this formula. We turn it into a path."
        return Frame(say, START, reset="hidden", formula=FormulaState([0])), []
    texts = [Text(reason.message) for reason in reasons[:_MAX_REASONS]]
    if len(reasons) > _MAX_REASONS:
        texts.append(Text("There are more.", "quiet"))
    more = " Other reasons are listed too." if len(reasons) > 1 else ""
    state = FormulaState([0], reasons[0].clauses)
    say = f"Not 3SAT-3 yet: {reasons[0].message}{more} We convert it first."
    footer = Text("The conversion is our addition: the paper starts from 3SAT-3.", "quiet")
    panel = Panel(WHY_NOT, [Text(_RULE, "quiet"), *texts, footer])
    return Frame(say, START, reset="hidden", panel=WHY_NOT, formula=state), [panel]


def conversion_frames(steps: Sequence[ConversionStep]) -> Iterator[Frame]:
    """Step i takes formula i to formula i + 1 of the widget's list."""
    for at, step in enumerate(steps):
        state = FormulaState([at, at + 1], step.touched, step.written)
        yield Frame(_told(step), START, chapter=None if at else "Convert", formula=state)


def _told(step: ConversionStep) -> str:
    named = [shorten(step.before.literal_text(literal), 20) for literal in step.literals]
    literals, clauses = listed(list(dict.fromkeys(named)), 3), count(len(step.touched), "clause")
    added = listed([shorten(step.after.literal_text(v), 20) for v in step.new_variables], 3)
    return {
        "tautology": f"A clause with both signs of {literals} is always true: drop {clauses}.",
        "repeat": f"Repeating {literals} in a clause adds nothing: keep it once.",
        "unit": f"A clause of one literal forces it, so set {literals} true. Clauses with it are "
        "satisfied, and its negation drops out of the others.",
        "pure": f"The opposite of {literals} never appears, so setting it true costs nothing: "
        f"drop {clauses}.",
        "split": f"Split each long clause into a chain of short ones, linked by {added}.",
        "copy": f"Give each appearance of {literals} its own copy: {added}. A cycle of "
        "implications keeps the copies equal, and each then appears 3 times.",
        "unused": f"Drop the variables that no longer appear: {literals}.",
    }[step.rule]
