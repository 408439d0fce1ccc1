"""When each person is in one group, a given size is a flow problem for any number of groups.

    source → group → person → item → sink → source
          quotas  capacity   1   capacity  size

If a size has no flow, the minimum cut names groups that cannot get enough edges. That rules out
most other impossible sizes too, so only a few flows are needed.
"""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from propfair.algorithms.allocation.network import Mask, Network
from propfair.algorithms.allocation.sizes import Best, Cut, Ints, Solver, quotas, within_cut
from propfair.model import Budget, Certificate, Instance, Matching, OutOfTimeError
from propfair.model.allocation import GroupBounds
from propfair.model.sides import Sides


class FlowSolver(Solver):
    """The arcs are in this order: the edges, the vertices, the groups, and sink to source."""

    def __init__(self, problem: Instance, sides: Sides) -> None:
        super().__init__(problem)
        is_person = np.array(sides.is_person)
        person, item = np.where(is_person[self.ends[:, :1]], self.ends, self.ends[:, ::-1]).T
        vertices = np.arange(len(is_person))
        self._group_nodes = len(vertices) + np.arange(len(self.supply))
        source = len(vertices) + len(self.supply)
        self._sink = sink = source + 1
        home = np.full(len(vertices), self._group_nodes[0])
        home[person] = self._group_nodes[self.group]
        self._tail = np.concatenate(
            [person, np.where(is_person, home, vertices), np.full(len(self.supply), source), [sink]]
        )
        self._head = np.concatenate(
            [item, np.where(is_person, vertices, sink), self._group_nodes, [source]]
        )
        self._limits = np.append(np.ones(len(person), np.int64), self.capacities)
        self._vertex_of_arc = np.append(person, vertices)
        # Each cut is kept as one vertex of every arc that crosses it.
        self._covers: list[Ints] = []

    def close_gap(self, best: Best, bounds: GroupBounds, budget: Budget) -> None:
        while len(best.open_sizes):
            size = best.upper_bound
            budget.check()
            budget.report(f"Trying {size:,} edges")
            network = self._network(bounds, size)
            flow = network.lower.copy()
            network.augment(flow, np.arange(len(flow)))
            edges = np.flatnonzero(flow[: len(self.group)])
            self.known.append(edges)
            if not network.excess(flow).any():
                best.improve(edges)
                return
            cut = self._add_cut(network.reachable(flow))
            best.open_sizes = within_cut(bounds, cut, best.open_sizes, budget)
            if best.upper_bound == size:
                raise ArithmeticError("The cut does not prove that the size is impossible.")
            self.trim_into(best, edges, bounds, budget)

    def heaviest(
        self, start: Matching, bounds: GroupBounds, weights: Sequence[int], budget: Budget
    ) -> tuple[Matching, bool]:
        network, chosen = self._network(bounds, len(start)), np.array(start)
        flow = np.concatenate(
            [
                np.bincount(chosen, minlength=len(self.group)),
                np.bincount(self.ends[chosen].ravel(), minlength=len(self.capacities)),
                np.bincount(self.group[chosen], minlength=len(self.supply)),
                [len(start)],
            ]
        )
        top = max(weights)  # The size is fixed, so adding to every cost changes no choice.
        costs = [top - weight for weight in weights] + [0] * (len(flow) - len(weights))
        with suppress(OutOfTimeError):
            for cheaper in network.cheaper_flows(flow, costs, budget):
                start = tuple(np.flatnonzero(cheaper[: len(weights)]).tolist())
            return start, True
        return start, False

    def certificate(self) -> Certificate:
        """The cuts as vertex covers, which is what they are if every capacity is 1."""
        vertices = len(self.capacities)
        return Certificate.of_duals(
            [
                {
                    "weights": [int(group in cut.groups) for group in range(len(self.supply))],
                    "of_vertex": np.bincount(cover, minlength=vertices).tolist(),
                    "odd_sets": [],
                    "innermost_set": [-1] * vertices,
                }
                for cut, cover in zip(self.cuts, self._covers, strict=True)
            ]
        )

    def _network(self, bounds: GroupBounds, size: int) -> Network:
        fewest, most = quotas(bounds, size)
        lower = np.concatenate([np.zeros_like(self._limits), fewest, [size]])
        upper = np.concatenate([self._limits, most, [size]])
        return Network(self._sink + 1, self._tail, self._head, lower, upper)

    def _add_cut(self, inside: Mask) -> Cut:
        """Every edge of a group inside lies on a path to the sink, which must leave the inside."""
        inside[self._sink] = False
        leaving = (inside[self._tail] & ~inside[self._head])[: len(self._limits)]
        groups = frozenset(np.flatnonzero(inside[self._group_nodes]).tolist())
        self.cuts.append(Cut(groups, int(self._limits[leaving].sum())))
        self._covers.append(self._vertex_of_arc[leaving & (self._limits > 0)])
        return self.cuts[-1]
