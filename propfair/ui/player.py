"""Putting a lesson on the page."""

import json

from propfair.lessons.frames import Lesson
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


def play(
    page: Page, lesson: Lesson, matching: Matching = (), *, own: Instance | None = None
) -> None:
    """`own` is a graph of the page's own making, in place of the shared one."""
    instance, notes = own or page.instance, session().notes
    trace = _trace(lesson, instance)
    query, problem = link_for(None if own else instance, page.options)
    data = PlayerData(id=trace.id, trace=trace.text, link=query, linkProblem=problem)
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
    """Most reruns show the same lesson again, so the last trace is kept."""
    notes = session().notes
    if notes.get("traced") != (lesson, instance):
        trace = trace_of(lesson, instance, positions_for(instance.graph))
        notes.update(traced=(lesson, instance), trace=trace)
    kept: Trace = notes["trace"]
    return kept
