"""Bandyapadhyay, Fomin, Inamdar and Simonov, Section 6: both directions of the lemma."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from propfair.algorithms.hardness.gadget import Gadget, LiteralEdge
from propfair.model import InputError, Matching
from propfair.model.formula import Assignment


@dataclass(frozen=True)
class ClauseEdgeChosen:
    """`by` is the edge of the clause's first true literal, or None if no literal is true."""

    clause: int
    by: LiteralEdge | None


@dataclass(frozen=True)
class MiddlesAdded:
    """The middle edge of every connector joins the matching."""

    edges: Matching


@dataclass(frozen=True)
class ValueRead:
    """`literal` is set true, given the edges `taken` from its P_i. With none, either value does."""

    literal: int
    middle_taken: bool
    taken: tuple[LiteralEdge, ...]


@dataclass(frozen=True)
class DoubleSize:
    """Why no fair matching has two edges of each color, which would be `needed` = 2(m + n − 1).

    The only two disjoint edges of a connector are its outer ones, so those are `forced`. They touch
    the `blocked` edges, which leaves one edge for each P_i: `upper_bound` = 2(n − 1) + n in all.
    """

    forced: Matching
    blocked: tuple[int, ...]
    needed: int
    upper_bound: int


def matching_of(
    gadget: Gadget,
    assignment: Sequence[int],
    record: Callable[[ClauseEdgeChosen | MiddlesAdded], None] | None = None,
) -> Matching:
    """An edge for the first true literal of each clause, and the middle of each connector.

    It is a matching for any assignment, and fair exactly when every clause is satisfied.
    """
    true = gadget.formula.true_literals(assignment)
    edge_of = {(part.clause, part.literal): part for path in gadget.paths for part in path.edges}
    chosen = []
    for at, clause in enumerate(gadget.formula.clauses):
        by = next((edge_of[at, literal] for literal in clause if literal in true), None)
        if by:
            chosen.append(by.edge)
        if record:
            record(ClauseEdgeChosen(at, by))
    middles = tuple(connector.middle for connector in gadget.connectors)
    if record:
        record(MiddlesAdded(middles))
    return tuple(sorted((*chosen, *middles)))


def assignment_of(
    gadget: Gadget, matching: Sequence[int], record: Callable[[ValueRead], None] | None = None
) -> Assignment:
    """The middle literal of P_i is true if its edge is taken, and false otherwise.

    For any matching, fair or not, this satisfies every clause whose color has an edge.
    """
    known = all(0 <= edge < len(gadget.graph.edges) for edge in matching)
    if not (known and gadget.graph.is_matching(matching)):
        raise InputError("These edges are not a matching of the gadget.")
    chosen = set(matching)
    assignment = []
    for path in gadget.paths:
        middle_taken = path.middle.edge in chosen
        literal = path.middle.literal if middle_taken else -path.middle.literal
        assignment.append(literal)
        if record:
            taken = tuple(part for part in path.edges if part.edge in chosen)
            record(ValueRead(literal, middle_taken, taken))
    return tuple(assignment)


def double_size(gadget: Gadget) -> DoubleSize:
    """The step of the proof that rules out a fair matching of twice the size m + n − 1."""
    forced = tuple(edge for connector in gadget.connectors for edge in connector.edges[::2])
    blocked = tuple(
        edge
        for connector in gadget.connectors
        for edge in (connector.edges[0] - 1, connector.edges[2] + 1)
    )
    return DoubleSize(
        forced, blocked, 2 * len(gadget.graph.colors), len(forced) + len(gadget.paths)
    )
