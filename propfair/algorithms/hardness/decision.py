"""Decide a formula by looking for a fair matching in its gadget."""

from dataclasses import dataclass

from propfair.algorithms.exact import matching_within_quotas
from propfair.algorithms.hardness.convert import Conversion, convert
from propfair.algorithms.hardness.gadget import Gadget
from propfair.algorithms.hardness.lemma import assignment_of
from propfair.algorithms.hardness.paper import build_gadget
from propfair.model import Budget, Matching, OutOfTimeError
from propfair.model.formula import Assignment, Formula
from propfair.model.words import count


@dataclass(frozen=True)
class Decision:
    """`satisfiable` is None when time ran out. `assignment` is over the original variables.

    There is no gadget when the conversion settles the formula, and no conversion when time
    ran out before it ended. `matching` is the fair matching that was found, if any.
    """

    satisfiable: bool | None
    explanation: str
    assignment: Assignment | None = None
    conversion: Conversion | None = None
    gadget: Gadget | None = None
    matching: Matching = ()


def decide(formula: Formula, budget: Budget | None = None) -> Decision:
    """Decide whether the formula is satisfiable. Raises InputError if its gadget is too large.

    >>> decide(Formula.numbered([(1, 2), (-1, 2), (1, -2)])).assignment
    (1, 2)
    """
    budget = budget or Budget()
    conversion = gadget = None
    try:
        budget.report("Converting the formula to 3SAT-3")
        conversion = convert(formula, budget)
        if conversion.settled is not None:
            return _decided_by_conversion(conversion)
        gadget = build_gadget(conversion.formula)
        budget.report(f"Looking for a fair matching in {count(len(gadget.graph.edges), 'edge')}")
        matching = _fair_matching(gadget, budget)
    except OutOfTimeError:
        cause = "the search was stopped" if budget.stopped else "time ran out"
        return Decision(None, f"Unknown: {cause} before an answer.", None, conversion, gadget)
    graph = gadget.graph
    path = f"the path of {count(len(graph.edges), 'edge')} in {count(len(graph.colors), 'color')}"
    if matching is None:
        why = f"Unsatisfiable: no matching in {path} has an edge for every clause, so none is fair."
        return Decision(False, why, None, conversion, gadget)
    assignment = _verified(conversion, assignment_of(gadget, matching))
    why = f"Satisfiable: {path} has a fair matching, with one edge of each color."
    return Decision(True, why, assignment, conversion, gadget, matching)


def _decided_by_conversion(conversion: Conversion) -> Decision:
    original = conversion.original
    if conversion.settled:
        why = "simplifying leaves no clause" if original.clauses else "there is no clause"
        assignment = _verified(conversion, ())
        return Decision(True, f"Satisfiable without a gadget: {why}.", assignment, conversion)
    if () in original.clauses:
        why = f"clause C{original.clauses.index(()) + 1} is empty"
    else:
        why = "the values that one-literal clauses force leave a clause with no true literal"
    return Decision(False, f"Unsatisfiable without a gadget: {why}.", None, conversion)


def _fair_matching(gadget: Gadget, budget: Budget) -> Matching | None:
    """A fair matching of the gadget, or None if it has none.

    By the lemma, it has one edge of each color. A connector's middle edge touches no P_i and can
    always be added, so the search covers only the clauses.
    """
    quotas = [1] * len(gadget.formula.clauses) + [0] * len(gadget.connectors)
    for_clauses = matching_within_quotas(gadget.graph, quotas, quotas, budget)
    if for_clauses is None:
        return None
    matching = tuple(sorted((*for_clauses, *(connector.middle for connector in gadget.connectors))))
    graph = gadget.graph
    if not (graph.is_matching(matching) and gadget.bounds.is_fair(graph.color_counts(matching))):
        raise ArithmeticError("The edges found in the gadget are not a fair matching.")
    return matching


def _verified(conversion: Conversion, converted: Assignment) -> Assignment:
    assignment = conversion.to_original(converted)
    if conversion.original.unsatisfied(assignment):
        raise ArithmeticError("The assignment that was read off does not satisfy the formula.")
    return assignment
