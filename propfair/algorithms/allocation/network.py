"""Circulations with lower bounds and costs, on SciPy's maximum flow and shortest paths.

See Ahuja, Magnanti and Orlin, Network Flows, Sections 6.7 (feasible flows) and 9.8 (primal-dual).
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, dijkstra, maximum_flow

from propfair.algorithms.allocation.sizes import Ints
from propfair.model import Budget, OutOfTimeError

Mask = NDArray[np.bool_]
_BITS_PER_SCALE = 3
# An arc whose reduced cost is this far from 0 never changes again, so the cost may be clipped.
_FAR = 2**48
_EXACT_IN_FLOATS = 2**53


@dataclass(frozen=True)
class Network:
    """Arc i carries from `lower[i]` to `upper[i]`. No two arcs join the same two nodes."""

    nodes: int
    tail: Ints
    head: Ints
    lower: Ints
    upper: Ints

    def excess(self, flow: Ints) -> Ints:
        """What flows into each node, less what flows out."""
        arriving, leaving = (np.bincount(end, flow, self.nodes) for end in (self.head, self.tail))
        return (arriving - leaving).astype(np.int64)

    def augment(self, flow: Ints, arcs: Ints) -> None:
        """Move as much excess to the nodes with a deficit as these arcs allow."""
        excess = self.excess(flow)
        over, under = np.flatnonzero(excess > 0), np.flatnonzero(excess < 0)
        if not len(arcs) or not len(over):
            return
        source, sink, tail, head = self.nodes, self.nodes + 1, self.tail[arcs], self.head[arcs]
        starts = np.concatenate([tail, head, np.full(len(over), source), under])
        ends = np.concatenate([head, tail, over, np.full(len(under), sink)])
        room = np.concatenate(
            [(self.upper - flow)[arcs], (flow - self.lower)[arcs], excess[over], -excess[under]]
        )
        residual = _matrix(room.astype(np.int32), starts, ends, room > 0, sink + 1)
        flow[arcs] += maximum_flow(residual, source, sink).flow[tail, head]

    def reachable(self, flow: Ints) -> Mask:
        """The nodes that an excess can still reach. After `augment`, they are a minimum cut."""
        over = np.flatnonzero(self.excess(flow) > 0)
        starts = np.concatenate([self.tail, self.head, np.full(len(over), self.nodes)])
        ends = np.concatenate([self.head, self.tail, over])
        has_room = np.concatenate([flow < self.upper, flow > self.lower, np.ones(len(over), bool)])
        residual = _matrix(np.ones(len(starts)), starts, ends, has_room, self.nodes + 1)
        reached = np.zeros(self.nodes + 1, bool)
        reached[breadth_first_order(residual, self.nodes, return_predecessors=False)] = True
        return reached[:-1]

    def cheapest_flow(
        self, flow: Ints, costs: Sequence[int], budget: Budget
    ) -> tuple[Ints, NDArray[np.generic] | None]:
        """From a feasible flow, the cheapest for ever more leading bits of the costs (all ≥ 0).

        Returns the cheapest flow and each arc's slack (its reduced cost), which proves that for
        costs of any length. If time runs out, it returns the last feasible flow and None.
        """
        top, base = max(costs), 2**_BITS_PER_SCALE
        kind = np.int64 if top * self.nodes < _FAR else object
        exact, potentials = np.array(costs, kind), np.zeros(self.nodes, kind)
        reduced = np.zeros(len(flow), np.int64)
        for shift in reversed(range(0, top.bit_length(), _BITS_PER_SCALE)):
            digits = (exact >> shift & base - 1).astype(np.int64)
            reduced, cheaper = np.clip(reduced, -_FAR, _FAR) * base + digits, flow.copy()
            try:
                rise = self._refine(cheaper, reduced, budget)
            except OutOfTimeError:
                return flow, None
            flow, potentials = cheaper, potentials * base + rise.astype(kind)
        slack = exact + potentials[self.tail] - potentials[self.head]
        if ((slack < 0) & (flow < self.upper) | (slack > 0) & (flow > self.lower)).any():
            raise ArithmeticError("The potentials do not prove that the flow is the cheapest.")
        return flow, slack

    def cheapest_through(
        self, flow: Ints, slack: NDArray[Any], arcs: Sequence[int]
    ) -> Iterator[tuple[int, Ints]]:
        """From a cheapest flow, for each of these arcs the cheapest with one more unit on it.

        That is the flow plus the shortest cycle through the arc. An arc on no cycle is left out,
        and so are all if the lengths are too long to add up exactly.
        """
        if int(np.abs(slack).max()) * self.nodes >= _EXACT_IN_FLOATS:
            return
        starts, ends = np.append(self.tail, self.head), np.append(self.head, self.tail)
        has_room = np.append(flow < self.upper, flow > self.lower)
        lengths = _matrix(
            np.append(slack, -slack).astype(float), starts, ends, has_room, self.nodes
        )
        steps = _matrix(np.arange(len(starts)), starts, ends, has_room, self.nodes)
        for arc in (arc for arc in arcs if has_room[arc]):
            _, before = dijkstra(lengths, indices=self.head[arc], return_predecessors=True)
            path = [self.tail[arc]]
            while before[path[-1]] >= 0:
                path.append(before[path[-1]])
            if len(path) > 1:
                used = np.bincount([arc, *steps[path[1:], path[:-1]]], minlength=len(starts))
                yield arc, flow + used[: len(flow)] - used[len(flow) :]

    def _refine(self, flow: Ints, reduced: Ints, budget: Budget) -> Ints:
        """The primal-dual method. It changes its arguments, and returns the rise in potentials."""
        flow[:] = np.where(reduced > 0, self.lower, np.where(reduced < 0, self.upper, flow))
        starts, ends = np.append(self.tail, self.head), np.append(self.head, self.tail)
        rise = np.zeros(self.nodes, np.int64)
        while (excess := self.excess(flow)).any():
            budget.check()
            has_room = np.append(flow < self.upper, flow > self.lower)
            lengths = np.append(reduced, -reduced).astype(float)
            residual = _matrix(lengths, starts, ends, has_room, self.nodes)
            distance = dijkstra(residual, indices=np.flatnonzero(excess > 0), min_only=True)
            step = np.minimum(distance, distance[excess < 0].max()).astype(np.int64)
            rise += step
            reduced += step[self.tail] - step[self.head]
            self.augment(flow, np.flatnonzero(reduced == 0))
        return rise


def _matrix(
    values: NDArray[np.generic], starts: Ints, ends: Ints, kept: Mask, nodes: int
) -> csr_array:
    places = starts[kept].astype(np.int32), ends[kept].astype(np.int32)
    return csr_array((values[kept], places), shape=(nodes, nodes))
