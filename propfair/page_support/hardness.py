"""The ways to give the hardness page a formula. A bad one leaves the last good one in place."""

from collections.abc import Callable
from dataclasses import dataclass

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
from propfair.ui.session import session
from propfair.ui.widgets import key_showing, on_edit, select_box, text_input

_EXAMPLES = {name.lower().replace(" ", "-"): name for name in SAMPLES}
_LONGEST_LINE = 2_000


def _readable(packed: str) -> str:
    text = unpack(packed)
    read_formula(text)
    return text


EXAMPLE = Option("hardness", "example", "satisfiable", one_of(*_EXAMPLES))
SOURCE: Option[str | None] = Option("hardness", "formula", None, _readable, lambda t: pack(t or ""))


@dataclass
class _Inputs:
    """What is in the page's inputs. `line` and `problem` last while `line_for` is the formula."""

    line: str = ""
    line_for: tuple[str | None, str] | None = None
    problem: str = ""
    pasted: str = ""
    file_id: str = ""
    parsed: tuple[str, Formula] | None = None


def _inputs() -> _Inputs:
    return session().state(_Inputs)


def apply_edits() -> None:
    on_edit("formula sample", _pick_sample)
    on_edit("formula line", _type_line)
    on_edit("cnf text", _paste)


def formula_controls(page: Page) -> Formula:
    inputs, source = _inputs(), SOURCE.value
    formula = SAMPLES[_EXAMPLES[EXAMPLE.value]] if source is None else _parsed(source)
    if inputs.line_for != (source, EXAMPLE.value):
        line = str(formula) if source is None or "\n" in source.strip() else source
        inputs.line = line if len(line) <= _LONGEST_LINE else ""
        inputs.line_for, inputs.problem = (source, EXAMPLE.value), ""
    with page.toolbar:
        example = EXAMPLE.value if source is None else None
        select_box(
            "formula sample", "Sample", _EXAMPLES, example, placeholder="Your own", width=170
        )
        label = "Formula: type your own, such as (a | b) & (~a | b) & (a or not b)"
        text_input("formula line", label, inputs.line, placeholder=formula.summary)
        _other_sources()
    if inputs.problem:
        notice(f"{inputs.problem}\nThe last formula that could be read is still shown.", "error")
    for note in formula.notes:
        notice(note)
    return formula


def _parsed(source: str) -> Formula:
    inputs = _inputs()
    if inputs.parsed is None or inputs.parsed[0] != source:
        inputs.parsed = (source, read_formula(source))
    return inputs.parsed[1]


def _other_sources() -> None:
    state, inputs = st.session_state, _inputs()
    with st.popover("File"):
        file = st.file_uploader("A DIMACS file", key="cnf")
        if file and inputs.file_id != file.file_id:
            _adopt(lambda: decode(file.getvalue()))
            inputs.file_id = file.file_id
            st.rerun()
        text = inputs.pasted
        st.text_area(
            "Or paste DIMACS, or one clause a line", text, key=key_showing("cnf text", text)
        )
        if st.button("Use this text"):
            _adopt(lambda: text)
            st.rerun()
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


def _paste(text: str) -> None:
    _inputs().pasted = text


def _type_line(line: str) -> None:
    _inputs().line = line
    _adopt(lambda: line)


def _pick_sample(name: str | None) -> None:
    if name:
        EXAMPLE.set(name)
        SOURCE.set(None)
        put_in_address([EXAMPLE])


def _adopt(get_text: Callable[[], str]) -> None:
    try:
        text = get_text()
        _parsed(text)
    except InputError as error:
        _inputs().problem = str(error)
        return
    _inputs().problem = ""
    SOURCE.set(text)
    put_in_address([SOURCE])
