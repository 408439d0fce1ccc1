"""The lessons that the course file holds, each built as the app builds it for its link."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from urllib.parse import parse_qsl

from propfair.algorithms.hardness import SAMPLES
from propfair.catalog import LESSONS, Subject
from propfair.course.last_stop import last_stop
from propfair.formats import link
from propfair.lessons.challenge import puzzle_alone
from propfair.lessons.frames import Lesson
from propfair.lessons.path import Stop, as_stop
from propfair.model import Bounds, Budget, Instance
from propfair.model.formula import Formula
from propfair.model.settings import Settings
from propfair.samples import sample

Drawn = tuple[Lesson, Instance]  # A lesson, and the instance that it is drawn on.
_SHOP = "customers-and-products"
_HANDLE_STEPS = 10  # An equal share has this many steps, as in `js/player/handles.js`.


def lesson_on(name: str, instance: Instance, formula: Formula, opt: int | None = None) -> Drawn:
    """A lesson of the catalog. It has no time limit, so it is the same on every machine."""
    kind = LESSONS[name]
    subject = Subject(instance.graph, instance.bounds, Settings(opt=opt), formula=formula)
    if kind.excerpt:
        subject = replace(subject, graph=kind.excerpt(subject))
    lesson = kind.build(subject, Budget())
    return lesson, lesson.drawn or replace(instance, graph=subject.graph)


def home_lesson() -> Drawn:
    """The puzzle and its answer."""
    lesson, instance = lesson_on("puzzle", *_subject_in({}))
    return replace(lesson, frames=puzzle_alone(lesson.frames)), instance


def stop_lesson(stop: Stop, bounds: Bounds | None = None) -> Drawn:
    """A stop or a detour on its own example, with that example's bounds unless others are given."""
    query = dict(parse_qsl(stop.query))
    if name := stop.lesson or query.get("method"):
        instance, formula = _subject_in(query)
        lesson, drawn = lesson_on(name, instance.with_bounds(bounds or instance.bounds), formula)
    else:
        lesson, drawn = last_stop()
    return as_stop(lesson, stop), drawn


def example_lesson(query: Mapping[str, str]) -> Drawn:
    """What a link of The paper opens, if not a stop: a formula's gadget, or a run of peeling."""
    instance, formula = _subject_in(query)
    if "example" in query:
        return lesson_on("hardness", instance, formula)
    if query.get("t") == "probed":
        return lesson_on("peel", instance, formula)
    optimum = Subject(instance.graph, instance.bounds).optimum(Budget())
    return lesson_on("peel", instance, formula, opt=len(optimum.matching))


def handle_bounds(groups: int) -> Iterator[Bounds]:
    """All the bounds that the chart's handles snap to.

    >>> len(list(handle_bounds(3)))
    231
    """
    whole = _HANDLE_STEPS * groups
    for alpha in range(_HANDLE_STEPS + 1):
        for beta in range(_HANDLE_STEPS, whole + 1):
            yield Bounds(Fraction(alpha, whole), Fraction(beta, whole))


def _subject_in(query: Mapping[str, str]) -> tuple[Instance, Formula]:
    formula = SAMPLES[query.get("example", "satisfiable").replace("-", " ").capitalize()]
    return link.instance_in(query, sample) or sample(_SHOP), formula
