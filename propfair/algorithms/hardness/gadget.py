"""The parts of the path that `paper.build_gadget` builds, and the steps that it records.

Edge k joins vertices k and k + 1. The colors are the m clauses, and then the n − 1 connectors.
"""

import math
from dataclasses import dataclass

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
    """P_i. The literal that appears once has the middle edge, which touches both other edges."""

    variable: int
    edges: tuple[LiteralEdge, LiteralEdge, LiteralEdge]

    @property
    def middle(self) -> LiteralEdge:
        return self.edges[1]


@dataclass(frozen=True)
class Connector:
    """Q_i,i+1, the path of one color between P_i and P_i+1. Here i is `after`."""

    after: int
    color: int
    edges: tuple[int, int, int]

    @property
    def middle(self) -> int:
        return self.edges[1]


@dataclass(frozen=True)
class Glued:
    """The step that joins the parts. The last vertex of each is the first of the next."""


@dataclass(frozen=True)
class BoundsSet:
    """The step that sets α and β. A fair matching has `size` = m + n − 1 edges, one per color."""

    bounds: Bounds
    size: int


GadgetStep = VariablePath | Connector | Glued | BoundsSet


@dataclass(frozen=True)
class Gadget:
    """The path and the bounds built from a formula, with the parts that the path consists of."""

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
        """The literal that this edge stands for, or the connector that it belongs to."""
        block, place = divmod(edge, 6)
        return self.paths[block].edges[place] if place < 3 else self.connectors[block]

    def label(self, edge: int) -> str:
        """The text beside an edge, such as "C2: ¬x1" or "Q1"."""
        role, color = self.role(edge), self.graph.color_names[self.graph.edges[edge][2]]
        if isinstance(role, Connector):
            return color
        return f"{color}: {self.formula.literal_text(role.literal)}"


def check_gadget_size(clauses: int, variables: int) -> None:
    if (groups := clauses + variables - 1) > MAX_GROUPS:
        raise InputError(
            f"The formula is too large: its gadget would have at least {groups:,} groups, "
            f"and the limit is {MAX_GROUPS:,}."
        )


def glue(
    paths: tuple[VariablePath, ...], connectors: tuple[Connector, ...], clauses: int
) -> ColoredGraph:
    """Join P_1 Q_1,2 P_2 … P_n end to end into one path."""
    color_of = {part.edge: part.clause for path in paths for part in path.edges}
    color_of |= {edge: connector.color for connector in connectors for edge in connector.edges}
    return ColoredGraph(
        vertices=tuple(str(at + 1) for at in range(len(color_of) + 1)),
        colors=(
            *(f"C{at + 1}" for at in range(clauses)),
            *(f"Q{connector.after}" for connector in connectors),
        ),
        edges=tuple((edge, edge + 1, color_of[edge]) for edge in range(len(color_of))),
        positions=_positions_in_rows(len(color_of) + 1),
    )


def _positions_in_rows(vertices: int) -> tuple[Point, ...]:
    """Lay the path out in rows of alternating direction. It turns only within connectors."""
    per_row = 6 * max(2, round(math.sqrt(vertices * 2) / 6))
    rows = math.ceil(vertices / per_row)
    # This gap between rows makes the drawing wide and low, like the area that shows it.
    gap = min(200.0, max(70.0, 36.0 * per_row / max(1, rows - 1)))
    places = (divmod(vertex, per_row) for vertex in range(vertices))
    return tuple((100.0 * (per_row - 1 - at if row % 2 else at), gap * row) for row, at in places)
