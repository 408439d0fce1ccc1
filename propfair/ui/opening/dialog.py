"""The dialog's three tabs, and the steps from a file to a confirmed graph."""

import hashlib
from collections.abc import Callable

import streamlit as st

from propfair.formats import ReadOptions, Table, read_table, read_vertex_table, with_vertices
from propfair.model import Bounds, InputError, Instance
from propfair.model.limits import MAX_EDGES
from propfair.model.notes import Kind, as_note
from propfair.ui.edits import open_graph
from propfair.ui.memory import reserve
from propfair.ui.notices import notice, showing_input_errors
from propfair.ui.opening import controls, markup
from propfair.ui.opening.controls import FileState
from propfair.ui.opening.preview import Preview, preview_of
from propfair.ui.session import session
from propfair.ui.work import LARGE_EDGES, forget, run_in_turn
from propfair.view.assets import styles

_LARGE_BYTES = 300_000
_PACKED = (b"PK", b"\x1f\x8b")  # A small file of these kinds may hold much.
_FORMATS = "A spreadsheet (CSV, Excel, ODS) or a graph file (GraphML, JSON and more), up to 20 MB"
_PARSING, _READING, _GENERATING = "Reading the file", "Reading the table", "Generating"
TEMPLATE = """Student,Group,Choice 1,Choice 2,Choice 3
Ada,junior,Bridges,Robots,Solar
Ben,senior,Robots,Water,
Cleo,junior,Solar,Bridges,Water
Dev,senior,Water,Robots,Maps
"""


class _Files(dict[str, FileState]):
    """The file that is being opened, by tab."""


def _forget_file() -> None:
    visit = session()
    for doing in (_PARSING, _READING, _GENERATING):
        forget(doing)
    visit.state(_Files).clear()
    reserve(visit, 0)


@st.dialog("Open a graph", width="large", on_dismiss=_forget_file)
def open_dialog() -> None:
    st.html(f"<style>{styles('opening')}</style>")
    upload, paste, generate = st.container(key="pf-opening").tabs(["Upload", "Paste", "Generate"])
    with upload:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            file = st.file_uploader(_FORMATS)
            if not file:
                st.download_button(
                    "Download a template", TEMPLATE, "choices.csv", on_click="ignore"
                )
        if file:
            _open_file(file.getvalue(), file.name, "upload")
    with paste:
        example = "source,target,group\nAda,Bike,Young\nGia,Radio,Senior"
        with st.container(horizontal=True, vertical_alignment="bottom"):
            text = st.text_area("Cells from a spreadsheet, or any text format", placeholder=example)
            st.button("Preview")  # The button only takes the focus: leaving the box sends the text.
        if text.strip():
            _open_file(text.encode(errors="replace"), "", "paste")
    with generate, showing_input_errors():
        _generator()


def _open_file(data: bytes, filename: str, tab: str) -> None:
    files, file = session().state(_Files), f"{tab} {hashlib.sha256(data).hexdigest()}"
    state = files.get(tab)
    if state is None or state.file != file:
        state = files[tab] = FileState(file)
    controls.apply_edits(tab, state)
    _apply_answer(tab, state)
    with st.container():  # Progress and errors come and go here, so the inputs keep their place.
        try:
            state.shown, state.working = _preview(data, filename, state), state.choices
        except InputError as error:
            notice(as_note(error).text, "error")
            state.choices = state.working or state.choices
            if state.shown is None and (
                as_note(error).kind is Kind.LAYOUT or state.choices.options.shape
            ):
                controls.shape_input(tab, state.choices.options.shape)
    if preview := state.shown:
        _show(tab, state, preview)
        reading = preview.reading
        bounds = reading.bounds or Bounds.around_equal_shares(len(reading.graph.colors))
        instance = Instance(
            reading.graph,
            bounds,
            reading.title or filename or "Pasted graph",
            reading.about,
            reading.rules,
        )
        _confirm(tab, lambda: instance, bool(reading.bounds))


def _preview(data: bytes, filename: str, state: FileState) -> Preview:
    visit, choices = session(), state.choices
    second = st.session_state.get(f"{state.file} vertices")
    files = [data, second.getvalue()] if second else [data]
    long = any(len(each) > _LARGE_BYTES / (30 if each.startswith(_PACKED) else 1) for each in files)

    def read(options: ReadOptions) -> Table:
        table = read_table(data, filename, options)
        reserve(visit, table.row_count)
        return table

    # Each choice in the dialog reruns it, and a large file should be parsed only once.
    options = choices.options
    parsing = (state.file, options.header, options.sheet, options.shape)
    table = run_in_turn(_PARSING, parsing, lambda: read(options), long=long)

    def make() -> Preview:
        vertices = read_vertex_table(second.getvalue(), second.name) if second else None
        joined = with_vertices(table, vertices)
        preview = preview_of(joined, options, choices.grouping, choices.groups, read)
        reserve(visit, max(table.row_count, len(preview.reading.graph.edges)))
        return preview

    key = (state.file, choices, second and second.file_id)
    return run_in_turn(_READING, key, make, long=long)


def _answer_key(tab: str, at: int) -> str:
    return f"{tab} answer {at}"


def _apply_answer(tab: str, state: FileState) -> None:
    for at, answer in enumerate(state.shown.answers if state.shown else ()):
        if st.session_state.get(_answer_key(tab, at)):
            state.choose(answer.options)


def _show(tab: str, state: FileState, preview: Preview) -> None:
    st.html(markup.marked_table(preview.guessed))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        controls.column_inputs(tab, preview)
        with st.popover("More", key=f"{tab} more"):
            controls.more_inputs(tab, preview)
            st.file_uploader("A table of vertices", key=f"{state.file} vertices")
    with st.container():
        if preview.answers:
            _ask(tab, preview)
        elif preview.groupings:
            with st.container(horizontal=True, vertical_alignment="bottom"):
                controls.grouping_inputs(tab, state.choices, preview)
    st.html(markup.result(preview) + markup.notes(preview))


def _ask(tab: str, preview: Preview) -> None:
    """One choice between previews. Until it is made, the result below is that of the first."""
    question = as_note(preview.guessed.question or "").text
    if preview.guessed.lists_vertices:
        notice(question, "warning")
        return
    notice(question, "warning")
    for at, (column, answer) in enumerate(
        zip(st.columns(len(preview.answers)), preview.answers, strict=True)
    ):
        card = column.container(
            border=True, horizontal=True, vertical_alignment="center", key=f"pf-answer {tab} {at}"
        )
        card.html(markup.answer_card(answer))
        card.button("This one", key=_answer_key(tab, at))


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

    _confirm("generate", lambda: run_in_turn(_GENERATING, request, make, long=edges > LARGE_EDGES))


def _confirm(tab: str, make: Callable[[], Instance], has_bounds: bool = True) -> None:
    place = st.container(key=f"pf-confirm {tab}")
    if place.button("Use this graph", type="primary", key=f"use {tab}"):
        open_graph(make(), has_bounds=has_bounds)
        _forget_file()
        st.rerun()
