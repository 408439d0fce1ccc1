"""The main path is short, asks before it tells, and says what is true of its examples."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

from propfair.algorithms.exact import largest_fair_matching
from propfair.algorithms.hardness import SAMPLES
from propfair.algorithms.peeling import keep_peeling
from propfair.lessons.frames import Printable
from propfair.lessons.path import MAIN_PATH, STOPS
from propfair.lessons.path.own_graph import STARTER, challenge_verdict
from propfair.lessons.questions import ChoiceQuestion
from propfair.model import Bounds, Budget
from propfair.practice import KINDS
from propfair.samples import sample
from tests.algorithms.exact.references import plain_optimum
from tests.lessons.catalog import build, stop_lesson
from tests.lessons.replay import picked, replay, words_of
from tests.oracles import all_matchings, is_fair_matching, optimum, random_instance

PLAYED = [name for name in MAIN_PATH if STOPS[name].lesson]


def frames_of(stop):
    """Each frame by its name, with the edges that it shows picked."""
    lesson, drawn = stop_lesson(stop)
    edges = len(drawn.graph.edges) + len(lesson.inset.edges if lesson.inset else ())
    story = {f.name: (f, picked(looks)) for f, _, looks in replay(lesson.frames, edges)}
    return story, drawn.graph, drawn.bounds


def texts_read(lesson):
    """What a student reads who answers right: sentences, choices, replies, cards and the proof."""
    yield from lesson.code
    for frame in lesson.frames:
        yield frame.say
        for choice in getattr(frame.task, "choices", ()):
            yield from (choice.text, choice.why if choice.right else "")
        for block in frame.card:
            yield from (f"{bar.label} {bar.note}" for bar in getattr(block, "bars", ()))
            if isinstance(block, Printable):
                yield from (f"{h} {' '.join(t.text for t in ts)}" for h, ts in block.sections)


def test_the_main_path_is_short():
    lessons = [stop_lesson(name)[0] for name in [*PLAYED, "finish"]]
    assert sum(len(lesson.frames) for lesson in lessons) + 1 <= 80
    texts = [*(text for lesson in lessons for text in texts_read(lesson))]
    texts += [f"{STOPS[name].title} {STOPS[name].question}" for name in MAIN_PATH]
    assert sum(len(text.split()) for text in texts) <= 2_500
    assert max(len(frame.say.split()) for lesson in lessons for frame in lesson.frames) <= 40
    assert not re.search(r"Section|Theorem|Lemma|Corollary|extension|printed", " ".join(texts))


@pytest.mark.parametrize("name", PLAYED)
def test_a_stop_opens_on_a_task_on_its_picture_and_ends_on_a_why(name):
    frames = stop_lesson(name)[0].frames
    assert frames[0].task
    assert not frames[0].card
    assert len({frame.name for frame in frames} - {None}) == len(frames)
    why = frames[-1]
    assert isinstance(why.task, ChoiceQuestion)
    assert "Why" in why.say
    assert [choice.right for choice in why.task.choices].count(True) == 1
    assert len({choice.why for choice in why.task.choices}) == len(why.task.choices) > 2


def test_stop_1_does_not_repeat_home():
    shop = sample("customers-and-products")
    home = build("puzzle", shop.graph, shop.bounds, Budget()).frames[0]
    story, graph, bounds = frames_of("problem")
    assert home.say not in words_of(stop_lesson("problem")[0])
    assert len(story["repair"][1]) == max(map(len, all_matchings(graph.edges))) == 7
    assert len(story["drag"][1]) == story["repair"][0].task.best == optimum(graph, bounds)


def test_the_scarcest_group_is_asked_for_truly():
    asked = 0
    for seed in range(120):
        graph, bounds = random_instance(seed, 24, 13)
        for frame in build("the-problem", graph, bounds, Budget()).frames:
            if frame.name == "scarcest":
                alone = ([e for e in graph.edges if e[2] == c] for c in range(len(graph.colors)))
                sizes = [max(map(len, all_matchings(edges))) for edges in alone]
                stated = [int(re.findall(r"\d+", c.why)[-1]) for c in frame.task.choices]
                assert stated == sizes
                assert [c.right for c in frame.task.choices] == [n == min(sizes) for n in sizes]
                asked += 1
    assert asked > 3


def test_the_unfair_run_of_stop_2_is_unfair_because_a_group_ran_out():
    story, graph, bounds = frames_of("round")
    run = story["why"][1]
    counts = graph.color_counts(run)
    assert not is_fair_matching(graph, bounds, run)
    assert not any(graph.is_matching([*run, edge]) for edge in range(len(graph.edges)))
    assert graph.is_matching(run)
    assert max(counts) - min(counts) > 1


def test_only_the_right_pick_of_stop_3_wipes_out_a_group():
    lesson, drawn = stop_lesson("guarantee")
    first, edges = len(drawn.graph.edges), lesson.inset.edges
    wipes_out = [
        first + at
        for at, (*ends, color) in enumerate(edges)
        if color == 0 and all({*ends} & {u, v} for u, v, other in edges if other == 1)
    ]
    assert list(lesson.frames[0].task.right) == wipes_out
    seed = [edge - first for edge in frames_of("guarantee")[0]["seed"][1]]
    assert is_fair_matching(lesson.inset, Bounds.parse("1/2", "1/2"), seed)


def test_the_picks_of_stop_3_do_the_harm_that_is_said():
    story, graph, bounds = frames_of("guarantee")
    optimal = set(stop_lesson("guarantee")[0].widget.optimal)
    assert len(optimal) == plain_optimum(graph, bounds) == 36
    harm = [len(optimal & {*story[name][0].looks["gone"]}) for name in ("two-ends", "round")]
    assert harm == [2, 4]
    assert len(story["learned"][1]) == 5


def test_stop_4_is_fair_at_the_ends_of_its_early_rounds_and_nowhere_else():
    story, graph, bounds = frames_of("whole-rounds")
    rounds = story["try"][0].task.rounds
    picks = [edge for picks in rounds for edge in picks]
    fair = [n for n in range(1, len(picks) + 1) if is_fair_matching(graph, bounds, picks[:n])]
    assert ([len(picks) for picks in rounds], fair) == ([3, 2, 2, 2, 2, 2], [3, 5, 7, 9, 11])
    assert graph.color_counts(picks) == [6, 6, 1]
    assert Fraction(1, 13) < bounds.alpha
    assert "66/12 = 5.5, so take these 5" in story["claim"][0].say
    assert plain_optimum(graph, bounds) / 12 == 5.5
    shown = {name: len(story[name][1]) for name in ("claim", "inside", "keep-peeling")}
    assert shown == {"claim": 5, "inside": 6, "keep-peeling": 11}
    assert all(story[name][0].ours for name in ("claim", "not-too-many", "keep-peeling", "half"))


def test_the_bars_of_stop_4_are_the_shares():
    story, _, bounds = frames_of("whole-rounds")

    def shares(name):
        return [[part.size for part in bar.segments] for bar in story[name][0].card[0].bars]

    optimal, ours = shares("scarce-share")
    assert (optimal, ours) == ([6 / 66, 30 / 66, 30 / 66], [1 / 5, 2 / 5, 2 / 5])
    scarce, *others = shares("not-too-many")[1]
    assert min(others) > bounds.beta
    assert scarce + sum(others) > 1


def test_stop_5_has_one_success_and_one_failure_and_counts_the_odds():
    story, graph, bounds = frames_of("color-coding")
    solution = story["rainbow"][1]

    def rainbow_under(frame):
        shades = dict(frame.shades)
        large = (m for m in all_matchings(graph.edges) if len(m) == 6)
        return [set(m) for m in large if len({(graph.edges[e][2], shades[e]) for e in m}) == 6]

    assert set(solution) in rainbow_under(story["find"][0])
    assert set(story["find"][1]) < set(solution)
    assert is_fair_matching(graph, bounds, solution)
    assert rainbow_under(story["spoiled"][0]) == []

    (grid,) = story["shadings"][0].card
    assert sorted(grid.shadings) == list(product((1, 2), repeat=6))
    assert list(grid.rainbow) == [
        s[0] != s[1] and s[2] != s[3] and s[4] != s[5] for s in grid.shadings
    ]
    assert [c.text for c in story["guess"][0].task.choices if c.right] == ["1 in 8"]
    assert story["deal"][0].task.chance == sum(grid.rainbow) / 64
    before = 1
    for edges, lucky, _, factor in story["bound"][0].card[0].rows:
        deals = list(product(range(int(edges)), repeat=int(edges)))
        wins = sum(len(set(deal)) == int(edges) for deal in deals)
        assert lucky == f"{wins:,} of {len(deals):,}"
        assert float(factor) == pytest.approx(len(deals) / wins / before, abs=0.005)
        before = len(deals) / wins


def test_stop_6_reads_its_matching_truly():
    story, graph, bounds = frames_of("hardness")
    frame, matching = story["backward"]
    literals = stop_lesson("hardness")[0].widget.literals
    true = {literals[edge] for edge in matching} - {0}
    assert is_fair_matching(graph, bounds, matching)
    assert true <= set(frame.formula.values)
    assert all(true & set(clause) for clause in SAMPLES["Satisfiable"].clauses)
    (right,) = (choice.text for choice in story["read"][0].task.choices if choice.right)
    variable, value = re.fullmatch(r"x(\d) is (\w+)", right).groups()
    assert int(variable) * (1 if value == "true" else -1) in true
    assert story["variable"][0].task.middle == ("x1 is true" if literals[1] > 0 else "x1 is false")


def verdict_on(graph, bounds):
    best = largest_fair_matching(graph, bounds, Budget())
    return challenge_verdict(keep_peeling(graph, bounds, Budget()), best)


def test_the_challenge_is_open_at_first_and_the_answer_meets_it():
    story, answer, bounds = frames_of("finish")
    assert verdict_on(STARTER.graph, bounds)[0] is False
    assert verdict_on(answer, bounds) == (
        True,
        "✓ Keep peeling gets 2 edges, and OPT = 4. That is at most half: you did it.",
    )
    assert is_fair_matching(answer, bounds, story["why"][0].pinned)
    assert len(story["why"][0].pinned) == optimum(answer, bounds)
    assert "No fair matching yet" in verdict_on(replace(answer, edges=()), bounds)[1]


def test_the_verdict_is_met_exactly_when_half_or_less_is_returned():
    for seed in range(80):
        graph, bounds = random_instance(seed)
        size = len(keep_peeling(graph, bounds, Budget()).matching)
        assert verdict_on(graph, bounds)[0] == (0 < 2 * size <= optimum(graph, bounds))


def test_each_stop_ends_on_links_to_practice_and_together_they_reach_every_kind():
    offered = [stop_lesson(name)[0].frames[-1].aside[0].practice for name in [*PLAYED, "finish"]]
    assert all(offered)
    assert {link.kind for links in offered for link in links} == set(KINDS)
