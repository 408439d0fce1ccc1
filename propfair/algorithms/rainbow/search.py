"""Theorem 1 of arXiv 2301.03862, as a race between branching and the algebraic test.

Branching has a head start, which settles most inputs. Then algebra catches up and the two take
turns with equal work, so the race costs about twice the faster one and keeps the 2^k·poly bound.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from propfair.algorithms.rainbow.backjumping import BackjumpingSearch
from propfair.algorithms.rainbow.branching import BranchingSearch
from propfair.algorithms.rainbow.steps import AlgebraicVerdict, Found, Record
from propfair.model import Budget, Edge, Matching

LARGEST_ALGEBRAIC_SIZE = 30  # 2^30 Pfaffians take about a day; past that only branching can finish
_HEAD_START = 400_000
_HEAD_START_PER_EDGE = 100
_TESTS_BEFORE_PROOF = 3


@dataclass(frozen=True)
class RainbowAnswer:
    """`error_chance` bounds the chance that a "no" is wrong. It is 0.0 for a proof."""

    matching: Matching | None
    error_chance: float = 0.0


def error_bound(size: int) -> float:
    """The most that `find_rainbow` can err: a polynomial of degree 4k vanishes in GF(2^16)."""
    return 4 * size / 2**16 if size <= LARGEST_ALGEBRAIC_SIZE else 0.0


def find_rainbow(
    edges: Sequence[Edge], size: int, budget: Budget, *, seed: int = 0, record: Record = None
) -> RainbowAnswer:
    """Look for `size` disjoint edges of different colors. Raises OutOfTimeError.

    >>> find_rainbow([(0, 1, 0), (1, 2, 1), (2, 3, 0), (3, 4, 1)], 2, Budget())
    RainbowAnswer(matching=(0, 3), error_chance=0.0)
    """
    branching = start_branching(edges, size, budget, record)
    return _race(branching, edges, size, budget, seed, record)


def find_rainbow_or_prove_none(edges: Sequence[Edge], size: int, budget: Budget) -> Matching | None:
    """A rainbow matching, or None as a proof that there is none. Raises OutOfTimeError.

    The same list always gives the same answer. The color with the fewest free edges goes first,
    the one that appears earlier on a tie, and takes its earliest edge that leads to a solution.
    Only where that search loses the race does the algebraic test, with fixed seeds, pick the edges.
    """
    branching = start_branching(edges, size, budget)
    for seed in range(_TESTS_BEFORE_PROOF):
        answer = _race(branching, edges, size, budget, seed, None)
        if not answer.error_chance:
            return answer.matching
    branching.run()
    return branching.matching


def search_by_branching(
    edges: Sequence[Edge], size: int, budget: Budget, record: Record = None
) -> Matching | None:
    """The complete search alone, with no randomness. None is a proof."""
    search = start_branching(edges, size, budget, record)
    search.run()
    return search.matching


def start_branching(
    edges: Sequence[Edge], size: int, budget: Budget, record: Record = None
) -> BranchingSearch:
    """The plain search, which a lesson can follow, as long as algebra is there to back it up."""
    kind = BranchingSearch if size <= LARGEST_ALGEBRAIC_SIZE else BackjumpingSearch
    return kind(edges, size, budget, record)


def _race(
    branching: BranchingSearch,
    edges: Sequence[Edge],
    size: int,
    budget: Budget,
    seed: int,
    record: Record,
) -> RainbowAnswer:
    allowed = branching.work
    head_start = _HEAD_START + _HEAD_START_PER_EDGE * len(branching.among)
    if size > LARGEST_ALGEBRAIC_SIZE:
        branching.run()
    if branching.run(allowed + head_start):
        return RainbowAnswer(branching.matching)

    from propfair.algorithms.rainbow.algebraic import pausing_search  # builds the field tables

    algebra = pausing_search(edges, branching.among, size, seed)
    while not branching.run(allowed):
        budget.check()
        try:
            allowed += next(algebra)
        except StopIteration as finished:
            return _algebraic_answer(finished.value, size, record)
    return RainbowAnswer(branching.matching)


def _algebraic_answer(matching: Matching | None, size: int, record: Record) -> RainbowAnswer:
    answer = RainbowAnswer(matching, error_bound(size) if matching is None else 0.0)
    if record:
        record(AlgebraicVerdict(matching is not None, answer.error_chance))
        if matching is not None:
            record(Found(matching))
    return answer
