"""Which sizes the bounds allow, and what the flow method and the integer program both keep."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from propfair.model import Budget, Instance, Matching, OutOfTimeError
from propfair.model.allocation import GroupBounds
from propfair.model.quotas import QuotaRule, Verdict
from propfair.model.quotas import rounded_down as rounded_down
from propfair.model.quotas import rounded_up as rounded_up

Ints = NDArray[np.int64]
_KNOWN_KEPT = 3
_QUOTAS_PER_CHECK = 4_000_000  # The budget is checked after computing about this many.


def quotas(bounds: GroupBounds, size: int) -> tuple[Ints, Ints]:
    """The fewest and the most edges of each group at this size."""
    at_size = QuotaRule(bounds).quotas(size)
    return np.array(at_size.fewest, np.int64), np.array(at_size.most, np.int64)


@dataclass(frozen=True)
class Cut:
    """No allocation has more than `limit` edges in these groups together, whatever the bounds."""

    groups: frozenset[int]
    limit: int


@dataclass
class Best:
    """A fair allocation or no edges, and the larger sizes that are not yet ruled out, ascending."""

    edges: Matching
    open_sizes: Ints

    @property
    def upper_bound(self) -> int:
        return int(self.open_sizes[-1]) if len(self.open_sizes) else len(self.edges)

    def improve(self, edges: Iterable[int]) -> None:
        found = tuple(sorted(map(int, edges)))
        if len(found) > len(self.edges):
            self.edges, self.open_sizes = found, self.open_sizes[self.open_sizes > len(found)]


class Solver(ABC):
    """Solves one graph with its capacities under any bounds, and learns from each solve."""

    def __init__(self, problem: Instance) -> None:
        self.problem, graph = problem, problem.graph
        flat = np.fromiter(chain.from_iterable(graph.edges), np.int64, 3 * len(graph.edges))
        self.ends, self.group = flat.reshape(-1, 3)[:, :2], flat[2::3]
        degrees = np.bincount(self.ends.ravel(), minlength=len(graph.vertices))
        self.capacities = np.array(list(map(min, problem.capacities, degrees.tolist())), np.int64)
        self.supply = np.bincount(self.group, minlength=len(graph.colors))
        self.max_size = min(len(graph.edges), int(self.capacities.sum()) // 2)
        self.cuts: list[Cut] = []
        # Recent allocations are kept, fair or not.
        self.known: deque[Ints] = deque(maxlen=_KNOWN_KEPT)

    def largest(self, bounds: GroupBounds, budget: Budget, above: int = 0) -> Best:
        """A largest fair allocation with more than `above` edges, as far as the budget reaches."""
        best = Best((), np.arange(above + 1, self.max_size + 1))
        try:
            rule = QuotaRule(bounds)
            best.open_sizes = _passing(rule.allows, rule, best.open_sizes, budget)
            best.open_sizes = _trimmable(bounds, self.supply, best.open_sizes, budget)
            for cut in self.cuts:
                best.open_sizes = within_cut(bounds, cut, best.open_sizes, budget)
            for edges in list(self.known):
                self.trim_into(best, edges, bounds, budget)
            if len(best.open_sizes):
                self.close_gap(best, bounds, budget)
        except OutOfTimeError:
            pass
        return best

    def trim_into(self, best: Best, edges: Ints, bounds: GroupBounds, budget: Budget) -> None:
        """Drop the last of these edges until the rest are fair, and keep them if they are more."""
        counts = np.bincount(self.group[edges], minlength=len(bounds))
        sizes = _trimmable(bounds, counts, best.open_sizes, budget)
        if not len(sizes):
            return
        fewest, most = quotas(bounds, int(sizes[-1]))
        order = edges[np.argsort(self.group[edges], kind="stable")]
        group = self.group[order]
        place = np.arange(len(order)) - (np.cumsum(counts) - counts)[group]
        needed = place < fewest[group]
        optional = np.flatnonzero(~needed & (place < most[group]))
        # Every group loses about the same part of its edges.
        optional = optional[np.argsort((place / counts[group])[optional], kind="stable")]
        best.improve([*order[needed], *order[optional[: sizes[-1] - fewest.sum()]]])

    @abstractmethod
    def close_gap(self, best: Best, bounds: GroupBounds, budget: Budget) -> None:
        """Improve `best` until no size is open. It stays valid if OutOfTimeError is raised."""

    @abstractmethod
    def heaviest(
        self, start: Matching, bounds: GroupBounds, weights: Sequence[int], budget: Budget
    ) -> tuple[Matching, bool]:
        """The heaviest fair allocation found of the size of `start`, and whether it is proved."""


def within_cut(bounds: GroupBounds, cut: Cut, sizes: Ints, budget: Budget) -> Ints:
    """The sizes at which neither the cut's floors nor the others' ceilings ask too much of it."""
    rule = QuotaRule(bounds)
    needed = rule.needed_by(cut.groups)
    return _passing(lambda some: needed(some) <= cut.limit, rule, sizes, budget)


def _trimmable(bounds: GroupBounds, counts: Ints, sizes: Ints, budget: Budget) -> Ints:
    """The sizes whose quotas can be met with at most these counts."""
    rule = QuotaRule(bounds)
    return _passing(rule.trimmable(counts.tolist()), rule, sizes[sizes <= counts.sum()], budget)


def _passing(test: Callable[[Ints], Verdict], rule: QuotaRule, sizes: Ints, budget: Budget) -> Ints:
    """The sizes that pass a test of this rule."""
    passed = []
    for some in np.array_split(sizes, 1 + len(sizes) * len(rule.bands) // _QUOTAS_PER_CHECK):
        budget.check()
        passed.append(some[test(some)])
    return np.concatenate(passed)
