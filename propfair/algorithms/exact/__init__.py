"""A largest fair matching, with proof. This is our extension, not the paper's."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from propfair.algorithms.obstacles import counting_obstacle
from propfair.model import Bounds, Budget, ColoredGraph, Matching, Outcome, OutOfTimeError
from propfair.model.words import count

__all__ = ["largest_fair_matching", "matching_within_quotas", "maximum_matching"]


def largest_fair_matching(graph: ColoredGraph, bounds: Bounds, budget: Budget) -> Outcome:
    if obstacle := counting_obstacle(graph, bounds):
        return Outcome("none", obstacle, upper_bound=0)
    groups = len(graph.colors)
    matching, bound = _solve(graph, [0] * groups, [len(graph.edges)] * groups, bounds, budget)
    if matching and not bounds.is_fair(graph.color_counts(matching)):
        raise ArithmeticError("HiGHS returned a matching that is not fair")
    if bound <= 0:
        return Outcome("none", "A complete search found no fair matching.", upper_bound=0)
    if not matching:
        return Outcome("unknown", "Time ran out before a fair matching was found.", (), bound)
    status = "optimal" if bound == len(matching) else "found"
    why = f"No fair matching has more than {count(bound, 'edge')}."
    return Outcome("optimal" if status == "optimal" else "found", why, matching, bound)


def matching_within_quotas(
    graph: ColoredGraph, fewest: Sequence[int], most: Sequence[int], budget: Budget
) -> Matching | None:
    matching, bound = _solve(graph, fewest, most, Bounds(Fraction(0), Fraction(1)), budget)
    if matching is None and bound >= 0:
        raise OutOfTimeError
    return matching


def maximum_matching(graph: ColoredGraph, budget: Budget) -> Outcome:
    return largest_fair_matching(graph, Bounds(Fraction(0), Fraction(1)), budget)


def _solve(
    graph: ColoredGraph, fewest: Sequence[int], most: Sequence[int], bounds: Bounds, budget: Budget
) -> tuple[Matching | None, int]:
    import highspy
    import numpy as np

    edges, vertices, groups = len(graph.edges), len(graph.vertices), len(graph.colors)
    top = max(1, min(edges, vertices // 2))
    alpha = min(Fraction(math.ceil(bounds.alpha * k), k) for k in range(1, top + 1))
    beta = max(Fraction(math.floor(bounds.beta * k), k) for k in range(1, top + 1))
    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("time_limit", budget.seconds_left)
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(budget.expired))
    columns = edges + groups + 1
    highs.addVars(columns, [0] * edges + [*fewest, 0], [1] * edges + [*most, top])
    highs.changeColsIntegrality(columns, np.arange(columns), np.ones(columns, np.uint8))
    highs.changeColCost(columns - 1, -1)
    members: list[list[int]] = [[] for _ in range(vertices + groups)]
    for at, (u, v, color) in enumerate(graph.edges):
        for row in (u, v, vertices + color):
            members[row].append(at)
    for at_vertex in members[:vertices]:
        highs.addRow(0, 1, len(at_vertex), at_vertex, [1] * len(at_vertex))
    for tally, group in enumerate(members[vertices:], edges):
        highs.addRow(0, 0, len(group) + 1, [*group, tally], [1] * len(group) + [-1])
        highs.addRow(0, math.inf, 2, [tally, columns - 1], [alpha.denominator, -alpha.numerator])
        highs.addRow(-math.inf, 0, 2, [tally, columns - 1], [beta.denominator, -beta.numerator])
    highs.addRow(0, 0, groups + 1, range(edges, columns), [1] * groups + [-1])
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return None, -1
    solution = highs.getSolution()
    if not solution.value_valid:
        return None, top
    matching = tuple(at for at, value in enumerate(solution.col_value[:edges]) if value > 0.5)
    if not graph.is_matching(matching):
        raise ArithmeticError("HiGHS returned edges that share a vertex")
    return matching, math.floor(min(top, -highs.getInfo().mip_dual_bound) + 0.01)
