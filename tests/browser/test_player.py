"""Stepping through Round peeling."""

import re

import pytest
from playwright.sync_api import expect

from tests.oracles import REAL, needs_real_files

SHOP = """customer,product,age
Ada,Bike,young
Ada,Book,young
Bo,Book,old
Bo,Bike,old
Cy,Lamp,young
Di,Radio,old
"""
PICKED = 5  # pixels; an edge that is only left is about 2


def picked(visitor):
    return [edge for edge, width in enumerate(visitor.drawn_widths()) if width > PICKED]


def test_upload_a_file_and_step_both_ways(visit, tmp_path):
    (tmp_path / "shop.csv").write_text(SHOP)
    you = visit("peeling").upload(tmp_path / "shop.csv")
    you.choose("Lesson", "Keep peeling").type_into("α, least", "0").type_into("β, most", "50%")
    expect(you.sentence).to_contain_text("at most 1/2")
    lit = you.page.locator(".pf-code [aria-current]")

    you.press("ArrowRight")
    expect(you.sentence).to_contain_text("Round 1, young: take Ada–Bike")
    expect(lit).to_contain_text("add any edge")
    expect(you.verdict).to_have_text("1 edge · ✗ not fair")
    assert (picked(you), you.bars()) == ([0], [1, 0])

    you.click("Next")
    expect(you.sentence).to_contain_text("remove Ada–Book and Bo–Bike")
    you.click("Next")
    assert (picked(you), you.bars()) == ([0, 2], [0.5, 0.5])

    you.click("Last step")
    expect(you.panel).to_contain_text("4 edges, 100% of OPT = 4")
    you.click("First step")
    you.press("]", "]")
    expect(you.counter).to_contain_text("Round 2")
    you.press("ArrowLeft", "ArrowLeft")
    expect(you.sentence).to_contain_text("remove Ada–Book and Bo–Bike")
    assert (picked(you), you.bars()) == ([0], [1, 0])

    you.go_to("Home")
    expect(you.page.locator(".pf-heading")).to_contain_text("α = 0, β = 1/2")
    expect(you.field("β, most")).to_have_value("1/2")


def test_steps_need_no_server_and_keep_zoom_and_drag(visit):
    you = visit()
    sent = []
    you.page.on("websocket", lambda socket: socket.on("framesent", lambda _: sent.append(1)))
    you.open("peeling?sample=customers-and-products&method=keep-peeling")
    x, y = you.vertex_at("Ada")
    you.drag((x, y), (x + 40, y + 60))
    you.settle()
    you.page.mouse.wheel(0, -100)
    you.page.wait_for_function("document.querySelector('.pf').instance.canvas.restyling")
    places = [you.vertex_at(name) for name in ("Ada", "Radio")]
    assert places[0] != [x, y]

    assert sent
    sent.clear()
    you.press("End", "ArrowLeft", "Home", "ArrowRight")
    expect(you.counter).to_contain_text("step 2/")
    assert [you.vertex_at(name) for name in ("Ada", "Radio")] == places
    assert not sent

    place = "[it.graph.vertex(0).x / it.graph.stretch, it.graph.vertex(0).y]"
    moved = you.ask(place)
    assert you.go_to("Home").ask(place) == pytest.approx(moved, abs=1)


def test_play_runs_to_the_end_and_the_scrubber_goes_back(visit):
    you = visit("peeling?sample=printed-bound-fails")
    you.page.get_by_label("Speed").select_option("8")
    you.click("Play")
    expect(you.counter).to_contain_text("End")
    expect(you.button("Play")).to_be_visible()
    expect(you.page.locator(".pf-table [data-tone=bad]")).to_contain_text(["5/8"])
    you.page.get_by_label("Step", exact=True).fill("1")
    expect(you.sentence).to_contain_text("Take T = 16")


def test_probes_are_plotted(visit):
    you = visit("peeling?t=probed&step=2")
    expect(you.panel.locator(".scatterlayer .point").nth(100)).to_be_attached()


def test_bad_bounds_keep_the_lesson_and_a_rounded_third_is_offered(visit):
    you = visit("").type_into("α, least", "lots")
    expect(you.notices).to_contain_text("must be a number such as 1/3")
    expect(you.page.locator(".pf-heading")).to_contain_text("α = 1/5")
    you.type_into("α, least", "0.33").type_into("β, most", "0.33")
    expect(you.sentence).to_contain_text("No fair matching exists")
    you.click("Use α = 1/3, β = 1/3")
    expect(you.page.locator(".pf-heading")).to_contain_text("α = β = 1/3")


def test_home_lets_you_reach_the_optimum_by_clicking(visit):
    you = visit("")
    best = you.ask("it.frames.at(-1).looks.picked")
    you.click_edge(best[0])
    expect(you.verdict).to_have_text("1 edge · ✗ not fair")
    for edge in best[1:]:
        you.click_edge(edge)
    expect(you.feedback).to_have_attribute("data-tone", "good")
    assert picked(you) == sorted(best)


@needs_real_files
def test_the_london_underground_fits_the_screen(visit):
    you = visit("peeling").upload(REAL / "london_tube.csv")
    you.type_into("α, least", "0").type_into("β, most", "6/65").press("End")
    expect(you.panel).to_contain_text("OPT = 112")
    expect(you.page.locator(".pf-groups").first.locator("li")).to_have_count(13)
    assert len(set(you.ask("it.graph.groups.map((g) => `${g.color} ${g.dash}`)"))) == 13
    assert you.overflow() == [0, 0]


def test_a_large_graph_is_drawn_in_part_and_is_too_large_for_a_link(visit):
    you = visit("peeling")
    you.click("Upload or generate")
    you.page.get_by_role("tab", name="Generate").click()
    you.page.get_by_label("Edges", exact=True).fill("7000")
    you.press("Enter")
    you.settle().confirm().press("]", "]")
    expect(you.page.locator(".pf-note")).to_have_text(re.compile(r"\d+ of 7,000 edges drawn"))
    assert 0 < len(you.drawn_widths()) < 3000
    assert you.share_link() == ""
    expect(you.page.locator(".pf-menu")).to_contain_text("Send a file instead")


def test_the_arrow_steps_after_a_choice_and_each_page_keeps_its_place(visit):
    you = visit("peeling")
    you.page.get_by_role("combobox", name=re.compile("Graph")).click()
    you.page.get_by_role("option", name="Customers and products").click()
    expect(you.sentence).to_contain_text("ℓ = 3 groups")
    you.settle().press("ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft")
    expect(you.counter).to_contain_text("step 3/")

    you.go_to("Home").click_edge(0)
    expect(you.verdict).to_contain_text("1 edge")
    expect(you.go_to("Round peeling").counter).to_contain_text("step 3/")
    assert picked(you.go_to("Home")) == [0]
