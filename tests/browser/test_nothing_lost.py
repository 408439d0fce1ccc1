"""Returning visitors, two tabs, and a browser that has no room left."""

import json

from playwright.sync_api import expect

from benchmarks.loopback import start_with
from propfair.formats import to_saved
from propfair.model import Bounds, Instance
from tests.browser.visitor import Visitor
from tests.oracles import disjoint_edges


def stored_drawings(you):
    drawings = you.page.evaluate("JSON.parse(localStorage.getItem('propfair.drawings'))")
    return {drawing["title"]: len(drawing["edges"]) for drawing in drawings}


def test_no_input_loads_empty_for_a_returning_visitor(visit):
    you = visit("peeling?sample=no-floor")
    held = []
    # The inputs' scripts are held back until the rerun that restores the graph is over.
    you.page.route(
        "**/static/js/{TextInput,NumberInput,Selectbox}*", lambda route: held.append(route)
    )
    wanted = {
        "hardness": {"Formula: type": "(x1 ∨ ¬x2 ∨ ¬x3) ∧ (¬x1 ∨ ¬x2) ∧ (x2 ∨ x3) ∧ (¬x1 ∨ ¬x3)"},
        "color_coding?seed=4&size=5": {"Size k": "5", "α, least": "0"},
    }
    for path, values in wanted.items():
        you.open(path)
        assert held
        while held:
            held.pop().continue_()
        for label, value in values.items():
            expect(you.field(label)).to_have_value(value)
    you.type_into("β, most", "1")
    expect(you.page.locator(".pf-heading")).to_contain_text("α = 0, β = 1")
    expect(you.page.locator(".pf-error")).to_have_count(0)


def test_two_tabs_on_one_drawing_keep_both_versions(visit):
    you = visit("draw")
    you.drag((250, 450), (380, 300))
    other = Visitor(you.settle().page.context.new_page(), you.url).open("draw")
    expect(other.page.locator(".pf-hint")).to_contain_text("1 edge")
    you.drag((600, 300), (730, 450))
    for x in (100, 200, 800):
        other.drag((x, 350), (x, 600))
    expect(other.page.locator(".pf-warning-line")).to_contain_text(
        "this one is now “My drawing (2)”"
    )
    you.drag((600, 620), (380, 620))
    assert stored_drawings(you.settle()) == {"My drawing": 3, "My drawing (2)": 4}
    expect(visit(other.settle().share_link("drawing")).page.locator(".pf-hint")).to_contain_text(
        "4 edges"
    )
    other.page.reload()
    expect(other.page.locator(".pf-hint")).to_contain_text("4 edges")


def test_the_oldest_drawing_goes_only_after_a_warning(visit):
    you = visit("draw")
    old = [Instance(disjoint_edges(n), Bounds.parse(0, 1), f"Old {n}") for n in range(1, 13)]
    text = json.dumps([json.loads(to_saved(drawing)) for drawing in old])
    you.page.evaluate("(text) => localStorage.setItem('propfair.drawings', text)", text)
    you.page.reload()
    expect(you.page.locator(".pf-warning-line")).to_contain_text("will drop the oldest, “Old 1”")
    assert len(stored_drawings(you)) == 12
    you.settle().drag((250, 450), (380, 350))
    assert list(stored_drawings(you)) == [*(f"Old {n}" for n in range(2, 13)), "My drawing"]
    expect(you.notices).to_contain_text("another will drop “Old 1”")


def test_an_own_graph_with_a_samples_title_is_not_replaced_by_the_sample(visit):
    you = visit()
    start_with(you.page, Instance(disjoint_edges(2, 2), Bounds.parse(0, 1), "A dozen edges"))
    expect(you.open("peeling").headline).to_contain_text("4 edges")
    you.type_into("β, most", "2/3")
    you.page.wait_for_function("document.querySelector('.pf').instance.trace.bounds.beta === '2/3'")
    expect(you.headline).to_contain_text("4 edges")
