"""Sections 3 and 4: Round peeling."""

from propfair.page_support.peeling import LESSON, OPTIONS, choose_lesson, show_chosen
from propfair.samples import sample
from propfair.ui.lessons import short_lesson
from propfair.ui.notices import aside
from propfair.ui.page import open_page
from propfair.ui.player import play
from propfair.ui.toolbar import graph_controls

with open_page("peeling", sample("rounds-really-run"), *OPTIONS) as page:
    graph_controls(page, "Round peeling")
    why = choose_lesson(page)
    if lesson := short_lesson(page, [LESSON]):
        play(page, lesson)
    else:
        show_chosen(page)
    if why:
        with page.toolbar:
            aside(why)
