from fractions import Fraction

import pytest

from propfair.algorithms.hardness import (
    SAMPLES,
    Formula,
    assignment_of,
    build_gadget,
    double_size,
    matching_of,
    random_formula,
)
from propfair.algorithms.hardness.gadget import BoundsSet, Glued
from propfair.model import InputError
from tests.algorithms.hardness.formulas import assignments, satisfiable, satisfies
from tests.oracles import all_matchings, is_fair_matching

SMALL = [
    SAMPLES["Satisfiable"],
    SAMPLES["Unsatisfiable"],
    *(random_formula(n, seed) for n, seeds in ((2, 4), (3, 8), (4, 1)) for seed in range(seeds)),
]


def test_the_gadget_is_the_one_printed():
    steps = []
    gadget = build_gadget(Formula.numbered([(1, 2), (-1, 2), (1, -2)]), steps.append)
    assert [edge[:2] for edge in gadget.graph.edges] == [(at, at + 1) for at in range(9)]
    assert [gadget.label(edge) for edge in range(9)] == [
        *("C1: x1", "C2: ¬x1", "C3: x1"),
        *("Q1", "Q1", "Q1"),
        *("C1: x2", "C3: ¬x2", "C2: x2"),
    ]
    assert gadget.bounds.alpha == gadget.bounds.beta == Fraction(1, 4)
    assert steps == [*gadget.paths, *gadget.connectors, Glued(), BoundsSet(gadget.bounds, 4)]


def test_every_variable_path_lies_flat():
    gadget = build_gadget(random_formula(12, 0))
    points = gadget.graph.positions
    assert len(set(points)) == 70
    assert all(points[at][1] == points[at + 3][1] for at in range(0, 70, 6))


@pytest.mark.parametrize("formula", SMALL, ids=str)
def test_the_lemma_by_exhaustive_search(formula):
    gadget = build_gadget(formula)
    graph, n, m = gadget.graph, len(formula.names), len(formula.clauses)
    assert (len(graph.edges), len(graph.colors)) == (6 * n - 3, m + n - 1)
    double, fair_sizes, most_with_forced = double_size(gadget), set(), 0
    for matching in all_matchings(graph.edges):
        true = set(assignment_of(gadget, matching))
        served = {graph.edges[edge][2] for edge in matching} & set(range(m))
        assert all(true & set(formula.clauses[clause]) for clause in served)
        if is_fair_matching(graph, gadget.bounds, matching):
            fair_sizes.add(len(matching))
        if set(double.forced) <= set(matching):
            assert not set(double.blocked) & set(matching)
            most_with_forced = max(most_with_forced, len(matching))
    assert fair_sizes == ({m + n - 1} if satisfiable(formula) else set())
    assert most_with_forced == double.upper_bound < double.needed == 2 * (m + n - 1)


@pytest.mark.parametrize("formula", SMALL, ids=str)
def test_an_unsatisfied_clause_is_an_empty_color(formula):
    gadget = build_gadget(formula)
    for assignment in assignments(formula):
        steps, read = [], []
        matching = matching_of(gadget, assignment, steps.append)
        wanted = [int(bool(set(clause) & set(assignment))) for clause in formula.clauses]
        assert gadget.graph.color_counts(matching) == wanted + [1] * len(gadget.connectors)
        fair = is_fair_matching(gadget.graph, gadget.bounds, matching)
        assert fair == satisfies(assignment, formula)
        assert {step.by.edge for step in steps[:-1] if step.by} | {*steps[-1].edges} == {*matching}
        assert assignment_of(gadget, matching, read.append) == tuple(s.literal for s in read)
        assert all(step.literal in assignment for step in read if step.taken)


def test_bad_input_is_refused():
    with pytest.raises(InputError, match="C1 has 1 literal"):
        build_gadget(Formula.numbered([(1,)]))
    gadget = build_gadget(SAMPLES["Satisfiable"])
    with pytest.raises(InputError, match="exactly one value"):
        matching_of(gadget, (1, -1, 2))
    for edges in [(0, 1), (99,), (-1,)]:
        with pytest.raises(InputError, match="not a matching"):
            assignment_of(gadget, edges)
