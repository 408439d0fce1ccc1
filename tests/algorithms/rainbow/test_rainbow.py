import random
from itertools import combinations

import numpy as np
import pytest
from pysat.solvers import Minisat22

from benchmarks.rainbow import search_by_algebra
from benchmarks.rainbow_instances import FAMILIES, parity, planted_parity
from propfair.algorithms.rainbow import (
    algebraic,
    branching,
    error_bound,
    find_rainbow,
    find_rainbow_or_prove_none,
    finite_field,
    search,
    steps,
)
from propfair.algorithms.rainbow.backjumping import BackjumpingSearch
from propfair.algorithms.rainbow.kernel import kernel
from propfair.algorithms.rainbow.search import search_by_branching
from propfair.algorithms.rainbow.upper_bounds import matching_upper_bound, rainbow_upper_bound
from propfair.model import Budget, OutOfTimeError
from tests.oracles import all_matchings, random_instance


def is_rainbow(edges, matching, size):
    ends = {end for edge in matching for end in edges[edge][:2]}
    colors = {edges[edge][2] for edge in matching}
    return len(matching) == len(colors) == size and len(ends) == 2 * size


def largest_rainbow(edges):
    return max(len(m) for m in all_matchings(edges) if is_rainbow(edges, m, len(m)))


def small_edges(seed):
    return random_instance(seed, most_vertices=12, most_edges=20, most_groups=8)[0].edges


@pytest.mark.parametrize(
    "find",
    [
        search_by_branching,
        search_by_algebra,
        find_rainbow_or_prove_none,
        lambda *problem: find_rainbow(*problem).matching,
    ],
)
def test_agrees_with_exhaustive_search(find):
    for seed in range(150):
        edges = small_edges(seed)
        best = largest_rainbow(edges)
        for size in (0, best - 1, best):
            assert is_rainbow(edges, find(edges, size, Budget()), size)
        assert find(edges, best + 1, Budget()) is None


def test_pruning_loses_no_solution(monkeypatch):
    monkeypatch.setattr(branching, "_BOUNDING_WORK_PER_EDGE", 0)
    monkeypatch.setattr(branching, "_WORK_PER_MOVE", 0)
    seen = []
    for seed in range(400):
        edges = small_edges(seed)
        best = largest_rainbow(edges)
        assert is_rainbow(edges, search_by_branching(edges, best, Budget(), seen.append), best)
    assert any(isinstance(step, steps.Pruned) and step.chosen for step in seen)


@pytest.mark.parametrize("bounding_cost", [0, 40])
def test_backjumping_returns_what_the_plain_search_does(monkeypatch, bounding_cost):
    monkeypatch.setattr(branching, "_BOUNDING_WORK_PER_EDGE", bounding_cost)
    verdicts, shorter = set(), 0
    for seed in range(300):
        rng, colors = random.Random(seed), 12
        edges = [(*rng.sample(range(27), 2), at % colors) for at in range(3 * colors)]
        size, plain, jumping = colors - (seed % 5 == 0), [], []
        expected = search_by_branching(edges, size, Budget(), plain.append)
        backjumping = BackjumpingSearch(edges, size, Budget(), jumping.append)
        backjumping.run()
        assert backjumping.matching == expected
        verdicts.add(expected is None)
        shorter += len(jumping) < len(plain)
    assert verdicts == {True, False}
    assert shorter > 20


def test_upper_bounds_hold():
    for seed in range(300):
        edges = small_edges(seed)
        assert matching_upper_bound(edges, Budget()) >= max(map(len, all_matchings(edges)))
        assert rainbow_upper_bound(edges, Budget()) >= largest_rainbow(edges)


def test_kernel_can_replace_any_dropped_edge():
    """Whatever edge the rest of a solution is, some kept edge fits beside it if any edge does."""
    for seed in range(30):
        rng = random.Random(seed)
        vertices, colors = rng.choice([4, 8, 30]), rng.choice([2, 3, 30])
        edges = [
            (*rng.sample(range(rng.choice([3, vertices])), 2), rng.randrange(colors))
            for _ in range(120)
        ]
        kept = [edges[at] for at in kernel(edges, 2, Budget())]
        assert len(kept) < len(edges)
        for other in edges:
            fits = [any(is_rainbow([e, other], (0, 1), 2) for e in some) for some in (edges, kept)]
            assert fits[0] == fits[1]


def test_kernel_size_does_not_grow_with_the_graph():
    edges = [(2 * at, 2 * at + 1, at) for at in range(20_000)]
    assert len(kernel(edges, 3, Budget())) < 27 * 3**3


def slow_product(a, b):
    product = 0
    for bit in range(16):
        product ^= (a << bit) * (b >> bit & 1)
    for bit in range(30, 15, -1):
        product ^= (0x1100B << (bit - 16)) * (product >> bit & 1)
    return product


def slow_pfaffian(matrix, rows):
    total = int(not rows)
    for partner in rows[1:]:
        rest = [row for row in rows[1:] if row != partner]
        total ^= slow_product(int(matrix[rows[0], partner]), slow_pfaffian(matrix, rest))
    return total


def test_every_element_has_an_inverse():
    units = np.arange(1, finite_field.ORDER).astype(np.uint16)
    assert (finite_field.multiply(units, finite_field.invert(units)) == 1).all()


def test_pfaffians_match_the_definition_even_with_zero_pivots():
    rng = np.random.default_rng(0)
    half = rng.integers(finite_field.ORDER, size=(6, 6, 200), dtype=np.uint16)
    half *= rng.random(half.shape) < 0.3
    matrices = half ^ half.transpose(1, 0, 2)
    expected = [slow_pfaffian(matrices[:, :, at], list(range(6))) for at in range(200)]
    assert 20 < expected.count(0) < 180
    assert finite_field.pfaffians(matrices).tolist() == expected


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.name)
def test_algebra_on_the_benchmark_families(family):
    edges = family.build(10, random.Random(1))
    matching = search_by_algebra(edges, 10, Budget())
    assert is_rainbow(edges, matching, 10) if family.has_solution else matching is None


def test_unlucky_draws_never_give_a_wrong_matching(monkeypatch):
    monkeypatch.setattr(algebraic, "ORDER", 4)  # draws from four elements are often unlucky
    edges = [(0, 1, 0), (1, 2, 1), (2, 3, 2), (3, 4, 0), (4, 5, 1), (5, 0, 3), (0, 2, 1)]
    answers = [search_by_algebra(edges, 3, Budget(), seed) for seed in range(100)]
    assert None in answers
    assert any(answers)
    assert all(is_rainbow(edges, answer, 3) for answer in answers if answer)


def test_algebra_decides_what_branching_cannot():
    seen = []
    answer = find_rainbow(parity(10, random.Random(0)), 10, Budget(), record=seen.append)
    assert answer.matching is None
    assert answer.error_chance == error_bound(10) > 0
    assert seen[-1] == steps.AlgebraicVerdict(False, answer.error_chance)

    edges, seen = planted_parity(10, random.Random(0)), []
    answer = find_rainbow(edges, 10, Budget(), record=seen.append)
    assert is_rainbow(edges, answer.matching, 10)
    assert seen[-2:] == [steps.AlgebraicVerdict(True, 0.0), steps.Found(answer.matching)]


def test_an_algebraic_no_is_not_taken_for_a_proof(monkeypatch):
    def always_wrong(*_):
        yield 0

    monkeypatch.setattr(algebraic, "resumable_search", always_wrong)
    monkeypatch.setattr(search, "_HEAD_START", 0)
    monkeypatch.setattr(search, "_HEAD_START_PER_EDGE", 0)
    edges = [(2 * at, 2 * at + 1, at) for at in range(12)]
    assert find_rainbow(edges, 12, Budget()).error_chance > 0
    assert find_rainbow_or_prove_none(edges, 12, Budget()) == tuple(range(12))


def test_a_proof_out_of_reach_runs_out_of_time():
    with pytest.raises(OutOfTimeError):
        find_rainbow_or_prove_none(parity(10, random.Random(0)), 10, Budget(0.3))


def test_earlier_edges_win_ties():
    edges = [(0, 1, 7), (2, 3, 7), (1, 4, 5), (3, 5, 5)]
    assert find_rainbow_or_prove_none(edges, 2, Budget()) == (0, 3)
    assert find_rainbow_or_prove_none(edges[::-1], 2, Budget()) == (0, 3)


def test_thousands_of_forced_colors():
    colors = 5000
    path = [(at, at + 1, (at + 1) // 2) for at in range(2 * colors - 1)]
    assert find_rainbow_or_prove_none(path, colors, Budget()) == tuple(range(0, len(path), 2))
    blocked = [*path, (2 * colors - 1, 2 * colors, colors)]
    assert find_rainbow_or_prove_none(blocked, colors + 1, Budget()) is None


def test_one_hub_too_few_is_proved_by_counting():
    edges = [(hub, 100 + leaf, (hub + leaf) % 22) for hub in range(21) for leaf in range(100)]
    assert find_rainbow_or_prove_none(edges, 22, Budget(20)) is None


def test_many_colors_agree_with_a_sat_solver():
    verdicts = []
    for seed in range(25):
        rng, colors = random.Random(seed), 36
        edges = [(*rng.sample(range(100), 2), at % colors) for at in range(3 * colors)]
        with Minisat22() as solver:
            for color in range(colors):
                solver.add_clause([at + 1 for at in range(color, len(edges), colors)])
            for (i, one), (j, other) in combinations(enumerate(edges, 1), 2):
                if one[0] in other[:2] or one[1] in other[:2]:
                    solver.add_clause([-i, -j])
            verdicts.append(solver.solve())
        found = find_rainbow_or_prove_none(edges, colors, Budget(20))
        assert is_rainbow(edges, found, colors) if verdicts[-1] else found is None
    assert set(verdicts) == {True, False}


def test_steps_replay_the_search():
    kinds = set()
    for seed in range(150):
        edges, seen, chosen = small_edges(seed), [], []
        size = largest_rainbow(edges) + seed % 2
        answer = find_rainbow(edges, size, Budget(), record=seen.append)
        assert answer == find_rainbow(edges, size, Budget())
        for step in seen[:-1]:
            kinds.add(type(step))
            used = {end for edge in chosen for end in edges[edge][:2]}
            free = [at for at, edge in enumerate(edges) if used.isdisjoint(edge[:2])]
            match step:
                case steps.Branch(color, candidates):
                    assert list(candidates) == [at for at in free if edges[at][2] == color]
                case steps.TryEdge(edge):
                    chosen.append(edge)
                case steps.Backtrack(_, edge) if edge is not None:
                    assert chosen.pop() == edge
                case steps.DeadEnd(needed, colors_left, blocked_colors):
                    assert colors_left < needed == size - len(chosen)
                    assert not any(edges[at][2] in blocked_colors for at in free)
            assert isinstance(step, steps.Pruned) or step.chosen == tuple(chosen)
        assert seen[-1] == (steps.Exhausted() if seed % 2 else steps.Found(tuple(sorted(chosen))))
    assert kinds >= {steps.Branch, steps.TryEdge, steps.SkipColor, steps.DeadEnd, steps.Backtrack}
