"""The lessons of the registry, built as their pages build them."""

from dataclasses import replace
from functools import cache, partial
from urllib.parse import parse_qsl

from propfair.algorithms.hardness import SAMPLES
from propfair.catalog import LESSONS, Subject, steps_of
from propfair.formats import link
from propfair.lessons.path import STOPS, as_stop
from propfair.methods import METHODS
from propfair.model import Budget, Instance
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


def on_its_graph(name, instance, formula=SAMPLES["Satisfiable"]):
    """The lesson, and the instance that it is drawn on."""
    subject = Subject(instance.graph, instance.bounds, formula=formula)
    if LESSONS[name].excerpt:
        subject = replace(subject, graph=LESSONS[name].excerpt(subject))
    lesson = LESSONS[name].build(subject, Budget())
    return lesson, lesson.drawn or Instance(subject.graph, subject.bounds)


@cache
def stop_lesson(name):
    """A stop or a detour on its own example."""
    stop, query = STOPS[name], dict(parse_qsl(STOPS[name].query))
    instance = link.instance_in(query, sample) or sample("a-dozen-edges")
    lesson, drawn = on_its_graph(stop.lesson or query["method"], instance)
    return as_stop(lesson, stop), drawn


def every_lesson():
    """Each lesson with the instance that it is drawn on."""
    for name, kind in LESSONS.items():
        if kind.page:
            yield on_its_graph(name, sample("trials-can-fail"), SAMPLES["Needs converting"])
    yield from (stop_lesson(name) for name in STOPS if name != "own-graph")
