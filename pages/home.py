"""The problem in a minute: build a fair matching by hand."""

from dataclasses import replace

from propfair.lessons.challenge import challenge_lesson
from propfair.samples import sample
from propfair.ui.notices import aside
from propfair.ui.page import open_page
from propfair.ui.player import play
from propfair.ui.session import session
from propfair.ui.toolbar import describe, graph_controls
from propfair.ui.work import compute, largest_matching_of, optimum_of

PROBLEM = (
    "A matching is a set of edges that share no vertex. "
    "It is fair if every group's share of it lies between α and β."
)

with open_page("home", sample("customers-and-products")) as page:
    instance = page.instance
    graph_controls(page, "Proportionally fair matching", PROBLEM)
    optimum, largest = optimum_of(instance), largest_matching_of(instance)
    lesson = compute(
        "Explaining the optimum",
        instance,
        (optimum, largest),
        lambda budget: challenge_lesson(instance.graph, instance.bounds, largest, optimum, budget),
    )
    # On the path, Start has been pressed already.
    play(page, replace(lesson, panels=()) if session().stop else lesson, optimum.matching)
    with page.toolbar:
        aside(describe(instance))
