from fractions import Fraction
from itertools import product

import pytest

from propfair.model import Bounds, InputError, parse_share

SHARES = sorted({Fraction(top, bottom) for bottom in (4, 5, 6) for top in range(bottom + 1)})
BANDS = [Bounds(low, high) for low, high in product(SHARES, repeat=2) if low <= high]


def test_fairness_and_sizes_follow_the_definition():
    for bounds in BANDS:
        fair_sizes = set()
        for counts in product(range(7), repeat=2):
            size = sum(counts)
            fair = size > 0 and all(
                bounds.alpha <= Fraction(n, size) <= bounds.beta for n in counts
            )
            assert bounds.is_fair(counts) == fair
            fair_sizes |= {size} if fair else set()
        assert all(bounds.allows_size(size, 2) == (size in fair_sizes) for size in range(7))


@pytest.mark.parametrize(
    ("groups", "alpha", "beta"),
    [(0, "1/2", 1), (1, "1/2", 1), (2, "1/4", "3/4"), (3, "1/6", "1/2")],
)
def test_the_band_around_equal_shares(groups, alpha, beta):
    assert Bounds.around_equal_shares(groups) == Bounds.parse(alpha, beta)


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        (0.29, "29/100"),
        (1 / 3, "1/3"),
        (0.333, "333/1000"),
        (" 12,5 %", "1/8"),
        ("½", "1/2"),
        ("1E-1", "1/10"),
        (0.1234567891, "0.1234567891"),
        ("100%", 1),
        (Fraction(2, 6), "1/3"),
    ],
)
def test_shares_are_read_exactly(given, meant):
    assert parse_share(given) == Fraction(meant)


@pytest.mark.parametrize(
    ("given", "ending"),
    [
        (100, "write 100%."),
        (101, "not 101."),
        ("3/2", "write 3/2%."),
        ("-1/2", "not -1/2."),
        (True, "“True”."),
        (None, "“None”."),
    ],
)
def test_a_bad_share_is_quoted(given, ending):
    with pytest.raises(InputError) as refusal:
        parse_share(given)
    assert str(refusal.value).endswith(ending)
