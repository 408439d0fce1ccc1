"""The benchmark's integer programs against exhaustive search."""

import pytest

from benchmarks.exact_baselines import highs_counts, highs_dense
from tests.oracles import is_fair_matching, optimum, random_instance


@pytest.mark.parametrize("model", [highs_counts, highs_dense])
def test_each_model_proves_the_optimum(model):
    solvable = set()
    for seed in range(80):
        graph, bounds = random_instance(seed)
        expected = optimum(graph, bounds)
        matching, bound = model(graph, bounds, float("inf"))
        assert (len(matching), bound) == (expected, expected), seed
        assert is_fair_matching(graph, bounds, matching) == (expected > 0)
        solvable.add(expected > 0)
    assert solvable == {True, False}
