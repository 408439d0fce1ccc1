"""The sample graphs, by the names that links use."""

from functools import cache
from pathlib import Path

from propfair.formats import from_saved
from propfair.model import Bounds, ColoredGraph, InputError, Instance
from propfair.model.words import listed, shorten

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the app inside the package; a checkout has it one level up.
APP_FOLDER = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent

_KARATE, _KARATE_TITLE = "karate-club", "Zachary's karate club (real)"
_ORDER = (
    "customers-and-products",
    "fairness-costs-size",
    "a-dozen-edges",
    "two-for-one",
    "scarce-group-runs-out",
    "rounds-really-run",
    "greedy-misses-a-group",
    "no-floor",
    "printed-bound-fails",
    "last-round-cut-short",
    "probing-falls-short",
    "trials-can-fail",
    "no-fair-matching",
    "a-path-and-a-cycle",
)


def sample_titles() -> dict[str, str]:
    return {name: sample(name).title for name in _ORDER} | {_KARATE: _KARATE_TITLE}


def sample_name(graph: ColoredGraph) -> str | None:
    """The sample that has exactly this graph, positions included."""
    # Comparing with the karate club loads networkx, so its size is checked first.
    names = (*_ORDER, _KARATE) if len(graph.vertices) == 34 else _ORDER
    return next((name for name in names if sample(name).graph == graph), None)


@cache
def sample(name: str) -> Instance:
    if name == _KARATE:
        return _karate_club()
    if name not in _ORDER:
        names = listed([*_ORDER, _KARATE], len(_ORDER) + 1)
        raise InputError(f"There is no sample called “{shorten(name)}”. The samples are {names}.")
    return from_saved((APP_FOLDER / "sample_graphs" / f"{name}.json").read_bytes())


def _karate_club() -> Instance:
    import networkx as nx

    club = nx.karate_club_graph()
    side = nx.get_node_attributes(club, "club")
    graph = ColoredGraph.from_edges(
        ((str(u), str(v), side[u] if side[u] == side[v] else "Across") for u, v in club.edges),
        colors=("Mr. Hi", "Officer", "Across"),
    )
    about = (
        "Pair up friends within each faction and across the split. "
        "Data: W. W. Zachary (1977), as shipped with networkx."
    )
    return Instance(graph, Bounds.parse("1/3", "1/3"), _KARATE_TITLE, about)
