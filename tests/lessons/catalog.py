"""Every kind of lesson, built as its page builds it."""

from functools import partial

from propfair.algorithms.exact import largest_fair_matching, maximum_matching
from propfair.algorithms.hardness import SAMPLES
from propfair.lessons.challenge import challenge_lesson
from propfair.lessons.explore.methods import methods_lesson
from propfair.lessons.explore.repeated import repeated_lesson
from propfair.lessons.hardness import hardness_lesson
from propfair.methods import METHODS
from propfair.model import Budget
from propfair.model.settings import Settings
from propfair.samples import sample


def challenge(graph, bounds, budget):
    largest = maximum_matching(graph, budget)
    return challenge_lesson(largest, largest_fair_matching(graph, bounds, budget))


def side_by_side(graph, bounds, budget):
    contenders = [
        (m.title, partial(m.solve, graph, bounds, Settings()), 5) for m in METHODS.values()
    ]
    return methods_lesson(graph, bounds, contenders, budget)[0]


def walkthrough(name):
    return lambda graph, bounds, budget: METHODS[name].lesson(graph, bounds, Settings(), budget)


GRAPH_LESSONS = {
    "challenge": challenge,
    "side by side": side_by_side,
    "repeated": repeated_lesson,
    **{name: walkthrough(name) for name in METHODS},
}


def every_lesson():
    """Each lesson with the instance that it is drawn on."""
    instance = sample("trials-can-fail")
    for build in GRAPH_LESSONS.values():
        yield build(instance.graph, instance.bounds, Budget()), instance
    lesson, decision = hardness_lesson(SAMPLES["Needs converting"], Budget())
    yield lesson, decision.gadget.instance
