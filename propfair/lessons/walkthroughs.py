"""Whole lessons in one call, for notebooks, where there are no controls to ask for more."""

from propfair.algorithms.color_coding import Plan, size_obstacle
from propfair.algorithms.exact import largest_fair_matching
from propfair.lessons.color_coding import (
    Series,
    Tally,
    color_coding_lesson,
    obstacle_lesson,
    suggested_size,
)
from propfair.lessons.frames import Lesson
from propfair.lessons.peeling import PeelingChoices, peeling_lesson
from propfair.model import Bounds, Budget, ColoredGraph, Outcome
from propfair.model.settings import Settings

_OPTIMUM_SECONDS = 10


def peeling_walkthrough(
    graph: ColoredGraph, bounds: Bounds, settings: Settings, budget: Budget, *, keep: bool
) -> Lesson:
    choices = PeelingChoices(keep, settings.opt, settings.seed)
    return peeling_lesson(graph, bounds, choices, _optimum(graph, bounds, budget), budget)


def color_coding_walkthrough(
    graph: ColoredGraph, bounds: Bounds, settings: Settings, budget: Budget, *, derandomized: bool
) -> Lesson:
    size = settings.size or suggested_size(
        graph, bounds, len(_optimum(graph, bounds, budget).matching)
    )
    if obstacle := size_obstacle(graph, bounds, size):
        return obstacle_lesson(obstacle)
    series = Series(Plan(graph, bounds, size), derandomized, settings.seed)
    tally = series.runner(budget.part(budget.seconds_left / 2)).extend(Tally(), None)
    return color_coding_lesson(series, tally, len(tally.verdicts), budget)


def _optimum(graph: ColoredGraph, bounds: Bounds, budget: Budget) -> Outcome:
    """The optimum is only for comparison, so it gets at most half of the time."""
    part = budget.part(min(_OPTIMUM_SECONDS, budget.seconds_left / 2))
    return largest_fair_matching(graph, bounds, part)
