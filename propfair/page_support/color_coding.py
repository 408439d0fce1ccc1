"""The trials that one visitor has run, and what the strip's buttons ask for."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Any

from propfair.lessons.color_coding import Series, Tally, color_coding_lesson, suggested_size
from propfair.lessons.frames import Lesson
from propfair.model import Instance
from propfair.ui.components import on_event
from propfair.ui.options import Option
from propfair.ui.page import Page
from propfair.ui.session import session
from propfair.ui.work import compute, optimum_of

MAX_SIZE = 10_000


def suggest_size(size: Option[int | None], page: Page) -> None:
    """A new graph gets a new k. New bounds do too, unless the visitor chose k."""
    graph, bounds = page.instance.graph, page.instance.bounds
    was_graph, was_bounds, suggested = session().notes.get("sized for", (None, None, None))
    stale = was_graph != graph.fingerprint or (was_bounds != bounds and size.value == suggested)
    if size.value is None or (stale and not page.from_link):
        optimum = len(optimum_of(page.instance).matching)
        size.set(suggested := min(MAX_SIZE, suggested_size(graph, bounds, optimum)))
    session().notes["sized for"] = (graph.fingerprint, bounds, suggested)


@dataclass
class TrialState:
    """`goal` is a number of trials, or None for "until success". `focus` 0 is the conclusion."""

    settings: Hashable
    goal: int | None
    focus: int = 1
    jump: bool = False  # whether the player should open at the focus
    tally: Tally = field(default_factory=Tally)
    before: Tally = field(default_factory=Tally)

    def apply_request(self, request: Any) -> None:
        run = len(self.tally.verdicts)
        self.jump, self.before = True, self.tally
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
        )
        focus = self.focus or len(tally.verdicts)
        lesson = compute(
            "Retracing trials",
            instance,
            (self.settings, tally, focus),
            lambda budget: color_coding_lesson(series, tally, focus, budget),
        )
        if not self.jump:
            return lesson
        starts = (at for at, f in enumerate(lesson.frames) if f.trial == self.focus)
        return replace(lesson, start=next(starts, len(lesson.frames) - 1))


def trial_state(settings: Hashable, goal: int | None, focus: int, *, anew: bool) -> TrialState:
    trials: TrialState | None = session().notes.get("trial state")
    if anew or trials is None or trials.settings != settings:
        trials = session().notes["trial state"] = TrialState(settings, goal, focus)
    on_event("player", "request", trials.apply_request)
    return trials
