"""Every lesson and view, with its budget ending at each of its checks in turn."""

import re
from itertools import count

import pytest

from propfair.algorithms.exact import largest_fair_matching, maximum_matching
from propfair.algorithms.explore.attainable import attainable_counts
from propfair.algorithms.explore.bottleneck import exemptions
from propfair.algorithms.explore.price import grid_axes, price_grid
from propfair.algorithms.explore.starting_bounds import starting_bounds
from propfair.algorithms.hardness import SAMPLES
from propfair.layout import positions_of
from propfair.lessons.color_coding.family import family_lesson
from propfair.lessons.explore.price import heat_map, price_blocks
from propfair.lessons.hardness import hardness_lesson
from propfair.model import Budget, OutOfTimeError
from propfair.samples import sample
from propfair.view.trace import trace_of
from tests.lessons.catalog import GRAPH_LESSONS
from tests.lessons.replay import picked, replay, words_of
from tests.oracles import all_matchings, optimum


def ending_at_each_check(work, every=1):
    for last in count(0, every):
        polls = count()
        budget = Budget(on_poll=lambda: next(polls) >= last and budget.stop())  # noqa: B023
        yield work(budget)
        if not budget.stopped:
            assert last > 0
            return


def check_lesson(name, instance, every=1):
    if name == "two-groups" and len(instance.graph.colors) != 2:
        instance = sample("a-path-and-a-cycle")
    graph, bounds = instance.graph, instance.bounds
    best, positions = largest_fair_matching(graph, bounds, Budget()), positions_of(graph)
    for lesson in ending_at_each_check(lambda b: GRAPH_LESSONS[name](graph, bounds, b), every):
        words = words_of(lesson)
        assert trace_of(lesson, instance, positions).text
        for frame, _, looks in replay(lesson.frames, len(graph.edges)):
            assert frame.say
            assert graph.is_matching(picked(looks))
        assert not re.search(r"\bNone\b|No fair matching exists|No fair matching of size", words)
        assert set(re.findall(r"(?<![/·])OPT = (\d+)", words)) <= {str(len(best.matching))}


@pytest.mark.parametrize("name", [name for name in GRAPH_LESSONS if name != "methods"])
@pytest.mark.parametrize("graph", ["a-dozen-edges", "printed-bound-fails"])
def test_a_lesson_stays_true(name, graph):
    check_lesson(name, sample(graph))


@pytest.mark.slow
@pytest.mark.parametrize("name", GRAPH_LESSONS)
def test_a_lesson_stays_true_where_rounds_run(name):
    if name == "methods":
        check_lesson(name, sample("a-dozen-edges"))
    else:
        check_lesson(name, sample("last-round-cut-short"))


@pytest.mark.parametrize("name", ["Satisfiable", "Unsatisfiable", "Needs converting"])
def test_hardness_never_gives_a_wrong_answer(name):
    answers = {
        decision.satisfiable
        for _, decision in ending_at_each_check(lambda b: hardness_lesson(SAMPLES[name], b))
    }
    assert answers == {None, name != "Unsatisfiable"}


def test_the_price_view_claims_only_what_it_knows():
    instance = sample("greedy-misses-a-group")
    graph, bounds = instance.graph, instance.bounds
    most, best = max(map(len, all_matchings(graph.edges))), optimum(graph, bounds)
    optima = set(ending_at_each_check(lambda b: largest_fair_matching(graph, bounds, b)))
    for largest in set(ending_at_each_check(lambda b: maximum_matching(graph, b))):
        for fairest in optima:
            sizes = len(fairest.matching), len(largest.matching)
            for freed in ending_at_each_check(
                lambda b, s=sizes: (b.expired, exemptions(graph, bounds, *s, b))[1]
            ):
                lead = price_blocks(graph, fairest, largest, freed)[0].text
                assert re.findall(r"gives (\d+)", lead) in ([], [str(most)])
                assert re.findall(r"OPT = (\d+)", lead) in ([], [str(best)])
    for grid in ending_at_each_check(
        lambda b: price_grid(graph, *grid_axes(len(graph.colors), bounds), b), 7
    ):
        assert heat_map(grid, bounds).data
        assert all(
            cell.size == optimum(graph, at) for at, cell in grid.cells.items() if cell.proved
        )


def test_the_other_views_end_whole_or_say_that_they_did_not():
    graph = sample("a-dozen-edges").graph

    def counts(budget):
        try:
            return tuple(attainable_counts(graph, budget))
        except OutOfTimeError:
            return None

    assert len(set(ending_at_each_check(counts))) == 2
    for lesson in ending_at_each_check(lambda b: family_lesson(graph, 3, b)):
        assert lesson.widget or "not built in time" in words_of(lesson)
    for bounds, _ in ending_at_each_check(lambda b: starting_bounds(graph, b)):
        assert optimum(graph, bounds) > 0
