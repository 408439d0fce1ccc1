"""Time from the address bar to a drawn lesson, beside a Streamlit page with one Plotly chart.

The course file comes from a static server, and is compared with the app's Home.

python -m benchmarks.first_paint
"""

import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, sync_playwright

from benchmarks.loopback import guarded_context, launch_browser, static_server, streamlit_server
from propfair.course.page import course_page

VISITS, TARGET, COURSE_SPEEDUP = 7, 1.5, 3
LESSON = [".pf canvas", ".pf-shares"]
PATHS = ("", "peeling", "color_coding", "hardness")
WATCH = """new MutationObserver((_, observer) => {
  if (!%s.every((part) => document.querySelector(part))) return;
  observer.disconnect();
  requestAnimationFrame(() => setTimeout(() => (window.painted = performance.now())));
}).observe(document, { childList: true, subtree: true });"""


def seconds_to_paint(browser: Browser, url: str, parts: list[str], problems: list[str]) -> float:
    """In a fresh profile, so nothing is cached."""
    with guarded_context(browser, problems) as context:
        context.add_init_script(WATCH % parts)
        page = context.new_page()
        page.goto(url)
        # The course file's content policy refuses a bare expression here.
        painted = page.wait_for_function("() => window.painted", polling=200)
        return float(painted.json_value()) / 1000


@contextmanager
def hosted_course() -> Iterator[str]:
    """The address of the course file, on a server that does not compress it."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "course.html").write_text(course_page(), "utf-8")
        with static_server(Path(folder)) as server:
            yield f"{server.url}/course.html"


def main() -> int:
    problems: list[str] = []
    with (
        streamlit_server() as ours,
        streamlit_server(script="benchmarks/baselines/one_chart.py") as minimal,
        hosted_course() as course,
        sync_playwright() as playwright,
    ):
        browser = launch_browser(playwright)
        pages = {"One chart": (minimal.url, [".barlayer"])}
        pages |= {f"/{path}": (f"{ours.url}/{path}", LESSON) for path in PATHS}
        pages["Course file"] = (course, LESSON)
        times: dict[str, list[float]] = {name: [] for name in pages}
        for _ in range(1 + VISITS):
            for name, (url, parts) in pages.items():
                times[name].append(seconds_to_paint(browser, url, parts, problems))
    usual = {name: median(seconds[1:]) for name, seconds in times.items()}
    print("| Page | First visit to a new server | Median after that | Ratio |\n|---|---|---|---|")
    for name, seconds in usual.items():
        ratio = seconds / usual["One chart"]
        print(f"| {name} | {times[name][0]:.2f} s | {seconds:.2f} s | {ratio:.2f}× |")
    speedup = usual["/"] / usual["Course file"]
    print(f"The course file paints Home {speedup:.1f}× as fast as the app.", *problems, sep="\n")
    is_slow = max(usual.values()) > TARGET * usual["One chart"] or speedup < COURSE_SPEEDUP
    return int(bool(problems) or is_slow)


if __name__ == "__main__":
    sys.exit(main())
