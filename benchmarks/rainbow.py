"""Rainbow search for k = 6 … 16 on 500 edges: branching, the algebraic test, and both interleaved.

Run `python -m benchmarks.rainbow`. It exits with 1 if a target is missed. Times are CPU seconds.
"""

import argparse
import math
import random
import sys
import time
import tracemalloc
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from benchmarks.rainbow_instances import FAMILIES, Family
from propfair.algorithms.rainbow import find_rainbow
from propfair.algorithms.rainbow.algebraic import resumable_search
from propfair.algorithms.rainbow.search import start_branching
from propfair.model import Budget, Edge, Matching

MAX_GROWTH, MAX_MEGABYTES, MAX_SLOWDOWN = 3.0, 500, 3.0
# Shorter runs are dominated by the initial stretch of branching, so their slowdown is left out.
MIN_SECONDS = 0.1


@dataclass(frozen=True)
class Row:
    family: Family
    size: int
    branching: float
    branching_finished: bool
    algebra: float
    interleaved: float

    @property
    def slowdown(self) -> float:
        """Branching is cut off only once it is the slower one, so the minimum is the true one."""
        return self.interleaved / min(self.branching, self.algebra)

    def __str__(self) -> str:
        branching = f"{'' if self.branching_finished else '> '}{self.branching:.3f}"
        slowdown = f"{self.slowdown:.1f}" if self.interleaved > MIN_SECONDS else "–"
        return (
            f"| {self.family.name} | {self.size} | {branching} | {self.algebra:.3f} "
            f"| {self.interleaved:.3f} | {slowdown} |"
        )


def search_by_algebra(
    edges: Sequence[Edge], size: int, budget: Budget, seed: int = 0
) -> Matching | None:
    """The algebraic test run alone. The package only runs it in turns with branching."""
    search = resumable_search(edges, range(len(edges)), size, seed)
    while True:
        budget.check()
        try:
            next(search)
        except StopIteration as finished:
            matching: Matching | None = finished.value
            return matching


def check(family: Family, edges: Sequence[Edge], size: int, matching: Matching | None) -> None:
    ends = {end for edge in matching or () for end in edges[edge][:2]}
    colors = {edges[edge][2] for edge in matching or ()}
    expected = size if family.has_solution else 0
    if (len(matching or ()), len(colors), len(ends)) != (expected, expected, 2 * expected):
        sys.exit(f"Wrong answer on {family.name}, k = {size}: {matching}")


def measure(family: Family, size: int) -> Row:
    edges = family.build(size, random.Random(size))

    def timed(search: Callable[[], Matching | None]) -> float:
        """The best of three for a short run, where noise matters most."""
        times: list[float] = []
        while len(times) < 3 and sum(times) < 0.5:
            start = time.process_time()
            check(family, edges, size, search())
            times.append(time.process_time() - start)
        return min(times)

    algebra = timed(lambda: search_by_algebra(edges, size, Budget()))
    interleaved = timed(lambda: find_rainbow(edges, size, Budget()).matching)

    start = time.process_time()
    search = start_branching(edges, size, Budget())
    while not (finished := search.run(search.work + 100_000)):
        if time.process_time() - start > max(algebra, 1.0):
            break
    branching = time.process_time() - start
    if finished:
        check(family, edges, size, search.matching)
    return Row(family, size, branching, finished, algebra, interleaved)


def peak_megabytes(size: int) -> float:
    """What the algebraic test allocates, numpy's arrays included, with the most colors."""
    edges = next(f for f in FAMILIES if f.name == "odd blocks").build(size, random.Random(size))
    tracemalloc.start()
    search_by_algebra(edges, size, Budget())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--largest", type=int, default=16, choices=range(7, 21), metavar="K")
    sizes = range(6, parser.parse_args().largest + 1)

    print("| Family | k | Branching | Algebraic | Interleaved | Interleaved ÷ faster |")
    print("|---" * 6 + "|")
    rows: list[Row] = []
    for family in FAMILIES:
        for size in sizes:
            rows.append(measure(family, size))
            print(rows[-1], flush=True)

    growths = [b.algebra / a.algebra for a, b in pairwise(rows) if a.family == b.family]
    # One step of one family is noisy, so the target is judged on each step's mean over families.
    steps = [growths[step :: len(sizes) - 1] for step in range(len(sizes) - 1)]
    growth = max(math.prod(step) ** (1 / len(step)) for step in steps)
    slowdown = max((row.slowdown for row in rows if row.interleaved > MIN_SECONDS), default=1.0)
    print(
        f"\nAlgebraic growth per unit of k: {math.prod(growths) ** (1 / len(growths)):.2f} "
        f"on average, {max(growths):.2f} at the steepest single step"
    )
    targets = [
        ("Steepest growth, as a mean over the families", growth, MAX_GROWTH),
        ("Peak memory of the algebraic test in MB", peak_megabytes(sizes[-1]), MAX_MEGABYTES),
        ("Interleaved ÷ the faster method, at worst", slowdown, MAX_SLOWDOWN),
    ]
    for name, value, most in targets:
        print(f"{name}: {value:.2f} (at most {most:g}: {'met' if value <= most else 'MISSED'})")
    return int(any(value > most for _, value, most in targets))


if __name__ == "__main__":
    sys.exit(main())
