"""Text on the page. Streamlit's own messages read Markdown, so users' text never goes there."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from html import escape
from typing import Literal

import streamlit as st

from propfair.model import InputError
from propfair.model.words import shorten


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


def text_table(head: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    def line(cells: Sequence[str], tag: str) -> str:
        return f"<tr>{''.join(f'<{tag}>{escape(shorten(cell))}</{tag}>' for cell in cells)}</tr>"

    body = "".join(line(row, "td") for row in rows)
    st.html(f'<div class="pf-preview" tabindex="0"><table>{line(head, "th")}{body}</table></div>')


@contextmanager
def showing_input_errors() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        notice(str(error), "error")
