"""The lessons of the registry, built as their pages build them."""

from functools import cache, partial

from propfair.algorithms.hardness import SAMPLES
from propfair.catalog import LESSONS, Subject, steps_of
from propfair.course import contents
from propfair.lessons.path import STOPS
from propfair.methods import METHODS
from propfair.model.settings import Settings
from propfair.samples import sample


def build(name, graph, bounds, budget, **choices):
    return steps_of(name, Subject(graph, bounds, **choices), budget)


def knowing_the_optimum(graph, bounds, budget):
    optimum = Subject(graph, bounds).optimum(budget)
    settings = Settings(opt=len(optimum.matching) or None)
    return build("peel", graph, bounds, budget, settings=settings, known_optimum=optimum)


# These take any graph, and are drawn on it.
GRAPH_LESSONS = {
    name: partial(build, name)
    for name in (*METHODS, *LESSONS)
    if name not in LESSONS
    or name == STOPS["problem"].lesson
    or (LESSONS[name].page not in ("", "hardness") and not LESSONS[name].excerpt)
} | {"peel, knowing OPT": knowing_the_optimum}


@cache
def stop_lesson(name):
    """A stop or a detour on its own example."""
    return contents.stop_lesson(STOPS[name])


def every_lesson():
    """Each lesson with the instance that it is drawn on."""
    for name, kind in LESSONS.items():
        if kind.page:
            yield contents.lesson_on(name, sample("trials-can-fail"), SAMPLES["Needs converting"])
    yield from map(stop_lesson, STOPS)
