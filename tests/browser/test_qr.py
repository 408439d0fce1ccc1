"""Share's QR code, scanned from a picture of the screen by another library than its maker."""

import io
import re
from dataclasses import replace

import pytest
import zxingcpp
from PIL import Image, ImageOps
from playwright.sync_api import expect

from benchmarks.loopback import HOST, start_with
from propfair.samples import sample
from run import system_browser
from tests.browser.visitor import Visitor

ROOM = "lecture.test"
PROJECTOR = {"width": 1280, "height": 720}


@pytest.fixture(scope="module")
def room_browser(browser):
    """In it the test's server has a name that is not this computer's. No other name resolves."""
    rules = f"--host-resolver-rules=MAP {ROOM} {HOST}, MAP * ~NOTFOUND"
    flags = [rules, "--no-proxy-server", "--disable-background-networking", "--disable-gpu"]
    with browser.browser_type.launch(executable_path=system_browser(), args=flags) as launched:
        yield launched


@pytest.fixture
def lecture(room_browser, server, problems):
    context = room_browser.new_context(viewport=PROJECTOR)
    allowed = (f"http://{ROOM}:", "blob:", "data:")
    context.on("request", lambda sent: sent.url.startswith(allowed) or problems.append(sent.url))
    context.on("weberror", lambda error: problems.append(f"script error: {error.error}"))
    context.set_default_timeout(60_000)
    yield Visitor(context.new_page(), server.url.replace(HOST, ROOM))
    context.close()


def share(you):
    you.reach(you.page.get_by_text("Share", exact=True)).click()
    return you.page.locator(".pf-qr")


def present(you, path):
    you.page.goto(f"{you.url}/{path}")
    if path.startswith("practice"):  # It never loads Plotly, which `settle` waits for.
        you.page.wait_for_selector(".pf-practicing canvas")
    else:
        you.settle()
    you.press("f")
    return share(you)


def scan(you):
    """What a camera reads that sees the whole screen 480 pixels wide, as from the back."""
    you.page.locator(".pf-qr img").evaluate("(image) => image.decode()")
    screen = Image.open(io.BytesIO(you.page.screenshot())).convert("L")
    (found,) = zxingcpp.read_barcodes(screen.resize((480, 270)))
    return found.text


@pytest.mark.parametrize(
    ("path", "theme"),
    [
        ("peeling?stop=round&at=why", "light"),
        ("color_coding?stop=color-coding", "dark"),
        ("practice?kind=gadget&seed=123456789", "dark"),
    ],
)
def test_the_room_scans_the_link_that_share_copies(lecture, path, theme):
    lecture.page.emulate_media(color_scheme=theme)
    image = present(lecture, path).get_by_role("img", name="QR code of the link to this step")
    scanned = scan(lecture)
    assert image.bounding_box()["height"] > 0.8 * PROJECTOR["height"]
    picture = Image.open(io.BytesIO(image.screenshot())).convert("L")
    picture = ImageOps.crop(picture, 2)  # Its border may lie between two pixels.
    left, top, right, bottom = picture.point(lambda gray: 255 * (gray < 128)).getbbox()
    finder = next(x for x in range(left, right) if picture.getpixel((x, top + 2)) > 128) - left
    quiet_zone = min(left, top, picture.width - right, picture.height - bottom)
    assert round(quiet_zone / (finder / 7)) == 4  # A finder pattern is 7 modules wide.
    assert picture.getpixel((left // 2, top // 2)) == 255
    lecture.click("Copy a link to this step")
    assert scanned == lecture.page.get_by_label("Link to this step", exact=True).input_value()


def test_a_chart_has_a_code_too(lecture):
    present(lecture, "explore?view=price")
    assert re.search(r"/explore\?.*view=price", scan(lecture))


def test_the_code_goes_with_its_step_and_is_only_in_present(lecture):
    panel = present(lecture, "peeling?stop=round")
    first = scan(lecture)
    lecture.press("PageDown")
    expect(panel).to_be_empty()
    share(lecture)
    assert scan(lecture) == f"{first.rpartition('&at=')[0]}&at={lecture.ask('it.frame.name')}"
    lecture.press("f")
    expect(panel).to_be_empty()
    share(lecture)
    expect(lecture.button("Copy a link to this step")).to_be_visible()
    expect(panel).to_be_empty()


def test_a_link_that_is_too_long_is_called_so(lecture):
    large = sample("rounds-really-run")
    start_with(
        lecture.page, replace(large, graph=large.graph.with_edges(range(60)), title="My own")
    )
    panel = present(lecture, "peeling")
    expect(panel).to_contain_text("too long for a QR code")


def test_localhost_is_called_so(visit):
    expect(present(visit(), "peeling?stop=round")).to_contain_text("opens only on this computer")
