"""The color coding, hardness and Explore pages."""

import re

import pytest
from playwright.sync_api import expect

from tests.oracles import REAL, needs_real_files


def test_trials_fail_then_succeed_and_can_be_revisited(visit):
    you = visit("color_coding")
    chips = you.page.locator(".pf-chips button")
    expect(chips).to_have_text(["1 ?", "2 ?", "3 ?", "4 ?"])
    you.press("]", "]")
    expect(chips).to_have_text(["1 ✗", "2 ?", "3 ?", "4 ?"])
    you.press("End")
    expect(chips).to_have_text(["1 ✗", "2 ✗", "3 ✗", "4 ✓"])
    you.page.get_by_label("Follow one solution").check()
    chips.nth(1).click()
    you.press(*["ArrowRight"] * 4)
    expect(you.sentence).to_contain_text("both got shade")
    assert you.ask("[...it.view.flashes.values()]") == ["clash", "clash"]

    steps = you.ask("it.steps.length")
    you.page.get_by_label("Open up the search").check()
    assert you.ask("it.steps.length") > steps

    you.click("Run 10")
    expect(chips).to_have_count(14)
    expect(you.sentence).to_contain_text("of 14 trials succeeded")
    expect(you.verdict).to_have_text("6 edges · ✓ fair")
    expect(you.panel.locator(".scatterlayer .trace").nth(1)).to_be_attached()


def test_running_out_of_trials_is_not_found_with_a_chance(visit):
    you = visit("color_coding?trials=2")
    you.press("End")
    expect(you.sentence).to_have_text(re.compile(r"^Not found in 2 trials.* at most 77%"))


def test_a_costly_run_waits_shows_progress_and_can_be_stopped(visit):
    you = visit("color_coding?sample=rounds-really-run&size=62")
    expect(you.page.locator(".pf-aside")).to_contain_text("expect at most")
    expect(you.page.locator(".pf-chips button")).to_have_count(0)
    you.click("Until success")
    expect(you.page.get_by_text(re.compile("Running trials: trial"))).to_be_visible()
    you.page.get_by_test_id("stMain").get_by_role("button", name="Stop").click()
    expect(you.page.get_by_text("Running trials was stopped.")).to_be_visible()
    you.settle().press("End")
    expect(you.sentence).to_contain_text(re.compile("Not found|Nothing has been run"))


def test_hash_family_members_are_shown_as_trials_are(visit):
    you = visit("color_coding?method=derandomized")
    you.press("End")
    expect(you.page.locator(".pf-chips button").last).to_contain_text("✓")
    you.press("Home", "ArrowRight")
    expect(you.sentence).to_contain_text("Member 1.")


def test_a_typed_formula_is_built_and_played_both_ways(visit):
    you = visit("hardness").type_into("Formula: type", "(rain | sun) & (~rain | ~sun")
    expect(you.notices).to_contain_text("(rain | sun) & ▶(~rain")
    you.type_into("Formula: type", "(rain or sun) and (not rain or sun) and (rain or not sun)")
    expect(you.notices).to_have_count(0)
    you.press("End", "[", "[")
    expect(you.sentence).to_contain_text("Your turn")
    assert len(you.drawn_widths()) == 6 * 2 - 3
    expect(you.verdict).to_contain_text("not fair")
    you.click("rain = F")
    expect(you.sentence).to_contain_text("Nothing makes C2 true")
    assert [share > 0 for share in you.bars()] == [True, False, True, True]
    you.click("sun = F")
    expect(you.verdict).to_have_text("4 edges · ✓ fair")

    you.click_edge(1)  # rain's middle edge stands for ¬rain
    expect(you.button("rain = F")).to_be_visible()
    expect(you.page.locator(".pf-clauses [data-lit=true]").first).to_be_visible()

    you.click("Send to the other pages")
    expect(you.headline).to_contain_text("9 edges, 4 groups")


def test_an_unsatisfiable_formula_has_no_fair_matching(visit):
    you = visit("hardness?example=unsatisfiable")
    you.press("End", "[", "[", "[")
    expect(you.sentence).to_contain_text("Unsatisfiable: no matching")


@needs_real_files
def test_a_published_formula_is_converted_and_decided(visit):
    you = visit("hardness")
    you.open_menu("File")
    you.page.locator("input[type=file]").set_input_files(REAL / "uf20-01.cnf")
    expect(you.headline).to_contain_text("20 variables, 91 clauses")
    you.settle().press("Escape")
    you.click("Last step")
    you.press("[", "[", "[")
    expect(you.sentence).to_contain_text("In your own variables: x1 =")
    expect(you.verdict).to_contain_text("✓ fair")


def test_selecting_a_method_shows_its_edges(visit):
    you = visit("explore")
    expect(you.verdict).to_have_text("5 edges · ✓ fair")
    you.click("Ignoring fairness")
    expect(you.verdict).to_have_text("7 edges · ✗ not fair")


def test_clicking_the_heat_map_adopts_the_bounds(visit):
    you = visit("explore?view=price")
    beside = you.page.locator(".pf-beside")
    expect(beside).to_contain_text("Senior holds the optimum back")
    columns = "document.querySelector('.pf-plot').data[0].x"
    before = you.page.evaluate(columns)
    assert "1/5" in before
    box = you.page.locator(".nsewdrag").bounding_box()
    you.page.mouse.click(box["x"] + 20, box["y"] + 20, delay=50)
    expect(you.field("α, least")).to_have_value("0")
    expect(you.field("β, most share")).to_have_value("1")
    expect(beside).to_contain_text("OPT = 7")
    assert you.page.evaluate(columns) == before


@pytest.mark.parametrize("sample", ["fairness-costs-size", "customers-and-products"])
def test_attainable_counts_are_plotted(visit, sample):
    you = visit(f"explore?view=counts&sample={sample}")
    expect(you.page.locator(".pf .scatterlayer .point").nth(8)).to_be_attached()


def test_many_products_keep_running_shares(visit):
    you = visit("explore?view=repeat")
    you.press("ArrowRight")
    expect(you.verdict).to_contain_text("5 edges")
    you.press("End")
    expect(you.verdict).to_contain_text(re.compile(r"^(8|9|10) edges"))


def test_a_typed_size_outlasts_new_bounds(visit):
    you = visit("color_coding").type_into("Size k", "3").type_into("α, least", "1/4")
    expect(you.page.locator(".pf-heading")).to_contain_text("α = 1/4")
    expect(you.sentence).to_contain_text("k = 3 edges")
