"""The path, its proofs, and the words that explain themselves."""

import re

import pytest
from playwright.sync_api import expect

from propfair.lessons.path import MAIN_PATH
from propfair.samples import sample
from tests.lessons.catalog import stop_lesson
from tests.oracles import REAL, needs_real_files

PLAYER = "document.querySelector('.pf')?.instance"
RIGHT = re.compile("^✓ Right")


def step_of(you):
    return you.ask("it.frame.name")


def test_a_clicker_goes_through_every_step_in_present(visit):
    you = visit("?stop=problem")
    you.press("f")
    for name in MAIN_PATH[:-1]:
        you.page.wait_for_function(f"{PLAYER}?.trace.place.name === '{name}'")
        you.settle()
        for frame in stop_lesson(name)[0].frames:
            assert step_of(you) == frame.name
            you.press("PageDown")
        expect(you.feedback).to_have_text(RIGHT)
        you.press("PageDown")
    expect(you.headline).to_contain_text("Stop 7 of 7")
    you.settle().press("PageDown")
    expect(you.sentence).to_contain_text("Here is one answer")


def test_stop_1_is_repaired_by_hand_and_each_wrong_reason_gets_its_own_reply(visit):
    you = visit("?stop=problem")
    graph, start = sample("customers-and-products").graph, you.ask("it.frame.looks.picked")
    young = [edge for edge in start if graph.labeled(edge)[2] == "Young"]
    you.click_edge(young[0])
    expect(you.feedback).to_have_text("Not fair: Senior has 1 of 6, less than α = 1/5.")
    you.click_edge(young[1])
    expect(you.feedback).to_have_text("✓ Fair, with 5 edges, and no fair matching is larger.")
    you.press("End")
    replies = set()
    for choice in you.page.locator(".pf-choices button").all():
        choice.click()
        replies.add(you.feedback.inner_text())
    assert sorted(reply[0] for reply in replies) == ["✓", "✗", "✗"]
    you.click("Practice: the largest")
    expect(you.page).to_have_url(re.compile("/practice.*kind=largest"))


def test_stop_2_goes_on_from_the_students_own_picks(visit):
    you = visit("peeling?stop=round")
    you.click_edge(4)
    expect(you.feedback).to_contain_text("the turn is for Blue")
    you.click_edge(1)
    assert step_of(you) == "blocked"
    you.click_edge(9)
    you.click("Check")
    expect(you.feedback).to_contain_text("g–k vanishes too")
    you.click_edge(7)
    you.click("Check")
    expect(you.feedback).to_have_text(RIGHT)
    you.press("ArrowRight", "ArrowRight")
    for edge in (5, 10):
        you.click_edge(edge)
    assert step_of(you) == "round"
    expect(you.verdict).to_have_text("3 edges · ✓ fair")
    other = visit(you.share_link())
    assert other.ask("[it.frame.name, it.view.looks]") == you.ask("['round', it.view.looks]")
    other.press("ArrowRight")
    while step_of(other) == "peel":
        other.click_edge(other.ask("it.quiz.question.turn.allowed.at(-1)"))
    assert other.ask("[it.frame.name, it.view.looks.includes('idle')]") == ["learned", False]


def test_stop_3_shows_why_a_seed_is_needed_and_ends_the_adversarys_game(visit):
    you = visit("peeling?stop=guarantee")
    _, between, _, last = you.ask("it.frame.looks.idle")
    you.click_edge(last)
    expect(you.feedback).to_contain_text("Orange would still have p–q")
    you.click_edge(between)
    expect(you.feedback).to_have_text(RIGHT)
    you.press(*["ArrowRight"] * 4)
    you.click_edge(1)
    expect(you.feedback).to_contain_text("the turn is for Blue")
    for edge in range(4):
        you.click_edge(edge)
    expect(you.feedback).to_contain_text("Game over: 8 destroyed with 4 picks. Nobody can win")
    expect(you.page.locator(".pf-gauge-row > :last-child")).to_have_text(["13 of 18", "15 of 18"])
    you.click_edge(4)
    you.click("Undo")
    assert you.ask("it.progress.edges") == [0, 1, 2]


def test_a_released_link_keeps_all_the_adversarys_picks(visit):
    you = visit("peeling?v=1&stop=guarantee&edges=0.1.2.3.4&step=14&at=adversary")
    expect(you.feedback).to_contain_text("10 destroyed with 5 picks")


def test_stop_4_lets_the_student_choose_where_to_stop(visit):
    you = visit("peeling?stop=whole-rounds")
    you.click("Stop after pick 6")
    expect(you.feedback).to_have_text("Not fair: Blue has 3 of 6, more than β = 5/11.")
    you.click("Stop after pick 7")
    expect(you.verdict).to_have_text("7 edges · ✓ fair")
    you.press("ArrowRight")
    assert "".join(you.page.locator(".pf-stopping button").all_inner_texts()) == "✗✗✓✗✓✗✓✗✓✗✓✗✗"


def test_stop_5_marks_a_rainbow_matching_and_deals_near_the_true_rate(visit):
    you = visit("color_coding?stop=color-coding")
    you.click_edge(7)
    expect(you.feedback).to_have_text("e–f and j–k are both Blue 1.")
    you.click("Start over")
    for edge in you.ask("it.frames[1].flashes.new"):
        you.click_edge(edge)
    expect(you.feedback).to_have_text("✓ 6 edges, and no shade twice.")
    you.open("color_coding?stop=color-coding&at=deal")
    for _ in range(20):
        you.click("Deal 100 times")
    wins = int(re.search(r"Rainbow in (\d+) of 2,000", you.feedback.inner_text())[1])
    assert abs(wins - 2000 / 8) < 45  # That is three standard deviations.


def test_stop_6_starts_from_one_variable(visit):
    you = visit("hardness?stop=hardness")
    expect(you.page.locator(".pf-clause").first).to_be_hidden()
    you.click_edge(0)
    expect(you.feedback).to_have_text("This matching says “x1 is false”.")
    you.click_edge(1)
    expect(you.feedback).to_contain_text("the other edge had to go")
    you.press(*["ArrowRight"] * 6)
    expect(you.verdict).to_contain_text("not fair")
    you.click("x2 = F")
    expect(you.verdict).to_have_text("6 edges · ✓ fair")


def test_draw_gives_the_verdict_as_you_draw(visit):
    you = visit("draw?stop=own-graph")
    expect(you.notices).to_contain_text("gets 2 edges, and OPT = 2. That is still more than half")
    for start, end in ("ef", "gh"):
        you.drag(you.vertex_at(start), you.vertex_at(end))
    expect(you.notices).to_contain_text("OPT = 4. That is at most half")
    you.page.get_by_role("button", name="Finish").click()
    expect(you.sentence).to_contain_text("Here is one answer")


def test_the_summary_prints_alone_on_one_page(visit):
    you = visit("draw?stop=finish&at=summary")
    assert len(re.findall(rb"/Type /Page\b", you.page.pdf())) == 1
    you.page.emulate_media(media="print")
    you.page.evaluate("dispatchEvent(new Event('beforeprint'))")
    printed = you.page.inner_text("body")
    assert printed.startswith("Proportionally fair matching")
    assert "Exact fairness is hard" in printed
    assert "Next" not in printed


def test_the_papers_page_leads_to_its_examples(visit):
    you = visit()
    you.page.goto(f"{you.url}/paper")
    you.page.get_by_role("link", name="Probing falls short").click()
    expect(you.panel).to_contain_text("The run with T = OPT = 38 has 4 edges, but it was discarded")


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
    expect(you.page.get_by_role("slider", name="Drag α")).to_be_hidden()
    you.click_edge(0)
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
