"""Putting a lesson on the page."""

import json
from collections import deque
from dataclasses import dataclass

from propfair.lessons.frames import Lesson
from propfair.lessons.path import MAIN_PATH, STOPS, as_stop
from propfair.model import Instance
from propfair.ui.components import mount, on_event, page_address
from propfair.ui.course_file import course_dialog
from propfair.ui.links import Arrival, link_for
from propfair.ui.page import Page
from propfair.ui.positions import positions_for
from propfair.ui.saving import save_menu
from propfair.ui.session import session
from propfair.view.payloads import PlayerData, ProgressReport
from propfair.view.standalone import standalone_page
from propfair.view.trace import Trace, trace_of

_SMALL_EDGES = 1_000
_STOP_PAGES = json.dumps({name: page_address(stop.page) for name, stop in STOPS.items()})
_recent_traces: deque[tuple[Lesson, Instance, Trace]] = deque(maxlen=24)


@dataclass
class _PlayerState:
    """`shown` is the last trace, after the lesson and graph that it was made of."""

    shown: tuple[Lesson, Instance, Trace] | None = None
    report: ProgressReport | None = None

    def receive(self, report: ProgressReport) -> None:
        self.report = report


def play(page: Page, lesson: Lesson) -> None:
    """Mount the player with this lesson, and offer its files under Save."""
    instance, state = lesson.drawn or page.instance, session().state(_PlayerState)
    if stop := session().stop:
        lesson = as_stop(lesson, stop)
    trace = _trace(lesson, instance)
    query, problem = link_for(page.instance if page.has_graph else None, page.options)
    # The sentences of a later stop hold only for its own bounds.
    adjustable = not lesson.drawn and (stop is None or stop.page == "home")
    data = PlayerData(
        id=trace.id,
        trace=trace.text,
        link=query,
        linkProblem=problem,
        adjustable=adjustable,
        stopPages=_STOP_PAGES,
    )
    if page.is_welcome:
        data["welcomeStops"] = json.dumps([(name, STOPS[name].title) for name in MAIN_PATH])
    arrival = session().state(Arrival)
    if arrival.progress and arrival.trace_id in (None, trace.id):
        arrival.trace_id = trace.id
        data["arrival"] = json.dumps({**arrival.progress, "arrival": arrival.id})
    else:
        arrival.trace_id = ""  # It does not hold again if the settings are changed back.
    with page.stage:
        mount("player", data)
    # The player reports what is ticked and picked when the Save menu opens.
    on_event("player", "progress", state.receive)
    on_event("player", "course", lambda _: course_dialog())

    def offline_file() -> str:
        opening = state.report if state.report and state.report["id"] == trace.id else None
        return standalone_page(trace, f"{lesson.title}: {instance.title}", opening)

    save_menu(page, instance, lesson.matching, offline_file)


def _trace(lesson: Lesson, instance: Instance) -> Trace:
    """A visitor's reruns mostly show the same lesson again, and a class shares the small ones."""
    state = session().state(_PlayerState)
    for known in (state.shown, *_recent_traces.copy()):
        if known and known[:2] == (lesson, instance):
            return known[2]
    trace = trace_of(lesson, instance, positions_for(instance.graph))
    state.shown = (lesson, instance, trace)
    if len(instance.graph.edges) <= _SMALL_EDGES:
        _recent_traces.appendleft(state.shown)
    return trace
