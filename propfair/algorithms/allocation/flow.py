"""When each person is in one group, a given size is a flow problem for any number of groups.

    source → group → person → item → sink → source
          quotas  capacity   1   capacity  size

If a size has no flow, the minimum cut names groups that cannot get enough edges. That rules out
most other impossible sizes too, so only a few flows are needed.
"""

from collections.abc import Sequence

import numpy as np

from propfair.algorithms.allocation.lottery import serial_dictatorship
from propfair.algorithms.allocation.network import Mask, Network
from propfair.algorithms.allocation.sizes import (
    Best,
    Cut,
    Heaviest,
    Ints,
    Solver,
    quotas,
    within_cut,
)
from propfair.algorithms.allocation.ties import Ties
from propfair.model import Budget, Certificate, Instance, Matching
from propfair.model.allocation import GroupBounds
from propfair.model.quotas import QuotaRule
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
        self._vertex_of_arc = np.append(person, vertices)

    def close_gap(self, best: Best, bounds: GroupBounds, budget: Budget) -> None:
        rule = self.rule(bounds)
        while len(best.open_sizes):
            size = best.upper_bound
            budget.check()
            budget.report(f"Trying {size:,} edges")
            network = self._network(rule, size)
            flow = network.lower.copy()
            network.augment(flow, np.arange(len(flow)))
            edges = self._edges(flow)
            self.remember(edges)
            if not network.excess(flow).any():
                best.improve(edges)
                return
            cut = self._add_cut(network, network.reachable(flow))
            best.open_sizes = within_cut(rule, cut, best.open_sizes, budget)
            if best.upper_bound == size:
                raise ArithmeticError("The cut does not prove that the size is impossible.")
            self.trim_into(best, edges, bounds, budget)

    def heaviest(
        self, start: Matching, bounds: GroupBounds, weights: Sequence[int], budget: Budget
    ) -> Heaviest:
        network, flow = self._flow(start, bounds)
        top = max(weights)  # The size is fixed, so adding to every cost changes no choice.
        costs = [top - weight for weight in weights] + [0] * (len(flow) - len(weights))
        flow, slack = network.cheapest_flow(flow, costs, budget)
        return Heaviest(tuple(self._edges(flow).tolist()), slack is not None, slack)

    def draw(
        self, best: Heaviest, bounds: GroupBounds, weights: Sequence[int], budget: Budget
    ) -> Matching:
        network, flow = self._flow(best.edges, bounds)
        # The cheapest flows are those that differ from this one only on arcs with no slack.
        tied = network.lower < network.upper
        tied &= True if best.slack is None else best.slack == 0
        # An edge that every tie has still takes up a turn, as its slack is 0 only by accident.
        edges = np.union1d(np.flatnonzero(tied[: len(weights)]), best.edges)
        return serial_dictatorship(self, weights, edges, Ties(network, flow, tied), budget)

    def exchanges(
        self, best: Heaviest, bounds: GroupBounds, wanted: Sequence[int]
    ) -> dict[int, Matching]:
        network, flow = self._flow(best.edges, bounds)
        slack = np.zeros_like(flow) if best.slack is None else best.slack
        return {
            edge: tuple(self._edges(other).tolist())
            for edge, other in network.cheapest_through(flow, slack, wanted)
        }

    def certificate(self) -> Certificate:
        """The cuts as vertex covers, which is what they are if every capacity is 1."""
        vertices = len(self.capacities)
        return Certificate.of_duals(
            [
                {
                    "weights": [int(group in cut.groups) for group in range(len(self.supply))],
                    "of_vertex": np.bincount(cut.cover, minlength=vertices).tolist(),
                    "odd_sets": [],
                    "innermost_set": [-1] * vertices,
                }
                for cut in self.cuts
            ]
        )

    def _network(self, rule: QuotaRule, size: int) -> Network:
        """The network of what is left once the fixed edges have their places."""
        fixed, rest = self.fixed, [size - len(self.fixed)]
        fewest, most = (quota - self.counts(fixed) for quota in quotas(rule, size))
        limits = np.append(self.upper - self.lower, self.capacities - self.loads(fixed))
        lower = np.concatenate([np.zeros_like(limits), fewest, rest])
        upper = np.concatenate([limits, most, rest])
        return Network(self._sink + 1, self._tail, self._head, lower, upper)

    def _flow(self, edges: Matching, bounds: GroupBounds) -> tuple[Network, Ints]:
        """The network of an allocation's size, and the allocation as a flow in it."""
        chosen = np.bincount(edges, minlength=len(self.group)) - self.lower
        free = np.flatnonzero(chosen)
        flow = np.concatenate([chosen, self.loads(free), self.counts(free), [len(free)]])
        return self._network(self.rule(bounds), len(edges)), flow

    def _edges(self, flow: Ints) -> Ints:
        return np.flatnonzero(flow[: len(self.group)] + self.lower)

    def _add_cut(self, network: Network, inside: Mask) -> Cut:
        """Every edge of a group inside lies on a path to the sink, which must leave the inside."""
        inside[self._sink] = False
        limits = network.upper[: len(self._vertex_of_arc)]
        leaving = (inside[self._tail] & ~inside[self._head])[: len(limits)]
        fixed = self.counts(self.fixed)[inside[self._group_nodes]]
        groups = frozenset(np.flatnonzero(inside[self._group_nodes]).tolist())
        cover = self._vertex_of_arc[leaving & (limits > 0)].tolist()
        self.cuts.append(Cut(groups, int(limits[leaving].sum() + fixed.sum()), cover))
        return self.cuts[-1]
