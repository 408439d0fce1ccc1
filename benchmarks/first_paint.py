"""Time from the address bar to a drawn lesson, beside a Streamlit page with one Plotly chart.

python -m benchmarks.first_paint
"""

import sys
from statistics import median

from playwright.sync_api import Browser, sync_playwright

from benchmarks.loopback import guarded_context, launch_browser, streamlit_server

VISITS, TARGET = 7, 1.5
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
        return float(page.wait_for_function("window.painted", polling=200).json_value()) / 1000


def main() -> int:
    problems: list[str] = []
    with (
        streamlit_server() as ours,
        streamlit_server(script="benchmarks/baselines/one_chart.py") as minimal,
        sync_playwright() as playwright,
    ):
        browser = launch_browser(playwright)
        pages = {"One chart": (minimal.url, [".barlayer"])}
        pages |= {f"/{path}": (f"{ours.url}/{path}", [".pf canvas", ".barlayer"]) for path in PATHS}
        times: dict[str, list[float]] = {name: [] for name in pages}
        for _ in range(1 + VISITS):
            for name, (url, parts) in pages.items():
                times[name].append(seconds_to_paint(browser, url, parts, problems))
    usual = {name: median(seconds[1:]) for name, seconds in times.items()}
    print("| Page | First visit to a new server | Median after that | Ratio |\n|---|---|---|---|")
    for name, seconds in usual.items():
        ratio = seconds / usual["One chart"]
        print(f"| {name} | {times[name][0]:.2f} s | {seconds:.2f} s | {ratio:.2f}× |")
    print(*problems, sep="\n")
    return int(bool(problems) or max(usual.values()) > TARGET * usual["One chart"])


if __name__ == "__main__":
    sys.exit(main())
