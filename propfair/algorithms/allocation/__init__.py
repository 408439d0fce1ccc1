"""Allocations with bounds for each group, capacities and scores. This is our extension.

`flow` solves the common case and `any_graph` the rest, both on top of `sizes`. `advice` names the
bounds to blame. NumPy, SciPy and HiGHS are slow to import, so each is loaded when it is needed.
"""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING

from propfair.algorithms.obstacles import counting_obstacle
from propfair.model import Bounds, Budget, ColoredGraph, Instance, Matching, Outcome
from propfair.model.allocation import NO_BOUNDS, GroupBounds, within_bands
from propfair.model.sides import sides_by_groups
from propfair.model.words import count, decimal, percent

if TYPE_CHECKING:
    from propfair.algorithms.allocation.advice import Advice
    from propfair.algorithms.allocation.sizes import Solver

__all__ = ["Price", "advice_on", "allocate", "allocate_and_compare", "matching_by_flow"]

_ADVICE_SECONDS = 4
_MUCH = Fraction(1, 20)  # Bounds cost much if they lose this part of the size.
_NO_EDGES = "No edge can be used: there is none, or each ends at a vertex of capacity 0."


@dataclass(frozen=True)
class Price:
    """The best allocation with no bounds, and advice if it is larger than the fair one."""

    unbounded: Outcome
    advice: "Advice | None"


def allocate(problem: Instance, budget: Budget) -> Outcome:
    """The heaviest of the largest fair allocations, or the best reached within the budget.

    If nothing is fair or the bounds cost much, the explanation names those to blame.

    >>> graph = ColoredGraph.from_edges([("Ana", "Kiln", "junior"), ("Bo", "Kiln", "senior")])
    >>> from propfair.model.allocation import Rules
    >>> allocate(Instance(graph, NO_BOUNDS, rules=Rules(capacity=(1, 2))), Budget()).matching
    (0, 1)
    """
    if not _has_usable_edge(problem):
        return Outcome("none", _NO_EDGES, upper_bound=0, proof="search")
    solver = _solver(problem)
    outcome = _solve(solver, problem.bands, budget)
    size = len(outcome.matching)
    advice = _advice_if_costly(solver, size, budget) if outcome.upper_bound == size else ""
    return replace(outcome, explanation=f"{outcome.explanation} {advice}".strip())


def advice_on(problem: Instance, size: int, budget: Budget) -> str:
    """What `allocate` adds to its explanation, for an optimum that another solver has proved."""
    largest = min(len(problem.graph.edges), sum(problem.capacities) // 2)
    if size > (1 - _MUCH) * largest or not _has_usable_edge(problem):
        return ""
    return _advice_if_costly(_solver(problem), size, budget)


def allocate_and_compare(problem: Instance, budget: Budget) -> tuple[Outcome, Price]:
    """Like `allocate`, with what the bounds cost kept apart from the explanation."""
    if not _has_usable_edge(problem):
        outcome = allocate(problem, budget)
        return outcome, Price(outcome, None)
    solver, free = _solver(problem), (NO_BOUNDS,) * len(problem.bands)
    outcome = _solve(solver, problem.bands, budget)
    unbounded = outcome if problem.bands == free else _solve(solver, free, budget)
    size, weights = len(outcome.matching), problem.weights
    ties = not weights or weights.total(outcome.matching) == weights.total(unbounded.matching)
    if ties and size == len(unbounded.matching):  # Another optimum would suggest a false price.
        unbounded = replace(unbounded, matching=outcome.matching)
    if outcome.upper_bound != size or len(unbounded.matching) <= size:
        return outcome, Price(unbounded, None)
    return outcome, Price(unbounded, _advise(solver, size, budget.part(_ADVICE_SECONDS)))


def matching_by_flow(graph: ColoredGraph, bounds: Bounds, budget: Budget) -> Outcome | None:
    """A largest fair matching in the paper's model, with a certificate.

    None unless this is a flow problem whose optimum was found, so that the caller goes on.
    """
    sides = sides_by_groups(graph)
    if not (sides and sides.people_have_groups) or counting_obstacle(graph, bounds):
        return None
    from propfair.algorithms.allocation.flow import FlowSolver

    problem = Instance(graph, bounds)
    solver = FlowSolver(problem, sides)
    outcome = _solve(solver, problem.bands, budget, "fair matching")
    return outcome.resting_on(solver.certificate()) if outcome.matching else None


def _has_usable_edge(problem: Instance) -> bool:
    return any(problem.capacities[u] and problem.capacities[v] for u, v, _ in problem.graph.edges)


def _solver(problem: Instance) -> "Solver":
    sides = sides_by_groups(problem.graph)
    if sides and sides.people_have_groups:
        from propfair.algorithms.allocation.flow import FlowSolver

        return FlowSolver(problem, sides)
    from propfair.algorithms.allocation.any_graph import ProgramSolver

    return ProgramSolver(problem)


def _solve(
    solver: "Solver", bounds: GroupBounds, budget: Budget, noun: str = "fair allocation"
) -> Outcome:
    problem = solver.problem
    best = solver.largest(bounds, budget)
    edges, bound = best.edges, best.upper_bound
    if not bound:
        return Outcome("none", _why_none(bounds), upper_bound=0, proof="search")
    proved = f"No {noun} has more than {count(bound, 'edge')}"
    if not edges:
        text = f"{_ended(budget)} before a {noun} was found. {proved}."
        return Outcome("unknown", text, (), bound, proof="search")
    is_heaviest = True
    if problem.gains:
        budget.report(f"Improving the score of {count(len(edges), 'edge')}")
        edges, is_heaviest = _heaviest(solver, edges, bounds, problem.gains, budget)
    if not (problem.allows(edges) and within_bands(problem.graph, bounds, edges)):
        raise ArithmeticError("The search produced edges that are not a fair allocation.")
    if len(edges) < bound:
        text = f"{_ended(budget)} at {count(len(edges), 'edge')}. {proved}."
    elif not is_heaviest:
        text = f"{proved}. {_ended(budget)} before the total score was proved the best."
    else:
        total = problem.weights and decimal(problem.weights.total(edges))
        better = "less" if problem.lowest_is_best else "more"
        scored = f", and none of that size scores {better} than {total}" if total else ""
        return Outcome("optimal", f"{proved}{scored}.", edges, bound, proof="search")
    return Outcome("found", text, edges, bound, proof="search")


def _heaviest(
    solver: "Solver", start: Matching, bounds: GroupBounds, weights: tuple[int, ...], budget: Budget
) -> tuple[Matching, bool]:
    lightest = min(weights)
    unit = math.gcd(*(weight - lightest for weight in set(weights)))
    if not unit:  # All edges weigh the same.
        return start, True
    found, proved = solver.heaviest(
        start, bounds, [(w - lightest) // unit for w in weights], budget
    )
    if len(found) != len(start):
        raise ArithmeticError("Raising the score changed the size.")
    return found, proved


def _ended(budget: Budget) -> str:
    if budget.stopped:
        return "The search was stopped"
    return "Time ran out" if budget.seconds_left < 1 else "The search reached its limits"


def _why_none(bounds: GroupBounds) -> str:
    floors = sum((band.alpha for band in bounds), Fraction(0))
    ceilings = sum((band.beta for band in bounds), Fraction(0))
    if floors > 1:
        return f"No allocation is fair: the floors sum to {percent(floors)}, more than the whole."
    if ceilings < 1:
        return f"No allocation is fair: the ceilings sum to only {percent(ceilings)} of the whole."
    return "No allocation is fair."


def _advice_if_costly(solver: "Solver", size: int, budget: Budget) -> str:
    budget = budget.part(_ADVICE_SECONDS)
    free = (NO_BOUNDS,) * len(solver.problem.bands)
    unbounded = solver.largest(free, budget, above=max(size, math.ceil(size / (1 - _MUCH)) - 1))
    if not unbounded.edges:
        return ""
    reach = f"{'at least ' * bool(len(unbounded.open_sizes))}{count(len(unbounded.edges), 'place')}"
    return f"With no bounds, the largest has {reach}. {_advise(solver, size, budget).text}"


def _advise(solver: "Solver", size: int, budget: Budget) -> "Advice":
    from propfair.algorithms.allocation.advice import Adviser

    return Adviser(solver, size).advise(budget)
