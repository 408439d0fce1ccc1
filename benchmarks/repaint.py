"""Key-to-repaint time of the player, beside re-embedding a pyvis page for each step.

python -m benchmarks.repaint
"""

import sys
from statistics import median

from playwright.sync_api import Page, sync_playwright

from benchmarks.loopback import guarded_context, launch_browser, start_with, streamlit_server
from propfair.generators import generate

STEPS, WARM_UP, TARGET = 30, 3, 8

# Both clocks start at the key event, and stop in the first task after vis-network has drawn.
CLOCK = """() => {
  window.times = [];
  let pressed;
  addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
  const stop = () => {
    if (pressed) times.push(performance.now() - pressed);
    pressed = undefined;
  };
  addEventListener("message", ({ data }) => data === "drawn" && stop());
  const network = document.querySelector(".pf")?.instance.canvas.network;
  network?.on("afterDrawing", () => postMessage("drawn", "*"));
}"""


def median_step(page: Page) -> float:
    page.wait_for_timeout(3000)
    page.evaluate(CLOCK)
    for step in range(STEPS + WARM_UP):
        page.keyboard.press("ArrowRight")
        page.wait_for_function(f"times.length > {step}", polling=50)
        page.wait_for_timeout(300)
    return float(median(page.evaluate("times")[WARM_UP:]))


def main() -> int:
    problems: list[str] = []
    ratios = []
    with (
        streamlit_server() as ours,
        streamlit_server(script="benchmarks/baselines/reembedding.py") as theirs,
        sync_playwright() as playwright,
    ):
        browser = launch_browser(playwright)
        print("| Edges | Player | Re-embedding | Ratio |\n|---|---|---|---|")
        for edges in (60, 1000):
            with guarded_context(browser, problems) as context:
                page = context.new_page()
                start_with(page, generate("Random", edges, 3, 0, 1))
                page.goto(f"{ours.url}/peeling?method=keep-peeling")
                page.get_by_text(f" {edges:,} edges, 3 groups").wait_for()
                page.wait_for_selector(".pf .main-svg")
                player = median_step(page)
            with guarded_context(browser, problems) as context:
                page = context.new_page()
                page.goto(f"{theirs.url}/?edges={edges}")
                page.wait_for_selector(".main-svg")
                baseline = median_step(page)
            ratios.append(baseline / player)
            print(f"| {edges:,} | {player:.0f} ms | {baseline:.0f} ms | {ratios[-1]:.1f}× |")
    print(*problems, sep="\n")
    return int(bool(problems) or min(ratios) < TARGET)


if __name__ == "__main__":
    sys.exit(main())
