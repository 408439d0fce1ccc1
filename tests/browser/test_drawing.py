"""Drawing with real pointer events, and opening and saving files."""

import json

import pytest
from playwright.sync_api import expect

HEXAGON = [(250, 450), (380, 300), (600, 300), (730, 450), (600, 620), (380, 620)]
AWKWARD = ["<b>x</b>", "*x*", "![](http://example.invalid/x)", "=1+1", "007", "北京"]


def edges_in_table(you):
    rows = you.page.locator(".pf-edge-list .pf-row")
    return rows.evaluate_all(
        """(rows) => rows.map((row) =>
          [...row.querySelectorAll("input, option:checked")].map((cell) => cell.value))"""
    )


def test_draw_six_edges_in_three_groups_reload_and_solve(visit):
    you = visit("draw")
    for corner in HEXAGON:
        you.page.mouse.click(*corner)
    for at, group in enumerate(["Blue", "Orange", "Green"] * 2):
        you.click(f"Draw in {group}")
        you.drag(HEXAGON[at], HEXAGON[(at + 1) % 6])
    expect(you.page.locator(".pf-hint")).to_contain_text("6 vertices, 6 edges")
    drawn = edges_in_table(you)
    assert [group for *_, group in drawn] == ["Blue", "Orange", "Green"] * 2

    you.page.reload()  # at once, whether or not the server has heard the last edit
    expect(you.page.locator(".pf-hint")).to_contain_text("6 vertices, 6 edges")
    assert edges_in_table(you.settle()) == drawn
    places = you.ask("it.sketch.vertices.map(({ x, y }) => [x, y])")

    you.click("Step through it →")
    expect(you.sentence).to_contain_text("ℓ = 3 groups")
    you.settle().press("End")
    expect(you.verdict).to_have_text("3 edges · ✓ fair")
    shown = you.ask("it.canvas.nodes.map(({ x, y }) => [x, y])")
    assert shown == [pytest.approx(place, abs=0.1) for place in places]


def test_fast_edits_all_reach_the_server(visit):
    you = visit("draw")
    for at in range(24):
        x, y = 80 + 140 * (at % 6), 290 + 100 * (at // 6)
        you.drag((x, y), (x + 70, y))
    you.click("Step through it →")
    expect(you.headline).to_contain_text("48 vertices, 24 edges")


def test_rename_move_recolor_delete_undo_and_parallel_edges(visit):
    you = visit("draw")
    you.drag(*HEXAGON[:2])
    you.click("Draw in Orange")
    you.drag(*HEXAGON[:2])
    you.page.mouse.dblclick(*HEXAGON[0])
    you.page.keyboard.type("Ada\n")
    assert edges_in_table(you) == [["Ada", "b", "Blue"], ["Ada", "b", "Orange"]]
    assert abs(you.edge_at(0)[0] - you.edge_at(1)[0]) > 15

    you.click("Move")
    you.drag(HEXAGON[1], HEXAGON[3])
    assert you.vertex_at("b") == pytest.approx(HEXAGON[3], abs=2)
    you.click_edge(0)
    you.click("Draw in Green")
    you.click_edge(1)
    you.press("Delete")
    assert edges_in_table(you) == [["Ada", "b", "Green"]]
    expect(you.page.locator(".pf-pen")).to_have_count(3)  # a group outlives its last edge

    you.click("Clear")
    you.press("Control+z", "Control+z", "Control+Shift+z")
    assert edges_in_table(you) == [["Ada", "b", "Green"]]
    you.click("Remove Orange and its edges")
    assert "1 edge, 2 groups" in you.settle().go_to("Round peeling").headline.inner_text()


def test_a_finger_draws_too(visit):
    you = visit("draw", has_touch=True)
    you.page.touchscreen.tap(*HEXAGON[0])
    you.page.touchscreen.tap(*HEXAGON[3])
    finger = you.page.context.new_cdp_session(you.page)
    for kind, spots in (("Start", [0]), ("Move", [1]), ("Move", [3]), ("End", [])):
        points = [{"x": HEXAGON[at][0], "y": HEXAGON[at][1]} for at in spots]
        finger.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    expect(you.page.locator(".pf-hint")).to_contain_text("2 vertices, 1 edge")


def test_typed_labels_stay_text_everywhere_and_survive_a_file(visit, tmp_path):
    you = visit("draw")
    for group, name in enumerate(AWKWARD[:3], 1):
        you.type_into(f"Name of group {group}", name)
    for at, group in enumerate(AWKWARD[:3]):
        you.page.get_by_label("New edge: group").select_option(label=group)
        you.page.get_by_label("New edge: from").fill(AWKWARD[at])
        you.press("Tab")
        you.page.keyboard.type(f"{AWKWARD[at + 3]}\n")
    typed = [[AWKWARD[at], AWKWARD[at + 3], AWKWARD[at]] for at in range(3)]
    assert edges_in_table(you) == typed

    you.settle().open_menu("Save")
    saved = tmp_path / "<b>x.json"
    saved.write_bytes(you.download("Graph, positions and bounds (JSON)"))
    assert json.loads(saved.read_bytes())["groups"] == AWKWARD[:3]

    other = visit("draw").upload(saved)
    assert edges_in_table(other) == typed
    other.go_to("Round peeling").press("]")
    expect(other.sentence).to_contain_text("<b>x</b>–=1+1, *x*–007")
    expect(other.page.locator(".pf-groups span")).to_have_text(AWKWARD[:3])
    other.go_to("Explore").page.get_by_text("Attainable counts").click()
    expect(other.page.locator(".pf-figure .main-svg").first).to_be_visible()
    expect(other.page.locator(".pf-figure")).to_contain_text("<b>x</b>")


def test_the_editor_outlives_being_mounted_again(visit):
    you = visit("draw")
    you.drag(*HEXAGON[:2])
    you.settle().ask("it.root.remove()")
    you.type_into("β, most", "1")
    assert you.vertex_at("b") == pytest.approx(HEXAGON[1], abs=2)
    you.click("Undo")
    expect(you.page.locator(".pf-hint")).to_contain_text("0 edges")
