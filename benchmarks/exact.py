"""The exact solver beside plain integer programs, on HiGHS and optionally on CP-SAT.

Run `python -m benchmarks.exact`. Times are CPU seconds, except that CP-SAT, the overshoot and the
freeze are by the clock. At the default size and on the default families, it exits with 1 if a
target is missed.
"""

import argparse
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from importlib.util import find_spec
from statistics import geometric_mean

from benchmarks.exact_baselines import Solver, cp_sat, exact, highs_counts, highs_dense
from benchmarks.exact_runs import (
    Case,
    Run,
    cut_short,
    in_new_process,
    measure,
    measure_end_to_end,
    measure_highs,
    timed,
)
from benchmarks.families import ALL_FAMILIES, FAMILIES, MIN_EDGES
from propfair.generators import GENERATORS, generate
from propfair.model import Bounds, ColoredGraph
from propfair.model.limits import MAX_EDGES
from propfair.samples import sample, sample_titles

SECTIONS = ("baselines", "scale", "classroom", "limits")
SCALE = 10
DEFAULT_EDGES = 20_000
CLASSROOM_SECONDS = 2.0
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


def seconds_cell(run: Run) -> str:
    return f"{'' if run.proved else '> '}{run.cpu_seconds:.2f}"


def fastest(runs: Iterable[Run]) -> Run:
    """If this run was stopped, its time is only a lower bound on that of the fastest solver."""
    return min(runs, key=lambda run: run.cpu_seconds)


def speedup_cell(ours: Run, baseline: Run) -> str:
    if not ours.proved:
        return "–"
    return f"{'' if baseline.proved else '> '}{baseline.cpu_seconds / ours.cpu_seconds:.1f}"


def speedup_targets(name: str, pairs: Sequence[tuple[Run, Run]], mean: float) -> list[Target]:
    """From pairs of our run and the baseline's. A run of ours with no proof has no speed-up."""
    ratios = [(b.cpu_seconds / a.cpu_seconds, b.proved) for a, b in pairs if a.proved]
    targets = []
    # The ratio to a stopped run reflects the time limit, so it stays out of the mean.
    if finished := [ratio for ratio, proved in ratios if proved]:
        label = f"{name}: mean speed-up on the {len(finished)} that HiGHS finished"
        targets.append(Target(label, geometric_mean(finished), mean, True))
    if ratios:
        targets.append(Target(f"{name}: least speed-up", min(ratios)[0], 1, True))
    unproved = len(pairs) - len(ratios)
    return [*targets, Target(f"{name}: graphs with no proved optimum", unproved, 0)]


def against_baselines(
    cases: Cases, exact_seconds: float, highs_seconds: float, cp_sat_seconds: float
) -> list[Target]:
    columns = ["Family", "Seed", "Optimum", "HiGHS, counts", "HiGHS, dense", "Exact", "Speed-up"]
    columns += ["End to end", "Speed-up", *(["CP-SAT"] if cp_sat_seconds else [])]
    heading("Beside the baselines (speed-ups are over the faster HiGHS model)", *columns)
    alone, end_to_end = [], []
    for case in (case for family in cases.values() for case in family):
        ours = in_new_process(measure, exact, case, exact_seconds)
        whole = measure_end_to_end(case, exact_seconds)
        models = measure_highs(case, highs_seconds)
        others = [in_new_process(measure, cp_sat, case, cp_sat_seconds)] if cp_sat_seconds else []
        check_agreement(case, ours, whole, *models, *others)
        baseline = fastest(models)
        alone.append((ours, baseline))
        end_to_end.append((whole, baseline))
        row(
            case.family,
            case.seed,
            ours.size if ours.proved else f"{ours.size} to {ours.bound}",
            *map(seconds_cell, models),
            seconds_cell(ours),
            speedup_cell(ours, baseline),
            seconds_cell(whole),
            speedup_cell(whole, baseline),
            *(
                f"{r.clock_seconds:.1f}" if r.proved else f"stopped at {r.size} edges"
                for r in others
            ),
        )
    return speedup_targets("Exact", alone, 10) + speedup_targets("End to end", end_to_end, 1)


def at_scale(cases: Cases, exact_seconds: float) -> list[Target]:
    columns = "Family", "Time", f"Time at {SCALE}×", "Growth", "Worst seed", "Proved", "Peak MB"
    heading(f"With {SCALE} times the edges (geometric means over the seeds)", *columns)
    growths, everything = [], []
    for name, family in cases.items():
        small, large = [], []
        for case in family:
            small.append(in_new_process(measure, exact, case, exact_seconds))
            larger = replace(case, edges=SCALE * case.edges)
            large.append(in_new_process(measure, exact, larger, exact_seconds))
        growths.append(mean_seconds(large) / mean_seconds(small))
        everything += large
        row(
            name,
            f"{mean_seconds(small):.2f}",
            f"{mean_seconds(large):.2f}",
            f"{growths[-1]:.1f}",
            f"{max(b.cpu_seconds / a.cpu_seconds for a, b in zip(small, large, strict=True)):.1f}",
            f"{sum(run.proved for run in large)} of {len(large)}",
            f"{max(run.megabytes or 0 for run in large):.0f}",
        )
    gap = max(100 * (run.bound - run.size) / max(run.bound, 1) for run in everything)
    return [
        Target("Growth in time, on the worst family", max(growths), 25),
        Target("Gap to the proved bound in %, at worst", gap, 0.1),
        Target("Peak memory in MB", max(run.megabytes or 0 for run in everything), 600),
    ]


def classroom_graphs(cases: Cases) -> Iterator[tuple[str, list[tuple[ColoredGraph, Bounds]]]]:
    yield "samples", [(one.graph, one.bounds) for one in map(sample, sample_titles())]
    seeds = [case.seed for case in next(iter(cases.values()))]
    for edges in 20, 60, 200:
        made = [generate(kind, edges, 3, 0.6, seed) for kind in GENERATORS for seed in seeds]
        yield f"generated, {edges} edges", [(one.graph, one.bounds) for one in made]
    small = [replace(case, edges=MIN_EDGES) for family in cases.values() for case in family]
    yield f"families, {MIN_EDGES} edges", [case.build() for case in small]


def in_the_classroom(cases: Cases) -> list[Target]:
    def best_of_five(solver: Solver, graph: ColoredGraph, bounds: Bounds) -> Run:
        runs = [timed(solver, graph, bounds, CLASSROOM_SECONDS)]
        # Repeats remove the noise from short runs. One that reaches the limit gains nothing.
        while len(runs) < 5 and runs[-1].proved:
            runs.append(timed(solver, graph, bounds, CLASSROOM_SECONDS))
        return fastest(runs)

    # The first call of each solver pays for its imports.
    for solver in exact, highs_counts:
        solver(*Case("uniform", 2000, 0).build(), 1.0)
    columns = "Graphs", "How many", "Exact, ms", "Faster HiGHS, ms", "Speed-up", "At worst"
    heading("Classroom graphs (geometric means)", *columns)
    means = []
    for name, graphs in classroom_graphs(cases):
        ours = [best_of_five(exact, *graph) for graph in graphs]
        counts = [best_of_five(highs_counts, *graph) for graph in graphs]
        dense = [best_of_five(highs_dense, *graph) for graph in graphs]
        for runs in zip(ours, counts, dense, strict=True):
            check_agreement(name, *runs)
        plain = [fastest(models) for models in zip(counts, dense, strict=True)]
        worst = min(b.cpu_seconds / a.cpu_seconds for a, b in zip(ours, plain, strict=True))
        means.append(mean_seconds(plain) / mean_seconds(ours))
        times = (f"{1000 * mean_seconds(runs):.2f}" for runs in (ours, plain))
        row(name, len(graphs), *times, f"{means[-1]:.1f}", f"{worst:.1f}")
    return [Target("Speed-up in the classroom, on the worst row", min(means), 1, True)]


def under_limits(cases: Cases, exact_seconds: float) -> list[Target]:
    heading("Cut short (the worst over the families)", "Edges", "Overshoot", "Longest freeze")
    worst, parts = [], [0.02, 0.1, 0.25, 0.5, 0.8]
    for scale in 1, SCALE:
        firsts = [replace(family[0], edges=scale * family[0].edges) for family in cases.values()]
        runs = [in_new_process(cut_short, exact, case, parts, exact_seconds) for case in firsts]
        worst = [max(column) for column in zip(*runs, strict=True)]
        row(f"{firsts[0].edges:,}", *(f"{seconds:.2f}" for seconds in worst))
    return [Target("Overshoot in seconds", worst[0], 1), Target("Freeze in seconds", worst[1], 0.5)]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--only", choices=SECTIONS, nargs="+", default=SECTIONS, help="the sections to run")
    add("--families", choices=ALL_FAMILIES, nargs="+", default=list(FAMILIES))
    add("--seeds", type=int, nargs="+", default=[1, 2, 3])
    add("--edges", type=int, default=DEFAULT_EDGES)
    add("--exact-seconds", type=float, default=30, help="the limit for the exact solver")
    add("--highs-seconds", type=float, default=60, help="the limit for each HiGHS model")
    add("--cp-sat-seconds", type=float, default=0, help="also run CP-SAT, with this limit")
    add("--quick", action="store_true", help="2,000 edges, one seed and short limits")
    options = parser.parse_args()
    if not (
        options.exact_seconds > 0 and options.highs_seconds > 0 and options.cp_sat_seconds >= 0
    ):
        parser.error("a time limit must be a positive number of seconds")
    if options.quick:
        options.edges, options.seeds = 2000, options.seeds[:1]
        options.exact_seconds = min(options.exact_seconds, 3)
        options.highs_seconds = min(options.highs_seconds, 3)
        options.cp_sat_seconds = min(options.cp_sat_seconds, 2)
    max_edges = MAX_EDGES // SCALE if {"scale", "limits"} & set(options.only) else MAX_EDGES
    if not MIN_EDGES <= options.edges <= max_edges:
        parser.error(f"--edges must lie between {MIN_EDGES} and {max_edges} for these sections")
    if "baselines" in options.only and options.cp_sat_seconds and not find_spec("ortools"):
        parser.error("CP-SAT needs `pip install -r benchmarks/requirements.txt`")
    return options


def main() -> int:
    options = parse_options()
    cases = {
        family: [Case(family, options.edges, seed) for seed in options.seeds]
        for family in options.families
    }
    print(f"{options.edges:,} edges; seeds {', '.join(map(str, options.seeds))}")
    targets = []
    if "baselines" in options.only:
        targets += against_baselines(
            cases, options.exact_seconds, options.highs_seconds, options.cp_sat_seconds
        )
    if "scale" in options.only:
        targets += at_scale(cases, options.exact_seconds)
    if "classroom" in options.only:
        targets += in_new_process(in_the_classroom, cases)
    if "limits" in options.only:
        targets += under_limits(cases, options.exact_seconds)
    if options.edges != DEFAULT_EDGES or not set(options.families) <= set(FAMILIES):
        print("", *(f"{target.name}: {target.value:.3g}" for target in targets), sep="\n")
        return 0
    print("", *targets, sep="\n")
    return int(not all(target.met for target in targets))


if __name__ == "__main__":
    sys.exit(main())
