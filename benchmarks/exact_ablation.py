"""The exact solver with one of its parts switched off."""

from unittest.mock import patch

from benchmarks.exact_baselines import exact
from benchmarks.exact_runs import Case, Run, measure


def _nothing(*_: object, **__: object) -> None:
    return None


# For each part: the names to replace, and the instance that it is tried on.
PARTS: dict[str, tuple[dict[str, object], str]] = {
    "Local search": ({"search.Search._local_search": _nothing}, "uniform"),
    "Recombination": ({"search.Search._recombine": _nothing}, "lattice"),
    "Random walk": ({"search.Search._walk": _nothing}, "long_tail"),
    "Exact relaxation": ({"search.MAX_INTERIOR_POINT_EDGES": 0}, "lattice"),
    "Perturbed weights": ({"search.Search._perturb_weights": _nothing}, "deezer-europe"),
    "Trees grown together": ({"weighted_matching._SPARE_LABELS": 10**12}, "deezer-europe"),
    "Branching by size": ({"search.Search._branches_by_size": lambda _: False}, "openflights-all"),
}


def measure_without(part: str, case: Case, seconds: float) -> Run:
    """Call this in a process of its own, because the part stays off."""
    for name, value in PARTS[part][0].items():
        patch(f"propfair.algorithms.exact.{name}", value).start()
    return measure(exact, case, seconds)
