"""The course as one HTML page that needs no server. `js/course/` brings it to life."""

import json
import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from html import escape
from urllib.parse import parse_qsl

from propfair.course.contents import (
    Drawn,
    example_lesson,
    handle_bounds,
    home_lesson,
    stop_lesson,
)
from propfair.layout import positions_of
from propfair.lessons.paper import RESULTS, Example
from propfair.lessons.path import MAIN_PATH, STOPS, place_on_path
from propfair.practice.kinds import KINDS
from propfair.practice.traces import problem_trace
from propfair.view import prose
from propfair.view.assets import PLAYER_STYLES, script, styles
from propfair.view.standalone import packed, packed_library, page_head
from propfair.view.trace import trace_of

PROBLEMS_PER_KIND = 30
_BROWSERS = "Chrome 111, Firefox 121 or Safari 16.4"
_ADJUSTABLE = STOPS["problem"]
_LEFT_OUT = (
    "This file holds the path, its detours, The paper, and {} problems of each kind. Your own "
    "graphs and formulas, Explore, Allocate and more problems need Python. For them, install "
    "propfair and run <code>propfair app</code>."
)
_BUILDING = threading.Lock()


@dataclass(frozen=True)
class _CourseLesson:
    """`key` is the first field of its address. `title` and `about` are its headline."""

    key: str
    title: str
    about: str
    drawn: Drawn


def course_page() -> str:
    """The whole file. Visitors who ask for it at the same moment wait for one build."""
    with _BUILDING:
        return _built_page()


@cache
def _built_page() -> str:
    """What the first screen needs comes before the script, which runs while the rest arrives."""
    lessons = list(_lessons())
    problems = (packed(f"problems-{kind}", _problems(kind).encode()) for kind in KINDS)
    return f"""{page_head(prose.HOME_TITLE, styles(*PLAYER_STYLES, "terms", "course"))}
<header class="pf-site">
<nav aria-label="Course">
<a href="#page=home">Home</a>
<a href="#page=practice">Practice</a>
<a href="#page=paper">The paper</a>
</nav>
</header>
<main>
<p id="notice" role="alert"></p>
<div id="view"><p>Loading the course. It needs JavaScript, and {_BROWSERS} or later.</p></div>
</main>
<footer hidden><p>{_LEFT_OUT.format(PROBLEMS_PER_KIND)}</p></footer>
{_templates(lessons)}
{packed("outline", _outline(lessons).encode())}
{packed_library("vis")}
<script type="module" async>
{script("course/start")}
start();
</script>
{packed("bounds", _other_bounds().encode())}
{"".join(problems)}
{packed_library("plotly")}
</html>
"""


def _lessons() -> Iterator[_CourseLesson]:
    yield _CourseLesson("page=home", prose.HOME_TITLE, prose.HOME_ABOUT, home_lesson())
    for name, stop in STOPS.items():
        title = f"{place_on_path(stop)}: {stop.title}"
        yield _CourseLesson(f"stop={name}", title, stop.question, stop_lesson(stop))
    for result in RESULTS:
        for example in result.examples:
            query = dict(parse_qsl(example.query))
            if "stop" not in query:
                key = _address(example).partition("&")[0]
                yield _CourseLesson(key, example.label, result.place, example_lesson(query))


def _templates(lessons: Sequence[_CourseLesson]) -> str:
    """The HTML of each page, by the first field of its address."""

    def headline(title: str, about: str = "") -> str:
        top = f"<h1>{escape(title)}</h1><span>{prose.explained(about)}</span>"
        return f'<div class="pf-top">{top}</div><div class="pf" tabindex="-1"></div>'

    pages = {lesson.key: headline(lesson.title, lesson.about) for lesson in lessons}
    pages["page=practice"] = headline("Practice")
    pages["page=paper"] = f'<article class="pf-paper" tabindex="-1">{_paper()}</article>'
    return "\n".join(f'<template id="{key}">{page}</template>' for key, page in pages.items())


def _outline(lessons: Sequence[_CourseLesson]) -> str:
    """The JSON of an `Outline` in `js/course/outline.d.ts`."""
    outline = {
        "lessons": {lesson.key: _trace(lesson.drawn) for lesson in lessons},
        "stops": [(name, STOPS[name].title) for name in MAIN_PATH],
        "adjustable": _ADJUSTABLE.name,
        "kinds": {name: kind.title for name, kind in KINDS.items()},
        "lastSeed": PROBLEMS_PER_KIND,
    }
    return json.dumps(outline)


def _other_bounds() -> str:
    """The stop at which α and β are dragged, for every place of the two handles."""
    groups = len(stop_lesson(_ADJUSTABLE)[1].graph.colors)
    traces = {
        f"{bounds.alpha} {bounds.beta}": _trace(stop_lesson(_ADJUSTABLE, bounds))
        for bounds in handle_bounds(groups)
    }
    return json.dumps(traces)


def _problems(kind: str) -> str:
    return json.dumps([problem_trace(kind, at + 1).text for at in range(PROBLEMS_PER_KIND)])


def _trace(drawn: Drawn) -> str:
    lesson, instance = drawn
    return trace_of(lesson, instance, positions_of(instance.graph)).text


def _paper() -> str:
    def links(*examples: Example) -> str:
        anchors = (f'<a href="#{escape(_address(e))}">{escape(e.label)} →</a>' for e in examples)
        return f'<p class="pf-examples">{"".join(anchors)}</p>'

    results = "".join(
        f"<section>{prose.paper_result(result)}{links(*result.examples)}</section>"
        for result in RESULTS
    )
    return prose.paper_opening() + links(prose.START_THE_PATH) + results + prose.paper_background()


def _address(example: Example) -> str:
    """What follows the # in the course's link to an example."""
    query = dict(parse_qsl(example.query))
    if "stop" in query:
        return f"stop={query['stop']}"
    step = f"&step={query['step']}" if "step" in query else ""
    return f"example={query.get('sample') or query['example']}{step}"
