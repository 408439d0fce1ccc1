import pytest

from propfair.algorithms.peeling.claims import printed_claims
from propfair.model import Bounds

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
