"""Sentences that were once false or misleading, and others of their kinds."""

import re

import pytest

from propfair.algorithms.color_coding import Plan, size_obstacle
from propfair.lessons.color_coding import Series, Tally, color_coding_lesson, instructive_size, odds
from propfair.lessons.glossary import TERMS, glossary_without
from propfair.lessons.questions import TakeQuestion
from propfair.model import Bounds, Budget, ColoredGraph, Instance
from propfair.model.settings import Settings
from propfair.samples import sample, sample_titles
from tests.lessons.catalog import GRAPH_LESSONS, build
from tests.lessons.replay import words_of
from tests.oracles import disjoint_edges, random_instance

CAUSES = {
    "cut": "last Round was cut short",
    "factor": "takes out the factor",
    "inequality": "points the wrong way",
    "cap": "rounds up",
    "one edge": "its group has all of it",
    "probing": "Probing judges",
}


def peeling(sizes, alpha, beta, opt):
    return build(
        "peel",
        disjoint_edges(*sizes),
        Bounds.parse(alpha, beta),
        Budget(),
        settings=Settings(opt=opt),
    )


def trials(graph, bounds, size, total, derandomized=False):
    series = Series(Plan(graph, bounds, size), derandomized, 0)
    tally = series.runner(Budget()).extend(Tally(), total) if total != 0 else Tally()
    return series, tally, color_coding_lesson(series, tally, 1, Budget())


@pytest.mark.parametrize(
    ("sizes", "alpha", "beta", "opt", "causes"),
    [
        ((9, 9), "1/2", "1/2", 18, {"cut"}),
        ((13, 13, 13), "1/3", "1/3", 39, {"cut", "factor"}),
        ((8, 8), 0, "1/2", 16, {"inequality"}),
        ((7, 7), 0, "1/2", 14, {"cap"}),
        ((2, 2, 2), 0, "1/3", 6, {"one edge"}),
        ((2, 2, 2), 0, "1/3", None, {"one edge"}),
        ((4,) * 10, 0, "1/10", 40, {"inequality", "cap"}),
        ((16, 16), "1/2", "1/2", 32, set()),
    ],
)
def test_the_scorecard_gives_only_causes_that_apply(sizes, alpha, beta, opt, causes):
    words = words_of(peeling(sizes, alpha, beta, opt))
    assert {name for name, text in CAUSES.items() if text in words} == causes
    assert ("Every bound holds" in words) == (not causes)


def test_the_papers_rule_is_measured_against_its_promise():
    lesson = peeling((9, 9), "1/2", "1/2", 18)
    assert "3 edges; the paper promises OPT/4ℓ = 2.25, where OPT = 18." in lesson.frames[-1].say
    assert "3 edges, which keeps the promise" in words_of(lesson)
    assert "misses the promise of OPT/2ℓ − 1 = 9," in words_of(peeling((20, 20), 0, "1/2", 8))


@pytest.mark.parametrize(("opt", "groups"), [(6, [None]), (7, [0]), (13, [0, 1])])
def test_with_a_small_guess_section_4_takes_any_edge(opt, groups):
    questions = [frame.question for frame in peeling((9, 9, 9), 0, "1/3", opt).frames]
    assert [q.group for q in questions if isinstance(q, TakeQuestion)] == groups


def test_bad_luck_is_not_called_a_doubt_about_existence():
    instance = sample("trials-can-fail")
    words = words_of(trials(instance.graph, instance.bounds, 6, 3)[2])
    assert "although a solution exists" in words
    assert "hash family" not in words


def test_a_count_that_was_not_tried_did_not_fail():
    instance = sample("karate-club")
    series, tally, lesson = trials(instance.graph, instance.bounds, 12, 0, derandomized=True)
    assert "could not be counted" not in words_of(lesson) + odds.forecast(series, tally)
    assert "could not be counted" in odds.forecast(
        series, series.runner(Budget(0)).extend(tally, 1)
    )


def test_a_complete_search_leaves_no_chance_of_a_miss():
    instance = sample("no-fair-matching")
    words = words_of(trials(instance.graph, instance.bounds, 3, None)[2])
    assert "No fair matching of size 3 exists" in words
    assert "chance of miss" not in words


def test_two_shades_are_not_called_one():
    series, tally, lesson = trials(disjoint_edges(1, 1), Bounds.parse(0, 1), 2, None)
    words = words_of(lesson) + odds.forecast(series, tally)
    assert "⌊βk⌋ = 2 shades" in words
    assert "one shade" not in words


@pytest.mark.parametrize(("sizes", "qualified"), [((3, 1), True), ((3, 3), False)])
def test_fair_splits_that_lack_edges_are_mentioned(sizes, qualified):
    lesson = trials(disjoint_edges(*sizes), Bounds.parse("1/4", "3/4"), 4, 1)[2]
    assert ("have enough edges for" in lesson.frames[1].say) == qualified


def test_quotas_with_no_whole_number_between_them():
    why = size_obstacle(disjoint_edges(3, 3, 3), Bounds.parse("1/3", "1/3"), 4)
    assert "exactly 4/3 edges from each group" in why


def test_a_graph_that_was_used_up_is_not_called_empty():
    lesson = GRAPH_LESSONS["repeat"](disjoint_edges(2, 2), Bounds.parse(0, 1), Budget())
    assert lesson.frames[-1].say == "Every edge has been used."


def test_an_own_graph_starts_at_a_size_where_shading_matters():
    graph, bounds = disjoint_edges(*[5] * 7), Bounds.around_equal_shares(7)
    assert instructive_size(graph, bounds, 35) == 10
    assert instructive_size(graph, bounds, 9) == 7


@pytest.mark.parametrize("name", [name for name in GRAPH_LESSONS if name != "methods"])
def test_one_of_anything_is_singular(name):
    single = Instance(ColoredGraph.from_edges([("a", "b", "red")]), Bounds.parse(1, 1))
    small = [sample(title) for title in sample_titles() if len(sample(title).graph.edges) < 20]
    for instance in [single, *small, *(Instance(*random_instance(seed)) for seed in range(15))]:
        words = words_of(GRAPH_LESSONS[name](instance.graph, instance.bounds, Budget()))
        nouns = "edges|members|trials|groups|shades|picks|matchings|vertices|colors|splits"
        assert not re.findall(rf".{{20}}(?<![\d,./] |.[\d,./−])(?<!− )\b1 (?:{nouns})\b", words)


def test_a_users_name_is_never_explained_as_a_term():
    glossary = glossary_without(["T", "Mr. Round", "Tom", "OPTimal"])
    assert {form for forms in TERMS for form in forms} - set(glossary) == {"T", "Round"}


def test_the_scorecard_says_when_probing_discarded_the_run_that_knew_opt():
    def words(name, opt=None):
        on = sample(name)
        return words_of(build("peel", on.graph, on.bounds, Budget(), settings=Settings(opt=opt)))

    probed = words("probing-falls-short")
    assert "3 edges, which misses the promise of OPT/4ℓ = 3.17, where OPT = 38" in probed
    assert "The run with T = OPT = 38 has 4 edges, but it was discarded" in probed
    assert "Probing would discard this run" in words("probing-falls-short", 38)
    assert "discard" not in words("two-for-one")


def test_keep_peelings_scorecard_has_our_bound():
    words = words_of(build("keep-peeling", disjoint_edges(3, 3), Bounds.parse(0, 1), Budget()))
    assert re.search("exactly fair and has at least OPT/8ℓ edges.*not been peer reviewed", words)


def test_a_run_that_ran_out_of_edges_is_not_said_to_stop_on_purpose():
    *_, stop, result = peeling((2, 2), "1/2", "1/2", 99).frames
    assert stop.say == "No edge is left. Stop at 4 edges, short of 13."
    assert result.say.startswith("The result has 4 edges;")


def test_a_failed_trial_does_not_light_the_line_that_returns():
    instance = sample("trials-can-fail")
    lesson = trials(instance.graph, instance.bounds, 6, 4)[2]
    lit = {f.say[0]: lesson.code[f.line].split()[0] for f in lesson.frames if f.say[0] in "✓✗"}
    assert lit == {"✓": "if", "✗": "search"}


@pytest.mark.parametrize("alpha", [0, "1/2"])
def test_the_odds_allow_for_extra_shades(alpha):
    lesson = trials(disjoint_edges(4, 4), Bounds.parse(alpha, "3/4"), 4, 1)[2]
    assert ("at least s shades" in words_of(lesson)) == (alpha == 0)
