"""The peeling page's settings, and the lesson that they choose."""

import streamlit as st

from propfair.algorithms.peeling.paper import plan_for
from propfair.lessons.peeling import PeelingChoices, peeling_lesson
from propfair.lessons.peeling.guarantee import guarantee_lesson
from propfair.lessons.peeling.nearly_fair import nearly_fair_lesson
from propfair.model import Instance, Outcome
from propfair.samples import sample_name
from propfair.ui.notices import notice
from propfair.ui.options import Option, number_from, number_input, one_of, select, toggle, yes_or_no
from propfair.ui.page import Page
from propfair.ui.player import play
from propfair.ui.work import compute

LESSONS = {
    "peel": "The paper's rule",
    "keep-peeling": "Keep peeling (our extension)",
    "guarantee": "Proof: why peeling works",
    "nearly-fair": "Proof: nearly fair",
}
PROOFS = {"guarantee": guarantee_lesson, "nearly-fair": nearly_fair_lesson}
GUESSES = {"known": "T = OPT, known", "probed": "T is probed", "typed": "T is my guess"}
LESSON = Option("peeling", "method", "peel", one_of(*LESSONS))
GUESS = Option("peeling", "t", "known", one_of(*GUESSES))
TYPED = Option("peeling", "opt", 40, number_from(1))
SEED = Option("peeling", "seed", 0, number_from(0))
RAINBOW = yes_or_no("peeling", "rainbow", True)
OPTIONS = (LESSON, GUESS, TYPED, SEED, RAINBOW)


def choose_rule(instance: Instance, optimum: Outcome) -> str:
    """Unless the visitor chose, take a rule under which Rounds run. Returns why, if it is ours."""
    if LESSON.is_fixed or GUESS.is_fixed or LESSON.value in PROOFS or not optimum.matching:
        return ""
    groups, bounds = len(instance.graph.colors), instance.bounds
    target = plan_for(len(optimum.matching), groups, bounds).target
    picks = target - (groups if bounds.alpha else 0)
    # A sample may be made to show a Round that is cut short.
    enough = picks >= (1 if sample_name(instance.graph) and target > 1 else max(groups, 2))
    LESSON.suggest("peel" if enough else "keep-peeling")
    return (
        ""
        if enough
        else "The paper's rule would stop before one whole Round here, so we keep peeling."
    )


def lesson_controls(page: Page) -> None:
    alpha = page.instance.bounds.alpha
    section = "Section 3, α > 0" if alpha else "Section 4, α = 0"
    with page.toolbar:
        lesson = select(LESSON, f"Lesson ({section})", LESSONS, 245)
        if lesson == "peel" and select(GUESS, "Size of the optimum", GUESSES, 165) == "typed":
            number_input(TYPED, "T", 1, width=90)
        if lesson not in PROOFS:
            with st.popover("Options"):
                number_input(
                    SEED, "Shuffle ties", 0, help="0 takes edges in the graph's own order."
                )
                toggle(
                    RAINBOW,
                    "Start from a rainbow seed",
                    disabled=not (lesson == "keep-peeling" and alpha),
                    help="With Keep peeling and α > 0, turn it off to see what the seed is for.",
                )


def show_lesson(page: Page, optimum: Outcome) -> None:
    graph, bounds = page.instance.graph, page.instance.bounds
    if proof := PROOFS.get(LESSON.value):
        settings = (LESSON.value, optimum)
        play(
            page,
            compute("Peeling", page.instance, settings, lambda b: proof(graph, bounds, optimum, b)),
        )
        return
    keeps = LESSON.value == "keep-peeling"
    guess = TYPED.value if GUESS.value == "typed" else None
    if GUESS.value == "known" and optimum.status == "optimal":
        guess = len(optimum.matching)
    elif GUESS.value == "known" and optimum.status != "none" and not keeps:
        notice("The optimum was not proved in time, so T is probed.", "warning")
    choices = PeelingChoices(keeps, guess, SEED.value, RAINBOW.value)
    lesson = compute(
        "Peeling",
        page.instance,
        (choices, optimum),
        lambda budget: peeling_lesson(graph, bounds, choices, optimum, budget),
    )
    play(page, lesson, lesson.matching)
