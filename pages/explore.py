"""The true optimum, the price of fairness, and what else a graph allows."""

import streamlit as st

from propfair.catalog import titles_on
from propfair.model import InputError
from propfair.page_support import explore
from propfair.samples import sample
from propfair.ui.lessons import show_lesson
from propfair.ui.options import Option, one_of
from propfair.ui.page import open_page
from propfair.ui.toolbar import graph_controls
from propfair.ui.widgets import key_showing

CHARTS = {
    "price": ("Price of fairness", explore.show_price),
    "counts": ("Attainable counts", explore.show_counts),
}
VIEWS = titles_on("explore") | {name: title for name, (title, _) in CHARTS.items()}
VIEW = Option("explore", "view", "methods", one_of(*VIEWS))

with open_page(
    "explore",
    sample("customers-and-products"),
    VIEW,
    explore.FIRST_SIZE,
    before=explore.apply_click,
) as page:
    graph_controls(page, "Explore")
    with page.toolbar:
        st.segmented_control(
            "View",
            list(VIEWS),
            format_func=VIEWS.__getitem__,
            default=VIEW.value,
            key=key_showing(VIEW.name, VIEW.value),
            required=True,
        )
    if not page.instance.graph.edges:
        raise InputError("This graph has no edges, so there is nothing to explore yet.")
    if VIEW.value in CHARTS:
        CHARTS[VIEW.value][1](page)
    else:
        show_lesson(page, VIEW.value)
