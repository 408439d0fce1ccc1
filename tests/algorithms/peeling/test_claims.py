import random
from fractions import Fraction

import pytest

from propfair.algorithms.peeling import peel
from propfair.algorithms.peeling.claims import printed_claims, repaired_band, widened_band
from propfair.model import Bounds, Budget
from tests.oracles import disjoint_edges, is_fair_matching

HALF = Bounds.parse("1/4", "3/4")


def table(*arguments, probed=False):
    claims = printed_claims(*arguments, probed=probed)
    return [
        (claim.source, str(claim.printed), str(claim.measured), claim.holds) for claim in claims
    ]


def test_section_3_worked_out_on_paper():
    assert table([3, 2], [24, 16], HALF) == [
        ("Lemma 1", "5", "5", True),
        ("Corollary 1", "5/24", "2/5", True),
        ("Corollary 2", "9/10", "3/5", True),
        ("Lemma 2", "2", "2", True),
        ("Lemma 3", "19/4", "3", True),
    ]


def test_section_4_worked_out_on_paper():
    assert table([3, 1], [10, 10], Bounds.parse(0, "5/8")) == [
        ("Theorem 3", "4", "4", True),
        ("Theorem 3", "3/4", "3/4", True),
    ]


@pytest.mark.parametrize(
    ("optimum", "probed", "source"),
    [([8, 8], False, "Theorem 2"), ([9, 8], False, "Lemma 1"), ([9, 8], True, "Theorem 2")],
)
def test_the_lemmas_speak_only_of_rounds_with_the_true_optimum(optimum, probed, source):
    assert table([2, 1], optimum, HALF, probed=probed)[0][0] == source


@pytest.mark.parametrize(
    ("opt", "bounds", "band"),
    [
        (80, HALF, ("3/22", "17/20")),
        (17, HALF, ("0", "1")),
        (22, Bounds.parse(0, "1/2"), ("0", "3/5")),
        (6, Bounds.parse(0, 1), ("0", "1")),
    ],
)
def test_the_repaired_band_worked_out_on_paper(opt, bounds, band):
    assert tuple(map(str, repaired_band(opt, 2, bounds))) == band


def test_the_repaired_band_holds_where_the_printed_one_fails():
    failures = 0
    for seed in range(150):
        rng = random.Random(seed)
        sizes = [rng.randint(1, 60) for _ in range(rng.randint(2, 3))]
        graph, opt = disjoint_edges(*sizes), sum(sizes)
        bounds = Bounds(Fraction(min(sizes), opt) * (seed % 2), Fraction(max(sizes), opt))
        matching = peel(graph, bounds, Budget(), opt=opt).matching
        assert is_fair_matching(graph, Bounds(*repaired_band(opt, len(sizes), bounds)), matching)
        failures += not is_fair_matching(
            graph, Bounds(*widened_band(opt, len(sizes), bounds)), matching
        )
    assert failures > 0


def test_section_4_can_miss_its_printed_share_by_far():
    graph, bounds = disjoint_edges(*[4] * 10), Bounds.parse(0, "1/10")
    counts = graph.color_counts(peel(graph, bounds, Budget(), opt=40).matching)
    assert table(counts, [4] * 10, bounds)[1] == ("Theorem 3", "3/20", "1", False)
