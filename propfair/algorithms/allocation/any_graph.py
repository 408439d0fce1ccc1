"""Any other graph is NP-hard, and gets an integer program: first the size, then the weight."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from propfair.algorithms.allocation.lottery import edge_tickets
from propfair.algorithms.allocation.program import maximize
from propfair.algorithms.allocation.sizes import Best, Cut, Heaviest, Ints, Solver, quotas
from propfair.algorithms.exact import largest_fair_matching
from propfair.algorithms.linear_program import Floats, LinearProgram
from propfair.model import Budget, Matching, OutOfTimeError
from propfair.model.allocation import NO_BOUNDS, GroupBounds
from propfair.model.quotas import rounded_down, rounded_up

# HiGHS computes in floating point, so longer weights are settled a few bits at a time.
_BITS_AT_ONCE, _BITS_PER_STAGE = 24, 14
_TICKET_BITS = 28


class ProgramSolver(Solver):
    """The columns are the edges, then each group's count, then any that a stage adds."""

    def close_gap(self, best: Best, bounds: GroupBounds, budget: Budget) -> None:
        # This is the paper's model.
        if len(set(bounds)) == 1 and set(self.problem.capacities) == {1} and not self.pins:
            outcome = largest_fair_matching(self.problem.graph, bounds[0], budget)
            if len(outcome.matching) >= best.open_sizes[0]:
                best.improve(outcome.matching)
            best.open_sizes = best.open_sizes[best.open_sizes <= (outcome.upper_bound or 0)]
        else:
            self.trim_into(best, self._greedy(bounds, budget), bounds, budget)
            if len(best.open_sizes):
                self._maximize_size(best, bounds, budget)
        if best.edges:
            self.remember(best.edges)
            if set(bounds) == {NO_BOUNDS}:
                self.cuts.append(Cut(frozenset(range(len(bounds))), best.upper_bound))

    def heaviest(
        self, start: Matching, bounds: GroupBounds, weights: Sequence[int], budget: Budget
    ) -> Heaviest:
        size, edges = len(start), np.arange(len(weights))
        program, _ = self._program(*quotas(self.rule(bounds), size), size, size)
        exact = np.array(weights, object) - min(weights)
        bits = int(exact.max()).bit_length()
        step = _BITS_AT_ONCE if bits <= _BITS_AT_ONCE else _BITS_PER_STAGE
        values, objective = self._values(start), program.objective
        for shift in reversed(range(0, bits, step)):
            objective[edges] = exact >> shift & 2**step - 1
            solution = maximize(program, values, len(edges), budget)
            values = values if solution.values is None else solution.values
            start = max(start, self._edges(values), key=lambda some: exact[list(some)].sum())
            if solution.bound != (reached := objective @ values):
                return Heaviest(start, False)
            if shift:
                # The bits still to come add less than one unit for each edge, so the heaviest
                # is within `size` of this stage's best. A new column carries its lead onward.
                lead = program.add_columns(1, 0, size)
                row = program.add_rows(1, reached - size, np.inf)
                program.add_entries(row, np.arange(len(objective)), objective)
                program.add_entries(row, lead, -1)
                values = np.append(values, size)
                objective = program.objective = np.append(np.zeros(len(objective)), 2**step)
        return Heaviest(start, True)

    def draw(
        self, best: Heaviest, bounds: GroupBounds, weights: Sequence[int], budget: Budget
    ) -> Matching:
        """Each edge's ticket is added to its weight, and all together are worth less than 1."""
        unit, tickets = len(best.edges) << _TICKET_BITS, edge_tickets(self) % 2**_TICKET_BITS
        both = [unit * w + ticket for w, ticket in zip(weights, tickets.tolist(), strict=True)]
        drawn = self.heaviest(best.edges, bounds, both, budget)
        if not drawn.is_proved:
            raise OutOfTimeError
        return drawn.edges

    def _maximize_size(self, best: Best, bounds: GroupBounds, budget: Budget) -> None:
        budget.report(f"{len(best.edges):,} edges found, at most {best.upper_bound:,} possible")
        least = len(best.edges) or int(best.open_sizes[0])
        sizes = np.append(least, best.open_sizes)
        program, counts = self._program(0 * self.supply, self.supply, least, best.upper_bound)
        size = program.width - 1
        for column, band in zip(counts, bounds, strict=True):
            floor, ceiling = _equivalent(band.alpha, band.beta, sizes)
            for share, low, high in ((floor, 0, np.inf), (ceiling, -np.inf, 0)):
                row = program.add_rows(1, low, high)
                program.add_entries(row, [column, size], [share.denominator, -share.numerator])
            budget.check()
        program.objective[size] = 1
        start = self._values(best.edges) if best.edges else None
        solution = maximize(program, start, len(self.group), budget)
        if solution.values is not None:
            self.trim_into(best, np.array(self._edges(solution.values)), bounds, Budget())
        best.open_sizes = best.open_sizes[best.open_sizes <= solution.bound]

    def _program(
        self, fewest: Ints, most: Ints, least: int, largest: int
    ) -> tuple[LinearProgram, Ints]:
        """The allocations within these quotas and sizes, and the columns of their counts."""
        program = LinearProgram()
        edges = program.add_columns(len(self.group), self.lower, self.upper)
        counts = program.add_columns(len(self.supply), fewest, most)
        size = program.add_columns(1, least, largest)
        at_vertex = program.add_rows(len(self.capacities), -np.inf, self.capacities)
        program.add_entries(at_vertex[self.ends.T], edges)
        in_group, in_all = program.add_rows(len(counts), 0, 0), program.add_rows(1, 0, 0)
        program.add_entries(in_group[self.group], edges)
        program.add_entries(in_group, counts, -1)
        program.add_entries(in_all, counts)
        program.add_entries(in_all, size, -1)
        for pair in (pair for pair in self.required if len(pair) != 1):
            program.add_entries(program.add_rows(1, 1, np.inf), edges[pair])
        return program, counts

    def _values(self, edges: Matching) -> Floats:
        chosen = np.bincount(edges, minlength=len(self.group))
        counts = np.bincount(self.group, chosen, len(self.supply))
        return np.concatenate([chosen, counts, [len(edges)]], dtype=float)

    def _edges(self, values: Floats) -> Matching:
        return tuple(np.flatnonzero(values[: len(self.group)] > 0.5).tolist())

    def _greedy(self, bounds: GroupBounds, budget: Budget) -> Ints:
        """A maximal allocation, so that there is an answer early. Groups take turns by band."""
        crowding = np.bincount(self.ends.ravel())[self.ends].sum(axis=1)
        order = np.lexsort((crowding, self.group))
        place = np.arange(len(order)) - (np.cumsum(self.supply) - self.supply)[self.group[order]]
        pace = np.array([float(band.alpha + band.beta) + 1e-9 for band in bounds])
        order = order[np.argsort(place / pace[self.group[order]], kind="stable")]
        order = np.append(self.fixed, order[(self.lower < self.upper)[order]])
        budget.check()
        room, chosen = self.capacities.tolist(), []
        for edge, (u, v) in zip(order.tolist(), self.ends[order].tolist(), strict=True):
            if room[u] and room[v]:
                room[u], room[v] = room[u] - 1, room[v] - 1
                chosen.append(edge)
        return np.array(chosen, np.int64)


def _equivalent(alpha: Fraction, beta: Fraction, sizes: Ints) -> tuple[Fraction, Fraction]:
    """The narrowest band with the same quotas at these sizes. Its denominators are small."""
    fewest, most = rounded_up(alpha, sizes), rounded_down(beta, sizes)
    low, high = np.argmin(fewest / sizes), np.argmax(most / sizes)
    return Fraction(int(fewest[low]), int(sizes[low])), Fraction(int(most[high]), int(sizes[high]))
