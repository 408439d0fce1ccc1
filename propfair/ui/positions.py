"""Where the vertices of the graph on screen are."""

from dataclasses import replace

from propfair.layout import positions_of
from propfair.model import ColoredGraph, Point
from propfair.ui.session import session
from propfair.ui.work import LARGE_EDGES, run_in_turn
from propfair.view.payloads import Moves


def positions_for(graph: ColoredGraph) -> tuple[Point, ...]:
    return graph.positions or run_in_turn(
        "Laying out the graph",
        (graph.fingerprint, graph.sides),
        lambda: positions_of(graph),
        long=len(graph.edges) > LARGE_EDGES,
    )


def keep_moves(moved: Moves) -> None:
    """Store where the visitor dragged vertices to."""
    instance = session().instance
    if moved["graph"] != instance.graph.fingerprint:
        return
    positions = list(positions_for(instance.graph))
    for vertex, (x, y) in moved["moves"].items():
        if 0 <= int(vertex) < len(positions):  # A lesson may draw vertices of its own.
            positions[int(vertex)] = (float(x), float(y))
    session().revise(replace(instance, graph=replace(instance.graph, positions=tuple(positions))))
