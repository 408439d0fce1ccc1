"""Which group holds the optimum back: the one whose release from α and β gains the most."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from propfair.algorithms.exact.goals import Quotas
from propfair.algorithms.exact.search import Search
from propfair.model import Bounds, Budget, ColoredGraph, OutOfTimeError

_MAX_GROUPS_TRIED = 24


@dataclass(frozen=True)
class Release:
    """With this group free to have any share, there is a matching of `size` edges."""

    group: int
    size: int
    proved_largest: bool


class AllButOne:
    """The exact solver's goal when one group is exempt, for the sizes above OPT."""

    def __init__(self, bounds: Bounds, groups: int, free: int, sizes: range) -> None:
        self._bounds, self._groups, self._free = bounds, groups, free
        self.sizes = [size for size in sizes if self._splits(size)]

    def _splits(self, size: int) -> bool:
        fewest, most = self._bounds.quotas(size)
        return self._groups == 1 or (fewest <= most and fewest * (self._groups - 1) <= size)

    def quotas(self, size: int) -> Quotas:
        fewest, most = ([quota] * self._groups for quota in self._bounds.quotas(size))
        fewest[self._free], most[self._free] = 0, size
        return Quotas(size, fewest, most)

    def enough(self, counts: Sequence[int]) -> Callable[[int], bool]:
        return lambda size: not self.quotas(size).missing(counts)

    def lightest(self, weights: Sequence[int]) -> Callable[[int], int]:
        light_first = sorted(range(self._groups), key=weights.__getitem__)

        def weight(size: int) -> int:
            quotas = self.quotas(size)
            spare, total = size - sum(quotas.fewest), 0
            for group in light_first:
                extra = min(spare, quotas.most[group] - quotas.fewest[group])
                spare -= extra
                total += weights[group] * (quotas.fewest[group] + extra)
            return total

        return weight


def releases(
    graph: ColoredGraph, bounds: Bounds, opt: int, largest: int, budget: Budget
) -> list[Release]:
    """Best first. Of many groups, only the scarcest and the commonest are tried."""
    supply = graph.color_counts(range(len(graph.edges)))
    groups = sorted(range(len(supply)), key=supply.__getitem__)
    if len(groups) > _MAX_GROUPS_TRIED:
        groups = groups[: _MAX_GROUPS_TRIED - 4] + groups[-4:]
    found = []
    for at, group in enumerate(groups):
        budget.report(f"group {at + 1} of {len(groups)}", at / len(groups))
        if budget.expired:
            break
        goal = AllButOne(bounds, len(supply), group, range(opt + 1, largest + 1))
        search = Search(graph, goal, budget.part(2 * budget.seconds_left / (len(groups) - at)))
        with suppress(OutOfTimeError):
            search.run()
        found.append(Release(group, max(opt, len(search.best)), not search.open_sizes))
    return sorted(found, key=lambda release: (-release.size, release.group))
