"""The Python side of the editor: hand it the graph, and adopt what it draws."""

import secrets
from dataclasses import dataclass, replace

import streamlit as st

from propfair.formats import from_saved, to_saved
from propfair.model import Bounds, ColoredGraph, InputError, Instance
from propfair.samples import sample_name
from propfair.ui.components import mount
from propfair.ui.links import leave_link
from propfair.ui.notices import notice
from propfair.ui.page import Page
from propfair.ui.player import positions_for
from propfair.ui.session import session
from propfair.view.trace import MAX_EDGES_DRAWN, MAX_VERTICES_DRAWN

_TITLE = "My drawing"
_MAX_GROUPS = 200
BLANK = Instance(
    ColoredGraph((), ("Blue", "Orange", "Green"), ()), Bounds.around_equal_shares(3), _TITLE
)


@dataclass
class Desk:
    """The graph that the editor holds, as far as Python has heard."""

    graph: ColoredGraph
    title: str
    opened: str
    heard: int = 0
    problem: str = ""


def resume_last_drawing() -> None:
    """With no graph chosen, the page opens on the visitor's latest drawing."""
    visit = session()
    drawings = (kept for title, kept in reversed(visit.shelf.items()) if title.startswith(_TITLE))
    if visit.chosen is None and (latest := next(drawings, None)):
        visit.choose(latest)


def start_new_drawing() -> None:
    session().choose_own(BLANK)
    leave_link()


def show_editor(page: Page) -> None:
    instance, graph = page.instance, page.instance.graph
    limits = (MAX_EDGES_DRAWN, MAX_VERTICES_DRAWN, _MAX_GROUPS)
    if any(map(int.__gt__, map(len, (graph.edges, graph.vertices, graph.colors)), limits)):
        raise InputError(
            f"This graph has {graph.summary}, and the editor takes up to {MAX_EDGES_DRAWN:,} "
            f"edges in {_MAX_GROUPS} groups. The lessons still take it; or start a new drawing."
        )
    desk: Desk | None = st.session_state.get("desk")
    title = f"{instance.title} (edited)" if sample_name(graph) else instance.title
    if desk is None or desk.graph != graph or desk.title != title:
        desk = st.session_state["desk"] = Desk(graph, title, secrets.token_hex(8))
    if desk.problem:
        notice(desk.problem, "error")
    # Without sides, two vertices may not share a name.
    editable = replace(
        graph, vertices=graph.vertex_names, positions=positions_for(graph), sides=None
    )
    data: dict[str, str | int] = {
        "saved": to_saved(replace(instance, graph=editable)),
        "opened": desk.opened,
        "heard": desk.heard,
        "title": desk.title,
        "alpha": str(instance.bounds.alpha),
        "beta": str(instance.bounds.beta),
    }
    with page.stage:
        mount("editor", "editor", data, on_edit_change=_hear_edit)


def _hear_edit() -> None:
    edit, desk = st.session_state["editor"].get("edit"), st.session_state["desk"]
    if not edit or edit["opened"] != desk.opened or edit["number"] <= desk.heard:
        return
    try:
        graph = from_saved(edit["saved"]).graph
    except InputError as error:
        desk.problem = f"{error} Undo the last change."
        return
    before, visit = session().instance, session()
    bounds = before.bounds
    if bounds == Bounds.around_equal_shares(len(before.graph.colors)):  # not the user's own yet
        bounds = Bounds.around_equal_shares(len(graph.colors))
    visit.choose_own(
        Instance(graph, bounds, desk.title), overwrite=desk.heard > 0 or desk.title == before.title
    )
    desk.graph, desk.title = graph, visit.instance.title
    desk.heard, desk.problem = edit["number"], ""
    leave_link()
