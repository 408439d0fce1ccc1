"""Rainbow matchings of a given size."""

from collections.abc import Sequence
from dataclasses import dataclass

from propfair.algorithms.rainbow.branching import search_by_branching
from propfair.algorithms.rainbow.steps import Record
from propfair.model import Budget, Edge, Matching


@dataclass(frozen=True)
class RainbowAnswer:
    """`error_chance` bounds the chance that a "no" is wrong. It is 0.0 for a proof."""

    matching: Matching | None
    error_chance: float = 0.0


def find_rainbow(
    edges: Sequence[Edge], size: int, budget: Budget, *, seed: int = 0, record: Record = None
) -> RainbowAnswer:
    """Look for `size` disjoint edges of different colors. Raises OutOfTimeError."""
    return RainbowAnswer(search_by_branching(edges, size, budget, record))


def find_rainbow_or_prove_none(edges: Sequence[Edge], size: int, budget: Budget) -> Matching | None:
    """A rainbow matching, or None as a proof that there is none. Raises OutOfTimeError."""
    return search_by_branching(edges, size, budget)
