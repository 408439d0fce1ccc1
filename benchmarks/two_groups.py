"""The method for two groups beside a plain integer program on HiGHS, and beside `exact`.

Run `python -m benchmarks.two_groups`. Times are CPU seconds, as geometric means over the seeds.
"""

import argparse
import random
import time
from collections import Counter
from collections.abc import Callable
from statistics import geometric_mean

from benchmarks.exact import check_agreement, heading, row
from benchmarks.exact_baselines import Answer, Solver, exact, highs_counts
from benchmarks.exact_runs import timed
from propfair.algorithms.two_groups import two_groups
from propfair.model import Bounds, Budget, ColoredGraph, Edge

HALVES = Bounds.parse("1/2", "1/2")


def random_graph(edges: int, rng: random.Random, minority: float = 0.5) -> list[Edge]:
    """Vertices have four edges on average."""
    pairs = (rng.sample(range(edges // 2), 2) for _ in range(edges))
    return [(u, v, int(rng.random() < minority)) for u, v in pairs]


def alternating(edges: int, rng: random.Random, *, closed: bool) -> list[Edge]:
    """Separate even cycles, or odd paths, of many lengths, along which the colors alternate."""
    found: list[Edge] = []
    first = 0
    while len(found) < edges:
        vertices = 2 * rng.randint(2, round(edges**0.5))
        steps = range(vertices if closed else vertices - 1)
        found += [(first + at, first + (at + 1) % vertices, at % 2) for at in steps]
        first += vertices
    return found[:edges]


FAMILIES: dict[str, Callable[[int, random.Random], list[Edge]]] = {
    "random": random_graph,
    "minority": lambda edges, rng: random_graph(edges, rng, minority=0.12),
    "cycles": lambda edges, rng: alternating(edges, rng, closed=True),
    "paths": lambda edges, rng: alternating(edges, rng, closed=False),
}


def build(family: str, edges: int, seed: int) -> ColoredGraph:
    return ColoredGraph.from_edges(FAMILIES[family](edges, random.Random(seed)), colors=[0, 1])


def by_walk(graph: ColoredGraph, bounds: Bounds, _seconds: float) -> Answer:
    outcome = two_groups(graph, bounds, Budget())
    return outcome.matching, outcome.upper_bound or 0


def compare(family: str, edges: int, seeds: int, seconds: float) -> None:
    solvers: list[Solver] = [by_walk, highs_counts, exact]
    graphs = [build(family, edges, seed) for seed in range(1, seeds + 1)]
    runs = [[timed(solver, graph, HALVES, seconds) for graph in graphs] for solver in solvers]
    for on_one_graph in zip(*runs, strict=True):
        check_agreement(family, *on_one_graph)
    means = [geometric_mean(run.cpu_seconds for run in some) for some in runs]
    cut_off = [False, *(not all(run.proved for run in some) for some in runs[1:])]
    times = (f"{'> ' * cut}{mean:.3f}" for mean, cut in zip(means, cut_off, strict=True))
    gaps = Counter(run.bound - run.size for run in runs[0])
    ratio = f"{'> ' * cut_off[1]}{means[1] / means[0]:.1f}×"
    row(family, f"{edges:,}", *times, ratio, ", ".join(str(gaps[gap]) for gap in range(3)))


def overshoot(edges: int, limit: float) -> float:
    """The longest that a family goes on past a time limit, by the clock."""
    late = []
    for graph in (build(family, edges, 1) for family in FAMILIES):
        started = time.perf_counter()
        two_groups(graph, HALVES, Budget(limit))
        late.append(time.perf_counter() - started - limit)
    return max(late)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--seconds", type=float, default=5, help="the limit for each baseline")
    options = parser.parse_args()
    for solver in by_walk, highs_counts, exact:  # The first runs would pay for the imports.
        solver(build("cycles", 200, 0), HALVES, 1)
    columns = "two-groups", "Plain HiGHS", "exact", "HiGHS ÷ two-groups", "Short of K by 0, 1, 2"
    heading("With α = β = 1/2", "Family", "Edges", *columns)
    for edges in 200, 2000:
        for family in FAMILIES:
            compare(family, edges, options.seeds, options.seconds)
    print(f"\nWith 100,000 edges and 1 s, it overshoots by at most {overshoot(100_000, 1):.2f} s.")


if __name__ == "__main__":
    main()
