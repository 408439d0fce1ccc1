"""Which sizes the bounds allow, and what the flow method and the integer program both keep."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import dataclass
from itertools import chain
from typing import Self

import numpy as np
from numpy.typing import NDArray

from propfair.model import Bounds, Budget, Instance, Matching, OutOfTimeError
from propfair.model.allocation import GroupBounds, Pin
from propfair.model.quotas import QuotaRule, Size, Verdict

Ints = NDArray[np.int64]
_KNOWN_KEPT = 3
_QUOTAS_PER_CHECK = 4_000_000  # The budget is checked after computing about this many.


@dataclass(frozen=True)
class _AtLeast:
    """The band of a group that has `least` fixed edges."""

    bounds: Bounds
    least: int

    def quotas(self, size: Size) -> tuple[Size, Size]:
        fewest, most = self.bounds.quotas(size)
        return fewest + (fewest < self.least) * (self.least - fewest), most


@dataclass(frozen=True)
class Cut:
    """No allocation has more than `limit` edges in these groups together, whatever the bounds.

    A flow's cut has a `cover`: one vertex of every arc that crosses it.
    """

    groups: frozenset[int]
    limit: int
    cover: Sequence[int] = ()


@dataclass
class Best:
    """A fair allocation or no edges, and the larger sizes that are not yet ruled out, ascending."""

    edges: Matching
    open_sizes: Ints

    @property
    def upper_bound(self) -> int:
        """No fair allocation is larger than this."""
        return int(self.open_sizes[-1]) if len(self.open_sizes) else len(self.edges)

    def improve(self, edges: Iterable[int]) -> None:
        """Keep this fair allocation if it is larger."""
        found = tuple(sorted(map(int, edges)))
        if len(found) > len(self.edges):
            self.edges, self.open_sizes = found, self.open_sizes[self.open_sizes > len(found)]


@dataclass(frozen=True)
class Heaviest:
    """The heaviest allocation found of one size. A flow's proof is the `slack` of its arcs."""

    edges: Matching
    is_proved: bool
    slack: NDArray[np.generic] | None = None


class Solver(ABC):
    """Solves one graph with its capacities and pins under any bounds, and learns from each solve.

    `lower` and `upper` say whether each edge must and may be used. A fixed pair with several edges
    leaves the choice open, so `required` lists the edges of each fixed pair.
    """

    def __init__(self, problem: Instance) -> None:
        self.problem, graph = problem, problem.graph
        flat = np.fromiter(chain.from_iterable(graph.edges), np.int64, 3 * len(graph.edges))
        self.ends, self.group = flat.reshape(-1, 3)[:, :2], flat[2::3]
        degrees = np.bincount(self.ends.ravel(), minlength=len(graph.vertices))
        self.capacities = np.array(list(map(min, problem.capacities, degrees.tolist())), np.int64)
        self.supply = np.bincount(self.group, minlength=len(graph.colors))
        self.max_size = min(len(graph.edges), int(self.capacities.sum()) // 2)
        self.cuts: list[Cut] = []
        self.known: deque[Ints] = deque(maxlen=_KNOWN_KEPT)
        self._set_pins(problem.pins)

    def with_pins(self, pins: Sequence[Pin]) -> Self:
        """A solver for other pins. Cuts still hold if pins were only added."""
        other = copy(self)
        other.cuts = list(self.cuts) if set(self.pins) <= set(pins) else []
        other.known = self.known.copy()
        other._set_pins(pins)
        return other

    def _set_pins(self, pins: Sequence[Pin]) -> None:
        self.pins, edges_of = tuple(pins), self.problem.edges_of
        self.required = [list(edges_of(pin)) for pin in pins if pin.is_fixed]
        self.lower, self.upper = np.zeros_like(self.group), np.ones_like(self.group)
        self.lower[[edges[0] for edges in self.required if len(edges) == 1]] = 1
        self.upper[[edge for pin in pins if not pin.is_fixed for edge in edges_of(pin)]] = 0
        self.fixed = np.flatnonzero(self.lower)

    def loads(self, edges: Ints) -> Ints:
        """How many of these edges each vertex has."""
        return np.bincount(self.ends[edges].ravel(), minlength=len(self.capacities))

    def counts(self, edges: Ints) -> Ints:
        """How many of these edges each group has."""
        return np.bincount(self.group[edges], minlength=len(self.supply))

    def rule(self, bounds: GroupBounds, kept: Ints | None = None) -> QuotaRule:
        """The quotas of allocations that have the `kept` edges, or else the fixed ones."""
        least = self.counts(self.fixed if kept is None else kept).tolist()
        bands = zip(bounds, least, strict=True)
        return QuotaRule([_AtLeast(band, edges) if edges else band for band, edges in bands])

    def largest(self, bounds: GroupBounds, budget: Budget, above: int = 0) -> Best:
        """A largest fair allocation with more than `above` edges, as far as the budget reaches."""
        if (self.lower > self.upper).any() or (self.loads(self.fixed) > self.capacities).any():
            return Best((), np.arange(0))
        best, rule = Best((), np.arange(above + 1, self.max_size + 1)), self.rule(bounds)
        try:
            best.open_sizes = _passing(rule.allows, rule, best.open_sizes, budget)
            best.open_sizes = _trimmable(rule, self.supply, best.open_sizes, budget)
            for cut in self.cuts:
                best.open_sizes = within_cut(rule, cut, best.open_sizes, budget)
            for edges in list(self.known):
                self.trim_into(best, edges, bounds, budget)
            if len(best.open_sizes):
                self.close_gap(best, bounds, budget)
        except OutOfTimeError:
            pass
        return best

    def larger(
        self, bounds: GroupBounds, size: int, budget: Budget, *, proved: bool = False
    ) -> Matching:
        """An allocation above this size, or no edges if there is none. It raises OutOfTimeError.

        If it must be `proved` the largest, one that was merely found does not do.
        """
        best = self.largest(bounds, budget, above=size)
        if len(best.open_sizes) and (proved or not best.edges):
            raise OutOfTimeError
        return best.edges

    def remember(self, edges: Sequence[int] | Ints) -> None:
        """Keep an allocation, fair or not, for later solves to start from."""
        self.known.append(np.asarray(edges))

    def trim_into(self, best: Best, edges: Ints, bounds: GroupBounds, budget: Budget) -> None:
        """Drop the last of these edges until the rest are fair, and keep them if they are more."""
        if not len(best.open_sizes):
            return
        sizes, kept = best.open_sizes, self.fixed
        if self.pins:
            edges = edges[self.upper[edges] > 0]
            present = set(edges.tolist())
            if any(present.isdisjoint(pair) for pair in self.required):
                return
            kept = np.array([*{min(present.intersection(pair)) for pair in self.required}], int)
            edges = np.append(kept, edges[~np.isin(edges, kept)])
        counts, rule = self.counts(edges), self.rule(bounds, kept)
        if len(kept) > len(self.fixed):
            sizes = _passing(rule.allows, rule, sizes, budget)
        if not len(sizes := _trimmable(rule, counts, sizes, budget)):
            return
        fewest, most = quotas(rule, int(sizes[-1]))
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
    ) -> Heaviest:
        """The heaviest fair allocation found of the size of `start`. The least weight is 0."""

    @abstractmethod
    def draw(
        self, best: Heaviest, bounds: GroupBounds, weights: Sequence[int], budget: Budget
    ) -> Matching:
        """The winner of the lottery among all that tie with `best`. It raises OutOfTimeError."""

    def exchanges(
        self, best: Heaviest, bounds: GroupBounds, wanted: Sequence[int]
    ) -> dict[int, Matching]:
        """For any wanted edges for which it is quick, the heaviest of this size with that edge."""
        return {}


def quotas(rule: QuotaRule, size: int) -> tuple[Ints, Ints]:
    """The fewest and the most edges of each group at this size."""
    at_size = rule.quotas(size)
    return np.array(at_size.fewest, np.int64), np.array(at_size.most, np.int64)


def within_cut(rule: QuotaRule, cut: Cut, sizes: Ints, budget: Budget) -> Ints:
    """The sizes at which neither the cut's floors nor the others' ceilings ask too much of it."""
    needed = rule.needed_by(cut.groups)
    return _passing(lambda some: needed(some) <= cut.limit, rule, sizes, budget)


def _trimmable(rule: QuotaRule, counts: Ints, sizes: Ints, budget: Budget) -> Ints:
    """The sizes whose quotas can be met with at most these counts."""
    return _passing(rule.trimmable(counts.tolist()), rule, sizes[sizes <= counts.sum()], budget)


def _passing(test: Callable[[Ints], Verdict], rule: QuotaRule, sizes: Ints, budget: Budget) -> Ints:
    """The sizes that pass a test of this rule."""
    passed = []
    for some in np.array_split(sizes, 1 + len(sizes) * len(rule.bands) // _QUOTAS_PER_CHECK):
        budget.check()
        passed.append(some[test(some)])
    return np.concatenate(passed)
