"""Forty browsers at once on one server, each taking its own graph through the three lessons.

python -m benchmarks.visitors
"""

import re
import sys
import threading
import time
from dataclasses import replace
from statistics import median

import psutil
from playwright.sync_api import Page, sync_playwright

from benchmarks.loopback import guarded_context, launch_browser, start_with, streamlit_server
from propfair.formats import link
from propfair.generators import generate
from propfair.model import Instance

VISITORS, MAX_MEGABYTES = 40, 690
# The browsers share the server's cores, so they get a long time and little to paint.
PATIENCE = 600_000
SMALL = {"viewport": {"width": 900, "height": 450}, "reduced_motion": "reduce"}
LESSONS = {  # and some text that shows the lesson has arrived
    "Round peeling": "Each of ℓ",
    "Color coding": "Wanted: a fair matching",
    "Hardness": "3SAT-3 has",
    "Own formula": "guest",
}
LONG_SOLVES = {
    "color coding trials": ("color_coding?sample=rounds-really-run&size=62&trials=100000", 0),
    "the price grid of 20,000 edges": ("explore?view=price", 20_000),
}


class MemoryWatch(threading.Thread):
    def __init__(self, pid: int) -> None:
        super().__init__(daemon=True)
        self.server, self.peak = psutil.Process(pid), 0.0
        self.ended = threading.Event()

    def run(self) -> None:
        while not self.ended.wait(0.1):
            family = [self.server, *self.server.children(recursive=True)]
            self.peak = max(self.peak, sum(one.memory_info().rss for one in family) / 1e6)


def mark(visitor: int) -> str:
    return f"guest{visitor}x"


def own_graph(visitor: int) -> Instance:
    instance = generate("Random", 40 + 4 * visitor, 3, 0.3, visitor)
    groups = tuple(f"{mark(visitor)}{letter}" for letter in "abc")
    return replace(instance, graph=replace(instance.graph, colors=groups))


def open_lesson(page: Page, visitor: int, lesson: str, url: str) -> None:
    """Start on it without waiting, so that all visitors ask at once."""
    if lesson == "Round peeling":
        page.goto(f"{url}/peeling?{link.to_query(own_graph(visitor), {})}", wait_until="commit")
    elif lesson == "Own formula":
        a, b = f"{mark(visitor)}a", f"{mark(visitor)}b"
        page.get_by_label("Formula: type").fill(f"({a} | {b}) & (~{a} | {b}) & ({a} | ~{b})")
        page.keyboard.press("Enter")
    else:
        page.get_by_role("link", name=lesson).dispatch_event("click")


def faults_on(page: Page, visitor: int, lesson: str) -> list[str]:
    failed = page.locator("[data-testid=stException], .pf-error")
    page.locator(".pf:has(.barlayer)", has_text=LESSONS[lesson]).or_(failed).first.wait_for()
    everything = page.evaluate(
        "document.body.innerText + JSON.stringify(document.querySelector('.pf')?.instance.trace)"
    )
    faults = failed.all_inner_texts()
    own = set() if lesson == "Hardness" else {mark(visitor)}
    if (seen := set(re.findall(r"guest\d+x", everything))) != own:
        faults.append(f"{mark(visitor)} was shown {sorted(seen)} in {lesson}")
    return faults


def seconds_to_answer(page: Page, first: int) -> float:
    """The median time from typing a β that nobody has tried to seeing its lesson."""
    times = []
    for beta in (f"{numerator}/101" for numerator in range(first, first + 7)):
        page.get_by_label("β, most").fill(beta)
        started = time.perf_counter()
        page.keyboard.press("Enter")
        page.locator(".pf-heading").get_by_text(f"β = {beta}").wait_for()
        times.append(time.perf_counter() - started)
    return median(times)


def beside_a_long_solve(page: Page, busy: Page, url: str) -> list[str]:
    open_lesson(page, 0, "Round peeling", url)
    faults = faults_on(page, 0, "Round peeling")
    alone = seconds_to_answer(page, 50)
    print(f"A change of β takes {alone:.2f} s on an idle server.")
    for at, (name, (path, edges)) in enumerate(LONG_SOLVES.items()):
        if edges:
            start_with(busy, generate("Random", edges, 5, 0.8, 1))
        busy.goto(f"{url}/{path}")
        progress = busy.get_by_text(re.compile("^(Running trials|Mapping the price): "))
        progress.wait_for()
        beside = seconds_to_answer(page, 60 + 10 * at)
        print(f"Beside {name} it takes {beside:.2f} s ({beside / alone:.1f}×).")
        if not progress.is_visible():
            faults.append(f"{name} ended too soon to tell")
        busy.get_by_role("link", name="Hardness").click()  # which abandons the work
        busy.wait_for_selector(".pf-board")
    return faults


def main() -> int:
    problems: list[str] = []
    with streamlit_server() as server, sync_playwright() as playwright:
        memory = MemoryWatch(server.pid)
        memory.start()
        browser = launch_browser(playwright)
        pages = [guarded_context(browser, problems, **SMALL).new_page() for _ in range(VISITORS)]
        for lesson in LESSONS:
            started = time.perf_counter()
            for visitor, page in enumerate(pages):
                page.set_default_timeout(PATIENCE)
                open_lesson(page, visitor, lesson, server.url)
            for visitor, page in enumerate(pages):
                problems += faults_on(page, visitor, lesson)
            print(f"{lesson}: {VISITORS} drawn in {time.perf_counter() - started:.0f} s.")
        print(f"The server's peak with {VISITORS} visitors: {memory.peak:.0f} MB.")
        problems += beside_a_long_solve(pages[0], pages[1], server.url)
        print(f"Its peak with the long solves too: {memory.peak:.0f} MB.")
        memory.ended.set()
        if "Traceback" in server.log:
            problems.append(server.log)
    print(f"{len(problems)} problems.", *problems, sep="\n")
    return int(bool(problems) or memory.peak > MAX_MEGABYTES)


if __name__ == "__main__":
    sys.exit(main())
