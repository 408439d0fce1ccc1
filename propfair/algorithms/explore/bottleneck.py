"""Which group limits the optimum most: the one whose exemption from α and β gains the most."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from propfair.algorithms.exact.quotas import Quotas
from propfair.algorithms.exact.search import Search
from propfair.model import Bounds, Budget, ColoredGraph, OutOfTimeError

_MAX_GROUPS_TRIED = 24


@dataclass(frozen=True)
class Exemption:
    """With this group allowed any share, there is a matching of `size` edges."""

    group: int
    size: int
    proved_largest: bool


class AllButOne:
    """The `QuotaRule` in which α and β bind every group but the `exempt` one."""

    def __init__(self, bounds: Bounds, groups: int, exempt: int, sizes: range) -> None:
        self._bounds, self._groups, self._exempt = bounds, groups, exempt
        self.sizes = [size for size in sizes if self._has_integer_counts(size)]

    def _has_integer_counts(self, size: int) -> bool:
        fewest, most = self._bounds.quotas(size)
        return self._groups == 1 or (fewest <= most and fewest * (self._groups - 1) <= size)

    def quotas(self, size: int) -> Quotas:
        fewest, most = ([quota] * self._groups for quota in self._bounds.quotas(size))
        fewest[self._exempt], most[self._exempt] = 0, size
        return Quotas(size, fewest, most)

    def trimmable(self, counts: Sequence[int]) -> Callable[[int], bool]:
        return lambda size: not self.quotas(size).deficit(counts)

    def min_weight(self, weights: Sequence[int]) -> Callable[[int], int]:
        light_first = sorted(range(self._groups), key=weights.__getitem__)

        def weight(size: int) -> int:
            quotas = self.quotas(size)
            optional, total = size - sum(quotas.fewest), 0
            for group in light_first:
                extra = min(optional, quotas.most[group] - quotas.fewest[group])
                optional -= extra
                total += weights[group] * (quotas.fewest[group] + extra)
            return total

        return weight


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
        rule = AllButOne(bounds, len(group_sizes), group, range(opt + 1, largest + 1))
        # Most groups finish early, so each may use twice its even share of the time left.
        search = Search(graph, rule, budget.part(2 * budget.seconds_left / (len(groups) - at)))
        with suppress(OutOfTimeError):
            search.run()
        found.append(Exemption(group, max(opt, len(search.incumbent)), not search.open_sizes))
    return sorted(found, key=lambda exemption: (-exemption.size, exemption.group))
