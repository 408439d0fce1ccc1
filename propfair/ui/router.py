"""The pages and their URLs."""

from contextvars import ContextVar

import streamlit as st

from propfair.samples import APP_FOLDER
from propfair.ui.server import skip_forced_collections, unload_if_updated
from propfair.ui.turns import Turns
from propfair.view.assets import styles

# A page's file name is its URL, since Streamlit goes by file name until the router has run once.
PAGES = {
    "home": "Home",
    "peeling": "Round peeling",
    "color_coding": "Color coding",
    "hardness": "Hardness",
    "practice": "Practice",
    "explore": "Explore",
    "allocate": "Allocate",
    "draw": "Draw",
    "paper": "The paper",
}
_routed = ContextVar("routed", default=False)
_PAGE_RUNS = Turns(0.05)  # A page whose results are cached needs about 0.01 s.


def page_file(page: str) -> str:
    return str(APP_FOLDER / "pages" / f"{page}.py")


def go_to_stop(query: dict[str, str]) -> None:
    """Open another stop of this page. Between pages, `navigate` in `js/streamlit.js` does it."""
    st.query_params.from_dict(query)
    st.rerun()


def route() -> None:
    skip_forced_collections()
    with _PAGE_RUNS.take():
        _run_page()


def _run_page() -> None:
    pages = [
        st.Page(page_file(page), title=title, default=page == "home")
        for page, title in PAGES.items()
    ]
    current = st.navigation(pages, position="top")
    if unload_if_updated():  # Before the navigation, a rerun would forget the page asked for.
        st.rerun()
    st.set_page_config(f"{current.title} · propfair", layout="wide")
    st.html(f"<style>{styles('page', 'terms')}</style>")
    token = _routed.set(True)
    try:
        current.run()
    finally:
        _routed.reset(token)


def ensure_routed() -> None:
    """A deep link into a freshly started server runs the page without `app.py`."""
    if not _routed.get():
        route()
        st.stop()
