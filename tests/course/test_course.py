"""What the course file holds. `tests/browser/test_course.py` uses it."""

import base64
import gzip
import json
import re
from fractions import Fraction
from html import unescape

import pytest

from propfair.cli import main
from propfair.course.contents import stop_lesson
from propfair.course.page import course_page
from propfair.lessons.paper import RESULTS
from propfair.lessons.path import STOPS
from propfair.lessons.path.own_graph import STARTER
from propfair.model import Bounds, ColoredGraph
from propfair.practice import KINDS, exercise
from propfair.samples import sample
from tests.oracles import all_matchings, optimum
from tests.ui.app import open_app, trace_on

EXAMPLES = [example for result in RESULTS for example in result.examples]


def held(name):
    text = re.search(f'<script type="text/plain" id="{name}">([^<]*)', course_page())[1]
    return json.loads(gzip.decompress(base64.b64decode(text)))


def trace_at(key):
    return json.loads(held("outline")["lessons"][key])


def test_the_command_writes_a_file_of_under_6_mb(tmp_path):
    out = tmp_path / "cours é.html"
    assert main(["course", str(out)]) == 0
    assert out.read_text("utf-8") == course_page()
    assert out.stat().st_size < 6_000_000


@pytest.mark.parametrize("place", ["missing/course.html", ".", "file/course.html", "x" * 300])
def test_a_path_that_cannot_be_written_is_named(tmp_path, capsys, place):
    (tmp_path / "file").touch()
    assert main(["course", str(tmp_path / place)]) == 2
    assert capsys.readouterr().err.startswith(f"propfair: Cannot write {tmp_path / place}: ")


def test_home_is_the_apps():
    assert trace_at("page=home") == trace_on(open_app("/"))


@pytest.mark.parametrize("name", [name for name in STOPS if name != "own-graph"])
def test_a_stop_is_the_apps(name):
    page = STOPS[name].page.replace("home", "")
    assert trace_at(f"stop={name}") == trace_on(open_app(f"/{page}?stop={name}"))


def test_every_link_of_the_paper_opens_what_it_opens_in_the_app():
    links = re.findall(r'<a href="#([^"]+)">([^<]+) →</a>', course_page())
    assert [unescape(label) for _, label in links[1:]] == [example.label for example in EXAMPLES]
    for (address, _), example in zip(links[1:], EXAMPLES, strict=True):
        key = unescape(address).partition("&")[0]
        if example.query.startswith("stop="):
            assert key == example.query
        else:
            assert trace_at(key) == trace_on(open_app(f"/{example.page}?{example.query}"))


def test_the_paper_has_the_apps_html():
    shown = [element.proto.body for element in open_app("/paper").get("html")]
    ours = [body for body in shown if body.startswith(("<h1>", "<h2>"))]
    assert len(ours) == len(RESULTS) + 2
    for body in ours:
        assert body.partition("<h2>The course as one file")[0] in course_page()


def test_stop_1_has_the_optimum_for_every_place_of_the_handles():
    graph, traces = sample("customers-and-products").graph, held("bounds")
    splits = {tuple(graph.color_counts(edges)) for edges in all_matchings(graph.edges) if edges}
    assert len(traces) == 11 * 21
    for key, text in traces.items():
        alpha, beta = map(Fraction, key.split())
        fair = (sum(s) for s in splits if alpha * sum(s) <= min(s) and max(s) <= beta * sum(s))
        (drag,) = [frame for frame in json.loads(text)["frames"] if frame["name"] == "drag"]
        assert len(drag["looks"]["picked"]) == max(fair, default=0), key


def test_the_last_stops_replies_are_true():
    choices = stop_lesson(STOPS["own-graph"])[0].frames[-1].task.choices
    start = [STARTER.graph.labeled(edge) for edge in range(len(STARTER.graph.edges))]
    for choice in choices:
        added = [(u, v, color) for color, u, v in re.findall(r"(\w+) (\w)–(\w)", choice.text)]
        best = optimum(ColoredGraph.from_edges(start + added), Bounds.parse("1/4", "3/4"))
        peeled, stated = map(int, re.findall(r"\d+", choice.why))
        assert (stated, choice.right) == (best, 2 * peeled <= best)
    assert [choice.right for choice in choices].count(True) == 1


@pytest.mark.parametrize("kind", KINDS)
def test_the_problems_are_those_of_their_seeds(kind):
    traces = [json.loads(text) for text in held(f"problems-{kind}")]
    assert len({trace["id"] for trace in traces}) >= 20
    for seed in (1, len(traces)):
        assert traces[seed - 1]["graphId"] == exercise(kind, seed).graph.fingerprint
