"""Over hundreds of seeds, the problems are worth solving, and their sentences are true."""

import re
from functools import cache
from itertools import combinations, pairwise

import networkx as nx
import pytest

from propfair import exercise
from propfair.practice import KINDS
from propfair.practice.kinds.proofs import PROOFS
from tests.practice import answers
from tests.practice.answers import edges_of, is_fair, is_matching, named_after, touch

SEEDS = range(300)


@cache
def problems(kind):
    return [exercise(kind, seed) for seed in SEEDS]


def largest_size(problem):
    return len(nx.max_weight_matching(nx.Graph(edge[:2] for edge in edges_of(problem))))


def of_size(problem, size):
    return [each for each in answers.matchings_of(edges_of(problem)) if len(each) == size]


@pytest.mark.parametrize("kind", KINDS)
def test_problems_differ_and_accept_their_own_answer(kind):
    assert all(problem.check(problem.answer).correct for problem in problems(kind))
    assert len({problem.question for problem in problems(kind)}) >= 0.95 * len(SEEDS)


@pytest.mark.parametrize("kind", KINDS)
def test_no_edge_crosses_another_or_passes_a_vertex(kind):
    """An edge stays within a cell of the grid, so it could cross another only at its middle."""
    for problem in problems(kind):
        at, middles = problem.graph.positions, set()
        rows = sorted({y for _, y in at})
        assert len(set(at)) == len(at)
        for u, v, _ in problem.graph.edges:
            assert abs(at[u][0] - at[v][0]) in (0, 100)
            assert abs(rows.index(at[u][1]) - rows.index(at[v][1])) <= 1
            middles.add((at[u][0] + at[v][0], at[u][1] + at[v][1]))
        assert len(middles) == len(problem.graph.edges)


@pytest.mark.parametrize("kind", KINDS)
def test_a_worked_solution_picks_only_matchings(kind):
    for problem in problems(kind):
        picked = set()
        for frame in problem._problem.lesson("").frames:
            picked = {*(() if frame.reset else picked), *frame.looks.get("picked", ())}
            assert problem.graph.is_matching(picked)


def test_each_verdict_is_sometimes_right_and_a_share_is_sometimes_on_a_bound():
    verdicts = [
        each.answer if each.answer == "fair" else each.answer[1] for each in problems("fair")
    ]
    assert min(map(verdicts.count, ("fair", "alpha", "beta"))) > len(SEEDS) / 4
    on_a_bound = [
        problem.answer == "fair"
        and bool({problem.alpha, problem.beta} & {*answers.shares(problem, bold).values()})
        for problem in problems("fair")
        if is_matching(bold := named_after("In bold", problem))
    ]
    assert len(on_a_bound) == len(SEEDS)
    assert sum(on_a_bound) > len(SEEDS) / 10


def test_fairness_costs_edges_and_a_careless_pick_goes_wrong():
    for problem in problems("largest"):
        edges, size = edges_of(problem), len(problem.answer)
        assert len(edges) <= 16
        assert largest_size(problem) == size + 1
        assert not any(is_fair(problem, matching) for matching in of_size(problem, size + 1))
        sized = of_size(problem, size)
        best = [matching for matching in sized if is_fair(problem, matching)]
        assert 5 * len(best) <= len(sized)
        name = re.search(r"Start with (\w+)", problem._problem.parts[0].hint)[1]
        scarce = {edge for edge in edges if edge[2] == name}
        assert scarce - {edge for matching in best for edge in matching}
        cover = {problem.graph.vertices[vertex] for vertex in problem._problem.key.rings}
        assert all(cover & {u, v} for u, v, _ in scarce)
        assert len(cover) < problem.alpha * (size + 1)


def test_most_runs_skip_a_group_that_has_run_out():
    skipping = []
    for problem in problems("round"):
        groups = problem.graph.colors
        runs = answers.legal_runs(edges_of(problem), groups)
        steps = [{groups.index(b[2]) - groups.index(a[2]) for a, b in pairwise(r)} for r in runs]
        skipping.append(sum(not each <= {1, -2} for each in steps) / len(steps))
    assert min(skipping) > 0
    assert sum(skipping) / len(skipping) > 0.7


def test_the_purple_edges_are_an_optimum_and_the_picks_a_round():
    for problem in problems("charging"):
        purple, picks = named_after("Purple", problem), named_after("The picks", problem)
        assert is_matching(purple)
        assert is_fair(problem, purple)
        assert len(purple) == largest_size(problem)
        assert is_matching(picks)
        assert sorted(color for _, _, color in picks) == sorted(problem.graph.colors)
        assert not set(picks) & set(purple)
        assert len(problem.answer[0]) < 2 * len(picks)


def test_none_is_sometimes_right_though_a_fair_matching_exists():
    for problem in problems("rainbow"):
        shades, greedy = answers.shades_of(problem), []
        sized = of_size(problem, size := len(set(shades.values())))
        rainbows = [matching for matching in sized if len({shades[e] for e in matching}) == size]
        assert (problem.answer == "none") == (not rainbows)
        assert any(is_fair(problem, matching) for matching in sized)
        assert all(is_fair(problem, matching) for matching in rainbows)
        for edge in edges_of(problem):
            if not any(touch(edge, other) or shades[edge] == shades[other] for other in greedy):
                greedy.append(edge)
        assert len(greedy) < size
    nones = sum(problem.answer == "none" for problem in problems("rainbow"))
    assert len(SEEDS) / 4 < nones < len(SEEDS) / 2


def test_the_solution_of_the_trials_is_a_fair_matching():
    for problem in problems("trials"):
        purple = named_after("Purple", problem)
        assert is_matching(purple)
        assert is_fair(problem, purple)
        assert problem.answer[0] <= 1 / 4


def test_the_gadget_goes_both_ways():
    back = [problem for problem in problems("gadget") if "In bold" in problem.question]
    assert len(SEEDS) / 3 < len(back) < 2 * len(SEEDS) / 3
    for problem in back:
        assert is_matching(bold := named_after("In bold", problem))
        assert is_fair(problem, bold)


def test_the_lines_of_a_proof_are_never_given_in_a_right_order():
    for problem in problems("proof"):
        assert not problem.check(sorted(problem.answer)).correct


@pytest.mark.parametrize("proof", PROOFS, ids=range(len(PROOFS)))
def test_a_proofs_conclusion_needs_every_line(proof):
    rests = nx.DiGraph((need, at) for at, line in enumerate(proof.lines) for need in line.needs)
    assert all(need < at for need, at in rests.edges)
    assert nx.ancestors(rests, len(proof.lines) - 1) == set(range(len(proof.lines) - 1))
    assert all(a.text != b.text for a, b in combinations([*proof.lines, *proof.false_lines], 2))
