"""A problem as the player gets it, whole with its marking and its worked solution."""

from functools import lru_cache

from propfair.practice.kinds import KINDS, problem_of
from propfair.view.trace import Trace, trace_of


@lru_cache(maxsize=512)  # A class works on the same few seeds.
def problem_trace(kind: str, seed: int) -> Trace:
    """The trace of the problem that a kind and a seed stand for."""
    problem = problem_of(kind, seed)
    positions = problem.instance.graph.positions or ()
    return trace_of(problem.lesson(KINDS[kind].title), problem.instance, positions)
