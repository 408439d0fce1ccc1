"""Text on the page. Streamlit's own messages read Markdown, so users' text never goes there."""

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import Literal

import streamlit as st

from propfair.model import InputError


def notice(text: str, tone: Literal["error", "warning", "info"] = "info") -> None:
    role = "alert" if tone == "error" else "status"
    st.html(f'<p class="pf-notice pf-{tone}" role="{role}">{escape(text)}</p>')


def headline(title: str, about: str, *, whole: bool = False) -> None:
    """On a small screen the toolbar folds away behind the Settings button that this adds."""
    st.html('<details class="pf-fold"><summary>Settings</summary></details>')
    st.html(
        f'<div class="pf-headline{" pf-whole" * whole}"><h1>{escape(title)}</h1>'
        f'<span title="{escape(about)}">{escape(about)}</span></div>'
    )


def aside(text: str) -> None:
    st.html(f'<p class="pf-aside" title="{escape(text)}">{escape(text)}</p>')


@contextmanager
def showing_input_errors() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        notice(str(error), "error")
