"""Phones, tablets, low windows, projectors and crowded graphs."""

from statistics import median

import pytest
from playwright.sync_api import expect

from propfair.lessons.path import MAIN_PATH, STOPS
from tests.oracles import REAL, needs_real_files

# The last is a 1366×768 screen at 200% zoom.
SIZES = [(390, 844), (820, 1180), (1280, 600), (683, 384)]
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


@pytest.mark.parametrize("path", ["peeling", "color_coding", "hardness", "peeling?stop=guarantee"])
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
    if "stop" in path:
        you.click("Settings")
    else:
        you.page.locator(".pf-fold summary").click()
    expect(you.page.locator(".st-key-pf-toolbar")).to_be_visible()


def test_home_has_one_main_button_and_its_settings_come_last(visit):
    you = visit("")
    filled = """[...document.querySelectorAll("button")]
      .filter((button) => button.checkVisibility())
      .filter((button) => getComputedStyle(button).color === "rgb(255, 255, 255)")
      .map((button) => button.textContent)"""
    assert you.page.evaluate(filled) == ["Start"]
    expect(you.page.locator(".pf")).to_be_in_viewport(ratio=0.99)
    expect(you.field("α, least")).not_to_be_in_viewport()
    you.page.set_viewport_size(PHONE["viewport"])
    expect(you.button("Start")).to_be_in_viewport(ratio=0.99)


# For each step: where Next and the picture are, what is wrong with the labels, and what is cut off.
EVERY_STEP = """async () => {
  const it = document.querySelector(".pf").instance;
  const place = (part) => Object.values(part.getBoundingClientRect().toJSON()).map(Math.round);
  const seen = { next: new Set(), stage: new Set(), collisions: [], sizes: [], unseen: [] };
  for (const step of it.steps.keys()) {
    it.goToStep(step);
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    seen.next.add(String(place(it.root.querySelector(".pf-next"))));
    const bottom = it.root.querySelector(".pf-bottom").getBoundingClientRect().top;
    const parts = ".pf-say, .pf-current-line, .pf-answers button, .pf-variables button";
    for (const part of it.root.querySelectorAll(parts)) {
      const shown = part.checkVisibility({ visibilityProperty: true });
      if (shown && part.getBoundingClientRect().bottom > bottom + 1)
        seen.unseen.push([step, part.textContent]);
    }
    if (it.frame.card) continue;
    if (!it.root.querySelector(".pf-choices")) seen.stage.add(String(place(it.stage)));
    const texts = it.canvas.labels.filter(({ kind }) => kind === "text");
    const { context } = it.canvas;
    const widths = texts.map(({ text, size, bold }) => {
      context.font = `${bold ? 700 : 400} ${size}px ${it.theme.font}`;
      return context.measureText(text).width;
    });
    texts.forEach((a, i) => texts.slice(0, i).forEach((b, j) => {
      const across = Math.abs(a.at.x - b.at.x) < (widths[i] + widths[j]) / 2;
      if (across && Math.abs(a.at.y - b.at.y) < 0.4 * (a.size + b.size))
        seen.collisions.push([step, a.text, b.text]);
    }));
    seen.sizes.push(...texts.map(({ size }) => size));
  }
  return { ...seen, next: [...seen.next], stage: [...seen.stage] };
}"""


@pytest.mark.parametrize("name", [name for name in MAIN_PATH if STOPS[name].page != "draw"])
@pytest.mark.parametrize("screen", ["phone", "projector"])
def test_on_the_path_nothing_shifts_collides_or_is_out_of_view(visit, name, screen):
    options = PHONE if screen == "phone" else {"viewport": {"width": 1280, "height": 720}}
    page = STOPS[name].page.replace("home", "")
    you = visit(f"{page}?stop={name}", reduced_motion="reduce", **options)
    if screen == "projector":
        you.press("f")
    controls = you.settle().page.locator(".pf-bottom").locator("button, summary, input, select")
    assert controls.filter(visible=True).count() == 4  # Back, the progress bar, Next and Menu.
    seen = you.page.evaluate(EVERY_STEP)
    assert (seen["collisions"], seen["unseen"]) == ([], [])
    assert (len(seen["next"]), len(seen["stage"])) == (1, 1), (seen["next"], seen["stage"])
    if screen == "projector":
        assert min(seen["sizes"], default=18) >= 17.5


def test_the_share_chart_appears_when_something_is_picked(visit):
    you = visit("peeling?sample=a-dozen-edges&method=keep-peeling&rainbow=0")
    chart = you.page.get_by_role("img", name="Shares")
    expect(chart).to_be_hidden()
    you.press("ArrowRight")
    expect(chart).to_be_visible()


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


@pytest.mark.parametrize("path", ["peeling", "draw"])
def test_one_finger_scrolls_the_page_and_two_zoom(visit, path):
    you = visit(path, **PHONE)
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
    you.page.locator(".pf-stage").evaluate("(it) => it.scrollIntoView({ block: 'center' })")
    you.page.touchscreen.tap(*you.edge_at(14))
    expect(you.verdict).to_contain_text("1 edge")
    assert you.ask("it.progress.edges") == [14]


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
    expect(you.page.get_by_label("Zoom to the step")).to_be_checked()
    you.press("]", "]", "ArrowRight")
    assert you.ask(spread) > 2
    end = you.ask("it.graph.vertex(it.graph.ends([...it.view.flashes.keys()][0])[0]).label")
    stage, (x, y) = you.page.locator(".pf-stage").bounding_box(), you.vertex_at(end)
    assert 0 < (x - stage["x"]) / stage["width"] < 1
    assert 0 < (y - stage["y"]) / stage["height"] < 1
    widths = zip(you.ask("it.view.looks"), you.drawn_widths(), strict=True)
    assert median(width for look, width in widths if look == "idle") < 1
    you.click("Fit the graph")
    you.press("ArrowRight")
    assert you.ask(spread) < 1
