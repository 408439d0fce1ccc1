"""The controls that pages share: which graph, and α and β."""

import streamlit as st

from propfair.algorithms.obstacles import intended_bounds
from propfair.model import Bounds, InputError, Instance
from propfair.samples import sample, sample_titles
from propfair.ui.links import leave_link
from propfair.ui.notices import headline, notice
from propfair.ui.opening import open_dialog
from propfair.ui.page import Page
from propfair.ui.session import session

_EXAMPLES = "examples:"


def describe(instance: Instance) -> str:
    graph = instance.graph
    return " ".join(filter(None, (instance.about, f"{graph.summary}.", *graph.notes)))


def graph_controls(page: Page, title: str, about: str | None = None) -> None:
    instance = page.instance
    with page.top:
        headline(title, about or describe(instance))
    with page.toolbar:
        _graph_picker()
        if st.button("Upload or generate"):
            open_dialog()
        _bounds_inputs(instance.bounds)
    if problem := st.session_state.get("bounds problem"):
        bounds = instance.bounds
        notice(f"{problem} Still showing α = {bounds.alpha}, β = {bounds.beta}.", "error")
    elif meant := intended_bounds(instance.bounds, len(instance.graph.colors)):
        st.button(f"Use α = {meant.alpha}, β = {meant.beta}", on_click=adopt_bounds, args=(meant,))


def adopt_bounds(bounds: Bounds) -> None:
    session().choose(session().instance.with_bounds(bounds))
    leave_link()


def _graph_picker() -> None:
    visit = session()
    titles = {_EXAMPLES: "Each page's own example"} if visit.chosen else {}
    titles |= {f"own:{title}": title for title in reversed(visit.own_graphs)}
    titles |= {f"sample:{name}": title for name, title in sample_titles().items()}
    current = next((key for key, title in titles.items() if title == visit.instance.title), None)
    if current is None:
        current = "current:"
        titles = {current: visit.instance.title, **titles}
    st.session_state["graph"] = current
    st.selectbox(
        "Graph",
        list(titles),
        format_func=titles.__getitem__,
        key="graph",
        on_change=_pick,
        width=250,
    )


def _pick() -> None:
    visit = session()
    kind, _, name = st.session_state["graph"].partition(":")
    if kind == "sample":
        visit.choose(sample(name))
    elif kind == "own":
        visit.choose(visit.own_graphs.get(name, visit.chosen))
    elif kind == "examples":
        visit.choose(None)
    leave_link()


def _bounds_inputs(bounds: Bounds) -> None:
    state = st.session_state
    shown_for = (bounds, session().page, session().instance.title)
    if state.get("bounds shown") != shown_for or "alpha" not in state:
        state.update(alpha=str(bounds.alpha), beta=str(bounds.beta))
        state.update({"bounds shown": shown_for, "bounds problem": None})
    for key, label in (("alpha", "α, least share"), ("beta", "β, most share")):
        st.text_input(label, key=key, on_change=_read_bounds, width=100, autocomplete="off")


def _read_bounds() -> None:
    state = st.session_state
    try:
        adopt_bounds(Bounds.parse(state["alpha"], state["beta"]))
        state["bounds problem"] = None
    except InputError as error:
        state["bounds problem"] = str(error)
