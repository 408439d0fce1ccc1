"""The Python side of the editor: hand it the graph, and adopt what it draws."""

import secrets
from dataclasses import dataclass, replace

import streamlit as st

from propfair.formats import from_saved, to_saved
from propfair.lessons.path import Stop
from propfair.model import Bounds, ColoredGraph, InputError, Instance
from propfair.model.words import listed
from propfair.samples import sample_name
from propfair.ui.components import mount, on_event
from propfair.ui.links import leave_link, link_for
from propfair.ui.notices import explained, notice
from propfair.ui.page import Page
from propfair.ui.positions import positions_for
from propfair.ui.router import page_file
from propfair.ui.session import session
from propfair.view.payloads import Edit, EditorData
from propfair.view.trace import MAX_EDGES_DRAWN, MAX_VERTICES_DRAWN

_TITLE = "My drawing"
_MAX_GROUPS = 200
BLANK = Instance(
    ColoredGraph((), ("Blue", "Orange", "Green"), ()), Bounds.around_equal_shares(3), _TITLE
)


@dataclass
class EditorState:
    """The graph in the editor as of edit number `heard`. `opened` is new each time it is loaded."""

    graph: ColoredGraph
    title: str
    opened: str
    heard: int = 0
    sent_title: str = ""  # It differs from `title` if another graph had that one already.
    problem: str = ""


@dataclass
class _PageState:
    editor: EditorState | None = None


def apply_edits() -> None:
    """With no graph chosen, the page opens on the visitor's latest drawing."""
    on_event("editor", "edit", _apply_edit)
    visit = session()
    drawings = (
        kept
        for title, kept in reversed(visit.own_graphs.by_title.items())
        if title.startswith(_TITLE)
    )
    if visit.chosen is None and (latest := next(drawings, None)):
        visit.choose(latest)


def start_new_drawing() -> None:
    session().choose_own(BLANK)
    leave_link()


def show_last_stop(stop: Stop) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="pf-last-stop"):
        st.html(f'<p class="pf-notice pf-info">{explained(f"{stop.learned} {stop.setting}")}</p>')
        st.page_link(page_file("paper"), label="Review the results →")


def show_editor(page: Page) -> None:
    instance, graph = page.instance, page.instance.graph
    limits = (MAX_EDGES_DRAWN, MAX_VERTICES_DRAWN, _MAX_GROUPS)
    if any(map(int.__gt__, map(len, (graph.edges, graph.vertices, graph.colors)), limits)):
        raise InputError(
            f"This graph has {graph.summary}, and the editor takes up to {MAX_EDGES_DRAWN:,} "
            f"edges in {_MAX_GROUPS} groups. The lessons still take it; or start a new drawing."
        )
    editor = session().state(_PageState).editor
    is_copied = sample_name(graph) or instance.rules
    title = f"{instance.title} (edited)" if is_copied else instance.title
    if instance.rules:
        dropped = listed(instance.rules.in_use or ["columns of numbers"])
        notice(
            f"An edit makes a copy without this graph's {dropped}. The original stays under Graph "
            "until you reload; use Save to keep it.",
            "warning",
        )
    if editor is None or editor.graph != graph or editor.title != title:
        editor = session().state(_PageState).editor = EditorState(
            graph, title, secrets.token_hex(8)
        )
    if editor.problem:
        notice(editor.problem, "error")
    # Without sides, two vertices may not share a name.
    editable = replace(
        graph, vertices=graph.vertex_names, positions=positions_for(graph), sides=None
    )
    query, problem = link_for(instance, ())
    data: EditorData = {
        "saved": to_saved(replace(instance, graph=editable, rules=None)),
        "opened": editor.opened,
        "heard": editor.heard,
        "title": editor.title,
        "alpha": str(instance.bounds.alpha),
        "beta": str(instance.bounds.beta),
        "link": query,
        "linkProblem": problem,
    }
    with page.stage:
        mount("editor", data)


def _apply_edit(edit: Edit) -> None:
    editor = session().state(_PageState).editor
    if not editor or edit["opened"] != editor.opened or edit["number"] <= editor.heard:
        return
    try:
        drawn = from_saved(edit["saved"])
    except InputError as error:
        editor.problem = f"{error} Undo the last change."
        return
    graph, before, visit = drawn.graph, session().instance, session()
    bounds = before.bounds
    if bounds == Bounds.around_equal_shares(len(before.graph.colors)):  # The user has set none yet.
        bounds = Bounds.around_equal_shares(len(graph.colors))
    # The editor takes a new title when another tab has changed the drawing of the same name.
    same = drawn.title in (editor.title, editor.sent_title)
    instance = Instance(graph, bounds, editor.title if same else drawn.title)
    visit.choose_own(instance, overwrite=same and editor.title == before.title)
    editor.sent_title = drawn.title
    editor.graph, editor.title = graph, visit.instance.title
    editor.heard, editor.problem = edit["number"], ""
    leave_link()
