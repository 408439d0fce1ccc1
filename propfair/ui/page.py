"""What every page does before and after its own work."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from propfair.model import Instance
from propfair.ui.browser_storage import keep_in_browser, restore_from_browser
from propfair.ui.components import on_event
from propfair.ui.edits import apply_toolbar_edits, choose_starting_bounds
from propfair.ui.links import follow_link
from propfair.ui.notices import showing_input_errors
from propfair.ui.options import Option
from propfair.ui.positions import keep_moves
from propfair.ui.router import ensure_routed
from propfair.ui.session import session
from propfair.ui.widgets import on_edit
from propfair.ui.work import abandon_running_jobs


@dataclass
class Page:
    """The page's rows. They are laid down first and always, so the player never remounts."""

    options: Sequence[Option[Any]]
    is_welcome: bool = False  # It is Home, off the path: the toolbar comes after the stage.
    from_link: bool = False  # This run has just applied a link.
    has_graph: bool = False  # It shows the controls for the graph, so its links carry one.
    top: DeltaGenerator = field(default_factory=st.container)

    def __post_init__(self) -> None:
        above = st.container(key="pf-above")
        self.messages = st.container(key="pf-messages")
        self.stage = st.container()
        below = st.container(key="pf-below")
        if self.is_welcome:
            below.html('<h2 class="pf-settings-title">Try another graph, or other bounds</h2>')
        self.toolbar = (below if self.is_welcome else above).container(
            horizontal=True, vertical_alignment="bottom", key="pf-toolbar"
        )

    @property
    def instance(self) -> Instance:
        return session().instance


@contextmanager
def open_page(
    name: str, example: Instance, *options: Option[Any], before: Callable[[], None] | None = None
) -> Iterator[Page]:
    """Inside, messages and progress go to their row, and bad input ends in a message.

    All that the visitor did since the last run is applied first, the page's own part by `before`.
    """
    ensure_routed()
    visit = session()
    if visit.page != name:
        abandon_running_jobs()
        visit.followed_link = None
        visit.enter(None)
    visit.page = name
    visit.examples.setdefault(name, example)
    unseen = st.container(key="pf-unseen")
    page = Page(options, is_welcome=name == "home" and "stop" not in st.query_params)
    with page.messages, showing_input_errors():
        restore_from_browser()
        for option in options:
            on_edit(option.name, option.fix)
        page.from_link = follow_link(options)
        apply_toolbar_edits()
        choose_starting_bounds()
        on_event("player", "moved", keep_moves)
        if before:
            before()
        with unseen:
            keep_in_browser()
        yield page
