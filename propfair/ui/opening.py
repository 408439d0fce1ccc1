"""The Open dialog: upload, paste or generate a graph. Nothing changes until it is confirmed."""

import hashlib
from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import TypeVar

import streamlit as st

from propfair.formats import ReadOptions, Table, build, guess, read_table
from propfair.model import Bounds, InputError, Instance
from propfair.model.limits import MAX_EDGES
from propfair.model.words import count
from propfair.ui.links import leave_link
from propfair.ui.notices import notice, showing_input_errors, text_table
from propfair.ui.session import session

Value = TypeVar("Value")

_FORMATS = "CSV, TSV, xlsx, GraphML, GEXF, GML, DOT, Pajek or JSON, up to 20 MB"
_HEADERS = {"Guess": None, "A header": True, "An edge": False}


def _forget_file() -> None:
    st.session_state.pop("opening", None)


@st.dialog("Open a graph", width="large", on_dismiss=_forget_file)
def open_dialog() -> None:
    upload, paste, generate = st.tabs(["Upload", "Paste", "Generate"])
    with upload, showing_input_errors():
        if file := st.file_uploader(_FORMATS):
            _preview(file.getvalue(), file.name, "upload")
    with paste, showing_input_errors():
        example = "source,target,group\nAda,Bike,Young\nGia,Radio,Senior"
        text = st.text_area("An edge list, or any text format", placeholder=example)
        st.button("Preview")  # leaving the box is what sends the text
        if text.strip():
            _preview(text.encode(errors="replace"), "", "paste")
    with generate, showing_input_errors():
        _generator()


def _remembered(slot: str, key: Hashable, make: Callable[[], Value]) -> Value:
    """Each choice in the dialog reruns it, and a large file should be parsed only once."""
    kept = st.session_state.setdefault("opening", {})
    if slot not in kept or kept[slot][0] != key:
        with st.spinner("Reading"):
            kept[slot] = (key, make())
    value: Value = kept[slot][1]
    return value


def _preview(data: bytes, filename: str, tab: str) -> None:
    file = f"{tab} {hashlib.sha256(data).hexdigest()}"
    state = st.session_state
    shape = ReadOptions(
        header=_HEADERS[state.get(f"{file} header", "Guess")], sheet=state.get(f"{file} sheet")
    )
    try:
        table = _remembered(tab, (file, shape), lambda: read_table(data, filename, shape))
    except InputError:
        for choice in ("header", "sheet"):  # their widgets are gone, so they could not be undone
            state.pop(f"{file} {choice}", None)
        raise
    st.caption(f"{table.format}, {count(table.row_count, 'row')}")
    text_table(table.columns[:12], [row[:12] for row in table.first_rows(3)])
    guessed = guess(table, shape)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        options = _column_choices(table, guessed.options, f"{file} {shape}")
        if len(table.sheets) > 1:
            at = table.sheets.index(table.sheet)
            st.selectbox("Sheet", table.sheets, at, key=f"{file} sheet", width=150)
        if table.has_header is not None:
            st.selectbox("The first row is", list(_HEADERS), key=f"{file} header", width=130)
    if guessed.question and guessed.options.color and not table.saved:
        notice(guessed.question, "warning")
    reading = _remembered(f"{tab} graph", (file, options), lambda: build(table, options))
    graph = reading.graph
    notice(" ".join((f"{graph.summary}.", *graph.notes)))
    bounds = reading.bounds or Bounds.around_equal_shares(len(graph.colors))
    title = reading.title or filename or "Pasted graph"
    _confirm(tab, lambda: Instance(graph, bounds, title, reading.about))


def _column_choices(table: Table, best: ReadOptions, key: str) -> ReadOptions:
    def column(label: str, guessed: object) -> str:
        at = table.columns.index(guessed) if guessed in table.columns else 0
        return st.selectbox(label, table.columns, at, key=f"{key} {label}", width=170)

    source, target = column("Source", best.source), column("Target", best.target)
    colors = [ReadOptions(color=name) for name in table.columns]
    for name in table.vertex_attributes:
        colors += [ReadOptions(color=name, color_from=end) for end in ("source", "target")]
    guessed = ReadOptions(color=best.color, color_from=best.color_from)
    color = st.selectbox(
        "Color",
        colors,
        colors.index(guessed) if guessed in colors else None,
        format_func=lambda c: f"{c.color} of the {c.color_from}" if c.color_from else str(c.color),
        key=f"{key} color",
        width=230,
    )
    apart = st.checkbox(
        "Keep two sides apart",
        best.bipartite,
        key=f"{key} sides",
        help="Source 1 and target 1 are then different vertices, like customer 1 and product 1.",
    )
    return replace(color or guessed, source=source, target=target, bipartite=apart)


def _generator() -> None:
    from propfair.generators import GENERATORS, generate

    with st.container(horizontal=True):
        kind = st.selectbox("Kind", list(GENERATORS), width=230)
        edges = st.number_input("Edges", 1, MAX_EDGES, 30, width=150)
        groups = st.number_input("Groups", 1, 100, 3, width=130)
        seed = st.number_input("Seed", 0, 10**9, 1, width=130)
    skew = st.slider(
        "Group skew", 0.0, 1.0, 0.3, help="At 1 the first group is about ten times the last."
    )
    _confirm("generate", lambda: generate(kind, edges, groups, skew, seed))


def _confirm(tab: str, make: Callable[[], Instance]) -> None:
    if st.button("Use this graph", type="primary", key=f"use {tab}"):
        with st.spinner("Opening"):
            session().choose_own(make())
        _forget_file()
        leave_link()
        st.rerun()
