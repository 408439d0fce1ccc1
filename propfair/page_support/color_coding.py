"""The color coding page's settings, its proofs, and the trials that one visitor has run."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace

import streamlit as st

from propfair.algorithms.color_coding import Plan, size_obstacle
from propfair.catalog import titles_on
from propfair.lessons.color_coding import (
    Series,
    Tally,
    color_coding_lesson,
    instructive_size,
    obstacle_lesson,
    odds,
    suggested_size,
)
from propfair.lessons.color_coding.series import MAX_TRIALS
from propfair.lessons.frames import Lesson
from propfair.model import Instance
from propfair.model.settings import Settings
from propfair.samples import sample_name
from propfair.ui.components import on_event
from propfair.ui.lessons import show_lesson
from propfair.ui.notices import aside
from propfair.ui.options import Option, number_from, number_input, one_of, select
from propfair.ui.page import Page
from propfair.ui.player import play
from propfair.ui.session import session
from propfair.ui.work import TIME_LIMIT, compute, optimum_of
from propfair.view.payloads import WidgetRequest

MAX_SIZE = 10_000
LESSON = Option("color_coding", "method", "color-coding", one_of(*titles_on("color_coding")))
SIZE: Option[int | None] = Option("color_coding", "size", None, number_from(1, MAX_SIZE))
SEED = Option("color_coding", "seed", 0, number_from(0))
TRIALS: Option[int | None] = Option("color_coding", "trials", None, number_from(0, MAX_TRIALS))
FOCUS = Option("color_coding", "trial", 1, number_from(1, MAX_TRIALS))
PROOF_SIZE = Option("color_coding", "k", "3", one_of("3", "4"))
OPTIONS = (LESSON, SIZE, SEED, TRIALS, FOCUS, PROOF_SIZE)

_FIRST_TRIALS, _FIRST_SECONDS = 5, 6


@dataclass
class _PageState:
    trials: "TrialState | None" = None


def show_proof(page: Page) -> None:
    with page.toolbar:
        size = int(select(PROOF_SIZE, "Size k", {"3": "3", "4": "4"}, 90))
    show_lesson(page, LESSON.value, settings=Settings(size))


def show_trials(page: Page) -> None:
    instance = page.instance
    graph, bounds, derandomized = instance.graph, instance.bounds, LESSON.value == "derandomized"
    # A link keeps the meaning that it has always had, and the samples are made for the usual start.
    guided = not (sample_name(graph) or FOCUS.is_fixed)
    why = _choose_size(instance, guided=guided)
    with page.toolbar:
        size = number_input(SIZE, "Size k", 1, MAX_SIZE, width=125)
        with st.popover("Options"):
            number_input(SEED, "Random seed", 0, help="The same seed gives the same trials.")
    if obstacle := size_obstacle(graph, bounds, size):
        play(page, obstacle_lesson(obstacle))
        return
    series = Series(Plan(graph, bounds, size), derandomized, SEED.value)
    settings = (graph.fingerprint, bounds, derandomized, size, SEED.value)
    state = session().state(_PageState)
    if page.from_link or state.trials is None or state.trials.settings != settings:
        state.trials = _first_trials(page, series, settings, guided=guided)
    trials = state.trials
    on_event("player", "request", trials.apply_request)
    lesson = trials.lesson(instance, series)
    TRIALS.set(len(trials.tally.verdicts))
    FOCUS.set(trials.focus or len(trials.tally.verdicts) or 1)
    play(page, lesson)
    with page.toolbar:
        aside(why or odds.forecast(series, trials.tally))


def _choose_size(instance: Instance, *, guided: bool) -> str:
    """Unless the visitor or a link gave k, choose it. Returns why, if it is not the usual one."""
    if SIZE.is_fixed and SIZE.value is not None:
        return ""
    graph, bounds, optimum = instance.graph, instance.bounds, len(optimum_of(instance).matching)
    usual = suggested_size(graph, bounds, optimum)
    size = min(MAX_SIZE, instructive_size(graph, bounds, optimum) if guided else usual)
    SIZE.suggest(size)
    return f"k starts at {size}, where a shading can first go wrong." if size > usual else ""


def _first_trials(page: Page, series: Series, settings: Hashable, *, guided: bool) -> "TrialState":
    plan = series.plan
    if page.from_link and TRIALS.value is not None:
        return TrialState(settings, TRIALS.value, FOCUS.value)
    if guided and not series.one_trial_decides:
        # On a rich graph every trial succeeds, so the luck shows only in one solution.
        return TrialState(settings, _FIRST_TRIALS, seconds=_FIRST_SECONDS, follow=True)
    # A costly run waits until the user has seen the forecast and asks for it.
    cheap = plan.expected_trials * len(plan.graph.edges) <= 20_000 and plan.size <= 30
    return TrialState(
        settings, None if cheap else int(guided), FOCUS.value if page.from_link else 1
    )


@dataclass
class TrialState:
    """`goal` is a number of trials, or None for "until success". `focus` 0 is the conclusion."""

    settings: Hashable
    goal: int | None
    focus: int = 1
    jump: bool = False  # The player should open at the focus.
    seconds: float = TIME_LIMIT
    follow: bool = False
    tally: Tally = field(default_factory=Tally)
    before: Tally = field(default_factory=Tally)

    def apply_request(self, request: WidgetRequest) -> None:
        run = len(self.tally.verdicts)
        self.jump, self.before, self.seconds = True, self.tally, TIME_LIMIT
        if "show" in request:
            self.goal, self.focus = run, max(1, min(run, int(request["show"])))
        else:
            more = int(request["run"])
            self.goal, self.focus = run + more if more else None, run + 1 if more == 1 else 0

    def lesson(self, instance: Instance, series: Series) -> Lesson:
        before, goal = self.before, self.goal
        self.tally = tally = compute(
            "Running trials",
            instance,
            (self.settings, before, goal),
            lambda budget: before if goal == 0 else series.runner(budget).extend(before, goal),
            self.seconds,
        )
        focus = self.focus or len(tally.verdicts)
        lesson = compute(
            "Retracing trials",
            instance,
            (self.settings, tally, focus, self.follow),
            lambda budget: color_coding_lesson(series, tally, focus, budget, follow=self.follow),
        )
        if not self.jump:
            return lesson
        starts = (at for at, f in enumerate(lesson.frames) if f.trial == self.focus)
        return replace(lesson, start=next(starts, len(lesson.frames) - 1))
