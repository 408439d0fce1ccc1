"""Every method on one graph, side by side."""

import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from propfair.algorithms.exact import maximum_matching
from propfair.lessons.frames import Lesson
from propfair.lessons.result import result_frame
from propfair.lessons.widgets import MethodRow, MethodsWidget
from propfair.model import Bounds, Budget, ColoredGraph, Outcome

Contender = tuple[str, Callable[[Budget], Outcome], float]  # A name, a solver and its time limit.

_UNFAIR_SECONDS = 9
_RELEASED_CONTENDERS = 5  # Links count their frames and the last, so the others need names.


@dataclass(frozen=True)
class _Run:
    name: str
    outcome: Outcome
    seconds: float
    out_of_time: bool


def methods_lesson(
    graph: ColoredGraph, bounds: Bounds, contenders: Sequence[Contender], budget: Budget
) -> Lesson:
    """Its result is the first contender's matching."""
    entries: list[Contender] = [
        *contenders,
        ("Ignoring fairness", partial(maximum_matching, graph), _UNFAIR_SECONDS),
    ]
    runs = []
    for at, (name, run, limit) in enumerate(entries):
        budget.report(name, at / len(entries))
        runs.append(_timed(name, run, budget, limit))
    rows = [
        MethodRow(
            run.name,
            graph.color_counts(run.outcome.matching),
            run.outcome.status,
            _duration(run.seconds),
            run.out_of_time,
        )
        for run in runs
    ]
    frames = [
        replace(
            result_frame(run.name, graph, bounds, run.outcome),
            chapter=run.name,
            name=f"method-{at}" if _RELEASED_CONTENDERS <= at < len(contenders) else None,
        )
        for at, run in enumerate(runs)
    ]
    return Lesson(
        "Methods side by side",
        frames,
        legend=[("picked", "in the matching"), ("idle", "not in it")],
        chapter_noun="method",
        widget=MethodsWidget(rows),
        spotlight=runs[0].outcome.matching,
        matching=runs[0].outcome.matching,
    )


def _timed(name: str, run: Callable[[Budget], Outcome], budget: Budget, limit: float) -> _Run:
    """A short run that had to import modules is repeated, so that its time is the method's own."""
    part, modules, started = budget.part(limit), len(sys.modules), time.perf_counter()
    timed = _Run(name, run(part), time.perf_counter() - started, part.expired)
    mostly_loading = len(sys.modules) > modules and timed.seconds < 1.5 and not timed.out_of_time
    return _timed(name, run, budget, limit) if mostly_loading else timed


def _duration(seconds: float) -> str:
    return f"{seconds:.1f} s" if seconds >= 1 else f"{max(1, round(1000 * seconds))} ms"
