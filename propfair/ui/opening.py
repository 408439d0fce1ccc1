"""The Open dialog: upload, paste or generate a graph. Nothing changes until it is confirmed."""

import hashlib
from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from propfair.formats import ReadOptions, Table, build, guess, read_table
from propfair.model import Bounds, InputError, Instance
from propfair.model.limits import MAX_EDGES
from propfair.model.words import count
from propfair.ui.edits import open_graph
from propfair.ui.memory import reserve
from propfair.ui.notices import notice, showing_input_errors, text_table
from propfair.ui.session import session
from propfair.ui.work import LARGE_EDGES, forget, run_in_turn

_LARGE_BYTES = 300_000
_FORMATS = "CSV, TSV, xlsx, GraphML, GEXF, GML, DOT, Pajek or JSON, up to 20 MB"
_HEADERS = {"Guess": None, "A header": True, "An edge": False}


def _forget_file() -> None:
    for doing in [doing for doing in session().jobs if doing.startswith(("Reading", "Generating"))]:
        forget(doing)
    reserve(session(), 0)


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


def _preview(data: bytes, filename: str, tab: str) -> None:
    file = f"{tab} {hashlib.sha256(data).hexdigest()}"
    state = st.session_state
    shape = ReadOptions(
        header=_HEADERS[state.get(f"{file} header", "Guess")], sheet=state.get(f"{file} sheet")
    )
    visit, long = session(), len(data) > _LARGE_BYTES

    def read() -> Table:
        table = read_table(data, filename, shape)
        reserve(visit, table.row_count)
        return table

    try:
        # Each choice in the dialog reruns it, and a large file should be parsed only once.
        table = run_in_turn(f"Reading the {tab}", (file, shape), read, long=long)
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
    reading = run_in_turn(
        f"Reading the {tab}'s edges",
        (file, shape, options),
        lambda: build(table, options),
        long=long,
    )
    graph = reading.graph
    notice(" ".join((f"{graph.summary}.", *graph.notes)))
    bounds = reading.bounds or Bounds.around_equal_shares(len(graph.colors))
    title = reading.title or filename or "Pasted graph"
    _confirm(tab, lambda: Instance(graph, bounds, title, reading.about), bool(reading.bounds))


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
    request, visit = (kind, edges, groups, skew, seed), session()

    def make() -> Instance:
        reserve(visit, edges)
        return generate(*request)

    _confirm("generate", lambda: run_in_turn("Generating", request, make, long=edges > LARGE_EDGES))


def _confirm(tab: str, make: Callable[[], Instance], has_bounds: bool = True) -> None:
    if st.button("Use this graph", type="primary", key=f"use {tab}"):
        open_graph(make(), has_bounds=has_bounds)
        _forget_file()
        st.rerun()
