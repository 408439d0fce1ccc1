"""Building the path, told as frames."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from propfair.algorithms.hardness import Formula, Gadget
from propfair.algorithms.hardness.gadget import (
    BoundsSet,
    Connector,
    GadgetStep,
    Glued,
    VariablePath,
)
from propfair.lessons.frames import Frame
from propfair.lessons.hardness.outline import BOUNDS, CONNECTOR, GLUE, MAX_ONE_BY_ONE, VARIABLE
from propfair.lessons.widgets import FormulaState
from propfair.model.words import count, shorten


def literal_name(formula: Formula, literal: int) -> str:
    return shorten(formula.literal_text(literal), 20)


def construction_frames(gadget: Gadget, steps: Sequence[GadgetStep]) -> Iterator[Frame]:
    one_by_one = len(gadget.paths) <= MAX_ONE_BY_ONE
    for step in steps:
        match step:
            case VariablePath() if one_by_one or step.variable == 1:
                yield _variable(gadget.formula, step)
            case VariablePath(variable=2):
                edges = [part.edge for path in gadget.paths for part in path.edges]
                yield _adding(
                    "Every other variable gets its path in the same way.", VARIABLE, edges
                )
            case Connector() if one_by_one or step.after == 1:
                yield _connector(gadget, step)
            case Connector(after=2):
                edges = [edge for connector in gadget.connectors for edge in connector.edges]
                yield _adding("Every other gap gets its connector likewise.", CONNECTOR, edges)
            case Glued():
                edges_text = count(len(gadget.graph.edges), "edge")
                say = (
                    f"Glue the pieces end to end. With n = {len(gadget.paths):,} variables, "
                    f"that is one path of 6n − 3 = {edges_text}."
                )
                yield Frame(say, GLUE, chapter="Glue")
            case BoundsSet():
                say = (
                    f"The m = {len(gadget.formula.clauses):,} clauses and the connectors make "
                    f"m + n − 1 = {step.size:,} colors. With α = β = "
                    f"{step.bounds.alpha}, a fair matching has equally many edges of every color."
                )
                yield Frame(say, BOUNDS)


def _adding(say: str, line: int, edges: Sequence[int]) -> Frame:
    flashes = edges if len(edges) == 3 else ()
    return Frame(
        say,
        line,
        looks={"idle": edges},
        flashes={"focus": flashes},
        formula=FormulaState(apart=True),
    )


def _variable(formula: Formula, path: VariablePath) -> Frame:
    first, middle, last = path.edges
    say = (
        f"P{path.variable} has an edge for each appearance, colored by its clause: "
        f"{literal_name(formula, first.literal)} in C{first.clause + 1} and C{last.clause + 1} "
        f"outside, {literal_name(formula, middle.literal)} in C{middle.clause + 1} between. The "
        "middle touches both, so no matching uses both signs."
    )
    frame = _adding(say, VARIABLE, [part.edge for part in path.edges])
    return replace(frame, chapter="Variables" if path.variable == 1 else None)


def _connector(gadget: Gadget, connector: Connector) -> Frame:
    say = (
        f"{gadget.graph.color_names[connector.color]} goes between P{connector.after} and "
        f"P{connector.after + 1}: three edges in a color of their own. Its middle edge touches "
        "neither neighbor."
    )
    frame = _adding(say, CONNECTOR, connector.edges)
    return replace(
        frame, chapter="Connectors" if connector.after == 1 else None, group=connector.color
    )
