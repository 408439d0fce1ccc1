"""Section 6 of Bandyapadhyay, Fomin, Inamdar and Simonov (arXiv 2301.03862): the reduction.

A 3SAT-3 formula with n variables and m clauses becomes the path P_1 Q_1,2 P_2 … P_n, whose parts
have three edges each. The paper counts from 1. Here variables do too, but clauses, colors and
edges count from 0: clause j has color j, and P_i starts at edge 6(i − 1).
"""

from collections.abc import Callable
from fractions import Fraction

from propfair.algorithms.hardness.gadget import (
    BoundsSet,
    Connector,
    Gadget,
    GadgetStep,
    Glued,
    LiteralEdge,
    VariablePath,
    check_gadget_size,
    glue,
)
from propfair.algorithms.hardness.violations import literal_occurrences, violations
from propfair.model import Bounds, InputError
from propfair.model.formula import Formula


def build_gadget(formula: Formula, record: Callable[[GadgetStep], None] | None = None) -> Gadget:
    """The instance that has a fair matching exactly when this 3SAT-3 formula is satisfiable.

    >>> gadget = build_gadget(Formula.numbered([(1, 2), (-1, 2), (1, -2)]))
    >>> [gadget.label(edge) for edge in range(9)]
    ['C1: x1', 'C2: ¬x1', 'C3: x1', 'Q1', 'Q1', 'Q1', 'C1: x2', 'C3: ¬x2', 'C2: x2']
    """
    _check_formula(formula)
    n, m = len(formula.names), len(formula.clauses)
    occurrences = literal_occurrences(formula.clauses)
    paths = tuple(_variable_path(i, occurrences) for i in range(1, n + 1))
    connectors = tuple(_connector(i, m) for i in range(1, n))
    graph = glue(paths, connectors, m)
    alpha = beta = Fraction(1, m + n - 1)
    gadget = Gadget(formula, paths, connectors, graph, Bounds(alpha, beta))
    if record:
        _record_steps(gadget, record)
    return gadget


def _variable_path(i: int, occurrences: dict[int, list[int]]) -> VariablePath:
    """P_i: the literal of x_i that occurs twice gets the outer edges, its negation the middle."""
    twice = i if len(occurrences[i]) == 2 else -i
    (first, third), (second,) = occurrences[twice], occurrences[-twice]
    start = 6 * (i - 1)
    edges = (
        LiteralEdge(start, literal=twice, clause=first),
        LiteralEdge(start + 1, literal=-twice, clause=second),
        LiteralEdge(start + 2, literal=twice, clause=third),
    )
    return VariablePath(i, edges)


def _connector(i: int, m: int) -> Connector:
    """Q_i,i+1: the three edges that follow P_i, in a color of their own after the m clauses."""
    start = 6 * (i - 1) + 3
    return Connector(i, color=m + i - 1, edges=(start, start + 1, start + 2))


def _check_formula(formula: Formula) -> None:
    if violation := next(violations(formula), None):
        raise InputError(f"The formula is not 3SAT-3. {violation.message}")
    check_gadget_size(len(formula.clauses), len(formula.names))


def _record_steps(gadget: Gadget, record: Callable[[GadgetStep], None]) -> None:
    for path in gadget.paths:
        record(path)
    for connector in gadget.connectors:
        record(connector)
    record(Glued())
    record(BoundsSet(gadget.bounds, len(gadget.graph.colors)))
