"""Section 5: color coding."""

import streamlit as st

from propfair.algorithms.color_coding import Plan, size_obstacle
from propfair.lessons.color_coding import Series, obstacle_lesson, odds
from propfair.lessons.color_coding.series import MAX_TRIALS
from propfair.page_support.color_coding import MAX_SIZE, suggest_size, trial_state
from propfair.samples import sample
from propfair.ui.notices import aside
from propfair.ui.options import Option, number_from, number_input, one_of, select
from propfair.ui.page import open_page
from propfair.ui.player import play
from propfair.ui.toolbar import graph_controls

METHODS = {"color-coding": "Random trials", "derandomized": "Hash family"}
METHOD = Option("color_coding", "method", "color-coding", one_of(*METHODS))
SIZE: Option[int | None] = Option("color_coding", "size", None, number_from(1, MAX_SIZE))
SEED = Option("color_coding", "seed", 0, number_from(0))
TRIALS: Option[int | None] = Option("color_coding", "trials", None, number_from(0, MAX_TRIALS))
FOCUS = Option("color_coding", "trial", 1, number_from(1, MAX_TRIALS))

with open_page(
    "color_coding", sample("trials-can-fail"), METHOD, SIZE, SEED, TRIALS, FOCUS
) as page:
    instance = page.instance
    graph, bounds = instance.graph, instance.bounds
    graph_controls(page, "Color coding")
    suggest_size(SIZE, page)
    with page.toolbar:
        derandomized = select(METHOD, "Shades from", METHODS, 150) == "derandomized"
        size = number_input(SIZE, "Size k", 1, MAX_SIZE, width=125)
        with st.popover("Options"):
            number_input(SEED, "Random seed", 0, help="The same seed gives the same trials.")
    if obstacle := size_obstacle(graph, bounds, size):
        play(page, obstacle_lesson(obstacle))
    else:
        series = Series(Plan(graph, bounds, size), derandomized, SEED.value)
        # A costly run waits until the user has seen the forecast and asks for it.
        cheap = series.plan.expected_trials * len(graph.edges) <= 20_000 and size <= 30
        goal = TRIALS.value if page.from_link and TRIALS.value is not None else None if cheap else 0
        settings = (graph.fingerprint, bounds, derandomized, size, SEED.value)
        trials = trial_state(
            settings, goal, FOCUS.value if page.from_link else 1, anew=page.from_link
        )
        lesson = trials.lesson(instance, series)
        TRIALS.set(len(trials.tally.verdicts))
        FOCUS.set(trials.focus or len(trials.tally.verdicts) or 1)
        play(page, lesson, trials.tally.found or ())
        with page.toolbar:
            aside(odds.forecast(series, trials.tally))
