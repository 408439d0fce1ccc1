"""Why a wish was not met: the best allocation that meets it, beside the one that was chosen."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from propfair.algorithms.allocation.advice import Limit, broken_limits
from propfair.algorithms.allocation.pins import overbooking
from propfair.algorithms.allocation.sizes import Heaviest, Solver
from propfair.algorithms.allocation.solving import heaviest, reduced_weights, solver_for, value_of
from propfair.model import Budget, Instance, Matching, OutOfTimeError
from propfair.model.allocation import NO_BOUNDS, GroupBounds, Pin


@dataclass(frozen=True)
class Reason:
    """What meeting a wish would take.

    tie       an allocation of the same size and score meets it
    score     the best that meets it has the same size, and a total that is worse by `loss`
    places    the largest that meets it has `loss` places fewer
    unfair    no fair allocation meets it
    pinned    the `pins` rule it out, or take all the places at one of its ends
    no place  one of its ends has a capacity of 0

    With `broken`, the bounds are the cause: without them a best allocation meets the wish (for
    "unfair", some allocation does), and these are the bounds that it breaks.
    """

    kind: Literal["tie", "score", "places", "unfair", "pinned", "no place"]
    loss: Fraction = Fraction(0)
    broken: tuple[Limit, ...] = ()
    pins: tuple[Pin, ...] = ()


def explain(
    problem: Instance, chosen: Matching, wishes: Sequence[int], budget: Budget
) -> dict[int, Reason]:
    """A reason for each of these edges, as far as the budget reaches.

    `chosen` must be a proved optimum, and join none of their pairs.
    """
    direct = {wish: _without_solving(problem, wish) for wish in wishes}
    reasons = {wish: reason for wish, reason in direct.items() if reason}
    solver, weights = solver_for(problem), reduced_weights(problem)
    solver.remember(chosen)
    left = [wish for wish in wishes if wish not in reasons]
    with suppress(OutOfTimeError):
        fair = _Alternatives(solver, problem.bands, weights, left, budget, chosen)
        reasons |= {wish: Reason("tie") for wish in left if fair.is_tie(wish)}
        left = [wish for wish in left if wish not in reasons]
        free, no_bounds = fair, (NO_BOUNDS,) * len(problem.bands)
        if left and problem.bands != no_bounds:
            free = _Alternatives(solver, no_bounds, weights, left, budget)
        for wish in left:
            reasons[wish] = _cost(problem, wish, fair, free)
    return reasons


class _Alternatives:
    """The best allocation under some bounds, and the best that meets each of some wishes."""

    def __init__(
        self,
        solver: Solver,
        bounds: GroupBounds,
        weights: Sequence[int],
        wishes: Sequence[int],
        budget: Budget,
        largest: Matching = (),
    ) -> None:
        self._solver, self._bounds, self._weights, self._budget = solver, bounds, weights, budget
        best = self._best(solver, largest)
        self.best = best.edges
        self._meeting = solver.exchanges(best, bounds, wishes)

    def meeting(self, wish: int) -> Matching:
        """No edges if no allocation meets the wish."""
        if wish in self.best:
            return self.best
        if wish not in self._meeting:
            pins = (*self._solver.pins, _pin(self._solver.problem, wish))
            self._meeting[wish] = self._best(self._solver.with_pins(pins)).edges
        return self._meeting[wish]

    def is_tie(self, wish: int) -> bool:
        """Whether one of the best allocations meets the wish."""
        problem = self._solver.problem
        return value_of(problem, self.meeting(wish)) == value_of(problem, self.best)

    def _best(self, solver: Solver, largest: Matching = ()) -> Heaviest:
        largest = largest or solver.larger(self._bounds, 0, self._budget, proved=True)
        best = heaviest(solver, largest, self._bounds, self._weights, self._budget)
        if not best.is_proved:
            raise OutOfTimeError
        return best


def _pin(problem: Instance, wish: int) -> Pin:
    u, v, _ = problem.graph.edges[wish]
    return Pin(u, v, is_fixed=True)


def _without_solving(problem: Instance, wish: int) -> Reason | None:
    pin = _pin(problem, wish)
    if not (problem.capacities[pin.u] and problem.capacities[pin.v]):
        return Reason("no place")
    if same_pair := tuple(other for other in problem.pins if wish in problem.edges_of(other)):
        return Reason("pinned", pins=same_pair)
    if conflict := overbooking(problem, (*problem.pins, pin)):
        return Reason("pinned", pins=conflict.pins[:-1])
    return None


def _cost(problem: Instance, wish: int, fair: _Alternatives, free: _Alternatives) -> Reason:
    best, other, broken = fair.best, fair.meeting(wish), tuple[Limit, ...]()
    if not other or free.is_tie(wish):
        broken = broken_limits(problem, free.meeting(wish))
    if not other:
        return Reason("unfair", broken=broken)
    if len(other) < len(best) or not problem.weights:
        return Reason("places", Fraction(len(best) - len(other)), broken)
    return Reason("score", abs(problem.weights.total(best) - problem.weights.total(other)), broken)
