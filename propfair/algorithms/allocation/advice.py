"""Which bounds hold an allocation down, and the least change that lets it grow."""

from bisect import bisect_left
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, NamedTuple

from propfair.algorithms.allocation.sizes import Solver
from propfair.model import Bounds, Budget, Matching, OutOfTimeError
from propfair.model.allocation import NO_BOUNDS, GroupBounds
from propfair.model.words import count, listed, percent, shorten

_MAX_TRIED_ALONE = 12
_STEPS = 1_000  # All bands are widened in steps of a tenth of a percentage point.


class Limit(NamedTuple):
    """One bound of one group."""

    group: int
    kind: Literal["floor", "ceiling"]

    def of(self, bounds: GroupBounds) -> Fraction:
        return bounds[self.group].alpha if self.kind == "floor" else bounds[self.group].beta

    def moved(self, bounds: GroupBounds, share: Fraction) -> GroupBounds:
        old = bounds[self.group]
        new = replace(old, alpha=share) if self.kind == "floor" else replace(old, beta=share)
        return (*bounds[: self.group], new, *bounds[self.group + 1 :])


@dataclass(frozen=True)
class Change:
    """Under `bounds`, a fair allocation of `size` edges was found."""

    action: str
    bounds: GroupBounds
    size: int


@dataclass(frozen=True)
class Advice:
    """`blamed` alone allow nothing larger. The first of the `changes` is the least that helps."""

    text: str
    blamed: tuple[Limit, ...] = ()
    changes: tuple[Change, ...] = ()


class Adviser:
    """`size` must be the proved optimum, and less than the optimum with no bounds."""

    def __init__(self, solver: Solver, size: int) -> None:
        self._solver, self._size, self._bounds = solver, size, solver.problem.bands
        self._graph = solver.problem.graph

    def advise(self, budget: Budget) -> Advice:
        """If time runs out, it says only what it has established."""
        blamed = self._blame(budget.part(budget.seconds_left / 2))
        text = self._accusation(blamed)
        try:
            # Among hundreds of blamed bounds, trying a few alone would only use up the time.
            alone = len(blamed) <= _MAX_TRIED_ALONE and self._change_one(blamed, budget)
            said, changes = alone or self._widen_all(budget)
        except OutOfTimeError:
            return Advice(f"{text} No change that helps was found in time.", tuple(blamed))
        return Advice(f"{text} {said}", tuple(blamed), changes)

    def _larger(self, bounds: GroupBounds, budget: Budget) -> Matching:
        """A larger allocation, or no edges if there is provably none."""
        best = self._solver.largest(bounds, budget, above=self._size)
        if not best.edges and len(best.open_sizes):
            raise OutOfTimeError
        return best.edges

    def _keeping(self, limits: Sequence[Limit]) -> GroupBounds:
        kept = set(limits)
        return tuple(
            Bounds(
                band.alpha if (group, "floor") in kept else NO_BOUNDS.alpha,
                band.beta if (group, "ceiling") in kept else NO_BOUNDS.beta,
            )
            for group, band in enumerate(self._bounds)
        )

    def _blame(self, budget: Budget) -> list[Limit]:
        """A deletion filter: drop every bound that the others do not need, in halving batches."""
        supply = self._solver.supply
        groups = sorted(range(len(supply)), key=lambda group: -supply[group])
        kept = [Limit(group, "ceiling") for group in groups if self._bounds[group].beta < 1]
        floors = [Limit(group, "floor") for group in groups if self._bounds[group].alpha > 0]
        batches = deque([kept, floors])
        kept = kept + floors
        with suppress(OutOfTimeError):
            while batches:
                batch = batches.popleft()
                dropped = set(batch)
                rest = [limit for limit in kept if limit not in dropped]
                if batch and rest and not self._larger(self._keeping(rest), budget):
                    kept = rest
                elif half := len(batch) // 2:
                    batches += [batch[:half], batch[half:]]
        return kept

    def _change_one(
        self, blamed: list[Limit], budget: Budget
    ) -> tuple[str, tuple[Change, ...]] | None:
        """Move the one bound whose removal gains most. Only a blamed bound can help alone."""
        gains = []
        for limit in blamed:
            without = limit.moved(self._bounds, Fraction(limit.kind == "ceiling"))
            gains.append((self._larger(without, budget), limit, without))
        edges, limit, without = max(gains, key=lambda gain: len(gain[0]))
        if not edges:
            return None
        name = f"the {limit.kind} of {self._name(limit)}"
        dropping = Change(f"Drop {name}", without, len(edges))
        try:
            share, size = self._nearest_share(limit, edges, budget)
        except OutOfTimeError:
            return f"Without {name} there are {count(len(edges), 'place')}.", (dropping,)
        verb = "lower" if limit.kind == "floor" else "raise"
        moving = Change(
            f"{verb.capitalize()} it to {percent(share)}", limit.moved(self._bounds, share), size
        )
        exactly = f"{share} ({percent(share)})" if share.denominator > 1 else percent(share)
        said = (
            f"The least change to {'it' if len(blamed) == 1 else name} that helps is to {verb} it "
            f"to {exactly}, which gives {count(size, 'place')}"
        )
        if size == dropping.size:
            return f"{said}.", (moving,)
        return f"{said}; dropping it gives {dropping.size:,}.", (moving, dropping)

    def _nearest_share(self, limit: Limit, edges: Matching, budget: Budget) -> tuple[Fraction, int]:
        """Bisect between the bound and a share that helps, until no share can lie between."""

        def share_in(found: Matching) -> Fraction:
            return Fraction(self._graph.color_counts(found)[limit.group], len(found))

        fails, helps = limit.of(self._bounds), share_in(edges)
        # Another share differs from p/q by at least 1/(q · the largest size).
        while abs(fails - helps) * helps.denominator * self._solver.max_size > 1:
            middle = (fails + helps) / 2
            if found := self._larger(limit.moved(self._bounds, middle), budget):
                edges, helps = found, share_in(found)
            else:
                fails = middle
        return helps, len(edges)

    def _widen_all(self, budget: Budget) -> tuple[str, tuple[Change, ...]]:
        def widened(steps: int) -> GroupBounds:
            by = Fraction(steps, _STEPS)
            return tuple(
                Bounds(max(band.alpha - by, NO_BOUNDS.alpha), min(band.beta + by, NO_BOUNDS.beta))
                for band in self._bounds
            )

        steps = bisect_left(
            range(_STEPS), True, 1, key=lambda steps: bool(self._larger(widened(steps), budget))
        )
        size, points = len(self._larger(widened(steps), budget)), f"{100 * steps / _STEPS:g}"
        return (
            f"The least widening of every band that helps is {points} percentage points each way, "
            f"which gives {count(size, 'place')}.",
            (Change(f"Widen every band by {points}", widened(steps), size),),
        )

    def _name(self, limit: Limit) -> str:
        return f"“{shorten(self._graph.color_names[limit.group])}”"

    def _accusation(self, blamed: list[Limit]) -> str:
        parts = []
        for kind in ("floor", "ceiling"):
            if names := [
                f"{self._name(limit)} ({percent(limit.of(self._bounds))})"
                for limit in blamed
                if limit.kind == kind
            ]:
                parts.append(f"the {kind}{'s' * (len(names) > 1)} of {listed(names, 3)}")
        allows = "alone it allows" if len(blamed) == 1 else "together they allow"
        most = f"at most {count(self._size, 'place')}" if self._size else "no allocation"
        verb = "is" if len(blamed) == 1 else "are"
        return f"To blame {verb} {', and '.join(parts)}: {allows} {most}."
