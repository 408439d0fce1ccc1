"""The problem in a minute: build a fair matching by hand."""

from propfair.lessons.challenge import challenge_lesson
from propfair.samples import sample
from propfair.ui.notices import aside
from propfair.ui.page import open_page
from propfair.ui.player import play
from propfair.ui.toolbar import describe, graph_controls
from propfair.ui.work import largest_matching_of, optimum_of

PROBLEM = (
    "A matching is a set of edges that share no vertex. "
    "It is fair if every group's share of it lies between α and β."
)

with open_page("home", sample("customers-and-products")) as page:
    graph_controls(page, "Proportionally fair matching", PROBLEM)
    optimum = optimum_of(page.instance)
    play(page, challenge_lesson(largest_matching_of(page.instance), optimum), optimum.matching)
    with page.toolbar:
        aside(describe(page.instance))
