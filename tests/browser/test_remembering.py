"""A reload, Back and Forward, the ticks on the path, and Continue."""

from playwright.sync_api import expect

from propfair.lessons.path import MAIN_PATH

IS_AT = """([stop, step]) => {
  const it = document.querySelector(".pf")?.instance;
  return it && (it.trace.place?.name ?? null) === stop && it.step === step;
}"""
FIRST, SECOND, THIRD = MAIN_PATH[:3]


def expect_at(you, stop, step):
    you.page.wait_for_function(IS_AT, arg=[stop, step])
    assert you.settle().page.evaluate(IS_AT, [stop, step])
    expect(you.page.locator(".pf-error")).to_have_count(0)


def open_stop(you, number):
    you.reach(you.page.locator(".pf-stops button").nth(number - 1)).click()


def test_reload_back_and_forward_return_to_the_stop_and_the_step(visit):
    you = visit("")
    you.click("Start")
    expect_at(you, FIRST, 0)
    last = you.ask("it.steps.length - 1")
    you.press("End", "ArrowRight")
    expect_at(you, SECOND, 0)
    expect(you.page.locator(".pf")).to_be_focused()
    you.press("ArrowRight", "ArrowRight")
    you.page.reload()
    expect_at(you, SECOND, 2)
    open_stop(you, 3)
    expect_at(you, THIRD, 0)
    expect(you.page.locator(".pf")).to_be_focused()
    you.press("ArrowRight")
    places = [(None, 0), (FIRST, last), (SECOND, 2), (THIRD, 1)]
    for place in reversed(places[:-1]):
        you.page.go_back()
        expect_at(you, *place)
    for place in places[1:]:
        you.page.go_forward()
        expect_at(you, *place)


def test_a_reload_goes_on_from_a_links_step_but_the_link_opens_its_own(visit):
    you = visit("peeling?step=3")
    you.press("ArrowRight")
    you.page.reload()
    expect_at(you, None, 3)
    you.go_to("Hardness").page.go_back()
    expect_at(you, None, 3)
    expect_at(you.open("hardness").open("peeling?step=3"), None, 2)


def test_finished_stops_get_a_tick_and_home_continues(visit):
    you = visit(f"?stop={FIRST}")
    you.press("End", "ArrowRight")
    expect_at(you, SECOND, 0)
    you.press("ArrowRight")
    expect(you.page.locator(".pf-dots [data-finished]")).to_have_count(1)
    you.page = you.page.context.new_page()
    you.open("")
    expect(you.page.get_by_role("button", name="finished")).to_have_count(1)
    you.click("Continue")
    expect_at(you, SECOND, 1)
    you.go_to("Home").click("Clear my progress")
    expect(you.button("Start")).to_be_focused()


def test_moving_alpha_on_the_first_stop_keeps_the_step_and_the_focus(visit):
    you = visit(f"?stop={FIRST}")
    you.press("ArrowRight")
    handle = you.page.get_by_role("slider", name="Drag α")
    for key, alpha in (("ArrowLeft", "1/6"), ("ArrowRight", "1/5"), ("ArrowRight", "7/30")):
        handle.press(key)
        you.page.wait_for_function(
            "(alpha) => document.querySelector('.pf').instance.trace.bounds.alpha === alpha",
            arg=alpha,
        )
        expect_at(you, FIRST, 1)
        expect(handle).to_be_focused()
    you.page.reload()
    expect_at(you, FIRST, 1)
    expect(handle).to_have_attribute("aria-valuetext", "7/30")
