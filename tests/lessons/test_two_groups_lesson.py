"""What the lesson on two groups says, against exhaustive search on any graph."""

import re
from collections import Counter

from propfair.lessons.two_groups import two_groups_lesson
from propfair.model import Budget, ColoredGraph
from propfair.model.limits import MAX_EDGES_DRAWN
from propfair.samples import sample
from tests.algorithms.exact.test_budget import Countdown
from tests.algorithms.test_two_groups import FREE, HALVES, NEAR_HALVES, chains, small_graph
from tests.lessons.replay import picked, replay
from tests.oracles import all_matchings, disjoint_edges, is_fair_matching, optimum


def shown(graph, bounds, budget=None):
    """Each frame and its matching, by the frame's name."""
    frames = two_groups_lesson(graph, bounds, budget or Budget()).frames
    return {f.name: (f, picked(looks)) for f, _, looks in replay(frames, len(graph.edges))}


def numbers(text):
    return [int(number) for number in re.findall(r"\d+", text)]


def named(graph):
    """The graph with no digit in any name, so that each number in a sentence is a count."""
    letters = tuple(chr(0x100 + at) for at in range(len(graph.vertices)))
    return ColoredGraph(letters, ("Red", "Blue"), graph.edges)


def check_the_ends(graph, bounds, frames):
    (start, first), (goal, last) = frames["start"], frames["goal"]
    size = len(first)
    reds = [graph.color_counts(m)[0] for m in all_matchings(graph.edges) if len(m) == size]
    assert numbers(start.say) == [size, min(reds)] == [size, graph.color_counts(first)[0]]
    assert numbers(goal.say) == [size, max(reds)] == [len(last), graph.color_counts(last)[0]]
    fewest, most, fair, bound = numbers(frames["between"][0].say)
    assert (min(reds), max(reds), size) == (fewest, most, bound)
    assert fewest <= fair <= most
    assert bounds.is_fair([fair, size - fair])
    assert optimum(graph, bounds) <= bound


def check_the_task(graph, frame, matching):
    if entering := frame.flashes.get("focus"):
        right = [edge for edge in matching if not graph.is_matching([edge, *entering])]
    else:
        right = [edge for edge in frame.pinned if graph.is_matching([edge, *matching])]
    assert right == list(frame.task.right)
    return "must leave" if entering else "can come in"


def test_every_sentence_on_small_graphs():
    met = Counter()
    for seed in range(150):
        graph = named(small_graph(seed))
        for bounds in HALVES, NEAR_HALVES, FREE:
            frames, best = shown(graph, bounds), optimum(graph, bounds)
            assert len(frames) <= 13
            result, matching = frames["result"]
            assert is_fair_matching(graph, bounds, matching) == (best > 0)
            assert len(matching) >= best - 2
            if "start" not in frames:
                assert not best
                met["no size"] += 1
                continue
            check_the_ends(graph, bounds, frames)
            if "every pair" not in result.say:
                assert numbers(result.say) == [len(matching), len(frames["goal"][1])]
            met[check_the_task(graph, *frames["task"]) if "task" in frames else "no walk"] += 1
            for frame, now in (pair for name, pair in frames.items() if name.startswith("swap")):
                assert graph.is_matching(now)
                if now == frames["goal"][1]:
                    assert "the goal" in frame.say
                else:
                    assert ("which is fair" in frame.say) == is_fair_matching(graph, bounds, now)
                if "Not fair" not in frame.say:
                    assert numbers(frame.say)[-2:] == [graph.color_counts(now)[0], len(now)]
    assert len(met) == 4
    assert min(met.values()) >= 10, met


def test_the_sample_crosses_the_band_and_is_one_edge_short():
    instance = sample("a-path-and-a-cycle")
    graph, bounds = instance.graph, instance.bounds
    frames = shown(graph, bounds)
    counts = [graph.color_counts(now) for name, (_, now) in frames.items() if "swap" in name]
    assert counts == [[1, 4], [2, 3], [3, 2], [6, 0]]
    assert frames["result"][0].say.startswith("Take the best point of the walk. ")
    assert len(frames["result"][1]) == optimum(graph, bounds) == 5


def test_a_square_has_no_fair_pair():
    result, matching = shown(chains([4], closed={0}), HALVES)["result"]
    assert not matching
    assert "no fair matching exists" in result.say


def test_a_long_walk_stays_short_and_asks_for_no_click_on_a_graph_that_is_not_drawn():
    frames = shown(chains([MAX_EDGES_DRAWN + 2], closed={0}), NEAR_HALVES)
    assert len(frames) == 12
    assert "task" not in frames
    assert len(frames["no-jump"][0].card[0].data[0]["x"]) <= 201


def test_a_run_that_is_cut_short_claims_no_walk():
    graph = chains([9, 8], closed={1})
    for checks in range(1000):
        frames = shown(graph, NEAR_HALVES, budget := Countdown(checks))
        if budget.checks > 0:
            break
        assert list(frames) == ["result"]
    assert checks > 20
    assert "no-jump" in frames


def test_three_groups_get_one_frame_that_says_so():
    ((frame, _),) = shown(disjoint_edges(1, 1, 1), FREE).values()
    assert frame.say.endswith("this graph has 3.")
