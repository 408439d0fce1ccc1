"""One measured and checked run of a solver, in a process of its own."""

import resource
import runpy
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from typing import Any, TypeVar

from benchmarks.exact_baselines import Solver
from propfair.model import Bounds, ColoredGraph

_Result = TypeVar("_Result")
_WARM_UP_EDGES = 2000
_HEARTBEAT = 0.005


def load_families(folder: Path) -> dict[str, Any]:
    families: dict[str, Any] = runpy.run_path(str(folder / "families.py"))["FAMILIES"]
    return families


@dataclass(frozen=True)
class Case:
    folder: Path
    family: str
    edges: int
    seed: int

    def build(self) -> tuple[ColoredGraph, Bounds]:
        edges, alpha, beta = load_families(self.folder)[self.family](self.edges, self.seed)
        return ColoredGraph.from_edges(edges), Bounds(alpha, beta)


@dataclass(frozen=True)
class Run:
    size: int
    bound: int
    cpu_seconds: float
    clock_seconds: float
    megabytes: float  # the peak of the whole process, with the graph and the libraries

    @property
    def proved(self) -> bool:
        return self.size == self.bound


def timed(solver: Solver, graph: ColoredGraph, bounds: Bounds, seconds: float) -> Run:
    cpu, clock = time.process_time(), time.perf_counter()
    matching, bound = solver(graph, bounds, seconds)
    cpu, clock = time.process_time() - cpu, time.perf_counter() - clock
    fair = graph.is_matching(matching) and bounds.is_fair(graph.color_counts(matching))
    if matching and not fair:
        raise ArithmeticError(f"{solver.__name__} returned edges that are not a fair matching.")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return Run(len(matching), bound, cpu, clock, peak / (1e6 if sys.platform == "darwin" else 977))


def _warm_up(solver: Solver, case: Case) -> None:
    """So that no solver is charged for its imports."""
    solver(*Case(case.folder, case.family, _WARM_UP_EDGES, 0).build(), 1.0)


def measure(solver: Solver, case: Case, seconds: float) -> Run:
    _warm_up(solver, case)
    return timed(solver, *case.build(), seconds)


def cut_short(solver: Solver, case: Case, parts: list[float]) -> tuple[float, float]:
    """With limits at these parts of a full run: the worst overshoot and the worst freeze.

    A freeze is how long another thread had to wait for its turn.
    """
    _warm_up(solver, case)
    graph, bounds = case.build()
    done, waits = threading.Event(), [0.0]

    def beat() -> None:
        last = time.perf_counter()
        while not done.wait(_HEARTBEAT):
            now = time.perf_counter()
            waits.append(now - last - _HEARTBEAT)
            last = now

    threading.Thread(target=beat, daemon=True).start()
    full = timed(solver, graph, bounds, 60.0).clock_seconds
    late = [timed(solver, graph, bounds, part * full).clock_seconds - part * full for part in parts]
    done.set()
    return max(0.0, *late), max(waits)


def apart(work: Callable[..., _Result], *arguments: object) -> _Result:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()
