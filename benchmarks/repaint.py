"""Key-to-repaint time of the player, beside re-embedding a pyvis page for each step.

python -m benchmarks.repaint [--against FOLDER]

FOLDER is a checkout of another version, whose player is then timed too. All take each step in turn,
so that a busy machine slows them alike.
"""

import argparse
import sys
from contextlib import ExitStack
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

from benchmarks.loopback import guarded_context, launch_browser, start_with, streamlit_server
from propfair.generators import generate

STEPS, WARM_UP = 30, 3
TARGET, LEAST_FRAMES = 8, 10
ANIMATED_EDGES, STILL_EDGES = 60, 1000

# Each clock starts at the key event, and stops in the first task after the canvas was painted.
CLOCK = """() => {
  Object.assign(window, { times: [], paintings: [] });
  let pressed;
  addEventListener("keydown", (event) => ((pressed = event.timeStamp), paintings.push(0)), true);
  const stop = () => {
    if (pressed) times.push(performance.now() - pressed);
    pressed = undefined;
  };
  addEventListener("message", ({ data }) => data === "drawn" && stop());
  const context = document.querySelector(".pf canvas")?.getContext("2d");
  if (!context) return;
  const clear = context.clearRect.bind(context);
  let lastFrame;
  context.clearRect = (...area) => {
    clear(...area);
    postMessage("drawn", "*");
    if (document.timeline.currentTime !== lastFrame) paintings[paintings.length - 1]++;
    lastFrame = document.timeline.currentTime;
  };
}"""


def open_player(page: Page, url: str, edges: int) -> None:
    start_with(page, generate("Random", edges, 3, 0, 1))
    page.goto(f"{url}/peeling?method=keep-peeling")
    page.get_by_text(f" {edges:,} edges, 3 groups").wait_for()
    page.wait_for_function(
        f"window.Plotly && document.querySelector('.pf')?.instance?.graph.edges.size === {edges}"
    )


def take_steps(pages: list[Page]) -> None:
    pages[0].wait_for_timeout(3000)
    for page in pages:
        page.evaluate(CLOCK)
    for step in range(STEPS + WARM_UP):
        for page in pages:
            page.keyboard.press("ArrowRight")
            page.wait_for_timeout(500)
            page.wait_for_function(f"times.length > {step}", polling=50)


def typical(page: Page, measure: str) -> float:
    return float(median(page.evaluate(measure)[WARM_UP:]))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", type=Path, metavar="FOLDER")
    against = parser.parse_args().against
    problems: list[str] = []
    with ExitStack() as stack:
        players = [stack.enter_context(streamlit_server())]
        if against:
            players.append(stack.enter_context(streamlit_server(folder=against)))
        plain = stack.enter_context(streamlit_server(script="benchmarks/baselines/reembedding.py"))
        browser = launch_browser(stack.enter_context(sync_playwright()))
        print("| Edges | Player | Frames | Other version | Re-embedding | Ratio |")
        print("|---|---|---|---|---|---|")
        for edges in (ANIMATED_EDGES, STILL_EDGES):
            pages = [guarded_context(browser, problems).new_page() for _ in (*players, plain)]
            for page, server in zip(pages, players, strict=False):
                open_player(page, server.url, edges)
            pages[-1].goto(f"{plain.url}/?edges={edges}")
            pages[-1].wait_for_selector(".main-svg")
            take_steps(pages)
            ours, *others, baseline = (typical(page, "times") for page in pages)
            frames = typical(pages[0], "paintings")
            for page in pages:
                page.context.close()
            other = f"{others[0]:.0f} ms" if others else ""
            print(
                f"| {edges:,} | {ours:.0f} ms | {frames:.0f} | {other} | {baseline:.0f} ms "
                f"| {baseline / ours:.1f}× |"
            )
            if baseline / ours < TARGET or ours > min(others, default=ours):
                problems.append(f"A step at {edges:,} edges is too slow.")
            if edges == ANIMATED_EDGES and frames < LEAST_FRAMES:
                problems.append(f"A step at {edges} edges draws too few frames.")
    print(*problems, sep="\n")
    return int(bool(problems))


if __name__ == "__main__":
    sys.exit(main())
