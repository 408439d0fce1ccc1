"""The Python side of the editor: hand it the graph, and adopt what it draws."""

import secrets
from dataclasses import dataclass, replace

import streamlit as st

from propfair.algorithms.obstacles import counting_obstacle
from propfair.algorithms.peeling import keep_peeling
from propfair.formats import from_saved, to_saved
from propfair.lessons.path.own_graph import STARTER, challenge_verdict
from propfair.model import Bounds, ColoredGraph, InputError, Instance
from propfair.model.limits import MAX_EDGES_DRAWN
from propfair.model.words import listed
from propfair.samples import sample_name
from propfair.ui.components import mount, on_event
from propfair.ui.links import leave_link, link_for
from propfair.ui.notices import aside, notice
from propfair.ui.page import Page
from propfair.ui.positions import positions_for
from propfair.ui.router import go_to_stop, page_file
from propfair.ui.saving import save_menu
from propfair.ui.session import session
from propfair.ui.toolbar import graph_controls
from propfair.ui.work import compute, optimum_of
from propfair.view.payloads import Edit, EditorData
from propfair.view.trace import MAX_VERTICES_DRAWN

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
    """With no graph chosen, the page opens on the visitor's latest drawing, or on the stop's."""
    on_event("editor", "edit", _apply_edit)
    visit = session()
    start = STARTER if visit.stop else BLANK
    if visit.examples["draw"].title != start.title:
        visit.examples["draw"] = start
    drawings = (
        kept
        for title, kept in reversed(visit.own_graphs.by_title.items())
        if title.startswith(start.title)
    )
    if visit.chosen is None and (latest := next(drawings, None)):
        visit.choose(latest)


def start_new_drawing() -> None:
    session().choose_own(BLANK)
    leave_link()


def show_drawing(page: Page) -> None:
    """The editor, under its controls."""
    graph, bounds = page.instance.graph, page.instance.bounds
    about = "What you draw is the graph of every page. This browser keeps it."
    graph_controls(page, "Draw", about, is_lesson=False)
    page.toolbar.button("New drawing", on_click=start_new_drawing)
    save_menu(page, page.instance)
    if session().stop:
        _show_challenge(page)
    else:
        # The second button is seen only on a small screen, where the toolbar is folded away.
        for place, key in ((page.toolbar, "step through"), (page.messages, "pf-go-on")):
            if place.button("Step through it →", key, type="primary", disabled=not graph.edges):
                st.switch_page(page_file("peeling"), query_params={"method": "keep-peeling"})
        if graph.edges and (obstacle := counting_obstacle(graph, bounds)):
            with page.toolbar:
                aside(f"No fair matching yet. {obstacle}")
    _show_editor(page)


def _show_challenge(page: Page) -> None:
    """The last stop's verdict on the drawing as it stands, and the way on."""
    instance = page.instance
    graph, bounds = instance.graph, instance.bounds
    peeled = compute("Peeling", instance, (), lambda budget: keep_peeling(graph, bounds, budget))
    met, verdict = challenge_verdict(peeled, optimum_of(instance))
    with st.container(horizontal=True, vertical_alignment="center", key="pf-last-stop"):
        notice(verdict)
        if st.button(
            "Finish →" if met else "Skip →", "finish", type="primary", shortcut="PageDown"
        ):
            go_to_stop({"stop": "finish"})


def _show_editor(page: Page) -> None:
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
