"""What a host does to the app: a frame, a push, and plain HTTP."""

import shutil
import time

from playwright.sync_api import expect

from benchmarks.loopback import guarded_profile, streamlit_server
from tests.browser.visitor import Visitor
from tests.oracles import ROOT


def test_in_a_frame_the_arrow_steps_with_no_click(visit, server):
    page = visit().page
    page.route(
        "**/frame",
        lambda route: route.fulfill(
            content_type="text/html",
            body='<iframe src="/peeling" width="1300" height="740"></iframe>',
        ),
    )
    page.goto(f"{server.url}/frame")
    counter = page.frame_locator("iframe").locator(".pf-counter")
    expect(counter).to_contain_text("step 1/")
    page.keyboard.press("ArrowRight")
    expect(counter).to_contain_text("step 2/")


def test_a_push_is_picked_up_whole_and_an_open_tab_keeps_its_graph(visit, tmp_path):
    for part in ("propfair", "pages", "sample_graphs", ".streamlit"):
        shutil.copytree(ROOT / part, tmp_path / part)
    shutil.copy(ROOT / "app.py", tmp_path)
    with streamlit_server(folder=tmp_path) as hosted:
        you = visit("peeling?sample=karate-club", hosted.url).go_to("Home")
        with (tmp_path / "propfair/model/words.py").open("a") as module:
            module.write('\nPUSHED = "Pushed"\n')
        for name, title in (("peeling", "Round peeling"), ("explore", "Explore")):
            page = tmp_path / f"pages/{name}.py"
            source = page.read_text("utf-8").replace(f'"{title}")', "PUSHED)")
            page.write_text(f"from propfair.model.words import PUSHED\n{source}", "utf-8")
        time.sleep(2.1)  # The server looks at its files at most this often.
        expect(visit("explore", hosted.url).page.locator("h1")).to_have_text("Pushed")
        for title in ("Round peeling", "Explore"):
            expect(you.go_to(title).page.locator("h1")).to_have_text("Pushed")
            expect(you.headline).to_contain_text("78 edges")
        assert "Traceback" not in hosted.log


def test_without_a_secure_context_copy_copies_and_the_libraries_are_kept(
    browser, server, problems, tmp_path
):
    # A profile in memory does not keep a script as large as Plotly.
    with guarded_profile(browser, tmp_path, problems) as context:
        context.add_init_script("delete Navigator.prototype.clipboard; delete window.caches;")
        you = Visitor(context.new_page(), server.url).open("peeling")
        link = you.share_link()
        expect(you.page.get_by_text("Copied.")).to_be_visible()
        you.page.get_by_label("α, least").fill("")
        you.press("Control+v")
        expect(you.field("α, least")).to_have_value(link)
        fetched = """performance.getEntriesByType("resource")
          .filter(({ name }) => name.includes("/component/"))
          .map((entry) => entry.transferSize > 1000)"""
        assert you.page.evaluate(fetched) == [True, True]
        you.page.reload()
        assert you.settle().page.evaluate(fetched) == [False, False]


def test_on_a_quiet_server_a_visitor_who_left_makes_room(visit):
    def generate(visitor):
        visitor.click("Upload or generate")
        visitor.page.get_by_role("tab", name="Generate").click()
        visitor.page.get_by_role("spinbutton", name="Edges").fill("6000")
        visitor.press("Enter")
        return visitor.settle()

    room = {"PROPFAIR_SERVER_EDGES": "10000"}
    with streamlit_server("--server.disconnectedSessionTTL", "1", env=room) as quiet:
        other, you = visit("draw", quiet.url), visit("draw", quiet.url)
        generate(other).confirm()
        generate(you).click("Use this graph")
        expect(you.page.get_by_role("dialog")).to_contain_text("no room")
        other.page.close()
        time.sleep(3)  # Its time to reconnect runs out.
        expect(you.confirm().notices).to_contain_text("6,000 edges")
