"""The exact solver with one of its parts switched off."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from unittest.mock import patch

from benchmarks.exact_baselines import exact
from benchmarks.exact_runs import Case, Generated, Real, Run, measure
from propfair.model import Bounds


def _nothing(*_: object, **__: object) -> None:
    return None


# For each part: the name to replace, and its new value.
_PARTS: dict[str, tuple[str, object]] = {
    "the random walk": ("search.Search._walk", _nothing),
    "reinforcement": ("relaxation._REINFORCEMENTS", 0),
    "local search": ("search.Search._local_search", _nothing),
    "taking turns": ("search.MAX_MID_SIZE_EDGES", 0),
    "recombination": ("search.Search._recombine", _nothing),
    "perturbed weights": ("search.Search._perturb_weights", _nothing),
    "trees grown together": ("weighted_matching._SPARE_LABELS", 10**12),
}


def trials(edges: int, real: Sequence[Real]) -> Iterator[tuple[str, Case]]:
    """Each part, with a graph of the kind that it was made for."""
    for part, seed in ("the random walk", 1), ("taking turns", 7):
        yield part, Generated("long_tail", max(200, edges // 10), seed)
    for part in "reinforcement", "local search":
        yield part, Generated("lattice", edges, 2)
    for case in real:
        if case.name == "deezer-europe":
            yield "trees grown together", case
            for part in "recombination", "perturbed weights":
                yield part, replace(case, bounds=Bounds.parse("61/200", "2/5"))


def measure_without(part: str, case: Case, seconds: float) -> Run:
    """Call this in a process of its own, because the part stays off."""
    name, value = _PARTS[part]
    patch(f"propfair.algorithms.exact.{name}", value).start()
    return measure(exact, case, seconds)
