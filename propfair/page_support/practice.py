"""The Practice page. The server only makes problems: the browser chooses and marks them."""

import json
import re

import streamlit as st

from propfair.model import InputError
from propfair.practice.kinds import KINDS, MAX_SEED, checked_kind, checked_seed
from propfair.practice.traces import problem_trace
from propfair.practice.worksheet import worksheet_html
from propfair.ui.components import mount
from propfair.ui.notices import notice
from propfair.ui.page import Page
from propfair.view.payloads import PracticeData

_TITLES = json.dumps({name: kind.title for name, kind in KINDS.items()})


def show_practice(page: Page) -> None:
    """The problems that may come next are sent along, so that asking for one needs no wait."""
    with page.top, st.container(horizontal=True, vertical_alignment="center"):
        st.html('<div class="pf-headline"><h1>Practice</h1></div>')
        _worksheet_menu()
    try:
        kind, seed = _addressed()
    except InputError as error:
        notice(f"The link could not be opened. {error}", "error")
        st.button("Take another problem", on_click=st.query_params.clear)
        return
    traces = ",".join(
        f'"{name} {number}":{problem_trace(name, number).text}'
        for name, number in _likely_problems(kind, seed)
    )
    with page.stage:
        mount("practice", PracticeData(kinds=_TITLES, traces=f"{{{traces}}}"))


def _likely_problems(kind: str, seed: int) -> list[tuple[str, int]]:
    """This problem and the next. From a first problem, one may also go to another kind's first."""
    following = [(kind, seed + 1)] if seed < MAX_SEED else []
    firsts = [(other, 1) for other in KINDS if other != kind] if seed == 1 else []
    return [(kind, seed), *following, *firsts]


def _addressed() -> tuple[str, int]:
    """The browser will fill in what the address leaves open, for a newcomer as here."""
    kind = st.query_params.get("kind") or next(iter(KINDS))
    seed = st.query_params.get("seed") or "1"
    return checked_kind(kind), checked_seed(
        int(seed) if re.fullmatch("[0-9]{1,99}", seed) else seed
    )


def _worksheet_menu() -> None:
    menu = st.popover("Worksheet", on_change="rerun", key="pf-worksheet")
    if not menu.open:
        return
    with menu:
        st.caption("One problem of each kind to print, and the key on a page of its own.")
        seed = st.number_input("Number of the sheet: give each student their own", 0, MAX_SEED, 1)
        st.download_button(
            f"Download worksheet {seed} (HTML)",
            lambda: worksheet_html(seed),
            f"worksheet-{seed}.html",
            "text/html",
            on_click="ignore",
            width="stretch",
        )
