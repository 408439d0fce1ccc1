"""The bounds to blame and the changes on offer, against exhaustive search."""

from collections import Counter
from fractions import Fraction

import pytest

from propfair.algorithms.allocation import allocate_and_compare
from propfair.algorithms.allocation.advice import Limit
from propfair.model import Bounds, Budget
from propfair.model.allocation import NO_BOUNDS
from tests.algorithms.allocation.exhaustive import allocations, fair, random_problem

KINDS = ("floor", "ceiling")


@pytest.mark.parametrize(("two_sided", "problems"), [(True, 300), (False, 100)])
def test_advice_agrees_with_exhaustive_search(two_sided, problems):
    seen = Counter()
    for seed in range(problems):
        problem = random_problem(seed, two_sided)
        outcome, price = allocate_and_compare(problem, Budget())
        larger = [each for each in allocations(problem) if len(each) > len(outcome.matching)]
        assert bool(price.advice) == bool(larger)
        if larger:
            seen[check_advice(problem, price.advice, larger)] += 1
    assert min(seen["one"], seen["all"]) > 3


def check_advice(problem, advice, larger):
    def reach(bounds):
        return max((len(each) for each in larger if fair(problem, bounds, each)), default=0)

    def keeping(limits):
        bounds = (NO_BOUNDS,) * len(problem.bands)
        for limit in limits:
            bounds = limit.moved(bounds, limit.of(problem.bands))
        return bounds

    every = {Limit(group, kind) for group in range(len(problem.bands)) for kind in KINDS}
    assert not reach(keeping(advice.blamed))
    assert all(reach(keeping(set(advice.blamed) - {limit})) for limit in advice.blamed)
    assert all(reach(change.bounds) == change.size > 0 for change in advice.changes)
    least = advice.changes[0]
    gains = {one: reach(keeping(every - {one})) for one in advice.blamed}
    if not any(gains.values()):
        by = Fraction(least.action.split()[-1]) / 100 - Fraction(1, 1000)
        assert not reach([Bounds(band.alpha - by, band.beta + by) for band in problem.bands])
        return "all"
    (limit,) = [one for one in advice.blamed if one.of(least.bounds) != one.of(problem.bands)]
    assert gains[limit] == max(gains.values()) == advice.changes[-1].size
    nudge = Fraction(1 if limit.kind == "floor" else -1, 10**40)
    assert not reach(limit.moved(problem.bands, limit.of(least.bounds) + nudge))
    return "one"
