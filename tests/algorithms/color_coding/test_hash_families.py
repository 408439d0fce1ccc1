import math
import random
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from propfair.algorithms.color_coding import HashFamily, Plan, member_trial, size_obstacle
from propfair.algorithms.color_coding.perfect_hashing import (
    ExplicitFamily,
    FamilyBuilder,
    PolynomialHashFamily,
    SplitterFamily,
)
from propfair.model import Bounds, Budget, InputError
from tests.oracles import disjoint_edges, is_fair_matching


def uncovered(rows, subsets):
    """The subsets on which no row is injective."""
    subsets = np.array(list(subsets))
    for row in rows:
        values = np.sort(np.asarray(row)[subsets], axis=1)
        subsets = subsets[(values[:, 1:] == values[:, :-1]).any(axis=1)]
    return subsets.tolist()


def assert_perfect(family, items, values):
    rows = np.array([family.member(index) for index in range(family.size)])
    assert rows.shape[1] == items
    assert 0 <= rows.min() <= rows.max() < values
    assert uncovered(rows, combinations(range(items), values)) == []


@pytest.mark.parametrize("max_explicit_subsets", [0, 20, 20_000])
def test_every_small_family_is_perfect(max_explicit_subsets):
    hashing = FamilyBuilder(Budget(), max_explicit_subsets)
    for items in range(1, 13):
        for values in range(1, min(items, 7) + 1):
            assert_perfect(hashing.family(items, values), items, values)


@pytest.mark.parametrize(
    ("items", "values", "kind"),
    [
        (400, 2, PolynomialHashFamily),
        (41, 3, PolynomialHashFamily),
        (125, 3, PolynomialHashFamily),
        (45, 4, PolynomialHashFamily),
        (21, 5, SplitterFamily),
        (22, 5, SplitterFamily),
        (19, 6, SplitterFamily),
        (12, 9, SplitterFamily),
        (15, 5, ExplicitFamily),
    ],
)
def test_each_construction_is_perfect(items, values, kind):
    family = FamilyBuilder(Budget()).family(items, values)
    assert isinstance(family, kind)
    assert_perfect(family, items, values)


@pytest.mark.parametrize("values", [8, 24, 100, 1024])
def test_size_is_singly_exponential_in_the_values(values):
    assert FamilyBuilder(Budget()).family(values**3, values).size < 16**values


def test_size_hardly_grows_with_the_items():
    hashing = FamilyBuilder(Budget())
    for values in (2, 3, 4, 5):
        few, many = (hashing.family(items, values).size for items in (250, 250_000))
        assert many < math.log2(250_000) * few


def test_a_large_family_serves_random_subsets():
    family, rng = FamilyBuilder(Budget()).family(5000, 3), random.Random(0)
    subsets = [rng.sample(range(5000), 3) for _ in range(20_000)]
    assert uncovered(map(family.member, range(family.size)), subsets) == []


@pytest.mark.parametrize("groups", [(7, 6), (5, 4, 4), (6, 2, 4, 1), (3, 3, 3, 3), (9,)])
@pytest.mark.parametrize(
    ("alpha", "beta"), [(0, 1), (0, "1/2"), (0, "1/3"), (0, "2/3"), ("1/6", "2/3"), ("1/9", 1)]
)
def test_every_fair_set_is_rainbow_under_some_member(groups, alpha, beta):
    graph, bounds = disjoint_edges(*groups), Bounds.parse(alpha, beta)
    for size in range(1, 7):
        subsets = combinations(range(len(graph.edges)), size)
        fair = [subset for subset in subsets if is_fair_matching(graph, bounds, subset)]
        assert bool(fair) == (size_obstacle(graph, bounds, size) is None)
        if not fair:
            continue
        family = HashFamily(Plan(graph, bounds, size), Budget())
        shadings = list(family.shadings())
        assert len(shadings) == family.size
        for shading in shadings:
            assert max(shading.split) <= bounds.beta * size
            for edge, shade in zip(graph.edges, shading.shades, strict=True):
                assert 0 <= shade < shading.split[edge[2]]
        rows = ([color for _, _, color in shading.recolored(graph)] for shading in shadings)
        assert uncovered(rows, fair) == []


def test_beta_limited_family_is_not_exponential_in_the_groups():
    plan = Plan(disjoint_edges(*[5] * 500), Bounds(Fraction(0), Fraction(1, 2)), 4)
    assert HashFamily(plan, Budget()).size < 500


@pytest.mark.parametrize("alpha", [0, "1/5"])
def test_a_member_can_be_revisited(alpha):
    family = HashFamily(Plan(disjoint_edges(5, 5), Bounds.parse(alpha, "4/5"), 5), Budget())
    revisited = [member_trial(family, n, Budget()) for n in range(1, family.size + 1)]
    assert [trial.shading for trial in revisited] == list(family.shadings())
    assert [trial.number for trial in revisited] == list(range(1, family.size + 1))
    for number in (0, family.size + 1):
        with pytest.raises(InputError):
            member_trial(family, number, Budget())
