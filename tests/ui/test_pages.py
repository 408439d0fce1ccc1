"""The pages' Python side. What they draw is tested in `tests/browser`."""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from streamlit.testing.v1 import AppTest

from propfair.samples import sample_titles
from propfair.ui import components
from tests.oracles import ROOT

PATHS = [
    "/?v=1",
    "/peeling?t=probed",
    "/peeling?method=keep-peeling&rainbow=0",
    "/color_coding?v=1",
    "/color_coding?method=derandomized",
    "/explore?view=price",
    "/explore?view=repeat",
    "/draw?v=1",
]
LECTURE = re.findall(
    r"\]\((http://localhost[^)]+)\)", (ROOT / "docs/teaching.md").read_text("utf-8")
)


def problems_on(address):
    components._component.cache_clear()  # each AppTest is a new server
    parts = urlsplit(address)
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
    app.query_params.update(parse_qsl(parts.query))
    app.switch_page(f"pages/{parts.path[1:] or 'home'}.py").run()
    shown = [element.proto.body for element in app.get("html")]
    assert any("<h1>" in body for body in shown) or app.exception
    return [*app.exception, *(body for body in shown if 'role="alert"' in body)]


@pytest.mark.parametrize("name", sample_titles())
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
    "address", ["/peeling?seed=-1", "/explore?view=<b>", "/hardness?formula=x"]
)
def test_a_bad_setting_in_a_link_gets_a_message(address):
    (message,) = problems_on(address)
    assert "The link could not be opened" in message
    assert "<b>" not in message
