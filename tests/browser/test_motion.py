"""Transitions, and names that light up. `tests/view/js/motion.test.js` has their shapes."""

import pytest
from playwright.sync_api import expect

import propfair
from propfair.generators import generate
from propfair.samples import sample

PEELING = "peeling?sample=customers-and-products&method=keep-peeling&rainbow=0"
# What happens within one task is seen whole, however slow the machine is.
MOVES_AFTER = """(() => {{
  {};
  const bars = [...it.root.querySelectorAll(".pf-tracks i")];
  return [Boolean(it.canvas.motion), bars.some((bar) => bar.getAnimations().length)];
}})()"""
SCRUB = "it.controls.scrubber.value = 3; it.controls.scrubber.dispatchEvent(new Event('input'))"
PIXELS = "it.canvas.context.canvas.toDataURL()"


def moves_after(you, action):
    return you.rest().ask(MOVES_AFTER.format(action))


def exported(visit, folder, instance):
    propfair.walkthrough(instance.graph, 0, 1, method="keep-peeling").save(folder / "steps.html")
    return visit((folder / "steps.html").as_uri())


def test_a_step_moves_but_scrubbing_does_not(visit):
    you = visit(PEELING)
    assert moves_after(you, SCRUB) == [False, False]
    assert moves_after(you, "it.goToStep(1)") == [True, True]


def test_nothing_moves_with_reduced_motion(visit):
    you = visit(PEELING, reduced_motion="reduce")
    assert moves_after(you, "it.next()") == [False, False]


@pytest.mark.parametrize(("edges", "moves"), [(60, True), (1000, False)])
def test_an_exported_file_moves_unless_its_graph_is_large(visit, tmp_path, edges, moves):
    you = exported(visit, tmp_path, generate("Random", edges, 3, 0, 1))
    assert moves_after(you, "it.next()")[0] is moves


def test_keys_during_a_transition_act_at_once_and_leave_no_trace(visit):
    you = visit(PEELING)
    assert you.ask("(it.next(), it.next(), it.next(), it.back(), it.step)") == 2
    rushed = you.rest().ask(PIXELS)
    you.ask("it.withoutMotion(() => it.draw())")
    assert you.settle().ask(PIXELS) == rushed


def test_the_gadget_starts_large_and_is_whole_once_it_is_glued(visit):
    you = visit("hardness")
    you.ask("it.goToFrame(it.frames.findIndex((frame) => frame.looks?.idle))")
    across = "it.canvas.nodes.map(({ x }) => x * it.canvas.camera.scale / it.stage.clientWidth)"
    assert max(you.ask(across)) - min(you.ask(across)) > 0.5
    you.ask("it.goToFrame(it.frames.findLastIndex((frame) => frame.formula?.apart))")
    assert you.ask("it.canvas.scene.graph.components().length") > 1
    you.press("ArrowRight", "End")
    assert len(you.drawn_widths()) == you.ask("it.graph.edges.size")


def test_pointing_at_a_name_lights_it_in_the_picture(visit, tmp_path):
    you = exported(visit, tmp_path, sample("customers-and-products"))
    you.ask("it.goToFrame(it.frames.findIndex((frame) => frame.flashes?.new))")
    strong = "[...it.canvas.scene.strokes].filter(([, s]) => s.opacity > 0.5).map(([e]) => e)"
    before, edge = you.ask(strong), you.ask("it.frame.flashes.new[0]")
    name = you.sentence.get_by_text(you.ask(f"it.graph.name({edge})"), exact=True)
    for point, leave in ((name.hover, you.counter.hover), (name.focus, name.blur)):
        point()
        assert you.ask(strong) == [edge]
        leave()
        assert you.ask(strong) == before != [edge]
    name.focus()
    you.press("End")
    expect(you.page.locator(".pf")).to_be_focused()
    assert you.ask("it.canvas.scene.view.lit") is None
