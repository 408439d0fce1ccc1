"""The shares of every prefix of a peeling sequence, in linear time."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from propfair.model import ColoredGraph


class Prefixes:
    def __init__(self, graph: ColoredGraph, sequence: Sequence[int]) -> None:
        counts = [0] * len(graph.colors)
        groups_with = Counter(counts)
        fewest = most = 0
        self._extremes = [(0, 0)]
        for edge in sequence:
            color = graph.edges[edge][2]
            groups_with[counts[color]] -= 1
            counts[color] += 1
            groups_with[counts[color]] += 1
            fewest += not groups_with[fewest]
            most = max(most, counts[color])
            self._extremes.append((fewest, most))

    def within(self, size: int, low: Fraction, high: Fraction) -> bool:
        """Whether every share of the first `size` edges lies between `low` and `high`."""
        fewest, most = self._extremes[size]
        return size > 0 and low * size <= fewest and most <= high * size
