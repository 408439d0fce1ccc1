"""One measured and checked run of a solver, in a process of its own."""

import json
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from typing import TypeVar

from benchmarks.exact_baselines import Solver
from benchmarks.exact_fresh import peak_megabytes
from benchmarks.families import FAMILIES, HARD_FAMILIES
from benchmarks.public_data import LARGE, LARGE_CASES
from propfair import read_graph
from propfair.model import Bounds, ColoredGraph

_Result = TypeVar("_Result")
_WARM_UP_EDGES = 2000
_HEARTBEAT = 0.005


@dataclass(frozen=True)
class Generated:
    name: str
    edges: int
    seed: int

    def build(self) -> tuple[ColoredGraph, Bounds]:
        edges, alpha, beta = (FAMILIES | HARD_FAMILIES)[self.name](self.edges, self.seed)
        return ColoredGraph.from_edges(edges), Bounds(alpha, beta)

    def __str__(self) -> str:
        return f"{self.name}, {self.edges:,} edges, seed {self.seed}"


@dataclass(frozen=True)
class Real:
    path: Path
    bounds: Bounds

    @property
    def name(self) -> str:
        return self.path.stem

    def build(self) -> tuple[ColoredGraph, Bounds]:
        return read_graph(self.path, source="source", target="target", color="color"), self.bounds

    def __str__(self) -> str:
        return self.name


Case = Generated | Real


def real_cases() -> list[Real]:
    """The runs on those large public graphs whose files are at hand."""
    return [
        Real(LARGE / entry["file"], Bounds.parse(run["alpha"], run["beta"]))
        for entry in LARGE_CASES
        if (LARGE / entry["file"]).is_file()
        for run in entry.get("runs", [])
    ]


@dataclass(frozen=True)
class Run:
    size: int
    bound: int
    cpu_seconds: float
    clock_seconds: float
    megabytes: float  # This is the peak of the whole process, with the graph and the libraries.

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
    return Run(len(matching), bound, cpu, clock, peak_megabytes())


def in_a_new_process(checkout: Path, case: Generated) -> Run:
    script = Path(__file__).with_name("exact_fresh.py")
    words = [sys.executable, "-P", script, checkout, case.name, case.edges, case.seed]
    return Run(*json.loads(subprocess.check_output(list(map(str, words)))))


def _warm_up(solver: Solver) -> None:
    """So that no solver is charged for its imports."""
    for library in "numpy", "scipy.sparse":
        import_module(library)
    solver(*Generated("uniform", _WARM_UP_EDGES, 0).build(), 0.3)


def measure(solver: Solver, case: Case, seconds: float) -> Run:
    _warm_up(solver)
    return timed(solver, *case.build(), seconds)


def cut_short(solver: Solver, case: Case, parts: list[float]) -> tuple[float, float]:
    """With limits at these parts of a full run: the worst overshoot and the worst freeze.

    A freeze is how long another thread had to wait for its turn.
    """
    _warm_up(solver)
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
