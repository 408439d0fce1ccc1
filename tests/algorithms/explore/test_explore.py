"""The Explore page's algorithms against exhaustive search."""

import pytest

from propfair.algorithms.explore.attainable import attainable_counts
from propfair.algorithms.explore.bottleneck import exemptions
from propfair.algorithms.explore.price import grid_axes, price_grid
from propfair.model import Bounds, Budget, InputError
from tests.oracles import all_matchings, disjoint_edges, optimum, random_instance


def count_vectors(graph):
    return {tuple(graph.color_counts(matching)) for matching in all_matchings(graph.edges)}


def test_attainable_counts():
    for seed in range(150):
        graph, _ = random_instance(seed)
        assert sorted(attainable_counts(graph, Budget())) == sorted(count_vectors(graph))


def test_too_many_counts_are_refused():
    with pytest.raises(InputError, match="too many groups"):
        attainable_counts(disjoint_edges(*[3] * 20), Budget())


@pytest.mark.parametrize("seed", range(15))
def test_every_cell_of_the_price_grid(seed):
    graph, current = random_instance(seed, most_edges=11)
    alphas, betas = grid_axes(len(graph.colors), current)
    cells = price_grid(graph, alphas, betas, Budget()).cells
    assert current in cells
    assert {bounds: (cell.size, cell.proved) for bounds, cell in cells.items()} == {
        Bounds(alpha, beta): (optimum(graph, Bounds(alpha, beta)), True)
        for alpha in alphas
        for beta in betas
    }


def test_freeing_each_group():
    gains = 0
    for seed in range(120):
        graph, bounds = random_instance(seed)
        vectors, opt = count_vectors(graph), optimum(graph, bounds)
        for exemption in exemptions(graph, bounds, opt, max(map(sum, vectors)), Budget()):
            best = max(
                sum(counts)
                for counts in vectors
                if all(
                    bounds.alpha * sum(counts) <= edges <= bounds.beta * sum(counts)
                    for group, edges in enumerate(counts)
                    if group != exemption.group
                )
            )
            assert (exemption.size, exemption.proved_largest) == (best, True)
            gains += best > opt
    assert gains > 30
