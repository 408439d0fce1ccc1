"""Predict mode, presenting, links and exports."""

import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from propfair.samples import sample

RIGHT, WRONG = re.compile("^✓ Right"), re.compile("^✗ Not quite")


def next_question(you):
    for _ in range(40):
        you.press("ArrowRight")
        if you.page.locator(".pf-asking").count():
            return
    raise AssertionError("nothing was asked")


def test_peeling_accepts_every_edge_that_a_round_may_take(visit):
    graph = sample("customers-and-products").graph
    you = visit("peeling?sample=customers-and-products&method=keep-peeling&alpha=0")
    you.click("Predict")
    next_question(you)
    for edge, (_, _, group) in enumerate(graph.edges):
        you.click_edge(edge)
        expect(you.feedback).to_have_text(RIGHT if group == 0 else re.compile("the turn is for"))

    next_question(you)
    expect(you.sentence).to_contain_text("Which edges vanish?")
    ends = set(graph.edges[0][:2])
    for edge, (u, v, _) in enumerate(graph.edges):
        if edge and {u, v} & ends:
            you.click("Check")
            expect(you.feedback).to_contain_text("vanishes too")
            you.click_edge(edge)
    you.click("Check")
    expect(you.feedback).to_have_text(RIGHT)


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
    expect(you.sentence).to_contain_text("Press → to step")


def test_a_walkthrough_plays_offline_and_frames_export(visit, tmp_path):
    you = visit("color_coding")
    you.open_menu("Save")
    file = tmp_path / "walk.html"
    file.write_bytes(you.download("Walkthrough that plays offline (HTML)"))

    offline = visit(offline=True).open(file.as_uri())
    offline.press("End")
    expect(offline.verdict).to_have_text("6 edges · ✓ fair")
    assert offline.bars() == pytest.approx([1 / 3] * 3)

    offline.page.get_by_text("Share", exact=True).click()
    picture = ElementTree.fromstring(offline.download("This frame as SVG"))
    assert "One success is enough" in "".join(picture.itertext())
    assert sum(path.get("stroke-width") == "7.5" for path in picture.findall(".//{*}path")) == 6
    assert offline.download("This frame as PNG").startswith(b"\x89PNG")
