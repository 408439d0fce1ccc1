import os

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from benchmarks.loopback import guarded_context, launch_browser, streamlit_server
from tests.browser.visitor import Visitor

expect.set_options(timeout=30_000)


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        try:
            launched = launch_browser(playwright)
        except Error:
            if os.environ.get("PROPFAIR_NEED_BROWSER"):
                raise
            pytest.skip("Chromium is not installed")
        yield launched
        launched.close()


@pytest.fixture(scope="package")
def server(browser):
    with streamlit_server() as running:
        yield running
        assert "Traceback" not in running.log


@pytest.fixture
def problems():
    found = []
    yield found
    assert found == []


@pytest.fixture
def visit(browser, server, problems):
    """Opens a path in a fresh browser profile. The test fails on any outside request."""
    contexts = []

    def arrive(path=None, url=server.url, **options):
        contexts.append(guarded_context(browser, problems, **options))
        contexts[-1].set_default_timeout(60_000)
        visitor = Visitor(contexts[-1].new_page(), url)
        return visitor if path is None else visitor.open(path)

    yield arrive
    for context in contexts:
        context.close()
