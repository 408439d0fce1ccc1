"""Theorem 1 of arXiv 2301.03862, by interleaving a branching search and the algebraic test.

Branching runs alone at first, which decides most inputs. Then the algebraic test gets as much work
as branching has had, and the two alternate with equal work until one finishes. That costs about
twice as much as the faster one, and keeps the 2^k·poly bound. Like the algorithm that the paper
cites, the test is randomized: a matching that it finds is certain, but its "no" may be wrong.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from propfair.algorithms.rainbow.backjumping import BackjumpingSearch
from propfair.algorithms.rainbow.branching import BranchingSearch
from propfair.algorithms.rainbow.steps import AlgebraicVerdict, Found, Record
from propfair.model import Budget, Edge, Matching

# 2^30 Pfaffians take about a day, so for larger sizes only branching runs.
MAX_ALGEBRAIC_SIZE = 30
# Branching does this much work before the algebraic test starts.
_HEAD_START = 400_000
_HEAD_START_PER_EDGE = 100
_TESTS_BEFORE_PROOF = 3


@dataclass(frozen=True)
class RainbowAnswer:
    """`error_chance` bounds the chance that a "no" is wrong. It is 0.0 for a proof."""

    matching: Matching | None
    error_chance: float = 0.0


def error_bound(size: int) -> float:
    """An upper bound on the chance that `find_rainbow` overlooks a matching of this size.

    The algebraic test evaluates a polynomial of degree 4k at a random point over GF(2^16), so the
    bound is that of the Schwartz-Zippel lemma.
    """
    return 4 * size / 2**16 if size <= MAX_ALGEBRAIC_SIZE else 0.0


def find_rainbow(
    edges: Sequence[Edge], size: int, budget: Budget, *, seed: int = 0, record: Record = None
) -> RainbowAnswer:
    """Look for `size` disjoint edges of different colors. Raises OutOfTimeError.

    >>> find_rainbow([(0, 1, 0), (1, 2, 1), (2, 3, 0), (3, 4, 1)], 2, Budget())
    RainbowAnswer(matching=(0, 3), error_chance=0.0)
    """
    branching = start_branching(edges, size, budget, record)
    return _interleave(branching, edges, size, budget, seed, record)


def find_rainbow_or_prove_none(edges: Sequence[Edge], size: int, budget: Budget) -> Matching | None:
    """A rainbow matching, or None as a proof that there is none. Raises OutOfTimeError.

    The same list always gives the same answer. The color with the fewest free edges goes first,
    the one that appears earlier on a tie, and takes its earliest edge that leads to a solution.
    If the algebraic test finishes first, it picks the edges instead, with fixed random seeds. Its
    "no" is not a proof, so after a few of those, branching runs alone to the end.
    """
    branching = start_branching(edges, size, budget)
    for seed in range(_TESTS_BEFORE_PROOF):
        answer = _interleave(branching, edges, size, budget, seed, None)
        if not answer.error_chance:
            return answer.matching
    branching.run()
    return branching.matching


def search_by_branching(
    edges: Sequence[Edge], size: int, budget: Budget, record: Record = None
) -> Matching | None:
    """Search by branching alone, with no randomness. None proves that there is no matching."""
    search = start_branching(edges, size, budget, record)
    search.run()
    return search.matching


def start_branching(
    edges: Sequence[Edge], size: int, budget: Budget, record: Record = None
) -> BranchingSearch:
    """Set up a branching search without running it.

    The plain search is easier to follow in a lesson. Backjumping is for the sizes at which the
    algebraic test cannot take over.
    """
    kind = BranchingSearch if size <= MAX_ALGEBRAIC_SIZE else BackjumpingSearch
    return kind(edges, size, budget, record)


def _interleave(
    branching: BranchingSearch,
    edges: Sequence[Edge],
    size: int,
    budget: Budget,
    seed: int,
    record: Record,
) -> RainbowAnswer:
    work_limit = branching.work
    head_start = _HEAD_START + _HEAD_START_PER_EDGE * len(branching.kept_edges)
    if size > MAX_ALGEBRAIC_SIZE:
        branching.run()
    if branching.run(work_limit + head_start):
        return RainbowAnswer(branching.matching)

    # Importing this builds the tables of the finite field, which most searches never need.
    from propfair.algorithms.rainbow.algebraic import resumable_search

    algebra = resumable_search(edges, branching.kept_edges, size, seed)
    while not branching.run(work_limit):
        budget.check()
        try:
            work_limit += next(algebra)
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
