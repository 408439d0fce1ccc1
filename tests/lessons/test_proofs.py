"""What the proofs put on screen is true of the graph that they are drawn on."""

import re
from fractions import Fraction
from itertools import combinations

import pytest

from propfair.algorithms.hardness import SAMPLES, random_formula
from propfair.algorithms.peeling import peel
from propfair.algorithms.peeling.claims import repaired_band
from propfair.lessons.color_coding.excerpt import excerpt
from propfair.lessons.color_coding.family import family_lesson
from propfair.lessons.color_coding.sieve import sieve_lesson, with_colors
from propfair.lessons.hardness import hardness_lesson
from propfair.lessons.peeling.nearly_fair import sawtooth
from propfair.model import Bounds, Budget, Instance
from propfair.samples import sample, sample_titles
from tests.lessons.catalog import GRAPH_LESSONS
from tests.lessons.replay import picked, replay, words_of
from tests.oracles import all_matchings, disjoint_edges, is_fair_matching, optimum, random_instance

INSTANCES = [
    *map(sample, sample_titles()),
    *(Instance(*random_instance(seed, 16, 30)) for seed in range(30)),
]


def lesson_on(name, instance):
    return GRAPH_LESSONS[name](instance.graph, instance.bounds, Budget())


def test_no_gauge_falls_below_its_floor_and_each_pick_is_charged_truly():
    charged = set()
    for instance in INSTANCES:
        graph, lesson = instance.graph, lesson_on("guarantee", instance)
        if not lesson.widget:
            assert "No fair matching exists" in words_of(lesson)
            continue
        optimal = lesson.widget.optimal
        assert is_fair_matching(graph, instance.bounds, optimal)
        for frame, before, looks in replay(lesson.frames[:-1], len(graph.edges)):
            left = graph.color_counts(edge for edge in optimal if looks[edge] == "idle")
            floors = [edges - 2 * len(picked(looks)) for edges in graph.color_counts(optimal)]
            assert all(map(int.__ge__, left, floors))
            lost = sum(before[edge] == "idle" != looks[edge] for edge in optimal)
            if frame.question:
                assert [choice.text for choice in frame.question.choices if choice.right] == [
                    str(lost)
                ]
                charged.add(lost)
            elif told := re.search(r"(\d+) purple edges?, of at most", frame.say):
                assert int(told[1]) == lost
            if "stops here" in frame.say:
                assert set(picked(looks)) == set(
                    peel(graph, instance.bounds, Budget(), opt=len(optimal)).matching
                )
        assert words_of(lesson).count("stops here") == 1
    assert charged == {0, 1, 2}


@pytest.mark.parametrize(
    ("groups", "alpha", "beta"),
    [(2, "1/2", "1/2"), (2, "9/20", "11/20"), (3, "1/3", "1/3"), (2, 0, "1/2"), (3, 0, "2/5")],
)
def test_the_sawtooth_is_what_peeling_does_on_disjoint_edges(groups, alpha, beta):
    bounds = Bounds.parse(alpha, beta)
    points = list(sawtooth(groups, bounds))
    for point in points[:40]:
        graph = disjoint_edges(*((point.opt + at) // groups for at in range(groups)))
        assert is_fair_matching(graph, bounds, range(point.opt))
        matching = peel(graph, bounds, Budget(), opt=point.opt).matching
        factor = 1 + Fraction((4 if bounds.alpha else 2) * groups, point.opt)
        assert len(matching) == point.size
        assert point.holds == is_fair_matching(
            graph, Bounds(bounds.alpha / factor, bounds.beta * factor), matching
        )
        assert point.printed[0] == pytest.approx(bounds.alpha / factor, abs=1e-6)
        assert is_fair_matching(graph, Bounds(*repaired_band(point.opt, groups, bounds)), matching)
    assert {point.holds for point in points} == {True, False}


def test_the_sawtooth_stays_small_with_many_groups():
    assert 5 < len(list(sawtooth(500, Bounds.parse("1/500", "1/500")))) <= 500


def test_nearly_fair_says_whether_the_run_is_inside_and_whether_probing_keeps_it():
    inside, missed = (
        words_of(lesson_on("nearly-fair", sample(name)))
        for name in ("two-for-one", "last-round-cut-short")
    )
    assert "This run keeps that promise" in inside
    assert "T = OPT = 36 is kept" in inside
    assert "misses even that" in missed
    assert "discards it" in missed


def test_home_hides_its_answer_and_then_explains_it():
    frames = lesson_on("puzzle", sample("customers-and-products")).frames
    assert re.findall(r"[\d/]+", frames[0].say) == ["1/5", "1/2"]
    assert not frames[0].looks
    assert [frame.say for frame in frames[3:5]] == [
        "Every edge of Senior touches Radio, and a vertex takes only one. So a matching has at "
        "most 1 of them.",
        "But in a matching of 6 edges, α = 1/5 asks for at least 2 from each group, so Senior "
        "would need 2. That rules out every size from 6 up.",
    ]


def test_a_size_that_no_picture_rules_out_is_left_to_the_solver():
    _, decision = hardness_lesson(SAMPLES["Unsatisfiable"], Budget())
    last = lesson_on("why", decision.gadget.instance).frames[-1].say
    assert "no such picture for size 9" in last
    assert re.search("search|certificate", last)


def test_the_last_word_on_the_optimum_is_right():
    for seed in range(80):
        graph, bounds = random_instance(seed)
        words = words_of(lesson_on("why", Instance(graph, bounds)))
        assert re.findall(r"so OPT = (\d+)", words) in ([], [str(optimum(graph, bounds))])
        assert ("fair matching exists" in words) == (optimum(graph, bounds) == 0)


@pytest.mark.parametrize(
    ("name", "size"), [("trials-can-fail", 3), ("karate-club", 4), ("no-fair-matching", 3)]
)
def test_some_row_of_the_grid_separates_any_k_edges(name, size):
    graph = excerpt(sample(name).graph, 18)
    lesson = family_lesson(graph, size, Budget())
    rows, subsets = lesson.widget.rows, list(combinations(range(len(graph.edges)), size))
    separated = [
        [{row[edge] for edge in subset} == set(range(1, size + 1)) for row in rows]
        for subset in subsets
    ]
    assert all(map(any, separated))
    assert f"{sum(first for first, *_ in separated):,} of the {len(subsets):,}" in words_of(lesson)
    assert f"wait for row {len(rows)}," in words_of(lesson)


@pytest.mark.parametrize("size", [3, 4])
def test_the_signed_counts_add_up_to_the_rainbow_matchings(size):
    totals = set()
    for seed in range(40):
        graph = with_colors(random_instance(seed, 12, 16, 5)[0], size)
        assert len(graph.colors) == size
        matchings = [m for m in all_matchings(graph.edges) if len(m) == size]
        lesson = sieve_lesson(graph)
        if not matchings:
            assert "nothing to count" in words_of(lesson)
            continue
        rainbow = sum(len({graph.edges[edge][2] for edge in m}) == size for m in matchings)
        sums = {panel.title: int(panel.blocks[0].rows[-1][1]) for panel in lesson.panels}
        assert sums.items() <= {"Signed counts": rainbow, "Not rainbow": 0, "Rainbow": 1}.items()
        assert ("Rainbow" in sums, "Not rainbow" in sums) == (rainbow > 0, rainbow < len(matchings))
        for frame, _, looks in replay(lesson.frames, len(graph.edges)):
            if told := re.search(r": (\d+) matchings? of", frame.say):
                assert int(told[1]) == sum(
                    all(looks[edge] == "idle" for edge in m) for m in matchings
                )
        totals.add(rainbow > 0)
    assert totals == {True, False}


@pytest.mark.parametrize("variables", [2, 5, 12])
def test_the_count_of_colors_that_leads_to_the_theorem(variables):
    lesson, decision = hardness_lesson(random_formula(variables, 3), Budget())
    colors, bound = re.search(r"so ℓ = (\d+) ≤ ([\d.]+)\.", words_of(lesson)).groups()
    assert int(colors) == len(decision.gadget.graph.colors) <= float(bound) == 2.5 * variables - 1
    assert "just as hard with α = 0" in words_of(lesson)
