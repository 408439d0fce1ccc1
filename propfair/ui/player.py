"""Putting a lesson on the page."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from propfair.layout import positions_of
from propfair.lessons.frames import Lesson
from propfair.model import ColoredGraph, Instance, Matching, Point
from propfair.ui.components import mount
from propfair.ui.links import Arrival, link_for
from propfair.ui.page import Page
from propfair.ui.saving import save_menu
from propfair.ui.session import session
from propfair.view.payloads import PlayerData
from propfair.view.standalone import standalone_page
from propfair.view.trace import trace_of


def play(
    page: Page,
    lesson: Lesson,
    matching: Matching = (),
    *,
    own: Instance | None = None,
    on_request: Callable[[Any], None] | None = None,
) -> None:
    """`own` is a graph of the page's own making, in place of the shared one.

    `on_request` hears what the lesson's widget asks of the server.
    """
    instance, key = own or page.instance, f"player {session().page}"
    trace = trace_of(lesson, instance, positions_for(instance.graph))
    query, problem = link_for(None if own else instance, page.options)
    data = PlayerData(id=trace.id, trace=trace.text, link=query, linkProblem=problem)
    arrival: Arrival | None = st.session_state.get("arrival")
    if arrival and arrival.trace_id in (None, trace.id):
        arrival.trace_id = trace.id
        data["step"], data["show"] = arrival.step, ",".join(arrival.switches)

    def hear_request() -> None:
        if on_request and (request := st.session_state[key].get("request")) is not None:
            on_request(request)

    with page.stage:
        mount(
            "player",
            key,
            data,
            on_moved_change=lambda: _keep_moves(st.session_state[key].get("moved")),
            on_request_change=hear_request,
        )
    title = f"{lesson.title}: {instance.title}"
    save_menu(page, instance, matching, lambda: standalone_page(trace, title))


def positions_for(graph: ColoredGraph) -> tuple[Point, ...]:
    if graph.positions:
        return graph.positions
    key = (graph.fingerprint, graph.sides)
    if st.session_state.get("layout", (None,))[0] != key:
        with st.spinner("Laying out the graph"):
            st.session_state["layout"] = (key, positions_of(graph))
    positions: tuple[Point, ...] = st.session_state["layout"][1]
    return positions


def _keep_moves(moved: dict[str, Any] | None) -> None:
    instance = session().instance
    if not moved or moved["graph"] != instance.graph.fingerprint:
        return
    positions = list(positions_for(instance.graph))
    for vertex, (x, y) in moved["moves"].items():
        positions[int(vertex)] = (float(x), float(y))
    session().rearrange(
        replace(instance, graph=replace(instance.graph, positions=tuple(positions)))
    )
