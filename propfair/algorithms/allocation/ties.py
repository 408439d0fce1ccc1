"""All the cheapest flows of a network, narrowed down one arc at a time."""

from collections import deque
from itertools import count, pairwise

import numpy as np

from propfair.algorithms.allocation.network import Mask, Network
from propfair.algorithms.allocation.sizes import Ints

_Room = list[dict[int, int]]  # For each node, how much can still go to each neighbor.


class Ties:
    """The residual graph of the `tied` arcs. Flow sent around any cycle in it costs nothing."""

    def __init__(self, network: Network, flow: Ints, tied: Mask) -> None:
        self._tail, self._head = network.tail.tolist(), network.head.tolist()
        self._out: _Room = [{} for _ in range(network.nodes)]
        self._in: _Room = [{} for _ in range(network.nodes)]
        rooms = np.append(network.upper - flow, flow - network.lower) * np.tile(tied, 2)
        starts, ends = np.append(network.tail, network.head), np.append(network.head, network.tail)
        steps = (each[rooms > 0].tolist() for each in (starts, ends, rooms))
        for u, v, room in zip(*steps, strict=True):
            self._out[u][v] = self._in[v][u] = room
        # No cycle passes through two parts. A search that fails splits a part, which keeps
        # later searches from failing in the same way.
        self._part, self._new_parts = [0] * network.nodes, count(1)

    def settle(self, arc: int) -> bool:
        """Whether some remaining tie fills this arc, which then never changes again.

        The arc has a capacity of 1, and is either tied or already full.
        """
        u, v = self._tail[arc], self._head[arc]
        if v not in self._out[u]:
            self._out[v].pop(u, None)
            self._in[u].pop(v, None)
            return True
        del self._out[u][v], self._in[v][u]
        if not (self._in[u] and self._part[u] == self._part[v] and (path := self._path(v, u))):
            return False
        for start, end in pairwise(path):
            self._out[end][start] = self._in[start][end] = self._out[end].get(start, 0) + 1
            self._out[start][end] = self._in[end][start] = self._out[start][end] - 1
            if not self._out[start][end]:
                del self._out[start][end], self._in[end][start]
        return True

    def _path(self, start: int, end: int) -> list[int]:
        """Search from both ends, always on the side that will then have looked at fewer arcs."""
        part, own = self._part, self._part[start]
        parents, queues = ({start: start}, {end: end}), (deque([start]), deque([end]))
        steps, looked = (self._out, self._in), [len(self._out[start]), len(self._in[end])]
        while True:
            side = looked[1] < looked[0]
            reached, other, queue = parents[side], parents[not side], queues[side]
            node = queue.popleft()
            for neighbor in steps[side][node]:
                if neighbor not in reached and part[neighbor] == own:
                    reached[neighbor] = node
                    if neighbor in other:
                        return _back(parents[0], neighbor)[::-1] + _back(parents[1], neighbor)[1:]
                    queue.append(neighbor)
            if not queue:
                split = next(self._new_parts)
                for node in reached:
                    part[node] = split
                return []
            looked[side] += len(steps[side][queue[0]])


def _back(parents: dict[int, int], node: int) -> list[int]:
    path = [node]
    while parents[path[-1]] != path[-1]:
        path.append(parents[path[-1]])
    return path
