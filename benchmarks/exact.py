"""The exact solver beside plain integer programs, on HiGHS and on CP-SAT.

Run `python -m benchmarks.exact`. It exits with 1 if a target is missed. Times are CPU seconds,
but the baselines' limits, CP-SAT, the overshoot and the freeze are by the clock.
"""

import argparse
import math
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from importlib.util import find_spec
from pathlib import Path
from statistics import geometric_mean, median

from benchmarks import exact_ablation
from benchmarks.exact_baselines import (
    Solver,
    cp_sat,
    exact,
    exact_by_the_clock,
    highs_counts,
    highs_dense,
)
from benchmarks.exact_runs import (
    Case,
    Generated,
    Real,
    Run,
    apart,
    cut_short,
    in_a_new_process,
    measure,
    real_cases,
    timed,
)
from benchmarks.families import FAMILIES, HARD_FAMILIES
from propfair.generators import GENERATORS, generate
from propfair.model import Bounds, ColoredGraph
from propfair.model.limits import MAX_EDGES
from propfair.samples import sample, sample_titles

PARTS = ("baselines", "hard", "seeds", "scale", "classroom", "limits", "ablation")
CHECKOUT = Path(__file__).parents[1]
SCALE = 10
MAX_SECONDS, CLASSROOM_SECONDS = 30.0, 2.0
Cases = dict[str, list[Generated]]  # Each family has one case for each seed.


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


def found(run: Run) -> str:
    return str(run.size) if run.proved else f"{run.size} to {run.bound}"


def seconds(run: Run) -> str:
    return f"{'' if run.proved else '> '}{run.cpu_seconds:.2f}"


def beside_highs(case: Case, highs_seconds: float) -> tuple[Run, Run]:
    """Our run, and that of the better of the two HiGHS models.

    HiGHS gets at least half as long again as we took, so that a cut-off run is a slower one.
    """
    ours = apart(measure, exact, case, MAX_SECONDS)
    longer = min(1.5 * ours.clock_seconds, MAX_SECONDS)
    limit = max(highs_seconds, longer)
    counts = apart(measure, highs_counts, case, limit)
    # The second model is stopped once it has lost to the first.
    dense = apart(measure, highs_dense, case, counts.clock_seconds if counts.proved else limit)
    check_agreement(case, ours, counts, dense)
    return ours, better_run(counts, dense)


def better_run(*runs: Run) -> Run:
    return min(runs, key=lambda run: (run.bound - run.size, run.cpu_seconds))


def lost_to_highs(ours: Run, plain: Run) -> bool:
    if plain.proved:
        return not ours.proved or ours.cpu_seconds > plain.cpu_seconds
    return ours.bound - ours.size > plain.bound - plain.size


def against_baselines(cases: Cases, highs_seconds: float, cp_sat_seconds: float) -> list[Target]:
    columns = "Instance", "Optimum", "Exact", "New process", "Plain HiGHS", "CP-SAT"
    heading("Beside the baselines", *columns)
    runs = []
    for case in (case for family in cases.values() for case in family):
        ours, plain = beside_highs(case, highs_seconds)
        fresh, other = in_a_new_process(CHECKOUT, case), "–"
        if cp_sat_seconds:
            run = apart(measure, cp_sat, case, cp_sat_seconds)
            check_agreement(case, ours, run)
            other = f"{run.clock_seconds:.1f}" if run.proved else f"stopped at {run.size} edges"
        runs.append((ours, fresh, plain))
        row(case, found(ours), seconds(ours), seconds(fresh), seconds(plain), other)
    warm, cold, highs = map(mean_seconds, zip(*runs, strict=True))
    return [
        # A run of HiGHS that was cut off counts with its time so far, so these are lower bounds.
        Target("Mean speed-up over plain HiGHS", highs / warm, 10, True),
        Target("The same through propfair.solve in a new process", highs / cold, 10, True),
        Target("Graphs where HiGHS did better", sum(lost_to_highs(a, b) for a, _, b in runs), 0),
        Target(
            "Graphs where exact did not prove the optimum", sum(not a.proved for a, _, _ in runs), 0
        ),
    ]


def on_hard_instances(cases: Sequence[Case], highs_seconds: float) -> list[Target]:
    heading("Nearly perfect optima", "Instance", "Optimum", "Exact", "Plain HiGHS", "It reached")
    runs = []
    for case in cases:
        ours, plain = beside_highs(case, highs_seconds)
        runs.append((ours, plain))
        row(case, found(ours), seconds(ours), seconds(plain), found(plain))
    return [
        Target(
            "Hard instances where HiGHS did better", sum(lost_to_highs(*pair) for pair in runs), 0
        ),
        Target("Hard instances not proved in time", sum(not ours.proved for ours, _ in runs), 0),
    ]


def ablation(edges: int, real: Sequence[Real]) -> None:
    heading("With one part switched off", "Part", "Instance", "With it", "Without", "Time")
    for part, case in exact_ablation.trials(edges, real):
        whole = apart(measure, exact, case, MAX_SECONDS)
        run = apart(exact_ablation.measure_without, part, case, MAX_SECONDS)
        row(part, case, seconds(whole), found(run), seconds(run))


def over_seeds(edges: int, seeds: int) -> None:
    heading(f"Seeds 1 to {seeds}", "Family", "Edges", "Proved", "Median", "Slowest", "Gaps")
    for name, size in (
        ("long_tail", edges),
        ("lattice", edges),
        ("long_tail", max(200, edges // SCALE)),
    ):
        cases = (Generated(name, size, seed) for seed in range(1, seeds + 1))
        runs = [apart(measure, exact, case, MAX_SECONDS) for case in cases]
        times = [run.cpu_seconds for run in runs if run.proved] or [math.nan]
        gaps = [f"seed {at}: {found(run)}" for at, run in enumerate(runs, 1) if not run.proved]
        row(
            name,
            size,
            seeds - len(gaps),
            f"{median(times):.1f}",
            f"{max(times):.1f}",
            "; ".join(gaps),
        )


def at_scale(cases: Cases, released: Path | None) -> list[Target]:
    columns = (
        "Family",
        f"Time at {SCALE}×",
        "Growth",
        "Proved",
        "Peak MB",
        "÷ released",
        f"at {SCALE}×",
    )
    heading(f"With {SCALE} times the edges, in a new process (geometric means)", *columns)
    growths, ratios, everything = [], [], []
    for name, family in cases.items():
        ours, against = [], []
        for sized in family, [replace(case, edges=SCALE * case.edges) for case in family]:
            # The two versions alternate, so that a slow spell of the machine hits both.
            checkouts = [CHECKOUT, released] if released else [CHECKOUT]
            runs = [[in_a_new_process(each, case) for each in checkouts] for case in sized]
            ours.append([pair[0] for pair in runs])
            if released:
                against.append(mean_seconds(ours[-1]) / mean_seconds([pair[1] for pair in runs]))
        small, large = ours
        growths.append(mean_seconds(large) / mean_seconds(small))
        everything += large
        ratios += against
        row(
            name,
            f"{mean_seconds(large):.2f}",
            f"{growths[-1]:.1f}",
            f"{sum(run.proved for run in large)} of {len(large)}",
            f"{max(run.megabytes for run in large):.0f}",
            *([f"{ratio:.2f}" for ratio in against] or "––"),
        )
    gap = max(100 * (run.bound - run.size) / max(run.bound, 1) for run in everything)
    targets = [
        Target("Growth in time, on the worst family", max(growths), 25),
        Target("Gap to the proved bound in %, at worst", gap, 0.1),
        Target("Peak memory in MB", max(run.megabytes for run in everything), 600),
    ]
    if ratios:  # The margin is for the noise in timing.
        targets.append(Target("Time ÷ the released time", geometric_mean(ratios), 1.05))
    return targets


def classroom_graphs(cases: Cases) -> Iterator[tuple[str, list[tuple[ColoredGraph, Bounds]]]]:
    yield "samples", [(one.graph, one.bounds) for one in map(sample, sample_titles())]
    seeds = [case.seed for case in next(iter(cases.values()))]
    for edges in 20, 60, 200:
        made = [generate(kind, edges, 3, 0.6, seed) for kind in GENERATORS for seed in seeds]
        yield f"generated, {edges} edges", [(one.graph, one.bounds) for one in made]
    small = [Generated(name, 200, seed) for name in FAMILIES | HARD_FAMILIES for seed in seeds]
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
        plain = [
            better_run(best_of_five(highs_counts, *graph), best_of_five(highs_dense, *graph))
            for graph in graphs
        ]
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
        runs = [
            apart(cut_short, exact_by_the_clock, case, [0.02, 0.1, 0.25, 0.5, 0.8])
            for case in firsts
        ]
        worst = [max(column) for column in zip(*runs, strict=True)]
        row(f"{firsts[0].edges:,}", *(f"{wait:.2f}" for wait in worst))
    return [Target("Overshoot in seconds", worst[0], 1), Target("Freeze in seconds", worst[1], 0.5)]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--released", type=Path, help="a checkout of an earlier release, to compare with")
    add("--edges", type=int, default=20_000, help="the size that the targets are set for: 20000")
    add("--seeds", type=int, nargs="+", default=[1, 2, 3])
    add("--highs-seconds", type=float, default=20, help="the limit for plain HiGHS")
    add("--cp-sat-seconds", type=float, default=20, help="0 leaves CP-SAT out")
    add("--only", choices=PARTS, nargs="+", default=PARTS)
    add("--quick", action="store_true", help="2,000 edges, one seed, and no verdict on targets")
    options = parser.parse_args()
    if options.quick:
        options.edges, options.seeds = 2000, options.seeds[:1]
        options.highs_seconds = min(options.highs_seconds, 3)
        options.cp_sat_seconds = min(options.cp_sat_seconds, 2)
    if options.edges < 200 or SCALE * options.edges > MAX_EDGES:
        parser.error(f"--edges must lie between 200 and {MAX_EDGES // SCALE}")
    if "baselines" in options.only and options.cp_sat_seconds and not find_spec("ortools"):
        parser.error("install benchmarks/requirements.txt, or pass --cp-sat-seconds 0")
    return options


def main() -> int:
    options = parse_options()
    edges, seeds = options.edges, options.seeds
    cases = {name: [Generated(name, edges, seed) for seed in seeds] for name in FAMILIES}
    hard: list[Case] = [Generated(name, edges, seed) for name in HARD_FAMILIES for seed in seeds]
    if not options.quick:
        hard += [Generated("long_tail", max(200, edges // SCALE), seed) for seed in seeds]
        hard += real_cases()
    print(f"{options.edges:,} edges; seeds {', '.join(map(str, options.seeds))}")
    targets = []
    if "baselines" in options.only:
        targets += against_baselines(cases, options.highs_seconds, options.cp_sat_seconds)
    if "hard" in options.only:
        targets += on_hard_instances(hard, options.highs_seconds / 2)
    if "seeds" in options.only and not options.quick:
        over_seeds(edges, 20)
    if "scale" in options.only:
        targets += at_scale(cases, options.released)
    if "classroom" in options.only:
        targets += apart(in_the_classroom, cases)
    if "limits" in options.only:
        targets += under_limits(cases)
    if "ablation" in options.only and not options.quick:
        ablation(edges, [case for case in hard if isinstance(case, Real)])
    if options.quick:
        return 0
    print("", *targets, sep="\n")
    return int(not all(target.met for target in targets))


if __name__ == "__main__":
    sys.exit(main())
