"""The quota arithmetic against a list of every split, for one size and for an array of them."""

import random
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

from propfair.model import Bounds
from propfair.model.quotas import QuotaRule

SIZES = range(1, 11)
TINY = Fraction(1, 10**30)
SHARES = [Fraction(share) for share in ("0", "1/6", "1/4", "1/3", "2/5", "1/2", "3/4", "1")]
SHARES += [Fraction(1, 4) + TINY, Fraction(1, 2) - TINY]


def random_bands(rng):
    """Three groups, of which some often share a band."""
    kinds = [Bounds(rng.choice(SHARES[:4] + SHARES[8:9]), rng.choice(SHARES[3:8] + SHARES[9:]))]
    kinds += [Bounds(*sorted(rng.choices(SHARES, k=2))) for _ in range(rng.randrange(3))]
    return rng.choices(kinds, k=3)


def fair_splits(bands, size):
    return [
        split
        for split in product(range(size + 1), repeat=len(bands))
        if sum(split) == size
        and all(b.alpha <= Fraction(n, size) <= b.beta for b, n in zip(bands, split, strict=True))
    ]


@pytest.mark.parametrize("seed", range(60))
def test_against_every_split(seed):
    rng = random.Random(seed)
    rule = QuotaRule(bands := random_bands(rng))
    splits = {size: found for size in SIZES if (found := fair_splits(bands, size))}
    sizes = np.array(list(splits), np.int64)
    assert list(filter(rule.allows, SIZES)) == list(splits)
    assert rule.allows(np.array(SIZES)).tolist() == [size in splits for size in SIZES]
    for _ in range(5):
        numbers = rng.choices(range(6), k=3)
        groups = set(rng.sample(range(3), rng.randint(0, 3)))

        fits = [any((np.array(each) <= numbers).all(axis=1)) for each in splits.values()]
        assert list(map(rule.trimmable(numbers), splits)) == fits
        assert rule.trimmable(numbers)(sizes).tolist() == fits

        needed = [min(sum(s[g] for g in groups) for s in each) for each in splits.values()]
        assert list(map(rule.needed_by(groups), splits)) == needed
        assert rule.needed_by(groups)(sizes).tolist() == needed

        lightest = [min(np.array(each) @ numbers) for each in splits.values()]
        assert list(map(rule.min_weight(numbers), splits)) == lightest
    for size, fair in splits.items():
        every = product(range(size + 1), repeat=3)
        assert list(filter(rule.quotas(size).met_by, every)) == fair
