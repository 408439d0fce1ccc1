"""Draw a graph, or edit the current one."""

import streamlit as st

from propfair.algorithms.obstacles import counting_obstacle
from propfair.page_support.draw import (
    BLANK,
    apply_edits,
    show_editor,
    show_last_stop,
    start_new_drawing,
)
from propfair.ui.notices import aside
from propfair.ui.page import open_page
from propfair.ui.router import page_file
from propfair.ui.saving import save_menu
from propfair.ui.session import session
from propfair.ui.toolbar import graph_controls

with open_page("draw", BLANK, before=apply_edits) as page:
    graph, bounds = page.instance.graph, page.instance.bounds
    graph_controls(
        page,
        "Draw",
        "What you draw is the graph of every page. This browser keeps it.",
        is_lesson=False,
    )
    if stop := session().stop:
        show_last_stop(stop)
    page.toolbar.button("New drawing", on_click=start_new_drawing)
    save_menu(page, page.instance)
    # The second button is seen only on a small screen, where the toolbar is folded away.
    for place, key in ((page.toolbar, "step through"), (page.messages, "pf-go-on")):
        if place.button("Step through it →", key, type="primary", disabled=not graph.edges):
            st.switch_page(page_file("peeling"), query_params={"method": "keep-peeling"})
    if graph.edges and (obstacle := counting_obstacle(graph, bounds)):
        with page.toolbar:
            aside(f"No fair matching yet. {obstacle}")
    show_editor(page)
