from propfair.algorithms.explore.starting_bounds import starting_bounds
from propfair.model import Bounds, Budget
from tests.oracles import all_matchings, disjoint_edges, optimum, random_instance


def test_the_price_that_is_named_is_real():
    priced = 0
    for seed in range(60):
        graph, _ = random_instance(seed)
        bounds, why = starting_bounds(graph, Budget())
        best, most = optimum(graph, bounds), max(map(len, all_matchings(graph.edges)))
        if "price" in why:
            assert 0 < best < most
            assert why.endswith(f"{best} edges, not {most}.")
            priced += 1
        elif why:
            assert best == most
    assert priced > 10


def test_a_band_is_narrowed_until_it_binds_and_a_tiny_group_gets_no_floor():
    assert starting_bounds(disjoint_edges(10, 8), Budget())[0] == Bounds.parse("1/2", "1/2")
    assert starting_bounds(disjoint_edges(30, 20, 1), Budget())[0] == Bounds.parse(0, "1/2")
    assert starting_bounds(disjoint_edges(9, 9), Budget(0)) == (Bounds.parse("1/4", "3/4"), "")
