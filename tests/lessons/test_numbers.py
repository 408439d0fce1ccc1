"""Numbers that the lessons compute for their sentences and charts, worked out on paper."""

from dataclasses import replace
from fractions import Fraction

import pytest

from propfair.algorithms.explore.attainable import attainable_counts
from propfair.algorithms.explore.price import Cell, PriceGrid
from propfair.lessons.color_coding import suggested_size
from propfair.lessons.color_coding.odds import about, percent_at_most
from propfair.lessons.explore.attainable import counts_figure, sizes_blocks
from propfair.lessons.explore.price import heat_map, price_blocks
from propfair.lessons.phrases import edge_names, optimum_text, spans
from propfair.model import Bounds, Budget, ColoredGraph, Outcome
from tests.lessons.catalog import GRAPH_LESSONS
from tests.lessons.replay import picked, replay, words_of
from tests.oracles import disjoint_edges

HALVES = Bounds.parse("1/2", "1/2")


@pytest.mark.parametrize(
    ("chance", "text"),
    [(0.7656, "77%"), (0.1001, "11%"), (0.0512, "5.2%"), (0.00121, "0.13%"), (1e-9, "0.01%")],
)
def test_a_chance_of_a_miss_is_rounded_up(chance, text):
    assert percent_at_most(chance) == text


def test_a_cost_is_rounded_up():
    assert [about(n) for n in (Fraction(729, 8), 10**12 - 1, 2 * 10**12)] == [
        "92",
        "999,999,999,999",
        "10^13",
    ]


def test_phrases():
    graph = ColoredGraph.from_edges(
        [
            (*pair, color)
            for pair, color in zip(["ab", "ab", "cd", "ef", "gh"], "xyxxx", strict=True)
        ]
    )
    assert edge_names(graph, range(4)) == "a–b (x), a–b (y), c–d and e–f"
    assert edge_names(graph, range(5)) == "a–b (x), a–b (y), c–d and 2 more"
    assert spans([1, 2, 4, 5, 6, 9]) == "1, 2, 4–6 and 9"
    outcomes = [Outcome("none", ""), Outcome("unknown", ""), Outcome("found", "", (0, 2), 3)]
    assert list(map(optimum_text, outcomes)) == [
        "no fair matching exists",
        "OPT is not known",
        "OPT is between 2 and 3",
    ]


@pytest.mark.parametrize(
    ("sizes", "optimum", "size"),
    [((9, 9), 18, 6), ((9, 9), 4, 4), ((9, 1), 0, 2), ((2,) * 9, 18, 9)],
)
def test_the_suggested_size(sizes, optimum, size):
    equal = Fraction(1, len(sizes))
    assert suggested_size(disjoint_edges(*sizes), Bounds(equal, equal), optimum) == size


def test_the_price_of_fairness():
    fairest, largest = (
        Outcome("optimal", "", (0, 1, 6, 7)),
        Outcome("optimal", "", tuple(range(10))),
    )
    graph = disjoint_edges(8, 2)
    assert price_blocks(graph, fairest, largest, [])[0].text.endswith(
        "gives 10 edges, so fairness costs 6 (60%)."
    )
    assert price_blocks(graph, replace(fairest, status="found"), largest, [])[0].text.endswith(
        "gives 10 edges."
    )
    assert price_blocks(graph, largest, largest, [])[1].text == "No group holds the optimum back."


def test_the_map_marks_what_is_not_proved_and_frames_the_current_cell():
    alphas, betas = [Fraction(n, 6) for n in range(4)], [Fraction(1, 2)]
    cells = [Cell([2, 2], 4), Cell([1, 1], 4), Cell([0, 0], 4), Cell([0, 0], 0)]
    grid = PriceGrid(
        alphas,
        betas,
        {Bounds(alpha, betas[0]): cell for alpha, cell in zip(alphas, cells, strict=True)},
    )
    figure = heat_map(grid, HALVES)
    assert figure.data[0]["text"] == [["4", "≥ 2", "?", "none"]]
    assert [figure.layout["shapes"][0][side] for side in ("x0", "x1", "y0", "y1")] == [
        2.5,
        3.5,
        -0.5,
        0.5,
    ]


@pytest.mark.parametrize("sizes", [(3, 1), (2, 1, 1), (2, 1, 1, 1)])
def test_attainable_counts_are_plotted_as_fair_or_not(sizes):
    graph, equal = disjoint_edges(*sizes), Fraction(1, len(sizes))
    bounds, vectors = Bounds(equal, equal), attainable_counts(disjoint_edges(*sizes), Budget())
    unfair, fair = counts_figure(graph, bounds, vectors, 1).data[-2:]
    if len(sizes) < 4:
        assert fair["text"] == [" + ".join("1" * len(sizes))]
        assert len(unfair["text"]) == len(vectors) - 2
    else:
        assert (fair["y"], unfair["y"]) == ([0, 0, 0, 1, 0], [4, 7, 7, 3, 1])
    assert sizes_blocks(graph, bounds, vectors)[0].text == f"Fair sizes: {len(sizes)}."


@pytest.mark.parametrize(("name", "edges"), [("keep-peeling", 1000), ("guarantee", 250)])
def test_a_long_run_is_told_in_batches_that_add_up(name, edges):
    lesson = GRAPH_LESSONS[name](disjoint_edges(500, 500), HALVES, Budget())
    assert max(len(picked(looks)) for _, _, looks in replay(lesson.frames, 1000)) == edges
    assert len(lesson.frames) < 250
    assert name != "guarantee" or "stops here, at 125 edges" in words_of(lesson)
