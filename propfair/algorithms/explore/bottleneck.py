"""Which group limits the optimum most: the one whose exemption from α and β gains the most."""

from contextlib import suppress
from dataclasses import dataclass

from propfair.algorithms.exact.search import Search
from propfair.algorithms.exact.state import SearchState
from propfair.model import Bounds, Budget, ColoredGraph, OutOfTimeError
from propfair.model.allocation import NO_BOUNDS
from propfair.model.quotas import QuotaRule

_MAX_GROUPS_TRIED = 24


@dataclass(frozen=True)
class Exemption:
    """With this group allowed any share, there is a matching of `size` edges."""

    group: int
    size: int
    proved_largest: bool


def exemptions(
    graph: ColoredGraph, bounds: Bounds, opt: int, largest: int, budget: Budget
) -> list[Exemption]:
    """Exempt each group in turn, and list the results with the largest matching first.

    `opt` is the size of the fair optimum and `largest` that of a maximum matching, so only the
    sizes between them are searched. Of many groups, only the smallest and largest are tried.
    """
    group_sizes = graph.color_counts(range(len(graph.edges)))
    groups = sorted(range(len(group_sizes)), key=group_sizes.__getitem__)
    if len(groups) > _MAX_GROUPS_TRIED:
        groups = groups[: _MAX_GROUPS_TRIED - 4] + groups[-4:]
    found = []
    for at, group in enumerate(groups):
        budget.report(f"group {at + 1} of {len(groups)}", at / len(groups))
        if budget.expired:
            break
        bands = [NO_BOUNDS if other == group else bounds for other in range(len(group_sizes))]
        state = SearchState(graph, QuotaRule(bands), range(opt + 1, largest + 1))
        # Most groups finish early, so each may use twice its even share of the time left.
        with suppress(OutOfTimeError):
            Search(state, budget.part(2 * budget.seconds_left / (len(groups) - at))).run()
        found.append(Exemption(group, max(opt, len(state.incumbent)), not state.open_sizes))
    return sorted(found, key=lambda exemption: (-exemption.size, exemption.group))
