"""What every page does before and after its own work."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from propfair.model import Instance
from propfair.ui.browser_storage import keep_in_browser
from propfair.ui.links import follow_link
from propfair.ui.notices import showing_input_errors
from propfair.ui.options import Option
from propfair.ui.router import ensure_routed
from propfair.ui.session import session
from propfair.ui.work import abandon_running_jobs


@dataclass
class Page:
    """The page's rows. They are laid down first and always, so the player never remounts."""

    options: Sequence[Option[Any]]
    from_link: bool = False  # whether this run has just applied a link
    top: DeltaGenerator = field(default_factory=st.container)
    toolbar: DeltaGenerator = field(
        default_factory=lambda: st.container(
            horizontal=True, vertical_alignment="bottom", key="pf-toolbar"
        )
    )
    messages: DeltaGenerator = field(default_factory=lambda: st.container(key="pf-messages"))
    stage: DeltaGenerator = field(default_factory=st.container)

    @property
    def instance(self) -> Instance:
        return session().instance


@contextmanager
def open_page(name: str, example: Instance, *options: Option[Any]) -> Iterator[Page]:
    """Inside, messages and progress go to their row, and bad input ends in a message."""
    ensure_routed()
    visit = session()
    if visit.page != name:
        abandon_running_jobs()
    visit.page = name
    visit.examples.setdefault(name, example)
    for option in options:
        st.session_state.setdefault(option.key, option.default)
    storage = st.container(key="pf-unseen")
    page = Page(options)
    with page.messages, showing_input_errors():
        page.from_link = follow_link(options)
        with storage:
            keep_in_browser()
        yield page
