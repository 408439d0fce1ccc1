"""Text on the page. Streamlit's own messages read Markdown, so users' text never goes there."""

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import Literal

import streamlit as st

from propfair.lessons.path import place_on_path
from propfair.model import InputError
from propfair.ui.session import session
from propfair.view.prose import explained


def notice(text: str, tone: Literal["error", "warning", "info"] = "info") -> None:
    role = "alert" if tone == "error" else "status"
    st.html(f'<p class="pf-notice pf-{tone}" role="{role}">{escape(text)}</p>')


def headline(title: str, about: str, *, whole: bool = False) -> None:
    """`about` is cut to one line, unless it is our own text and must be shown `whole`.

    On a small screen, and on the path, the toolbar folds away behind the button that this adds.
    """
    kind, text = ("pf-whole", explained(about)) if whole else ("", escape(about))
    if stop := session().stop:
        title = f"{place_on_path(stop)}: {stop.title}"
        has_player = bool(stop.query or stop.lesson)  # The editor needs its toolbar.
        kind, text = f"pf-whole {'pf-on-path' * has_player}", explained(stop.question)
    hint = "" if whole or stop else f' title="{escape(about)}"'
    st.html('<details class="pf-fold"><summary>Settings</summary></details>')
    st.html(
        f'<div class="pf-headline {kind}"><h1>{escape(title)}</h1><span{hint}>{text}</span></div>'
    )


def hero(title: str, about: str) -> None:
    """Home's headline. `about` is our own text."""
    text = f"<h1>{escape(title)}</h1><span>{explained(about)}</span>"
    st.html(f'<div class="pf-headline pf-whole pf-hero">{text}</div>')


def aside(text: str) -> None:
    st.html(f'<p class="pf-aside" title="{escape(text)}">{escape(text)}</p>')


@contextmanager
def showing_input_errors() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        notice(str(error), "error")
