"""What holds on every page: it opens first, it fits, and it is accessible."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.loopback import streamlit_server

PAGES = {
    "": "Proportionally fair matching",
    "peeling": "Round peeling",
    "color_coding": "Color coding",
    "hardness": "Hardness",
    "explore": "Explore",
    "draw": "Draw",
}
VIEWS = [
    *PAGES,
    "allocate",
    "explore?view=price",
    "explore?view=counts",
    "draw?sample=trials-can-fail",
    "peeling?stop=guarantee",
    "color_coding?stop=hash-family",
]


@pytest.mark.parametrize("path", PAGES)
def test_a_page_works_as_the_first_request_under_a_base_path(visit, path):
    with streamlit_server("--server.baseUrlPath", "class/demo") as fresh:
        you = visit(path, f"{fresh.url}/class/demo")
        expect(you.page.locator("h1")).to_have_text(PAGES[path])
        expect(you.page.locator(".pf canvas")).to_be_visible()
        you.go_to("Hardness" if path == "peeling" else "Round peeling")
        assert you.share_link().startswith(f"{fresh.url}/class/demo/")
        assert "Traceback" not in fresh.log


def findings(you):
    ours = ".pf, .pf-headline, .pf-aside, .pf-notice"
    found = Axe().run(you.page, ours).response["violations"]
    return [(finding["id"], [node["html"][:120] for node in finding["nodes"]]) for finding in found]


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("path", VIEWS)
def test_it_fits_a_projector_and_a_phone_and_passes_axe(visit, path, theme):
    you = visit(path, color_scheme=theme)
    for keys in ([], ["]", "]", "ArrowRight"], ["End"]):
        you.press(*keys)
        sideways, down = you.overflow()
        assert not sideways
        assert not down or not path  # Home's settings lie under its first screen.
        assert findings(you) == []
    assert you.page.locator(".pf.pf-dark").count() == (theme == "dark")
    you.page.set_viewport_size({"width": 390, "height": 844})
    assert you.settle().overflow()[0] == 0
    assert you.page.locator(".pf-stage, .pf-figure > .pf-plot").bounding_box()["width"] > 340


def test_the_guard_notices_a_request_that_would_leave(visit, problems):
    you = visit()
    you.page.route("**/*", lambda route: route.abort())
    you.page.set_content('<img src="http://example.invalid/x.png">')
    assert problems.pop() == "request to http://example.invalid/x.png"


def test_axe_notices_a_button_with_no_name(visit):
    you = visit("")
    you.ask("it.tools.append(document.createElement('button'))")
    assert [rule for rule, _ in findings(you)] == ["button-name"]
