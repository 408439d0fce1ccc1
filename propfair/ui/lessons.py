"""Building a lesson of the catalog for a page, and choosing a stop's short one."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qsl

from propfair.catalog import LESSONS, Subject
from propfair.formats import link
from propfair.lessons.frames import Frame, Lesson
from propfair.lessons.path import Stop
from propfair.samples import sample
from propfair.ui.links import Arrival
from propfair.ui.notices import notice
from propfair.ui.options import Option
from propfair.ui.page import Page
from propfair.ui.player import play
from propfair.ui.session import session
from propfair.ui.work import compute, largest_matching_of, optimum_of


def lesson_for(page: Page, name: str, **choices: Any) -> Lesson:
    """The lesson on the page's graph. `choices` are further fields of its `Subject`."""
    kind, instance = LESSONS[name], page.instance
    subject = Subject(
        instance.graph,
        instance.bounds,
        known_optimum=optimum_of(instance) if "optimum" in kind.needs else None,
        known_largest=largest_matching_of(instance) if "largest" in kind.needs else None,
        **choices,
    )
    if kind.excerpt:
        subject = replace(subject, graph=kind.excerpt(subject))
        instance = replace(instance, graph=subject.graph, rules=None)
        if len(subject.graph.edges) < len(page.instance.graph.edges):
            notice(
                f"To stay countable, this proof takes {len(subject.graph.edges)} of the graph's "
                f"{len(page.instance.graph.edges):,} edges."
            )
    key = (name, subject.known_optimum, subject.known_largest, *choices.items())
    lesson = compute("Preparing the lesson", instance, key, lambda b: kind.build(subject, b))
    # Visitors share the cached lesson, so the title and positions of a graph are added after it.
    return replace(lesson, drawn=instance) if kind.excerpt else lesson


def show_lesson(page: Page, name: str, **choices: Any) -> None:
    """Build the lesson and play it."""
    play(page, lesson_for(page, name, **choices))


def short_lesson(page: Page, options: Sequence[Option[Any]] = (), **choices: Any) -> Lesson | None:
    """The lesson that was written for this stop, or None if the page's own is wanted.

    That is so off the path, on another example or other `options`, and for a link to a step that
    only the page's lesson has.
    """
    stop = session().stop
    if not (stop and stop.lesson and (stop.any_graph or _on_example(page, stop, options))):
        return None
    lesson = lesson_for(page, stop.lesson, **choices)
    return lesson if stop.any_graph or link_fits(lesson.frames) else None


def link_fits(frames: Sequence[Frame]) -> bool:
    """Whether the link that was followed last can open its step among these frames."""
    progress = session().state(Arrival).progress
    if progress is None or progress["at"] == "question":
        return True
    return any(progress["at"] in (frame.name or "", *frame.formerly) for frame in frames)


def _on_example(page: Page, stop: Stop, options: Sequence[Option[Any]]) -> bool:
    query = dict(parse_qsl(stop.query))
    for option in options:
        usual = option.read(query[option.name]) if option.name in query else option.default
        if option.value != usual:
            return False
    example, shown = link.instance_in(query, sample), page.instance
    return example is None or (example.graph.fingerprint, example.bounds) == (
        shown.graph.fingerprint,
        shown.bounds,
    )
