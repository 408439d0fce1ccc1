"""The lesson for each method of the Python API."""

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
from propfair.lessons.result import result_lesson
from propfair.methods import SIZED_METHODS, Method
from propfair.model import Bounds, Budget, ColoredGraph

_SIDE_SECONDS = 10


def lesson_for(method: Method, graph: ColoredGraph, bounds: Bounds, budget: Budget) -> Lesson:
    if method.name == "exact":
        return result_lesson("exact", graph, bounds, method.run(graph, bounds, budget))
    optimum = largest_fair_matching(
        graph, bounds, budget.part(min(_SIDE_SECONDS, budget.seconds_left / 2))
    )
    if method.name not in SIZED_METHODS:
        choices = PeelingChoices(method.name == "keep-peeling", method.opt, method.seed)
        return peeling_lesson(graph, bounds, choices, optimum, budget)[0]
    size = method.size or suggested_size(graph, bounds, len(optimum.matching))
    if obstacle := size_obstacle(graph, bounds, size):
        return obstacle_lesson(obstacle)
    series = Series(Plan(graph, bounds, size), method.name == "derandomized", method.seed)
    tally = series.runner(budget.part(budget.seconds_left / 2)).extend(Tally(), None)
    return color_coding_lesson(series, tally, len(tally.verdicts), budget)
