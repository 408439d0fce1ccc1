"""A smoke test in the Firefox on the path, which Playwright drives over WebDriver BiDi."""

import os
import shutil

import pytest
from playwright.sync_api import expect

from benchmarks.loopback import HOST, free_port, guarded_context
from tests.browser.visitor import Visitor

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")


@pytest.fixture
def firefox(playwright):
    if not (FIREFOX or os.environ.get("PROPFAIR_NEED_BROWSER")):
        pytest.skip("Firefox is not installed")
    # Loopback bypasses a proxy, and all else goes to a closed port on loopback.
    proxy = {
        "type": 1,
        "http": HOST,
        "ssl": HOST,
        "http_port": free_port(),
        "ssl_port": free_port(),
        "failover_direct": False,
    }
    preferences = {f"network.proxy.{name}": value for name, value in proxy.items()}
    preferences |= {"network.dns.disabled": True, "network.connectivity-service.enabled": False}
    launched = playwright.firefox.launch(
        channel="moz-firefox", executable_path=FIREFOX, firefox_user_prefs=preferences
    )
    yield launched
    launched.close()


def test_a_lesson_steps_and_the_editor_draws(firefox, server, problems):
    context = guarded_context(firefox, problems)
    context.set_default_timeout(90_000)
    you = Visitor(context.new_page(), server.url).open("peeling?stop=round")
    expect(you.page.locator(".pf-card")).to_contain_text("take turns")
    you.press("ArrowRight", "ArrowRight")
    expect(you.sentence).to_contain_text("Round 1, Blue: take a–b")
    assert you.bars() == [1, 0, 0]
    assert you.drawn_widths()[0] > 5
    expect(you.button("Next")).to_be_in_viewport()
    you.open("draw").drag((250, 450), (380, 300))
    expect(you.page.locator(".pf-hint")).to_contain_text("2 vertices, 1 edge")
