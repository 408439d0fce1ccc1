import networkx as nx

from propfair.algorithms.explore.covers import arguments_against_larger, smallest_cover
from propfair.model import Budget
from tests.oracles import fair_sizes, random_instance


def test_a_cover_covers_and_its_limit_is_the_largest_matching():
    clusters = 0
    for seed in range(250):
        graph, _ = random_instance(seed, 24, 34, 2)
        groups = (0,) if seed % 2 else tuple(range(len(graph.colors)))
        cover = smallest_cover(graph, groups, Budget())
        edges = [(u, v) for u, v, color in graph.edges if color in groups]
        for u, v in edges:
            assert {u, v} & set(cover.vertices) or any({u, v} <= set(c) for c in cover.clusters)
        assert cover.limit == len(nx.max_weight_matching(nx.Graph(edges)))
        clusters += bool(cover.clusters and cover.vertices)
    assert clusters > 10


def test_no_argument_rules_out_a_size_that_is_fair():
    settled = 0
    for seed in range(200):
        graph, bounds = random_instance(seed)
        if not graph.edges:
            continue
        arguments = arguments_against_larger(graph, bounds, 0, Budget())
        ruled_out = [*arguments.unsplittable, *(k for _, sizes in arguments.covered for k in sizes)]
        assert sorted([*ruled_out, *arguments.others]) == list(
            range(1, len(graph.vertices) // 2 + 1)
        )
        assert fair_sizes(graph, bounds) <= set(arguments.others)
        settled += fair_sizes(graph, bounds) == set(arguments.others)
    assert settled > 150
