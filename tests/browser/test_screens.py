"""Phones, tablets, low windows, projectors and crowded graphs."""

import pytest
from playwright.sync_api import expect

from tests.oracles import REAL, needs_real_files

# The last is a 1366×768 screen at 200% zoom.
SIZES = [(390, 844), (820, 1180), (1280, 600), (683, 384)]
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


@pytest.mark.parametrize(
    "path", ["", "peeling", "color_coding", "hardness", "peeling?stop=guarantee&step=3"]
)
def test_the_first_screen_has_the_sentence_the_picture_and_next(visit, path):
    you = visit(path)
    for width, height in SIZES:
        you.page.set_viewport_size({"width": width, "height": height})
        you.settle()
        for part in (you.sentence, you.page.locator(".pf-stage"), you.button("Next")):
            expect(part).to_be_in_viewport(ratio=0.99)
        assert you.page.locator(".pf-stage").bounding_box()["height"] > 0.29 * min(height, 800)
        assert you.sentence.evaluate("(it) => it.scrollHeight <= it.clientHeight + 1")
        assert you.overflow()[0] == 0
        expect(you.page.locator(".st-key-pf-toolbar")).to_be_hidden()
        if not path:
            definition = you.page.locator(".pf-headline > span")
            expect(definition).to_be_in_viewport(ratio=0.99)
            assert definition.evaluate("(it) => it.scrollWidth <= it.clientWidth")
    you.page.get_by_text("Settings", exact=True).click()
    expect(you.page.locator(".st-key-pf-toolbar")).to_be_visible()


def swipe(you, *fingers):
    """Each finger goes from one point to another."""
    screen = you.page.context.new_cdp_session(you.page)
    for step in range(9):
        points = [
            {"x": x + (to_x - x) * step / 8, "y": y + (to_y - y) * step / 8, "id": at}
            for at, ((x, y), (to_x, to_y)) in enumerate(fingers)
        ]
        screen.send(
            "Input.dispatchTouchEvent",
            {"type": "touchMove" if step else "touchStart", "touchPoints": points},
        )
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


@pytest.mark.parametrize("path", ["", "draw"])
def test_one_finger_scrolls_the_page_and_two_zoom(visit, path):
    you = visit(path, **PHONE)
    assert "→" not in you.page.locator(".pf").inner_text()
    scale = you.ask("it.canvas.camera.scale")
    swipe(you, ((170, 480), (120, 480)), ((220, 480), (270, 480)))
    assert you.ask("it.canvas.camera.scale") == pytest.approx(3 * scale, rel=0.15)
    camera = you.ask("it.canvas.camera")
    swipe(you, ((30, 540), (30, 380)))
    you.page.wait_for_function("document.querySelector('[data-testid=stMain]').scrollTop > 20")
    assert you.ask("it.canvas.camera") == camera
    assert you.ask("it.sketch?.vertices.length ?? it.progress.edges.length") == 0


def test_a_tap_picks_an_edge(visit):
    you = visit("", **PHONE)
    you.page.touchscreen.tap(*you.edge_at(14))
    expect(you.sentence).to_contain_text("You added Hugo–Radio")


@pytest.mark.parametrize(
    "path", ["peeling?step=6", "color_coding?step=99", "explore", "explore?view=price"]
)
def test_present_scales_all_text(visit, path):
    you = visit(path, viewport={"width": 1920, "height": 1080})
    you.click("Present")
    small = you.settle().page.evaluate(
        """() => [...document.querySelectorAll(".pf *")]
          .filter((part) => part.checkVisibility() && !part.closest("sub, sup, .pf-unseen"))
          .filter((part) => [...part.childNodes].some((node) => node.nodeValue?.trim()))
          .filter((part) => parseFloat(getComputedStyle(part).fontSize) < 20)
          .map((part) => part.textContent)"""
    )
    assert small == []


@needs_real_files
def test_a_real_graph_fills_the_canvas_and_the_camera_can_follow(visit):
    you = visit("peeling").upload(REAL / "london_tube.csv")
    spread = """(() => {
      const xs = it.canvas.nodes.map(({ x }) => x * it.canvas.camera.scale);
      return (Math.max(...xs) - Math.min(...xs)) / it.canvas.camera.width;
    })()"""
    assert you.ask(spread) > 0.75
    you.page.get_by_label("Zoom to the step").check()
    you.press("]", "]", "ArrowRight")
    assert you.ask(spread) > 2
    stage, (x, y) = (
        you.page.locator(".pf-stage").bounding_box(),
        you.edge_at(you.ask("it.frame.flashes.new[0]")),
    )
    assert 0.2 < (x - stage["x"]) / stage["width"] < 0.8
    assert 0.2 < (y - stage["y"]) / stage["height"] < 0.8
    faded = (
        "[...it.canvas.scene.strokes].map(([edge, { opacity }]) => [it.view.looks[edge], opacity])"
    )
    assert max(opacity for look, opacity in you.ask(faded) if look == "idle") <= 0.5
