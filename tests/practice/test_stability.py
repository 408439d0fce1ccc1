"""A kind and a seed give the same problem in every release.

The second digest of a kind may change with the wording of its question. The first must not.
"""

import hashlib

import pytest

from propfair import exercise
from propfair.practice import KINDS

SEEDS = (*range(70), 2023011001, 10**15 - 1)
DIGESTS = {
    "fair": ("4af94fcddfd712a3", "f934422619423c68"),
    "largest": ("387812701ccc2dc8", "d51e39cf9d0c5de4"),
    "round": ("74c3c8af059da28e", "3fd6481fee4e64df"),
    "charging": ("4a0aa5b38c2da98d", "ad1767759d1674e7"),
    "rainbow": ("7af31d7fa5f402e4", "075262c1a075e5de"),
    "trials": ("c36084e8035a84fc", "816ebd255d36f363"),
    "gadget": ("514cb9e43bc974bf", "9a9cc61353d05192"),
    "proof": ("6b85fc83a31584d4", "699fc1652664bd24"),
}


def digests(kind):
    """One of the instances and their answers, and one of the questions."""
    problems = [exercise(kind, seed) for seed in SEEDS]
    instances = [
        (p.graph.vertices, p.graph.colors, p.graph.edges, p.alpha, p.beta, p.answer)
        for p in problems
    ]
    texts = (repr(instances), "".join(problem.question for problem in problems))
    return tuple(hashlib.sha256(text.encode()).hexdigest()[:16] for text in texts)


@pytest.mark.parametrize("kind", KINDS)
def test_a_seed_keeps_its_problem(kind):
    assert digests(kind) == DIGESTS[kind]
