"""The peeling page's settings, and the lesson that they choose."""

import streamlit as st

from propfair.algorithms.peeling.paper import plan_for
from propfair.catalog import titles_on
from propfair.model import Instance, Outcome
from propfair.model.settings import Settings
from propfair.samples import sample_name
from propfair.ui.lessons import show_lesson
from propfair.ui.notices import notice
from propfair.ui.options import Option, number_from, number_input, one_of, select, toggle, yes_or_no
from propfair.ui.page import Page
from propfair.ui.work import optimum_of

RULES = ("peel", "keep-peeling")  # Only these lessons have settings.
GUESSES = {"known": "T = OPT, known", "probed": "T is probed", "typed": "T is my guess"}
LESSON = Option("peeling", "method", "peel", one_of(*titles_on("peeling")))
GUESS = Option("peeling", "t", "known", one_of(*GUESSES))
TYPED = Option("peeling", "opt", 40, number_from(1))
SEED = Option("peeling", "seed", 0, number_from(0))
RAINBOW = yes_or_no("peeling", "rainbow", True)
OPTIONS = (LESSON, GUESS, TYPED, SEED, RAINBOW)


def _choose_rule(instance: Instance, optimum: Outcome) -> str:
    """Unless the visitor chose, take a rule under which Rounds run. Returns why, if it is ours."""
    if LESSON.is_fixed or GUESS.is_fixed or LESSON.value not in RULES or not optimum.matching:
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


def choose_lesson(page: Page) -> str:
    """Show the list of lessons. Returns why the page chose Keep peeling, if it did."""
    why = _choose_rule(page.instance, optimum_of(page.instance))
    section = "Section 3, α > 0" if page.instance.bounds.alpha else "Section 4, α = 0"
    with page.toolbar:
        select(LESSON, f"Lesson ({section})", titles_on("peeling"), 245)
    return why


def show_chosen(page: Page) -> None:
    """The lesson that is chosen in the list, with its settings."""
    if LESSON.value not in RULES:
        show_lesson(page, LESSON.value)
        return
    keeps, optimum = LESSON.value == "keep-peeling", optimum_of(page.instance)
    with page.toolbar:
        _rule_controls(keeps=keeps, has_floor=page.instance.bounds.alpha > 0)
    guess = TYPED.value if GUESS.value == "typed" else None
    if GUESS.value == "known" and optimum.status == "optimal":
        guess = len(optimum.matching)
    elif GUESS.value == "known" and optimum.status != "none" and not keeps:
        notice("The optimum was not proved in time, so T is probed.", "warning")
    settings = Settings(opt=guess, seed=SEED.value)
    show_lesson(page, LESSON.value, settings=settings, rainbow_start=RAINBOW.value)


def _rule_controls(*, keeps: bool, has_floor: bool) -> None:
    if not keeps and select(GUESS, "Size of the optimum", GUESSES, 165) == "typed":
        number_input(TYPED, "T", 1, width=90)
    with st.popover("Options"):
        number_input(SEED, "Shuffle ties", 0, help="0 takes edges in the graph's own order.")
        toggle(
            RAINBOW,
            "Start from a rainbow seed",
            disabled=not (keeps and has_floor),
            help="With Keep peeling and α > 0, turn it off to see what the seed is for.",
        )
