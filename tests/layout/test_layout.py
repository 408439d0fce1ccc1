import math
import statistics
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest
from scipy.spatial import KDTree

from propfair.layout import positions_of, rescaled
from propfair.model import ColoredGraph


def colored(graph):
    return ColoredGraph.from_edges(((u, v, "red") for u, v in graph.edges()), vertices=graph)


def lengths(graph, points):
    return [math.dist(points[u], points[v]) for u, v, _ in graph.edges]


def crossings(graph, points):
    def turn(a, b, c):
        (ax, ay), (bx, by), (cx, cy) = points[a], points[b], points[c]
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    return sum(
        turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0
        for (a, b, _), (c, d, _) in combinations(graph.edges, 2)
    )


GRAPHS = {
    "no edges": nx.empty_graph(7),
    "triangle": nx.cycle_graph(3),
    "claw": nx.star_graph(3),
    "star": nx.star_graph(300),
    "clique": nx.complete_graph(40),
    "twins": nx.complete_bipartite_graph(2, 500),
    "karate": nx.karate_club_graph(),
    "sparse": nx.gnm_random_graph(900, 1000, seed=1),
    "bushy tree": nx.barabasi_albert_graph(800, 1, seed=1),
    "needs scipy": nx.gnm_random_graph(2000, 21_000, seed=1),
    "many shapes": nx.disjoint_union_all(nx.gnm_random_graph(8, 9, seed=s) for s in range(200)),
}


@pytest.mark.parametrize("name", GRAPHS)
def test_vertices_keep_apart_and_land_in_the_same_place_each_time(name):
    graph = colored(GRAPHS[name])
    points = positions_of(graph)
    assert len(points) == len(graph.vertices)
    assert not KDTree(points).query_pairs(20)
    assert points == positions_of(graph)


def test_small_random_graphs_keep_vertices_apart():
    for seed in range(100):
        graph = colored(nx.gnm_random_graph(2 + seed % 13, seed % 23, seed=seed))
        assert not KDTree(positions_of(graph)).query_pairs(30)


def test_own_positions_are_untouched_and_an_empty_graph_has_none():
    graph = replace(colored(nx.path_graph(2)), positions=((0.5, 0.25), (0.5, 0.25)))
    assert positions_of(graph) is graph.positions
    assert positions_of(ColoredGraph((), (), ())) == ()


@pytest.mark.parametrize("shape", [nx.path_graph, nx.cycle_graph])
@pytest.mark.parametrize("size", [4, 9, 40, 41, 77, 120])
def test_paths_and_cycles_have_even_edges_and_no_crossings(shape, size):
    graph = colored(shape(size))
    points = positions_of(graph)
    assert all(95 < length < 150 for length in lengths(graph, points))
    assert crossings(graph, points) == 0


@pytest.mark.parametrize("rows", [8, 22])
def test_a_grid_unfolds(rows):
    graph = colored(nx.grid_2d_graph(rows, 22))
    points = positions_of(graph)
    assert crossings(graph, points) == 0
    assert 80 < statistics.median(lengths(graph, points)) < 140


def test_declared_sides_are_columns_and_get_untangled():
    edges = [(0, 7), (1, 5), (2, 4), (3, 6), (0, 5), (1, 6)]
    graph = ColoredGraph.from_edges([(*edge, "red") for edge in edges], vertices=range(8))
    points = positions_of(replace(graph, sides=(0, 0, 0, 0, 1, 1, 1, 1)))
    (left,), (right,) = {x for x, _ in points[:4]}, {x for x, _ in points[4:]}
    assert left < right
    assert crossings(graph, points) == 0


@pytest.mark.parametrize(("size", "in_columns"), [(4, True), (40, False)])
def test_a_bipartite_graph_gets_columns_while_they_fit(size, in_columns):
    points = positions_of(colored(nx.complete_bipartite_graph(size, size)))
    assert (len({x for x, _ in points}) == 2) == in_columns


def test_components_fill_a_wide_rectangle():
    xs, ys = zip(*positions_of(colored(nx.Graph((i, -i) for i in range(1, 200)))), strict=True)
    assert 1.3 < (max(xs) - min(xs)) / (max(ys) - min(ys)) < 2.1


@pytest.mark.parametrize("unit", [1e-300, 0.001, 1, 4e307])
def test_rescaling_keeps_the_picture_in_any_units(unit):
    points = [(-3 * unit, 0), (0, 0), (0, 4 * unit), (0, 4 * unit)]
    edges = [(0, 1, 0), (1, 2, 0), (0, 2, 0), (2, 3, 0)]
    assert rescaled(points, edges) == ((0, 0), (75, 0), (75, 100), (75, 100))


def test_rescaling_without_a_length_to_go_by():
    assert rescaled([], []) == ()
    assert rescaled([(5, 5), (5, 5)], [(0, 1, 0)]) == ((0, 0), (0, 0))
    assert 100 <= rescaled([(0, 0), (0.001, 0)], [])[1][0] <= 200
