"""The path, its proofs, and the words that explain themselves."""

import re

import pytest
from playwright.sync_api import expect

from propfair.lessons.path import MAIN_PATH, STOPS
from tests.oracles import REAL, needs_real_files


def test_a_clicker_goes_through_every_stop_in_present(visit):
    you = visit("")
    you.click("Start")
    card = you.page.locator(".pf-card").first
    expect(card).to_contain_text(STOPS["problem"].question)
    you.settle().press("f")
    for name in MAIN_PATH[1:-1]:
        you.press("End")
        expect(card).to_contain_text("What you learned")
        you.press("PageDown")
        expect(card).to_contain_text(STOPS[name].question)
        assert you.settle().page.locator(".pf").bounding_box()["height"] == 768
    you.press("PageUp")
    expect(card).to_contain_text("the second main result")
    you.settle().press("PageDown")
    expect(card).to_contain_text(STOPS["hardness"].question)
    you.settle().press("End", "PageDown")
    expect(you.headline).to_contain_text("Stop 7 of 7")
    expect(you.page.locator(".pf-presenting")).to_have_count(0)
    you.page.get_by_role("link", name="Review the results").click()
    you.page.get_by_role("link", name="Lemma 2 fails").click()
    expect(you.panel).to_contain_text("The last Round was cut short")


def test_the_adversary_cannot_push_a_gauge_below_its_floor(visit):
    you = visit("peeling?stop=guarantee&at=adversary")
    gauges = you.page.locator(".pf-gauge-row > :last-child")
    expect(gauges).to_have_text(["18, floor 18"] * 2)
    you.click_edge(1)
    expect(you.sentence).to_contain_text("the turn is for Blue")
    for edge in range(6):
        you.click_edge(edge)
        expect(you.sentence).to_contain_text("That cost 2 optimal edges")
    expect(you.sentence).to_contain_text("You have the 5 edges promised")
    levels = [tuple(map(int, re.findall(r"\d+", text))) for text in gauges.all_inner_texts()]
    assert sum(left for left, _ in levels) == 36 - 12
    assert [floor for _, floor in levels] == [6, 6]
    assert you.ask("it.view.struck.size") == 12
    you.click("Undo")
    assert visit(you.share_link()).ask("it.progress.edges") == [0, 1, 2, 3, 4]


def test_a_greedy_seed_can_shut_a_group_out(visit):
    you = visit("peeling?sample=greedy-misses-a-group&method=guarantee&at=adversary")
    you.click_edge(0)
    while turn := you.ask("it.widget.picks.turn"):
        you.click_edge(turn["allowed"][0])
    expect(you.sentence).to_contain_text("You shut Green out")


def test_the_slider_finds_where_the_printed_band_fails(visit):
    you = visit("peeling?stop=nearly-fair&at=slider")
    expect(you.sentence).to_contain_text("At 36, peeling takes 5 edges")
    opts = you.ask("it.trace.widget.points.map((point) => point.opt)")
    you.page.get_by_role("slider", name="OPT").fill(str(opts.index(24)))
    expect(you.sentence).to_contain_text("from 33% to 67%: outside the printed band")
    assert you.bars() == pytest.approx([2 / 3, 1 / 3])


def test_the_row_that_separates_the_chosen_edges_lights_up(visit):
    you = visit("color_coding?stop=hash-family&at=pick")
    lit = you.page.locator(".pf-separates td:not(.pf-dim)")
    for at, edge in enumerate((0, 5, 9, 16, 2)):
        you.click_edge(edge)
        assert sorted(lit.all_inner_texts()) == (["1", "2", "3"] if at >= 2 else [])


def test_a_term_explains_itself_on_hover_focus_and_tap_and_variables_show(visit):
    you = visit("peeling?step=5", has_touch=True)
    tip = you.page.get_by_role("tooltip")
    expect(you.page.locator(".pf-code-values")).to_contain_text("T = 64")
    expect(you.page.locator(".pf-code-values")).to_contain_text("c = Blue")
    for term, act, meaning in (
        ("T", "hover", "guess"),
        ("OPT", "focus", "largest"),
        ("M", "tap", "so far"),
    ):
        getattr(you.page.locator(".pf-code .pf-term").get_by_text(term, exact=True), act)()
        expect(tip).to_contain_text(meaning)
    you.press("Escape")
    expect(tip).to_be_hidden()
    you.press("?")
    expect(you.page.get_by_role("dialog", name="Keys")).to_contain_text("play or pause")


def test_dragged_bounds_stay_on_the_examples_page_and_outlast_a_reload(visit):
    you = visit("")
    box = you.page.get_by_role("slider", name="Drag α").bounding_box()
    you.drag((box["x"] + 8, box["y"] + 8), (box["x"] + 200, box["y"] + 8))
    expect(you.field("α, least")).to_have_value("1/3")
    you.settle().page.get_by_role("slider", name="Drag β").press("ArrowLeft")
    expect(you.field("β, most")).to_have_value("7/15")
    you.settle().page.reload()
    expect(you.settle().field("β, most")).to_have_value("7/15")
    expect(you.go_to("Round peeling").headline).to_contain_text("181 edges")
    expect(you.field("α, least")).to_have_value("2/5")
    expect(you.go_to("Home").field("α, least")).to_have_value("1/3")


@needs_real_files
def test_an_upload_starts_with_something_to_see(visit):
    you = visit("peeling").upload(REAL / "got_relations.graphml")
    expect(you.headline).to_contain_text("where fairness has a price")
    expect(you.page.locator(".pf-aside")).to_contain_text("so we keep peeling")
    assert you.ask("it.frames.some((frame) => frame.chapter === 'Round 2')")
    you.go_to("Color coding")
    expect(you.page.locator(".pf-chips button")).to_have_count(5)
    expect(you.page.get_by_label("Follow one solution")).to_be_checked()
    assert you.ask("it.frames.some((frame) => frame.flashes?.clash)")
