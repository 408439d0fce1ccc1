"""The course as one file: from the disk, from a static host, and in a learning platform's frame."""

import html
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.loopback import guarded_context, static_server
from propfair.course.page import PROBLEMS_PER_KIND, course_page
from propfair.lessons.path import MAIN_PATH, STOPS
from propfair.practice import KINDS
from tests.browser.student import Student
from tests.browser.visitor import Visitor
from tests.lessons.catalog import stop_lesson

PHONE = {"width": 390, "height": 844}
# What Chrome 111, Firefox 121 or Safari 16.4 lacks, and can be taken from a newer browser.
OLD_BROWSER = """(() => {
  const iterator = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  for (const name of Object.getOwnPropertyNames(iterator)) delete iterator[name];
  const lacks = (owner, names) => names.split(" ").forEach((name) => delete owner[name]);
  lacks(window, "Iterator requestIdleCallback Float16Array navigation scheduler Temporal");
  lacks(Set.prototype, "union intersection difference symmetricDifference isSubsetOf");
  lacks(Set.prototype, "isSupersetOf isDisjointFrom");
  lacks(Object, "groupBy");
  lacks(Map, "groupBy");
  lacks(Array, "fromAsync");
  lacks(Promise, "withResolvers try");
  lacks(RegExp, "escape");
  lacks(Uint8Array, "fromBase64");
  lacks(URL, "canParse parse");
  lacks(AbortSignal, "any");
  lacks(Element.prototype, "checkVisibility");
  lacks(HTMLElement.prototype, "showPopover hidePopover togglePopover");
  lacks(Document.prototype, "startViewTransition");
})()"""


class Reader(Visitor):
    """`page` is the tab, or the frame that holds the course."""

    def __init__(self, page, url, tab=None):
        super().__init__(page, url)
        self.tab = tab or page
        self.title, self.notice = page.locator("h1"), page.locator("#notice")

    def open(self, fields=""):
        self.page.goto(f"{self.url}#{fields}" if fields else self.url)
        return self.settle()

    def settle(self):
        self.page.wait_for_selector(".pf canvas, .pf-paper", state="attached")
        return self

    def press(self, *keys):
        for key in keys:
            self.tab.keyboard.press(key)

    def is_at(self, stop, frame):
        self.page.wait_for_function(
            """([stop, frame]) => {
              const player = document.querySelector(".pf")?.instance;
              return player?.trace?.place?.name === stop && player.frame.name === frame;
            }""",
            arg=[stop, frame],
        )

    def follow(self, name):
        self.page.get_by_role("link", name=name).first.click()

    def reload(self):
        with self.page.expect_navigation():
            self.page.evaluate("setTimeout(() => location.reload())")
        return self.settle()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    made = tmp_path_factory.mktemp("site")
    (made / "course.html").write_text(course_page(), "utf-8")
    sources = {"frame": 'src="course.html"', "srcdoc": f'srcdoc="{html.escape(course_page())}"'}
    for name, source in sources.items():
        (made / f"{name}.html").write_text(
            '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">'
            f'<iframe sandbox="allow-scripts" width="1300" height="720" {source}></iframe>',
            "utf-8",
        )
    return made


@pytest.fixture(scope="module")
def site(folder):
    with static_server(folder) as running:
        yield running.url


@pytest.fixture
def read(browser, folder, site, problems):
    """Opens the course in an old browser. The test fails on a request for anything but the page."""
    contexts = []

    def note(request):
        if not (request.is_navigation_request() or request.url.startswith(("blob:", "data:"))):
            problems.append(f"request to {request.url}")

    def arrive(fields="", where="file", **options):
        contexts.append(context := guarded_context(browser, problems, **options))
        context.add_init_script(OLD_BROWSER)
        context.on("request", note)
        tab = context.new_page()
        tab.on("console", lambda line: "Content Security" in line.text and problems.append(line))
        if where in ("file", "host"):
            base = folder.as_uri() if where == "file" else site
            return Reader(tab, f"{base}/course.html").open(fields)
        tab.goto(f"{site}/{where}.html")
        return Reader(tab.frames[1], f"{site}/course.html", tab).settle()

    yield arrive
    for context in contexts:
        context.close()


@pytest.mark.parametrize("where", ["file", "host", "frame", "srcdoc"])
def test_progress_lasts_through_reload_back_and_forward(read, where):
    you = read(where=where)
    assert you.page.evaluate("typeof [].values().map") == "undefined"
    expect(you.page.get_by_text("store nothing")).to_have_count(int(where in ("frame", "srcdoc")))
    you.click("Start")
    you.is_at("problem", "repair")
    you.press("End", "ArrowRight")
    second, third = (frame.name for frame in stop_lesson("round")[0].frames[1:3])
    you.press("ArrowRight")
    you.is_at("round", second)
    you.page.evaluate("history.back()")
    you.is_at("problem", "why")
    you.page.evaluate("history.forward()")
    you.is_at("round", second)
    you.press("ArrowRight")
    you.follow("Home")
    if where in ("file", "host"):
        you.reload()
    expect(you.button("Stop 1: The problem, finished")).to_be_visible()
    you.click("Continue")
    you.is_at("round", third)
    you.reload().is_at("round", third)


def test_a_clicker_goes_from_the_first_step_to_the_summary_in_present(read):
    you = read("stop=problem")
    you.press("f")
    for name in (*MAIN_PATH, "finish"):
        for frame in stop_lesson(name)[0].frames:
            you.is_at(name, frame.name)
            you.press("PageDown")
        if name != "finish":
            expect(you.feedback).to_have_text(re.compile("^✓ Right"))
            you.press("PageDown")
    expect(you.page.locator(".pf-presenting .pf-sheet")).to_be_visible()
    assert len(re.findall(rb"/Type /Page\b", you.page.pdf())) == 1


def test_every_detour_and_example_plays_to_its_end(read):
    you = read("page=paper")
    links = you.page.locator(".pf-examples a")
    reached = set()
    for at in range(links.count()):
        links.nth(at).click()
        expect(you.sentence).not_to_be_empty()
        reached.add(you.ask("it.trace.place?.name"))
        for _ in range(you.ask("it.steps.length - 1 - it.step")):
            you.press("ArrowRight")
        assert you.ask("it.atEnd")
        expect(you.notice).to_be_empty()
        you.page.go_back()
    assert reached >= {name for name, stop in STOPS.items() if stop.detour_from}
    you.follow("Probing falls short")
    expect(you.panel).to_contain_text("The run with T = OPT = 38 has 4 edges, but it was discarded")


@pytest.mark.parametrize(
    "fields",
    ["stop=color-coding&at=deal", "stop=nearly-fair&at=slider", "stop=two-groups&at=no-jump"],
)
def test_plotly_is_loaded_by_the_first_chart(read, fields):
    you = read("stop=round")
    you.press("End")
    assert you.page.evaluate("typeof Plotly") == "undefined"
    expect(you.open(fields).page.locator(".pf-plot .main-svg").first).to_be_visible()


def test_dragged_bounds_change_the_matching_and_are_in_the_link(read):
    you = read("stop=problem&at=drag", "host")
    expect(you.sentence).to_contain_text("With α = 1/5 and β = 1/2, OPT = 5")
    box = you.page.get_by_role("slider", name="Drag α").bounding_box()
    you.drag((box["x"] + 8, box["y"] + 8), (box["x"] + 200, box["y"] + 8))
    expect(you.sentence).to_contain_text("With α = 1/3 and β = 1/2, OPT = 3")
    handle = you.page.get_by_role("slider", name="Drag β")
    handle.press("ArrowLeft")
    expect(you.sentence).to_contain_text("β = 7/15")
    expect(handle).to_be_focused()
    other = read(you.share_link().partition("#")[2])
    expect(other.sentence).to_have_text(you.sentence.inner_text())


def test_the_file_holds_every_place_that_a_handle_snaps_to(read):
    you = read("stop=problem&at=drag")
    missing = you.page.evaluate("""async () => {
      const { chart, host } = document.querySelector(".pf").instance;
      const packed = Uint8Array.from(atob(bounds.textContent), (c) => c.charCodeAt());
      const text = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
      const traces = await new Response(text).json();
      const places = new Set();
      chart.handles.preview = ({ alpha, beta }) => places.add(`${alpha} ${beta}`);
      for (let at = 0; at < 101 * 101; at++) {
        chart.handles.set("alpha", Math.floor(at / 101) / 100);
        chart.handles.set("beta", (at % 101) / 100);
      }
      return [places.size, [...places].filter((place) => !traces[place])];
    }""")
    assert missing == [231, []]


def test_a_link_keeps_the_students_own_picks(read):
    you = read("stop=round")
    you.click_edge(1)
    other = read(you.share_link().partition("#")[2])
    assert other.ask("[it.frame.name, it.view.looks]") == you.ask("['blocked', it.view.looks]")


def test_the_menu_offers_only_what_works_without_python(read):
    you = read("stop=round")
    you.press("f")
    you.reach(you.page.get_by_text("Share", exact=True)).click()
    expect(you.button("Copy a link to this step")).to_be_visible()
    expect(you.page.locator(".pf-qr")).to_have_count(0)
    expect(you.page.get_by_text(re.compile("Settings|as one file"))).to_have_count(0)
    assert you.download("Picture as PNG").startswith(b"\x89PNG")
    you.open("stop=own-graph")
    expect(you.page.locator(".pf-quiz").get_by_text("propfair app")).to_be_visible()


def test_a_frame_says_why_a_control_may_do_nothing(read):
    you = read(where="srcdoc")
    you.reach(you.page.get_by_text("Share", exact=True)).click()
    expect(you.button("Copy a link to this step")).to_have_count(0)
    you.click("Picture as SVG")
    expect(you.notice).to_contain_text("the site around this frame forbids it")


def test_the_end_of_a_stop_leads_to_practice(read):
    you = read("stop=round&at=why")
    you.page.get_by_role("button", name="Practice").first.click()
    Student(you).sees("round", 1)
    you.page.go_back()
    you.is_at("round", "why")


@pytest.mark.parametrize("kind", KINDS)
def test_the_last_problem_of_each_kind_is_marked_and_the_first_follows(read, kind):
    student = Student(read(f"kind={kind}&seed={PROBLEMS_PER_KIND}"))
    student.sees(kind, PROBLEMS_PER_KIND)
    student.solve()
    student.press("New problem")
    student.sees(kind, 1)
    student.page.go_back()
    student.sees(kind, PROBLEMS_PER_KIND)


@pytest.mark.parametrize("where", ["host", "frame"])
def test_mastery_is_kept(read, where):
    you = read(where=where)
    student = Student(you)
    you.follow("Practice")
    for seed in (1, 2, 3):
        student.sees("fair", seed)
        student.solve()
        student.press("New problem")
    if where == "host":
        you.reload()
    you.follow("Home")
    you.page.evaluate("history.back()")
    student.sees("fair", 4)
    expect(student.mastery).to_have_text("✓ Mastered")


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ("stop=<b>none", "names nothing that this file holds"),
        ("page=constructor", "names nothing that this file holds"),
        ("stop=problem&alpha=1/7", "lacks the link's α and β"),
        ("kind=toString&seed=1", "no kind of problem"),
        ("kind=fair&seed=31", "only problems 1 to 30"),
        ("kind=fair&seed=x", "only problems 1 to 30"),
        ("stop=round&edges=999.0.0&step=999&at=%&show=x", "^$"),
        ("stop=hash-family&edges=999&at=pick", "^$"),
    ],
)
def test_a_damaged_link_still_opens_something(read, fields, message):
    you = read(fields)
    expect(you.notice).to_have_text(re.compile(message))
    expect(you.sentence).not_to_be_empty()


def test_the_address_catches_up_after_long_scrubbing(read):
    you = read("stop=round")
    you.ask("{ for (let at = 0; at < 500; at++) it.goToStep(at % 3); it.last(); }")
    expect(you.page).to_have_url(re.compile("at=why$"))


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_it_fits_a_projector_and_a_phone_and_passes_axe(read, theme):
    you = read(color_scheme=theme, reduced_motion="reduce")
    overflow = """() => {
      const { scrollWidth, clientWidth, scrollHeight, clientHeight } = document.documentElement;
      return [scrollWidth - clientWidth, scrollHeight - clientHeight];
    }"""
    for size in (you.page.viewport_size, PHONE):
        you.page.set_viewport_size(size)
        for fields in ("page=home", "stop=own-graph&at=why", "page=paper", "kind=largest&seed=1"):
            you.open(fields)
            assert [each["id"] for each in Axe().run(you.page).response["violations"]] == [], fields
            sideways, down = you.page.evaluate(overflow)
            assert not sideways
            assert not down or size == PHONE or fields.startswith("page")


@pytest.mark.parametrize("path", ["paper", "peeling?stop=round"])
def test_the_app_offers_the_file(visit, path):
    you = visit()
    you.page.goto(f"{you.url}/{path}")
    if path != "paper":
        you.settle().click("The course as one file")
    assert you.download("Download the course (HTML)").decode() == course_page()
