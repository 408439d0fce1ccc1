"""What axe cannot check. `docs/accessibility.md` lists it."""

import io
import re

import pytest
from PIL import Image, ImageChops
from playwright.sync_api import expect

PROOF = "peeling?sample=two-for-one&method=guarantee"
TO_PINNED = "while (!it.view.pinned.size) it.next()"


def luminance(pixel):
    parts = [part / 255 for part in pixel]
    red, green, blue = (p / 12.92 if p <= 0.04045 else ((p + 0.055) / 1.055) ** 2.4 for p in parts)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def pixels_changed_by(action, you):
    """How many pixels of the screen change with a contrast of 3:1 or more."""

    def screen():
        return Image.open(io.BytesIO(you.rest().page.screenshot())).convert("RGB")

    before = screen()
    action()
    after = screen()
    changed = ImageChops.difference(before, after).getbbox() or (0, 0, 1, 1)
    before, after = before.crop(changed), after.crop(changed)
    places = [(x, y) for x in range(before.width) for y in range(before.height)]
    pairs = (sorted(luminance(each.getpixel(at)) for each in (before, after)) for at in places)
    return sum((light + 0.05) / (dark + 0.05) >= 3 for dark, light in pairs)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_the_focus_and_the_edge_cursor_can_be_seen(visit, theme):
    you = visit(PROOF, color_scheme=theme)
    you.ask(f"{{ {TO_PINNED} }}")
    you.press("Tab")
    for control in (
        you.page.get_by_role("link", name="Hardness"),
        you.field("α, least"),
        you.page.get_by_role("combobox", name=re.compile("Graph")),
        you.button("Upload or generate"),
        you.button("Next"),
        you.page.get_by_role("application"),
    ):
        you.page.evaluate("document.activeElement.blur()")
        assert pixels_changed_by(control.focus, you) > 200, control
    on_pinned = "{ it.cursor = [...it.view.pinned][0]; it.draw(); }"
    assert pixels_changed_by(lambda: you.ask(on_pinned), you) > 200


def test_a_screen_reader_gets_an_overview_a_list_and_each_edges_state(visit):
    you = visit(PROOF)
    you.ask(f"{{ {TO_PINNED} }}")
    expect(you.sentence).to_have_attribute("aria-live", "polite")
    expect(you.sentence).to_have_attribute("aria-atomic", "true")
    edges, optimal = you.ask("[it.graph.edges.size, it.view.pinned.size]")
    graph = you.page.get_by_role("application")
    expect(graph).to_have_accessible_description(re.compile(f"{edges} edges.*{optimal} .*optimal"))
    graph.focus()
    while not you.ask("it.view.pinned.has(it.cursor)"):
        you.press("ArrowDown")
    name = you.ask("it.graph.describe(it.cursor)")
    spoken = you.page.locator(".pf-under [aria-live]")
    expect(spoken).to_have_text(re.compile(f"^{re.escape(name)}: .*optimal"))
    you.click("List the edges")
    rows = you.page.get_by_role("dialog", name="Edges").locator("tbody tr")
    expect(rows).to_have_count(edges)
    expect(rows.filter(has_text="optimal")).to_have_count(optimal)


def test_an_edge_can_be_chosen_from_the_list(visit):
    you = visit("")
    you.click("List the edges")
    you.click("Hugo–Radio")
    expect(you.verdict).to_contain_text("1 edge")
    expect(you.page.locator(".pf-main-menu > summary")).to_be_focused()


def test_a_one_character_shortcut_needs_the_focus_but_the_arrow_does_not(visit):
    you = visit("peeling")
    for elsewhere in (you.page.locator("body"), you.button("Upload or generate")):
        for key in "f]?":
            elsewhere.press(key)
    expect(you.page.locator(".pf-presenting, .pf-dialog")).to_have_count(0)
    assert you.ask("it.step") == 0
    you.press("ArrowRight")
    assert you.ask("it.step") == 1
    you.button("Next").press("f")
    expect(you.page.locator(".pf-presenting")).to_have_count(1)


def test_forced_colors_keep_the_bars_and_the_marks(visit):
    you = visit("peeling?step=8", forced_colors="active")
    style = "(it, name) => getComputedStyle(it)[name]"
    bars = you.page.locator(".pf-tracks i").all()
    assert len({bar.evaluate(style, "backgroundColor") for bar in bars}) == len(bars) == 2
    for marked in (".pf-tabs [aria-pressed=true]", ".pf-code [aria-current]"):
        assert you.page.locator(marked).evaluate(style, "outlineStyle") == "solid"


@pytest.mark.parametrize("path", ["", "peeling", "hardness?step=9", "peeling?stop=guarantee"])
def test_at_400_percent_the_page_reflows(visit, path):
    you = visit(path, viewport={"width": 320, "height": 256})
    stage = you.page.locator(".pf-stage").bounding_box()
    assert stage["width"] > 280
    assert stage["height"] >= 130
    assert you.sentence.bounding_box()["width"] > 280
    assert you.overflow()[0] == 0
    header = you.page.get_by_test_id("stHeader").bounding_box()
    assert you.page.locator("h1").bounding_box()["y"] >= header["height"]
    you.click("Last step")
    assert you.ask("it.atEnd")
