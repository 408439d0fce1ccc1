"""Every kind of lesson, built as its page builds it."""

from functools import partial

from propfair.algorithms.exact import largest_fair_matching, maximum_matching
from propfair.algorithms.hardness import SAMPLES
from propfair.lessons.challenge import challenge_lesson
from propfair.lessons.color_coding.family import family_lesson
from propfair.lessons.color_coding.sieve import sieve_lesson
from propfair.lessons.explore.methods import methods_lesson
from propfair.lessons.explore.repeated import repeated_lesson
from propfair.lessons.hardness import hardness_lesson
from propfair.lessons.no_larger import no_larger_lesson
from propfair.lessons.path import STOPS, as_stop
from propfair.lessons.peeling import PeelingChoices, peeling_lesson
from propfair.lessons.peeling.guarantee import guarantee_lesson
from propfair.lessons.peeling.nearly_fair import nearly_fair_lesson
from propfair.methods import METHODS
from propfair.model import Budget
from propfair.model.settings import Settings
from propfair.samples import sample


def challenge(graph, bounds, budget):
    largest = maximum_matching(graph, budget)
    return challenge_lesson(
        graph, bounds, largest, largest_fair_matching(graph, bounds, budget), budget
    )


def side_by_side(graph, bounds, budget):
    contenders = [
        (m.title, partial(m.solve, graph, bounds, Settings()), 5) for m in METHODS.values()
    ]
    return methods_lesson(graph, bounds, contenders, budget)[0]


def walkthrough(name):
    return lambda graph, bounds, budget: METHODS[name].lesson(graph, bounds, Settings(), budget)


def with_optimum(lesson):
    return lambda graph, bounds, budget: lesson(
        graph, bounds, largest_fair_matching(graph, bounds, budget), budget
    )


def knowing_the_optimum(graph, bounds, optimum, budget):
    choices = PeelingChoices(guess=len(optimum.matching) or None)
    return peeling_lesson(graph, bounds, choices, optimum, budget)


GRAPH_LESSONS = {
    "no larger": with_optimum(no_larger_lesson),
    "guarantee": with_optimum(guarantee_lesson),
    "nearly fair": with_optimum(nearly_fair_lesson),
    "peel, knowing OPT": with_optimum(knowing_the_optimum),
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
    yield family_lesson(instance.graph, 3, Budget()), instance
    yield as_stop(sieve_lesson(instance.graph), STOPS["rainbow"]), instance
    lesson, decision = hardness_lesson(SAMPLES["Needs converting"], Budget())
    yield lesson, decision.gadget.instance
