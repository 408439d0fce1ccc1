"""A class that clicks at the same moment, beside a Streamlit page of one line.

python -m benchmarks.visitors [class] [practice] [soak] [solves] [uploads] [--checkout FOLDER]
"""

import argparse
import asyncio
import re
import sys
import threading
from collections.abc import Awaitable, Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from statistics import median

import psutil

from benchmarks.loopback import Server, streamlit_server
from benchmarks.protocol import Screen, Visitor
from benchmarks.student import browser_student
from propfair.formats import link, to_csv
from propfair.generators import generate
from propfair.model.limits import SERVER_BYTES
from propfair.practice import KINDS
from run import ROOT

MAX_MEGABYTES = SERVER_BYTES / 1e6
PAGES = ("", "peeling", "color_coding", "hardness", "explore", "draw")
problems: list[str] = []


class MemoryWatch(threading.Thread):
    def __init__(self, pid: int) -> None:
        super().__init__(daemon=True)
        self.server, self.peak = psutil.Process(pid), 0.0
        self.ended = threading.Event()

    @property
    def now(self) -> float:
        return self.server.memory_info().rss / 1e6

    def run(self) -> None:
        while not self.ended.wait(0.1):
            self.peak = max(self.peak, self.now)


@contextmanager
def watched_server(
    folder: Path, script: str = "app.py", *, collect: bool = True
) -> Iterator[tuple[Server, MemoryWatch]]:
    """The app gets Streamlit's collection turned on, as under a host that sets the options."""
    options = ("--runner.postScriptGC", str(collect), "--server.enableXsrfProtection", "false")
    with streamlit_server(*options, script=script, folder=folder) as server:
        memory = MemoryWatch(server.pid)
        memory.start()
        try:
            yield server, memory
        finally:
            memory.ended.set()
            memory.join()
        if "Traceback" in server.log:
            problems.append(server.log)
        if memory.peak > MAX_MEGABYTES:
            problems.append(f"The server took {memory.peak:.0f} MB.")


async def arrive(url: str, visitors: int) -> list[Visitor]:
    """One visitor has been to every page before, so the examples are cached."""
    first = await Visitor.arrive(url)
    for page in PAGES:
        await first.open(page)
    await first.socket.close()
    return await asyncio.gather(*(Visitor.arrive(url) for _ in range(visitors)))


async def all_open(visitors: Sequence[Visitor], address: Callable[[int], str]) -> list[Screen]:
    screens = await asyncio.gather(*(v.open(address(at)) for at, v in enumerate(visitors)))
    problems.extend(error for screen in screens for error in screen.errors)
    return screens


def own_graph_link(visitor: int) -> str:
    instance = generate("Random", 40 + visitor, 3, 0.3, visitor)
    groups = tuple(f"guest{visitor}x{letter}" for letter in "abc")
    return link.to_query(replace(instance, graph=replace(instance.graph, colors=groups)), {})


async def cached_lessons(visitors: Sequence[Visitor]) -> float:
    waits = []
    for page in PAGES:
        screens = await all_open(visitors, lambda _, page=page: page)  # type: ignore[misc]
        waits += [screen.seconds for screen in screens]
    return median(waits)


async def whole_class(folder: Path, sizes: Sequence[int]) -> None:
    print("| Visitors | Cached lesson | One-line page | Ratio | Own trials | Peak |")
    for size in sizes:
        with watched_server(ROOT / "benchmarks/baselines", "one_line.py", collect=False) as (
            server,
            _,
        ):
            baseline = await cached_lessons(await arrive(server.url, size))
        with watched_server(folder) as (server, memory):
            visitors = await arrive(server.url, size)
            cached = await cached_lessons(visitors)
            links = [f"color_coding?{own_graph_link(at)}" for at in range(size)]
            screens = await all_open(visitors, links.__getitem__)
        for at, screen in enumerate(screens):
            if (seen := set(re.findall(r"guest\d+x", screen.component_data))) != {f"guest{at}x"}:
                problems.append(f"Visitor {at} was shown {sorted(seen)}.")
        own = median(screen.seconds for screen in screens)
        print(
            f"| {size} | {cached:.2f} s | {baseline:.2f} s | {cached / baseline:.2f}× "
            f"| {own:.2f} s | {memory.peak:.0f} MB |"
        )


async def practice(folder: Path, size: int) -> None:
    """All ask for a new problem at once, with one more student in a browser, for each kind."""
    with watched_server(ROOT / "benchmarks/baselines", "one_line.py", collect=False) as (server, _):
        baseline = await cached_lessons(await arrive(server.url, size))
    print(f"| {size} visitors ask for | Server | At worst | Ratio | In the browser | At worst |")
    with watched_server(folder) as (server, _):
        visitors = await arrive(server.url, size)
        async with browser_student(server.url, problems) as student:
            for name, seeds in (
                ("the same new problem", [50] * size),
                ("a new problem each", range(100, 100 * size + 1, 100)),
                ("another kind", [1] * size),
            ):
                waits, shown = list[float](), list[float]()
                for before, kind in pairwise([*KINDS, next(iter(KINDS))]):
                    changes_kind = seeds[0] == 1
                    await student.open(before if changes_kind else kind)
                    links = [f"practice?kind={kind}&seed={seed}" for seed in seeds]
                    screens, seconds = await asyncio.gather(
                        all_open(visitors, links.__getitem__),
                        student.new_problem(kind if changes_kind else ""),
                    )
                    waits += [screen.seconds for screen in screens]
                    shown.append(seconds)
                print(
                    f"| {name} | {median(waits):.2f} s | {max(waits):.2f} s "
                    f"| {median(waits) / baseline:.2f}× "
                    f"| {median(shown):.2f} s | {max(shown):.2f} s |"
                )


async def soak(folder: Path) -> None:
    """Each visit is a new session with a graph of its own, and so fills the cache."""
    with watched_server(folder) as (server, memory):
        await arrive(server.url, 0)
        for batch in range(600):
            visitors = await asyncio.gather(*(Visitor.arrive(server.url) for _ in range(10)))
            bounds = [
                f"sample=rounds-really-run&beta={60000 + 10 * batch + n}/100000" for n in range(10)
            ]
            await all_open(
                visitors, [f"{PAGES[batch % 3]}?{query}" for query in bounds].__getitem__
            )
            await asyncio.gather(*(visitor.socket.close() for visitor in visitors))
            if batch % 100 == 99:
                print(f"After {10 * batch + 10:,} visits: {memory.now:.0f} MB")


async def long_solve(visitor: Visitor, seed: int) -> Screen:
    return await visitor.open(
        f"color_coding?sample=rounds-really-run&size=62&trials=100000&seed={seed}"
    )


async def large_upload(visitor: Visitor, content: bytes) -> Screen:
    button, _ = (await visitor.open("")).button("Upload or generate")
    dialog = await visitor.rerun(button)
    uploader, fragment = next(pair for pair in dialog.elements if pair[0].HasField("file_uploader"))
    file = await visitor.upload(uploader.file_uploader.id, "large.csv", content)
    preview = await visitor.rerun(file, fragment=fragment)
    if preview.errors:
        return preview
    return await visitor.rerun(file, preview.button("Use this graph")[0], fragment=fragment)


async def beside_ten(
    folder: Path, name: str, work: Callable[[Visitor, int], Awaitable[Screen]], seconds: float
) -> None:
    """How long a change of β takes for one visitor, while ten others ask for heavy work."""
    with watched_server(folder) as (server, memory):
        you, *others = await arrive(server.url, 11)

        async def change_beta(step: int) -> float:
            await asyncio.sleep(0.5)
            screen = await you.open(f"peeling?sample=rounds-really-run&beta={6000 + step}/10000")
            problems.extend(screen.errors)
            return screen.seconds

        alone = median([await change_beta(step) for step in range(7)])
        tasks = [asyncio.ensure_future(work(other, at)) for at, other in enumerate(others)]
        waits: list[float] = []
        while not all(task.done() for task in tasks) and sum(waits) + len(waits) / 2 < seconds:
            waits.append(await change_beta(7 + len(waits)))
        ended = [task.result() for task in tasks if not task.cancel()]
    refused = [screen for screen in ended if any("no room" in error for error in screen.errors)]
    problems.extend(error for screen in ended if screen not in refused for error in screen.errors)
    print(
        f"Beside ten {name} a change of β takes {median(waits):.2f} s (at worst {max(waits):.2f} "
        f"s), and alone {alone:.2f} s. {len(ended) - len(refused)} ended and {len(refused)} were "
        f"refused. Peak: {memory.peak:.0f} MB."
    )


async def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "parts", nargs="*", default=["class", "practice", "soak", "solves", "uploads"]
    )
    parser.add_argument("--checkout", type=Path, default=ROOT, help="another version to measure")
    parser.add_argument("--visitors", type=int, nargs="+", default=[40, 200])
    options = parser.parse_args()
    if "class" in options.parts:
        await whole_class(options.checkout, options.visitors)
    if "practice" in options.parts:
        await practice(options.checkout, options.visitors[0])
    if "soak" in options.parts:
        await soak(options.checkout)
    if "solves" in options.parts:
        await beside_ten(options.checkout, "long solves", long_solve, 45)
    if "uploads" in options.parts:
        content = to_csv(generate("Random", 200_000, 5, 0.5, 1).graph)
        await beside_ten(
            options.checkout, "uploads of 200,000 edges", lambda v, _: large_upload(v, content), 180
        )
    print(f"{len(problems)} problems.", *problems[:10], sep="\n")
    return int(bool(problems))


if __name__ == "__main__":
    sys.exit(asyncio.run(main()))
