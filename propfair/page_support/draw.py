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
from propfair.view.payloads import EditorData
from propfair.view.trace import MAX_EDGES_DRAWN, MAX_VERTICES_DRAWN

_TITLE = "My drawing"
_MAX_GROUPS = 200
BLANK = Instance(
    ColoredGraph((), ("Blue", "Orange", "Green"), ()), Bounds.around_equal_shares(3), _TITLE
)


@dataclass
class EditorState:
    """The graph that the editor holds, as far as Python has heard."""

    graph: ColoredGraph
    title: str
    opened: str
    heard: int = 0
    problem: str = ""


def resume_last_drawing() -> None:
    """With no graph chosen, the page opens on the visitor's latest drawing."""
    visit = session()
    drawings = (
        kept for title, kept in reversed(visit.own_graphs.items()) if title.startswith(_TITLE)
    )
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
    editor: EditorState | None = st.session_state.get("editor state")
    title = f"{instance.title} (edited)" if sample_name(graph) else instance.title
    if editor is None or editor.graph != graph or editor.title != title:
        editor = st.session_state["editor state"] = EditorState(graph, title, secrets.token_hex(8))
    if editor.problem:
        notice(editor.problem, "error")
    # Without sides, two vertices may not share a name.
    editable = replace(
        graph, vertices=graph.vertex_names, positions=positions_for(graph), sides=None
    )
    data: EditorData = {
        "saved": to_saved(replace(instance, graph=editable)),
        "opened": editor.opened,
        "heard": editor.heard,
        "title": editor.title,
        "alpha": str(instance.bounds.alpha),
        "beta": str(instance.bounds.beta),
    }
    with page.stage:
        mount("editor", "editor", data, on_edit_change=_hear_edit)


def _hear_edit() -> None:
    edit, editor = st.session_state["editor"].get("edit"), st.session_state["editor state"]
    if not edit or edit["opened"] != editor.opened or edit["number"] <= editor.heard:
        return
    try:
        graph = from_saved(edit["saved"]).graph
    except InputError as error:
        editor.problem = f"{error} Undo the last change."
        return
    before, visit = session().instance, session()
    bounds = before.bounds
    if bounds == Bounds.around_equal_shares(len(before.graph.colors)):  # not the user's own yet
        bounds = Bounds.around_equal_shares(len(graph.colors))
    visit.choose_own(
        Instance(graph, bounds, editor.title),
        overwrite=editor.heard > 0 or editor.title == before.title,
    )
    editor.graph, editor.title = graph, visit.instance.title
    editor.heard, editor.problem = edit["number"], ""
    leave_link()
