"""Sections 3 and 4: Round peeling."""

import streamlit as st

from propfair.lessons.peeling import PeelingChoices, peeling_lesson
from propfair.samples import sample
from propfair.ui.notices import notice
from propfair.ui.options import (
    Option,
    number_from,
    number_input,
    one_of,
    select,
    toggle,
    yes_or_no,
)
from propfair.ui.page import open_page
from propfair.ui.player import play
from propfair.ui.toolbar import graph_controls
from propfair.ui.work import compute, optimum_of

RULES = {"peel": "The paper's rule", "keep-peeling": "Keep peeling (our extension)"}
GUESSES = {"known": "T = OPT, known", "probed": "T is probed", "typed": "T is my guess"}
RULE = Option("peeling", "method", "peel", one_of(*RULES))
GUESS = Option("peeling", "t", "known", one_of(*GUESSES))
TYPED = Option("peeling", "opt", 40, number_from(1))
SEED = Option("peeling", "seed", 0, number_from(0))
RAINBOW = yes_or_no("peeling", "rainbow", True)

with open_page("peeling", sample("rounds-really-run"), RULE, GUESS, TYPED, SEED, RAINBOW) as page:
    graph, bounds = page.instance.graph, page.instance.bounds
    graph_controls(page, "Round peeling")
    with page.toolbar:
        section = "Section 3, α > 0" if bounds.alpha else "Section 4, α = 0"
        keeps = select(RULE, f"Rule ({section})", RULES, 245) == "keep-peeling"
        if not keeps and select(GUESS, "Size of the optimum", GUESSES, 165) == "typed":
            number_input(TYPED, "T", 1, width=90)
        with st.popover("Options"):
            number_input(SEED, "Shuffle ties", 0, help="0 takes edges in the graph's own order.")
            toggle(
                RAINBOW,
                "Start from a rainbow seed",
                disabled=not (keeps and bounds.alpha),
                help="With Keep peeling and α > 0, turn it off to see what the seed is for.",
            )
    optimum = optimum_of(page.instance)
    guess = TYPED.value if GUESS.value == "typed" else None
    if GUESS.value == "known" and optimum.status == "optimal":
        guess = len(optimum.matching)
    elif GUESS.value == "known" and optimum.status != "none" and not keeps:
        notice("The optimum was not proved in time, so T is probed.", "warning")
    choices = PeelingChoices(keeps, guess, SEED.value, RAINBOW.value)
    lesson, outcome = compute(
        "Peeling",
        page.instance,
        (choices, optimum),
        lambda budget: peeling_lesson(graph, bounds, choices, optimum, budget),
    )
    play(page, lesson, outcome.matching)
