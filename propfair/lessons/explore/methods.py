"""Every method on one graph, side by side."""

import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from propfair.algorithms.exact import largest_fair_matching, maximum_matching
from propfair.lessons.frames import Lesson, Widget
from propfair.lessons.result import result_frame
from propfair.methods import Method
from propfair.model import Bounds, Budget, ColoredGraph, Matching, Outcome

_EXACT_SECONDS, _OTHER_SECONDS, _TRIAL_SECONDS = 9, 4, 2
_OTHERS = (
    ("peel", "Peeling, T probed", _OTHER_SECONDS),
    ("keep-peeling", "Keep peeling (ours)", _OTHER_SECONDS),
    ("color-coding", "Color coding", _TRIAL_SECONDS),
    ("derandomized", "Derandomized", _TRIAL_SECONDS),
)


@dataclass(frozen=True)
class _Run:
    name: str
    outcome: Outcome
    seconds: float
    out_of_time: bool


def methods_lesson(graph: ColoredGraph, bounds: Bounds, budget: Budget) -> tuple[Lesson, Matching]:
    """Also returns the exact solver's matching."""
    entries: list[tuple[str, Callable[[Budget], Outcome], float]] = [
        ("Exact (ours)", partial(largest_fair_matching, graph, bounds), _EXACT_SECONDS),
        *((name, partial(Method(key).run, graph, bounds), limit) for key, name, limit in _OTHERS),
        ("Ignoring fairness", partial(maximum_matching, graph), _EXACT_SECONDS),
    ]
    runs = []
    for at, (name, run, limit) in enumerate(entries):
        budget.report(name, at / len(entries))
        runs.append(_timed(name, run, budget, limit))
    rows = [
        {
            "name": run.name,
            "counts": graph.color_counts(run.outcome.matching),
            "status": run.outcome.status,
            "time": _duration(run.seconds),
            "cut": run.out_of_time,
        }
        for run in runs
    ]
    lesson = Lesson(
        "Methods side by side",
        [replace(result_frame(r.name, graph, bounds, r.outcome), chapter=r.name) for r in runs],
        legend=[("picked", "in the matching"), ("idle", "not in it")],
        chapter_noun="method",
        widget=Widget("methods", {"rows": rows}),
        spotlight=runs[0].outcome.matching,
    )
    return lesson, runs[0].outcome.matching


def _timed(name: str, run: Callable[[Budget], Outcome], budget: Budget, limit: float) -> _Run:
    part, modules, started = budget.part(limit), len(sys.modules), time.perf_counter()
    timed = _Run(name, run(part), time.perf_counter() - started, part.expired)
    mostly_loading = len(sys.modules) > modules and timed.seconds < 1.5 and not timed.out_of_time
    return _timed(name, run, budget, limit) if mostly_loading else timed


def _duration(seconds: float) -> str:
    return f"{seconds:.1f} s" if seconds >= 1 else f"{max(1, round(1000 * seconds))} ms"
