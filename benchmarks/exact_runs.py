"""One measured and checked run of a solver, in a process of its own."""

import json
import resource
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from typing import TypeVar

from benchmarks.exact_baselines import Solver, highs_counts, highs_dense
from benchmarks.families import ALL_FAMILIES
from propfair.model import Bounds, ColoredGraph

_Result = TypeVar("_Result")
_WARM_UP_EDGES = 2000
_HEARTBEAT = 0.005
_ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Case:
    """One instance of a family, in a form that is cheap to send to another process."""

    family: str
    edges: int
    seed: int

    def build(self) -> tuple[ColoredGraph, Bounds]:
        edges, alpha, beta = ALL_FAMILIES[self.family](self.edges, self.seed)
        return ColoredGraph.from_edges(edges), Bounds(alpha, beta)


@dataclass(frozen=True)
class Run:
    size: int
    bound: int
    cpu_seconds: float
    clock_seconds: float
    megabytes: float | None = None  # the peak of the whole process, where it was measured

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
    """Solve a small instance first, so that no solver is charged for its imports."""
    solver(*Case(case.family, _WARM_UP_EDGES, 0).build(), 1.0)


def measure(solver: Solver, case: Case, seconds: float) -> Run:
    _warm_up(solver, case)
    return timed(solver, *case.build(), seconds)


def measure_end_to_end(case: Case, seconds: float) -> Run:
    """Time `propfair.solve` on a networkx graph in a new interpreter, with its imports."""
    arguments = map(str, (case.family, case.edges, case.seed, seconds))
    command = [sys.executable, "-m", "benchmarks.exact_end_to_end", *arguments]
    output = subprocess.check_output(command, cwd=_ROOT, text=True)
    return Run(*json.loads(output.splitlines()[-1]))


def measure_highs(case: Case, seconds: float) -> tuple[Run, Run]:
    """The model with count variables, then the dense one.

    Only the faster one matters, so the second is stopped soon after the time of the first.
    """
    counts = in_new_process(measure, highs_counts, case, seconds)
    limit = min(seconds, 1.2 * counts.clock_seconds + 0.5) if counts.proved else seconds
    dense = in_new_process(measure, highs_dense, case, limit)
    # The limit is by the clock, so on a busy machine it can end the run before it has lost.
    if limit < seconds and not dense.proved and dense.cpu_seconds < counts.cpu_seconds:
        dense = in_new_process(measure, highs_dense, case, seconds)
    return counts, dense


def cut_short(solver: Solver, case: Case, parts: list[float], limit: float) -> tuple[float, float]:
    """The worst overshoot and the worst freeze, under time limits at these parts of a full run.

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
    full = timed(solver, graph, bounds, limit).clock_seconds
    late = [timed(solver, graph, bounds, part * full).clock_seconds - part * full for part in parts]
    done.set()
    return max(0.0, *late), max(waits)


def in_new_process(work: Callable[..., _Result], *arguments: object) -> _Result:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()
