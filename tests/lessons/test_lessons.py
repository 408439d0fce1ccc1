"""Frames, replayed as the player replays them, tell the truth about the run."""

import json

import pytest

from propfair import solve
from propfair.algorithms.hardness import random_formula
from propfair.layout import positions_of
from propfair.lessons.hardness import hardness_lesson
from propfair.lessons.questions import TakeQuestion, VanishQuestion
from propfair.methods import METHODS
from propfair.model import Budget, Instance
from propfair.model.settings import Settings
from propfair.samples import sample, sample_titles
from propfair.view.trace import trace_of
from tests.lessons.catalog import build
from tests.lessons.replay import picked, replay
from tests.oracles import is_fair_matching, random_instance

INSTANCES = [
    *map(sample, sample_titles()),
    *(Instance(*random_instance(seed, 14, 30), "random") for seed in range(25)),
]


@pytest.mark.parametrize("method", METHODS)
def test_every_frame_shows_a_matching_and_the_last_shows_the_result(method):
    for instance in INSTANCES:
        graph, bounds = instance.graph, instance.bounds
        if not METHODS[method].fits(graph):
            continue
        lesson = build(method, graph, bounds, Budget())
        for frame, _, looks in replay(lesson.frames, len(graph.edges)):
            assert graph.is_matching(picked(looks))
            assert frame.say
            assert frame.line is None or frame.line < len(lesson.code)
        if method in ("color-coding", "derandomized"):
            assert is_fair_matching(graph, bounds, picked(looks)) == frame.say.startswith("Found")
        else:
            result = solve(graph, bounds.alpha, bounds.beta, method)
            assert set(map(graph.labeled, picked(looks))) == set(result.edges)
        drawing = json.loads(trace_of(lesson, instance, positions_of(graph)).text)["drawing"]
        assert [(e["from"], e["to"]) for e in drawing["edges"]] == [e[:2] for e in graph.edges]


def test_peeling_asks_about_edges_that_are_really_left():
    asked = 0
    for instance in INSTANCES:
        graph = instance.graph
        lesson = build("keep-peeling", graph, instance.bounds, Budget())
        for frame, before, _ in replay(lesson.frames, len(graph.edges)):
            question = frame.question
            if isinstance(question, TakeQuestion):
                assert (before[question.edge], graph.edges[question.edge][2]) == (
                    "idle",
                    question.group,
                )
            elif isinstance(question, VanishQuestion):
                ends = set(graph.edges[question.edge][:2])
                touching = {at for at, (u, v, _) in enumerate(graph.edges) if {u, v} & ends}
                assert set(frame.looks["gone"]) == {at for at in touching if before[at] == "idle"}
                asked += 1
    assert asked > 100


@pytest.mark.parametrize("variables", [2, 3, 5, 12, 30])
def test_the_proof_shows_matchings_and_every_question_has_an_answer(variables):
    lesson, decision = hardness_lesson(random_formula(variables, 1), Budget())
    graph = decision.gadget.graph
    for frame, _, looks in replay(lesson.frames, len(graph.edges)):
        assert graph.is_matching(picked(looks))
        assert not frame.question or any(choice.right for choice in frame.question.choices)
    assert (
        is_fair_matching(graph, decision.gadget.instance.bounds, picked(looks))
        == decision.satisfiable
    )


def test_each_sample_teaches_what_its_name_says():
    def run(name, method="exact", **options):
        instance = sample(name)
        return solve(instance.graph, instance.bounds.alpha, instance.bounds.beta, method, **options)

    def chapters(name):
        instance, known = sample(name), Settings(opt=run(name).size)
        frames = build("peel", instance.graph, instance.bounds, Budget(), settings=known).frames
        return [frame.chapter for frame in frames]

    assert (
        run("fairness-costs-size").size,
        solve(sample("fairness-costs-size").graph, 0, 1).size,
    ) == (6, 10)
    assert run("no-fair-matching").status == "none"
    assert run("greedy-misses-a-group", "keep-peeling").fair
    assert "Round 3" in chapters("rounds-really-run")
    assert "Round 2" in chapters("no-floor")
    assert sorted(map(str, run("last-round-cut-short", "peel", opt=18).shares.values())) == [
        "1/3",
        "2/3",
    ]
