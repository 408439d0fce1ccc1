"""Sections 3 and 4: Round peeling."""

from propfair.page_support.peeling import OPTIONS, choose_rule, lesson_controls, show_lesson
from propfair.samples import sample
from propfair.ui.notices import aside
from propfair.ui.page import open_page
from propfair.ui.toolbar import graph_controls
from propfair.ui.work import optimum_of

with open_page("peeling", sample("rounds-really-run"), *OPTIONS) as page:
    graph_controls(page, "Round peeling")
    optimum = optimum_of(page.instance)
    why = choose_rule(page.instance, optimum)
    lesson_controls(page)
    show_lesson(page, optimum)
    if why:
        with page.toolbar:
            aside(why)
