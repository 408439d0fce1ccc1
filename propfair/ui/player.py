"""Putting a lesson on the page."""

import json
from collections import deque

from propfair.lessons.frames import Lesson
from propfair.lessons.path import as_stop
from propfair.model import Instance, Matching
from propfair.ui.components import mount, on_event
from propfair.ui.links import Arrival, link_for
from propfair.ui.page import Page
from propfair.ui.positions import positions_for
from propfair.ui.saving import save_menu
from propfair.ui.session import session
from propfair.view.payloads import PlayerData
from propfair.view.standalone import standalone_page
from propfair.view.trace import Trace, trace_of

_SMALL_EDGES = 1_000
_recent_traces: deque[tuple[Lesson, Instance, Trace]] = deque(maxlen=24)


def play(
    page: Page, lesson: Lesson, matching: Matching = (), *, drawn: Instance | None = None
) -> None:
    """`drawn` is a graph of the page's own making, shown in place of the visitor's."""
    instance, notes = drawn or page.instance, session().notes
    if stop := session().stop:
        lesson = as_stop(lesson, stop)
    trace = _trace(lesson, instance)
    query, problem = link_for(page.instance if page.has_graph else None, page.options)
    data = PlayerData(
        id=trace.id, trace=trace.text, link=query, linkProblem=problem, adjustable=not drawn
    )
    arrival: Arrival | None = notes.get("arrival")
    if arrival and arrival.trace_id in (None, trace.id):
        arrival.trace_id = trace.id
        data["arrival"] = json.dumps({**arrival.progress, "arrival": arrival.id})
    with page.stage:
        mount("player", data)
    # The player reports what is ticked and picked when the Save menu opens.
    on_event("player", "progress", lambda progress: notes.update(progress=progress))

    def offline_file() -> str:
        progress = notes.get("progress")
        opening = progress if progress and progress["id"] == trace.id else None
        return standalone_page(trace, f"{lesson.title}: {instance.title}", opening)

    save_menu(page, instance, matching, offline_file)


def _trace(lesson: Lesson, instance: Instance) -> Trace:
    """A visitor's reruns mostly show the same lesson again, and a class shares the small ones."""
    notes = session().notes
    for known in (notes.get("trace"), *_recent_traces.copy()):
        if known and known[:2] == (lesson, instance):
            trace: Trace = known[2]
            return trace
    trace = trace_of(lesson, instance, positions_for(instance.graph))
    notes["trace"] = (lesson, instance, trace)
    if len(instance.graph.edges) <= _SMALL_EDGES:
        _recent_traces.appendleft(notes["trace"])
    return trace
