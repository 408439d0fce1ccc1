"""Predict mode, presenting, links and exports."""

import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from propfair.formats import link
from propfair.model import Bounds, ColoredGraph, Instance
from propfair.samples import sample

RIGHT, WRONG = re.compile("^✓ Right"), re.compile("^✗ Not quite")


def next_question(you):
    for _ in range(40):
        you.press("ArrowRight")
        if you.page.locator(".pf-asking").count():
            return
    raise AssertionError("nothing was asked")


def test_peeling_goes_on_from_the_edge_that_was_chosen_and_keeps_a_score(visit):
    graph = sample("customers-and-products").graph
    you = visit("peeling?sample=customers-and-products&method=keep-peeling&alpha=0")
    you.click("Predict")
    next_question(you)
    expect(you.page.locator(".pf-legend")).to_be_visible()
    you.click_edge(13)
    expect(you.feedback).to_contain_text("the turn is for Young")
    you.click_edge(7)
    expect(you.feedback).to_have_text(RIGHT)
    expect(you.sentence).to_contain_text("take Dev–Tent")

    next_question(you)
    expect(you.sentence).to_contain_text("Which edges vanish?")
    ends = set(graph.edges[7][:2])
    for edge, (u, v, _) in enumerate(graph.edges):
        if edge != 7 and {u, v} & ends:
            you.click_edge(edge)
    you.click("Check")
    expect(you.feedback).to_have_text(RIGHT)
    you.click_edge(6)
    you.click("Check")
    expect(you.feedback).to_contain_text("vanishes too")

    you.press("End")
    expect(you.feedback).to_have_text("Your score: 1 of 2 right at the first try.")
    # The Rounds take 3, 2, 1 and 1 edges, and the last puts Young over half.
    expect(you.sentence).to_contain_text("The result has 6 edges")
    other = visit(you.share_link())
    assert other.ask("[it.view.looks, it.quiz.on]") == you.ask("[it.view.looks, true]")


def test_with_a_small_guess_any_edge_is_right(visit):
    you = visit("peeling?sample=a-dozen-edges&alpha=0&predict=1")
    next_question(you)
    you.click_edge(10)
    expect(you.feedback).to_have_text(RIGHT)
    you.press("End")
    expect(you.sentence).to_contain_text("Green has 1 of 1")


def test_a_question_can_be_answered_from_the_keyboard(visit):
    you = visit("peeling?sample=customers-and-products&method=keep-peeling&alpha=0")
    you.button("Predict").focus()
    you.press("Enter", "ArrowRight", "ArrowDown")
    expect(you.page.locator(".pf-unseen[aria-live]")).to_contain_text("Ada–")
    you.press("Enter")
    expect(you.feedback).to_have_text(RIGHT)


def test_color_coding_asks_whether_the_solution_is_rainbow(visit):
    you = visit("color_coding")
    you.click("Predict")
    next_question(you)
    expect(you.page.locator(".pf-chips button").first).to_have_text("1 ?")
    you.click("Rainbow")  # the first trial fails
    expect(you.feedback).to_have_text(re.compile("Not quite.*both got shade"))
    you.click("Not rainbow")
    expect(you.feedback).to_have_text(RIGHT)


def test_hardness_accepts_exactly_the_true_literals(visit):
    you = visit("hardness")
    you.click("Predict")
    next_question(you)
    shown = you.page.locator(".pf-variables button").all_inner_texts()
    true = {("" if value[-1] == "T" else "¬") + value.split()[0] for value in shown}
    answers = you.page.locator(".pf-answers button").all()
    assert len(answers) > 2
    for answer in answers:
        answer.click()
        expect(you.feedback).to_have_text(RIGHT if answer.inner_text() in true else WRONG)


def test_presenting_fills_the_screen_with_larger_type_and_follows_a_clicker(visit):
    you = visit("peeling")
    type_size = "(text) => parseFloat(getComputedStyle(text).fontSize)"
    you.press("ArrowRight", "ArrowRight", "ArrowRight")
    before = you.sentence.evaluate(type_size)
    you.click("Present")
    assert you.page.locator(".pf").bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    assert you.sentence.evaluate(type_size) > 1.25 * before
    you.press("PageDown", "PageDown", "PageUp")
    expect(you.counter).to_contain_text("step 5/")
    you.press("Escape")
    expect(you.page.locator(".pf-presenting")).to_have_count(0)


@pytest.mark.parametrize(
    "path",
    [
        "peeling?sample=karate-club&alpha=1/5&beta=1/2&method=keep-peeling&seed=7",
        "color_coding?sample=trials-can-fail&seed=5&trials=30&trial=25&show=follow&step=9",
        "hardness?example=needs-converting",
    ],
)
def test_a_link_restores_the_step_in_a_fresh_browser(visit, path):
    you = visit(path)
    if "karate" in path:
        x, y = you.vertex_at("11")
        you.drag((x, y), (x + 30, y - 20))
    you.settle().press(*["ArrowRight"] * 6)
    state = "[it.view.say, it.step, it.view.looks, it.trace.bounds, [...it.switchedOn]]"
    places = "it.canvas.nodes.map(({ x, y }) => [Math.round(x), Math.round(y)])"
    other = visit(you.share_link())
    assert other.ask(state) == you.ask(state)
    assert other.ask(places) == you.ask(places)


def test_a_damaged_link_says_so_and_the_page_still_works(visit):
    you = visit("peeling?v=1&graph=eNqrVkrLL8pNLFGyUioo")
    expect(you.notices).to_contain_text("This link is damaged")
    expect(you.sentence).to_contain_text("A Round gives every group")


def test_a_walkthrough_plays_offline_and_frames_export(visit, tmp_path):
    you = visit("color_coding")
    you.page.get_by_label("Follow one solution").check()
    you.open_menu("Save")
    file = tmp_path / "walk.html"
    file.write_bytes(you.download("Walkthrough that plays offline (HTML)"))

    offline = visit(offline=True).open(file.as_uri())
    expect(offline.page.get_by_label("Follow one solution")).to_be_checked()
    expect(offline.page.get_by_label("Open up the search")).not_to_be_checked()
    offline.press("End")
    expect(offline.verdict).to_have_text("6 edges · ✓ fair")
    assert offline.bars() == pytest.approx([1 / 3] * 3)

    offline.page.get_by_text("Share", exact=True).click()
    picture = ElementTree.fromstring(offline.download("Picture as SVG"))
    assert "One success is enough" in "".join(picture.itertext())
    assert sum(path.get("stroke-width") == "7.5" for path in picture.findall(".//{*}path")) == 6
    assert offline.download("Picture as PNG").startswith(b"\x89PNG")


def test_a_link_keeps_the_edges_picked_on_home(visit):
    you = visit("")
    for edge in (0, 13):
        you.click_edge(edge)
    other = visit(you.share_link())
    assert other.ask("it.progress.edges") == [0, 13]
    expect(other.verdict).to_contain_text("2 edges")


def test_a_chart_can_be_shared_and_presented(visit):
    you = visit("explore?view=price").type_into("β, most", "2/3")
    other = visit(you.share_link("chart"))
    expect(other.page.locator(".pf-beside")).to_have_text(
        you.page.locator(".pf-beside").text_content()
    )
    assert "the least share" in "".join(
        ElementTree.fromstring(you.download("Picture as SVG")).itertext()
    )
    you.click("Present")
    assert you.page.locator(".pf").bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}


def test_downloads_carry_their_types(visit):
    you = visit("")
    you.open_menu("Save")
    types = {
        "Graph as CSV": "text/csv",
        "Graph, positions and bounds (JSON)": "application/json",
        "Walkthrough that plays offline (HTML)": "text/html",
    }
    for label, mime in types.items():
        with you.page.expect_download() as arriving:
            you.click(label)
        assert you.page.request.get(arriving.value.url).headers["content-type"].startswith(mime)


def test_an_exported_picture_cuts_off_no_label(visit):
    wide = "WWW Mmm " * 7
    graph = ColoredGraph.from_edges([(f"{wide}a", f"{wide}b", f"{wide}x"), ("c", "W" * 23, "y")])
    you = visit(f"peeling?{link.to_query(Instance(graph, Bounds.parse(0, 1), 'Wide'), {})}")
    you.press("ArrowRight", "ArrowRight")
    you.page.get_by_text("Share", exact=True).click()
    picture = you.download("Picture as SVG").decode()
    assert f"{wide}x" in picture
    you.page.set_content(picture)
    assert (
        you.page.evaluate(
            """() => [...document.querySelectorAll("text")].filter((text) => {
          const { x, width } = text.getBBox();
          return x < 0 || x + width > text.closest("svg").width.baseVal.value;
        }).map((text) => text.textContent)"""
        )
        == []
    )
