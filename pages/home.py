"""The problem in a minute: build a fair matching by hand."""

from propfair.page_support.home import home_lesson
from propfair.samples import sample
from propfair.ui.notices import aside
from propfair.ui.page import open_page
from propfair.ui.player import play
from propfair.ui.toolbar import describe, graph_controls

PROBLEM = (
    "A matching is a set of edges that share no vertex. "
    "It is fair if every group's share of it lies between α and β."
)

with open_page("home", sample("customers-and-products")) as page:
    graph_controls(page, "Proportionally fair matching", PROBLEM)
    play(page, home_lesson(page))
    with page.toolbar:
        aside(describe(page.instance))
