"""A student on Practice in a real browser, for benchmarks whose other visitors are coroutines."""

import asyncio
from collections.abc import AsyncIterator, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager
from typing import TypeVar

from playwright.sync_api import Page, sync_playwright

from benchmarks.loopback import guarded_context, launch_browser

_Result = TypeVar("_Result")
# From the click until the frame after the one that has the new problem.
_NEW_PROBLEM = """async (kind) => {
  const root = document.querySelector(".pf-practicing");
  const [before, started] = [root.ariaLabel, performance.now()];
  const [chooser, button] = root.querySelectorAll(".pf-practice-bar > :is(select, button)");
  if (kind) Object.assign(chooser, { value: kind }).dispatchEvent(new Event("change"));
  else button.click();
  do await new Promise(requestAnimationFrame);
  while (root.ariaLabel === before);
  await new Promise(requestAnimationFrame);
  return (performance.now() - started) / 1000;
}"""


class BrowserStudent:
    """Playwright's blocking calls all run in one thread of their own."""

    page: Page

    def __init__(self, url: str, thread: ThreadPoolExecutor) -> None:
        self.url, self.thread = url, thread

    async def do(self, action: Callable[[], _Result]) -> _Result:
        """Run a call of Playwright's."""
        return await asyncio.wrap_future(self.thread.submit(action))

    async def open(self, kind: str) -> None:
        """Go to a kind's first problem."""
        await self.do(lambda: self.page.goto(f"{self.url}/practice?kind={kind}&seed=1"))
        await self.do(lambda: self.page.wait_for_selector(".pf-practicing"))
        await asyncio.sleep(1)  # The page is still loading parts of Streamlit.

    async def new_problem(self, kind: str = "") -> float:
        """The seconds until another problem is on screen, of this kind or else of the same."""
        return float(await self.do(lambda: self.page.evaluate(_NEW_PROBLEM, kind)))


@asynccontextmanager
async def browser_student(url: str, problems: list[str]) -> AsyncIterator[BrowserStudent]:
    """Any request that would leave the machine is added to `problems`."""
    with ThreadPoolExecutor(1) as thread:
        student = BrowserStudent(url, thread)
        playwright = await student.do(lambda: sync_playwright().start())
        try:
            browser = await student.do(lambda: launch_browser(playwright))
            student.page = await student.do(lambda: guarded_context(browser, problems).new_page())
            yield student
        finally:
            await student.do(playwright.stop)
