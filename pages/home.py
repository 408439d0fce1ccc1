"""The problem in a minute: build a fair matching by hand."""

from propfair.page_support.home import home_lesson
from propfair.samples import sample
from propfair.ui.notices import aside
from propfair.ui.page import open_page
from propfair.ui.player import play
from propfair.ui.toolbar import describe, graph_controls
from propfair.view.prose import HOME_ABOUT, HOME_TITLE

with open_page("home", sample("customers-and-products")) as page:
    graph_controls(page, HOME_TITLE, HOME_ABOUT)
    play(page, home_lesson(page))
    with page.toolbar:
        aside(describe(page.instance))
