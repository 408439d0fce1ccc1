"""Bandyapadhyay, Fomin, Inamdar and Simonov, Section 6: the path built from a 3SAT-3 formula.

With n variables and m clauses, the path is P_1 Q_1,2 P_2 … P_n, three edges each. Edge k joins
vertices k and k + 1. The colors are the m clauses, and then the n − 1 connectors.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from propfair.algorithms.hardness.violations import places_of_literals, violations
from propfair.model import Bounds, ColoredGraph, InputError, Instance, Point
from propfair.model.formula import Formula
from propfair.model.limits import MAX_GROUPS


@dataclass(frozen=True)
class LiteralEdge:
    """An edge of P_i: one appearance of a literal. Its color is its clause."""

    edge: int
    literal: int
    clause: int

    @property
    def variable(self) -> int:
        return abs(self.literal)


@dataclass(frozen=True)
class VariablePath:
    """P_i. The sign that appears once is in the middle, where it touches both of the others."""

    variable: int
    edges: tuple[LiteralEdge, LiteralEdge, LiteralEdge]

    @property
    def middle(self) -> LiteralEdge:
        return self.edges[1]


@dataclass(frozen=True)
class Connector:
    """Q_i,i+1, where i is `after`."""

    after: int
    color: int
    edges: tuple[int, int, int]

    @property
    def middle(self) -> int:
        return self.edges[1]


@dataclass(frozen=True)
class Glued:
    joints: tuple[int, ...]  # the vertices that a P and a Q share


@dataclass(frozen=True)
class BoundsSet:
    bounds: Bounds
    size: int  # m + n − 1: the number of colors, and the size of a fair matching


GadgetStep = VariablePath | Connector | Glued | BoundsSet


@dataclass(frozen=True)
class Gadget:
    formula: Formula
    paths: tuple[VariablePath, ...]
    connectors: tuple[Connector, ...]
    graph: ColoredGraph
    bounds: Bounds

    @property
    def instance(self) -> Instance:
        about = "A fair matching exists exactly when the formula is satisfiable."
        return Instance(self.graph, self.bounds, f"3SAT-3 gadget: {self.formula.summary}", about)

    def role(self, edge: int) -> LiteralEdge | Connector:
        block, place = divmod(edge, 6)
        return self.paths[block].edges[place] if place < 3 else self.connectors[block]

    def label(self, edge: int) -> str:
        """Such as "C2: ¬x1" or "Q1"."""
        role, color = self.role(edge), self.graph.color_names[self.graph.edges[edge][2]]
        if isinstance(role, Connector):
            return color
        return f"{color}: {self.formula.literal_text(role.literal)}"


def build_gadget(formula: Formula, record: Callable[[GadgetStep], None] | None = None) -> Gadget:
    """The instance that has a fair matching exactly when this 3SAT-3 formula is satisfiable."""
    if violation := next(violations(formula), None):
        raise InputError(f"The formula is not 3SAT-3. {violation.message}")
    n, m = len(formula.names), len(formula.clauses)
    check_gadget_size(m, n)
    places = places_of_literals(formula.clauses)
    paths = tuple(_variable_path(i, places) for i in range(1, n + 1))
    connectors = tuple(
        Connector(i, m + i - 1, (6 * i - 3, 6 * i - 2, 6 * i - 1)) for i in range(1, n)
    )
    bounds = Bounds(Fraction(1, m + n - 1), Fraction(1, m + n - 1))
    if record:
        joints = Glued(tuple(range(3, 6 * n - 3, 3)))
        steps: list[GadgetStep] = [*paths, *connectors, joints, BoundsSet(bounds, m + n - 1)]
        for step in steps:
            record(step)
    return Gadget(formula, paths, connectors, _glue(paths, connectors, m), bounds)


def check_gadget_size(clauses: int, variables: int) -> None:
    if (groups := clauses + variables - 1) > MAX_GROUPS:
        raise InputError(
            f"The formula is too large: its gadget would have at least {groups:,} groups, "
            f"and the limit is {MAX_GROUPS:,}."
        )


def _variable_path(variable: int, places: dict[int, list[int]]) -> VariablePath:
    twice = variable if len(places[variable]) == 2 else -variable
    (first, third), (second,) = places[twice], places[-twice]
    start = 6 * (variable - 1)
    return VariablePath(
        variable,
        (
            LiteralEdge(start, twice, first),
            LiteralEdge(start + 1, -twice, second),
            LiteralEdge(start + 2, twice, third),
        ),
    )


def _glue(
    paths: tuple[VariablePath, ...], connectors: tuple[Connector, ...], clauses: int
) -> ColoredGraph:
    color_of = {part.edge: part.clause for path in paths for part in path.edges}
    color_of |= {edge: connector.color for connector in connectors for edge in connector.edges}
    return ColoredGraph(
        vertices=tuple(str(at + 1) for at in range(len(color_of) + 1)),
        colors=(
            *(f"C{at + 1}" for at in range(clauses)),
            *(f"Q{connector.after}" for connector in connectors),
        ),
        edges=tuple((edge, edge + 1, color_of[edge]) for edge in range(len(color_of))),
        positions=_in_rows(len(color_of) + 1),
    )


def _in_rows(vertices: int) -> tuple[Point, ...]:
    """Back and forth, turning only in connectors, so that every P_i lies flat."""
    per_row = 6 * max(2, round(math.sqrt(vertices * 2) / 6))
    rows = math.ceil(vertices / per_row)
    gap = min(200.0, max(70.0, 36.0 * per_row / max(1, rows - 1)))  # suits a wide, low stage
    places = (divmod(vertex, per_row) for vertex in range(vertices))
    return tuple((100.0 * (per_row - 1 - at if row % 2 else at), gap * row) for row, at in places)
