"""The pages' Python side. What they draw is tested in `tests/browser`."""

import re

import pytest

from propfair.lessons import paper
from propfair.lessons.path import MAIN_PATH, STOPS
from propfair.samples import sample_titles
from tests.oracles import ROOT
from tests.ui.app import open_app, problems_on, trace_on

PATHS = [
    "/?v=1",
    "/peeling?t=probed",
    "/peeling?method=keep-peeling&rainbow=0",
    "/peeling?method=guarantee",
    "/peeling?method=nearly-fair",
    "/color_coding?method=family",
    "/color_coding?method=sieve&k=4",
    "/explore?view=why",
    "/color_coding?v=1",
    "/color_coding?method=derandomized",
    "/explore?view=price",
    "/explore?view=repeat",
    "/draw?v=1",
]
LECTURE = re.findall(
    r"\]\((http://localhost[^)]+)\)", (ROOT / "docs/teaching.md").read_text("utf-8")
)


QUICK_SAMPLES = ("customers-and-products", "no-fair-matching")


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=() if name in QUICK_SAMPLES else pytest.mark.slow)
        for name in sample_titles()
    ],
)
def test_every_sample_opens_on_every_page(name):
    assert {path: problems_on(f"{path}&sample={name}") for path in PATHS} == {p: [] for p in PATHS}


@pytest.mark.parametrize("bounds", ["alpha=0&beta=0", "alpha=1&beta=1", "alpha=0&beta=1"])
def test_extreme_bounds_open_on_every_page(bounds):
    for path in [*PATHS, "/explore?view=methods", "/explore?view=counts"]:
        assert problems_on(f"{path}&sample=trials-can-fail&{bounds}") == []


def test_the_lecture_plan_links_open():
    assert len(LECTURE) > 10
    assert [problem for address in LECTURE for problem in problems_on(address)] == []


@pytest.mark.parametrize(
    "address",
    [
        "/peeling?seed=-1",
        "/explore?view=<b>",
        "/hardness?formula=x",
        "/peeling?stop=hardness",
        "/?edges=1.x",
    ],
)
def test_a_bad_setting_in_a_link_gets_a_message(address):
    (message,) = problems_on(address)
    assert "The link could not be opened" in message
    assert "<b>" not in message


def test_the_examples_on_the_papers_page_open():
    examples = [example for result in paper.RESULTS for example in result.examples]
    assert [p for e in examples for p in problems_on(f"/{e.page}?{e.query}")] == []
    assert problems_on("/paper") == []


def test_the_path_leads_through_every_stop_and_leaves_the_visitors_graph_alone():
    name, visited = MAIN_PATH[0], []
    while STOPS[name].page != "draw":
        app = open_app(f"/{STOPS[name].page}?stop={name}")
        trace = trace_on(app)
        assert (trace["frames"][0]["task"]["ask"], trace["frames"][-1]["name"]) == ("", "why")
        assert app.session_state["session"].chosen is None
        visited.append(name)
        name = trace["place"]["next"]
    assert [*visited, name] == MAIN_PATH
    assert trace_on(open_app("/draw?stop=finish"))["frames"][-1]["name"] == "summary"


@pytest.mark.parametrize("name", STOPS)
def test_every_stop_opens_on_other_bounds_and_graphs(name):
    for change in ("", "&alpha=0&beta=1", "&sample=no-fair-matching"):
        assert problems_on(f"/{STOPS[name].page}?stop={name}{change}") == []


def test_the_lecture_plan_follows_the_path():
    stops = [name for address in LECTURE for name in re.findall(r"stop=([\w-]+)", address)]
    assert [name for name in stops if name in MAIN_PATH][: len(MAIN_PATH)] == MAIN_PATH
