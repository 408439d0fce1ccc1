"""The exact solver beside the textbook integer program, on HiGHS and on CP-SAT.

Run `python -m benchmarks.exact`. It exits with 1 if a target is missed. Times are CPU seconds,
except where a limit is involved: CP-SAT, the overshoot and the freeze are by the clock.
"""

import argparse
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from importlib.util import find_spec
from pathlib import Path
from statistics import geometric_mean

from benchmarks.exact_baselines import Solver, cp_sat, exact, plain_highs
from benchmarks.exact_runs import Case, Run, apart, cut_short, load_families, measure, timed
from propfair.generators import GENERATORS, generate
from propfair.model import Bounds, ColoredGraph
from propfair.model.limits import MAX_EDGES
from propfair.samples import sample, sample_titles

PARTS = ("baselines", "scale", "classroom", "limits")
SCALE = 10
MAX_SECONDS, CLASSROOM_SECONDS = 120.0, 2.0
Cases = dict[str, list[Case]]  # for each family, one case for each seed


@dataclass(frozen=True)
class Target:
    name: str
    value: float
    limit: float
    at_least: bool = False

    @property
    def met(self) -> bool:
        return self.value >= self.limit if self.at_least else self.value <= self.limit

    def __str__(self) -> str:
        wanted = f"at {'least' if self.at_least else 'most'} {self.limit:g}"
        return f"{self.name}: {self.value:.3g} ({wanted}: {'met' if self.met else 'MISSED'})"


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def mean_seconds(runs: Sequence[Run]) -> float:
    return geometric_mean(run.cpu_seconds for run in runs)


def check_agreement(name: object, *runs: Run) -> None:
    if max(run.size for run in runs) > min(run.bound for run in runs):
        sys.exit(f"The solvers contradict each other on {name}: {runs}")


def against_baselines(cases: Cases, highs_seconds: float, cp_sat_seconds: float) -> list[Target]:
    columns = "Family", "Seed", "Optimum", "Exact", "Plain HiGHS", "Speed-up", "CP-SAT"
    heading("Beside the baselines", *columns)
    speedups, finished, unproved = [], [], 0
    for case in (case for family in cases.values() for case in family):
        ours = apart(measure, exact, case, MAX_SECONDS)
        plain = apart(measure, plain_highs, case, highs_seconds)
        check_agreement(case, ours, plain)
        other = "–"
        if cp_sat_seconds:
            run = apart(measure, cp_sat, case, cp_sat_seconds)
            check_agreement(case, ours, run)
            other = f"{run.clock_seconds:.1f}" if run.proved else f"stopped at {run.size} edges"
        speedups.append(plain.cpu_seconds / ours.cpu_seconds)
        if plain.proved:
            finished.append(speedups[-1])
        unproved += not ours.proved
        cut = "" if plain.proved else "> "
        row(
            case.family,
            case.seed,
            ours.size if ours.proved else f"{ours.size} to {ours.bound}",
            f"{ours.cpu_seconds:.2f}",
            f"{cut}{plain.cpu_seconds:.2f}",
            f"{cut}{speedups[-1]:.1f}",
            other,
        )
    return [
        # One run that HiGHS cannot finish would otherwise carry the whole mean.
        Target(
            "Mean speed-up where HiGHS finished", geometric_mean(finished or speedups), 10, True
        ),
        Target("Speed-up over plain HiGHS, at worst", min(speedups), 1, True),
        Target("Graphs where exact did not prove the optimum", unproved, 0),
    ]


def at_scale(cases: Cases) -> list[Target]:
    columns = "Family", "Time", f"Time at {SCALE}×", "Growth", "Worst seed", "Proved", "Peak MB"
    heading(f"With {SCALE} times the edges (geometric means over the seeds)", *columns)
    growths, everything = [], []
    for name, family in cases.items():
        small, large = [], []
        for case in family:
            small.append(apart(measure, exact, case, MAX_SECONDS))
            larger = replace(case, edges=SCALE * case.edges)
            large.append(apart(measure, exact, larger, MAX_SECONDS))
        growths.append(mean_seconds(large) / mean_seconds(small))
        everything += large
        row(
            name,
            f"{mean_seconds(small):.2f}",
            f"{mean_seconds(large):.2f}",
            f"{growths[-1]:.1f}",
            f"{max(b.cpu_seconds / a.cpu_seconds for a, b in zip(small, large, strict=True)):.1f}",
            f"{sum(run.proved for run in large)} of {len(large)}",
            f"{max(run.megabytes for run in large):.0f}",
        )
    gap = max(100 * (run.bound - run.size) / max(run.bound, 1) for run in everything)
    return [
        Target("Growth in time, on the worst family", max(growths), 25),
        Target("Gap to the proved bound in %, at worst", gap, 0.1),
        Target("Peak memory in MB", max(run.megabytes for run in everything), 600),
    ]


def classroom_graphs(cases: Cases) -> Iterator[tuple[str, list[tuple[ColoredGraph, Bounds]]]]:
    yield "samples", [(one.graph, one.bounds) for one in map(sample, sample_titles())]
    seeds = [case.seed for case in next(iter(cases.values()))]
    for edges in 20, 60, 200:
        made = [generate(kind, edges, 3, 0.6, seed) for kind in GENERATORS for seed in seeds]
        yield f"generated, {edges} edges", [(one.graph, one.bounds) for one in made]
    small = [replace(case, edges=200) for family in cases.values() for case in family]
    yield "families, 200 edges", [case.build() for case in small]


def in_the_classroom(cases: Cases) -> list[Target]:
    def best_of_five(solver: Solver, graph: ColoredGraph, bounds: Bounds) -> Run:
        runs = [timed(solver, graph, bounds, CLASSROOM_SECONDS) for _ in range(5)]
        return min(runs, key=lambda run: run.cpu_seconds)

    columns = "Graphs", "How many", "Exact, ms", "Plain HiGHS, ms", "Speed-up", "At worst"
    heading("Classroom graphs (geometric means)", *columns)
    means = []
    for name, graphs in classroom_graphs(cases):
        ours = [best_of_five(exact, *graph) for graph in graphs]
        plain = [best_of_five(plain_highs, *graph) for graph in graphs]
        for pair in zip(ours, plain, strict=True):
            check_agreement(name, *pair)
        worst = min(b.cpu_seconds / a.cpu_seconds for a, b in zip(ours, plain, strict=True))
        means.append(mean_seconds(plain) / mean_seconds(ours))
        times = (f"{1000 * mean_seconds(runs):.2f}" for runs in (ours, plain))
        row(name, len(graphs), *times, f"{means[-1]:.1f}", f"{worst:.1f}")
    return [Target("Speed-up in the classroom, on the worst row", min(means), 1, True)]


def under_limits(cases: Cases) -> list[Target]:
    heading("Cut short (the worst over the families)", "Edges", "Overshoot", "Longest freeze")
    worst = []
    for scale in 1, SCALE:
        firsts = [replace(family[0], edges=scale * family[0].edges) for family in cases.values()]
        runs = [apart(cut_short, exact, case, [0.02, 0.1, 0.25, 0.5, 0.8]) for case in firsts]
        worst = [max(column) for column in zip(*runs, strict=True)]
        row(f"{firsts[0].edges:,}", *(f"{seconds:.2f}" for seconds in worst))
    return [Target("Overshoot in seconds", worst[0], 1), Target("Freeze in seconds", worst[1], 0.5)]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--families", type=Path, default=Path("../shared/bench"), help="folder of families.py")
    add("--edges", type=int, default=20_000, help="the size that the targets are set for: 20000")
    add("--seeds", type=int, nargs="+", default=[1, 2, 3])
    add("--highs-seconds", type=float, default=90, help="the limit for plain HiGHS")
    add("--cp-sat-seconds", type=float, default=20, help="0 leaves CP-SAT out")
    add("--only", choices=PARTS, nargs="+", default=PARTS)
    add("--quick", action="store_true", help="2,000 edges, one seed, and no verdict on targets")
    options = parser.parse_args()
    if options.quick:
        options.edges, options.seeds = 2000, options.seeds[:1]
        options.highs_seconds = min(options.highs_seconds, 3)
        options.cp_sat_seconds = min(options.cp_sat_seconds, 2)
    if not (options.families / "families.py").is_file():
        parser.error(f"there is no families.py in {options.families}; see --families")
    if options.edges < 200 or SCALE * options.edges > MAX_EDGES:
        parser.error(f"--edges must lie between 200 and {MAX_EDGES // SCALE}")
    if "baselines" in options.only and options.cp_sat_seconds and not find_spec("ortools"):
        parser.error("install benchmarks/requirements.txt, or pass --cp-sat-seconds 0")
    return options


def main() -> int:
    options = parse_options()
    cases = {
        family: [Case(options.families, family, options.edges, seed) for seed in options.seeds]
        for family in load_families(options.families)
    }
    print(f"{options.edges:,} edges; seeds {', '.join(map(str, options.seeds))}")
    targets = []
    if "baselines" in options.only:
        targets += against_baselines(cases, options.highs_seconds, options.cp_sat_seconds)
    if "scale" in options.only:
        targets += at_scale(cases)
    if "classroom" in options.only:
        targets += apart(in_the_classroom, cases)
    if "limits" in options.only:
        targets += under_limits(cases)
    if options.quick:
        return 0
    print("", *targets, sep="\n")
    return int(not all(target.met for target in targets))


if __name__ == "__main__":
    sys.exit(main())
