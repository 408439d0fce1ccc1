import networkx as nx
import pytest

from propfair.generators import GENERATORS, generate
from propfair.model import ColoredGraph, InputError
from tests.oracles import optimum


def plain(graph):
    return nx.Graph((u, v) for u, v, _ in graph.edges)


@pytest.mark.parametrize("kind", GENERATORS)
def test_graphs_are_as_requested(kind):
    for edges in [*range(3 if kind == "Cycle" else 1, 45), 500]:
        for groups in {1, min(edges, 3), edges}:
            graph = generate(kind, edges, groups, skew=edges % 3 / 2, seed=edges).graph
            assert (plain(graph).number_of_edges(), len(graph.edges)) == (edges, edges)
            assert len(graph.colors) == groups
            assert min(graph.color_counts(range(edges))) > 0
            again = ColoredGraph.from_edges(map(graph.labeled, range(edges)))
            assert (len(again.vertices), len(again.colors)) == (len(graph.vertices), groups)
            assert again.notes == ()
            assert graph.positions is None or len(set(graph.positions)) == len(graph.vertices)


@pytest.mark.parametrize("kind", GENERATORS)
def test_the_bounds_can_be_met(kind):
    for edges in range(3, 13):
        for groups in range(1, min(edges, 6) + 1):
            instance = generate(kind, edges, groups, skew=1, seed=groups)
            assert optimum(instance.graph, instance.bounds) > 0


@pytest.mark.parametrize("kind", GENERATORS)
def test_the_seed_decides(kind):
    assert generate(kind, 40, 3, 0.5, 1) == generate(kind, 40, 3, 0.5, 1)
    assert len({generate(kind, 40, 3, 0.5, seed).graph for seed in (1, -1, 2)}) == 3


def test_skew_sets_the_group_sizes():
    def sizes(skew):
        return generate("Random", 1100, 2, skew, 0).graph.color_counts(range(1100))

    assert sizes(0) == [550, 550]
    assert sizes(1) == [1000, 100]


@pytest.mark.parametrize("seed", range(5))
def test_the_planted_optimum_is_the_one_stated(seed):
    instance = generate("Planted fair matching", 16, 3, 1, seed)
    assert f"OPT = {optimum(instance.graph, instance.bounds)}." in instance.about


def test_shapes():
    assert nx.is_isomorphic(plain(generate("Path", 9, 2, 0, 0).graph), nx.path_graph(10))
    assert nx.is_isomorphic(plain(generate("Cycle", 9, 2, 0, 0).graph), nx.cycle_graph(9))
    assert nx.is_isomorphic(plain(generate("Grid", 22, 2, 0, 0).graph), nx.grid_2d_graph(3, 5))
    shop = generate("Customers and products", 60, 2, 0, 0).graph
    assert all((shop.sides[u], shop.sides[v]) == (0, 1) for u, v, _ in shop.edges)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("Blob", 5, 2, 0, 0), "no generator"),
        (("Path", 0, 1, 0, 0), "number of edges"),
        (("Path", 2.5, 1, 0, 0), "number of edges"),
        (("Path", 250_001, 1, 0, 0), "250,000"),
        (("Path", 20_000, 10_001, 0, 0), "10,000"),
        (("Path", 2, 3, 0, 0), "one for each"),
        (("Path", 5, 2, float("nan"), 0), "skew"),
        (("Path", 5, 2, 0, None), "seed"),
        (("Cycle", 2, 1, 0, 0), "at least 3"),
    ],
)
def test_impossible_requests_name_the_cause(arguments, cause):
    with pytest.raises(InputError, match=cause):
        generate(*arguments)
