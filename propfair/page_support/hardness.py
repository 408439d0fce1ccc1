"""The ways to give the hardness page a formula. A bad one leaves the last good one in place."""

from collections.abc import Callable

import streamlit as st

from propfair.algorithms.hardness import SAMPLES, Formula, random_formula
from propfair.formats.decoding import decode
from propfair.formats.formulas import read_formula
from propfair.formats.link import pack, unpack
from propfair.model import InputError
from propfair.ui.links import put_in_address
from propfair.ui.notices import notice
from propfair.ui.options import MAX_NUMBER, Option, one_of
from propfair.ui.page import Page

_EXAMPLES = {name.lower().replace(" ", "-"): name for name in SAMPLES}
_LONGEST_LINE = 2_000


def _readable(packed: str) -> str:
    text = unpack(packed)
    read_formula(text)
    return text


EXAMPLE = Option("hardness", "example", "satisfiable", one_of(*_EXAMPLES))
SOURCE: Option[str | None] = Option("hardness", "formula", None, _readable, lambda t: pack(t or ""))


def formula_controls(page: Page) -> Formula:
    state, source = st.session_state, SOURCE.value
    formula = SAMPLES[_EXAMPLES[EXAMPLE.value]] if source is None else _parsed(source)
    if state.get("line for") != (source, EXAMPLE.value) or "formula line" not in state:
        line = str(formula) if source is None or "\n" in source.strip() else source
        state["formula line"] = line if len(line) <= _LONGEST_LINE else ""
        state["line for"], state["formula problem"] = (source, EXAMPLE.value), None
    state["formula sample"] = EXAMPLE.value if source is None else None
    with page.toolbar:
        st.selectbox(
            "Sample",
            list(_EXAMPLES),
            format_func=_EXAMPLES.__getitem__,
            key="formula sample",
            placeholder="Your own",
            on_change=_pick_sample,
            width=170,
        )
        st.text_input(
            "Formula: type your own, such as (a | b) & (~a | b) & (a or not b)",
            key="formula line",
            placeholder=formula.summary,
            on_change=lambda: _adopt(lambda: state["formula line"]),
            autocomplete="off",
        )
        _other_sources()
    if problem := state.get("formula problem"):
        notice(f"{problem}\nThe last formula that could be read is still shown.", "error")
    for note in formula.notes:
        notice(note)
    return formula


def _parsed(source: str) -> Formula:
    if st.session_state.get("parsed", (None,))[0] != source:
        st.session_state["parsed"] = (source, read_formula(source))
    formula: Formula = st.session_state["parsed"][1]
    return formula


def _other_sources() -> None:
    state = st.session_state
    with st.popover("File"):
        st.file_uploader("A DIMACS file", key="cnf", on_change=_read_upload)
        st.text_area(
            "Or paste DIMACS, or one clause a line", key="cnf text", persist_state="session"
        )
        st.button("Use this text", on_click=lambda: _adopt(lambda: state["cnf text"]))
    with st.popover("Random"):
        st.number_input("Variables", 2, 200, 5, key="cnf variables")
        st.number_input("Seed", 0, MAX_NUMBER, 1, key="cnf seed")
        st.button(
            "Generate",
            on_click=lambda: _adopt(
                lambda: _dimacs(random_formula(state["cnf variables"], state["cnf seed"]))
            ),
        )


def _dimacs(formula: Formula) -> str:
    """Typed text would number the variables by first appearance, and so put P1 on x3."""
    lines = (f"{' '.join(map(str, clause))} 0" for clause in formula.clauses)
    return "\n".join((f"p cnf {len(formula.names)} {len(formula.clauses)}", *lines))


def _read_upload() -> None:
    if file := st.session_state["cnf"]:
        _adopt(lambda: decode(file.getvalue()))


def _pick_sample() -> None:
    if name := st.session_state["formula sample"]:
        EXAMPLE.set(name)
        SOURCE.set(None)
        put_in_address([EXAMPLE])


def _adopt(get_text: Callable[[], str]) -> None:
    try:
        text = get_text()
        _parsed(text)
    except InputError as error:
        st.session_state["formula problem"] = str(error)
        return
    st.session_state["formula problem"] = None
    SOURCE.set(text)
    put_in_address([SOURCE])
