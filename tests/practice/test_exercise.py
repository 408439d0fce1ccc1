"""`exercise` as a notebook or a grading script uses it."""

import json
import re
from html import unescape
from itertools import count

import numpy as np
import pytest

from propfair import Exercise, InputError, exercise, solve
from propfair.cli import main
from propfair.practice import KINDS
from propfair.practice.worksheet import worksheet_html


class Unprintable:
    def __str__(self):
        raise RuntimeError


MALFORMED = (
    *(
        None,
        "",
        "what?",
        3.5,
        False,
        b"ab",
        {},
        {"a": 1},
        [],
        [[]],
        [None],
        (None, None),
        [1, 2, 3],
    ),
    *([("a", "z", "Blue")], [("a",)], "[(", "(" * 4000, "x" * 10**6, [10**5000], range(10**12)),
    *(Unprintable(), [Unprintable()] * 2, float("nan"), np.zeros((2, 2)), object),
)


@pytest.mark.parametrize("kind", KINDS)
def test_an_answer_of_the_wrong_form_is_told_the_right_form(kind):
    for seed in (1, 2, 3):
        problem = exercise(kind, seed)
        for at, answer in enumerate((*MALFORMED, count())):
            correct, why = problem.check(answer)
            assert correct is False, at
            assert why.startswith("The answer has the wrong form."), at
            assert why.endswith(problem.question.splitlines()[-1])
            assert len(why) < 400


@pytest.mark.parametrize("kind", KINDS)
def test_an_answer_survives_json_and_text(kind):
    for seed in range(8):
        problem = exercise(kind, seed)
        text = json.dumps(problem.answer, default=str)
        assert problem.check(json.loads(text)).correct
        assert problem.check(text).correct


def test_edges_may_be_written_in_many_ways():
    problem = exercise("largest", 3)
    edges = problem.answer
    for answer in (
        set(edges),
        iter(edges),
        np.array(edges),
        [(v, u, color.upper()) for u, v, color in reversed(edges)],
        {frozenset(edge[:2]) for edge in edges},
        ", ".join(f"{u}-{v}" for u, v, _ in edges),
        solve(problem.graph, problem.alpha, problem.beta).edges,
    ):
        assert problem.check(answer).correct


def test_other_natural_forms():
    assert exercise("fair", 3).check("blue, above β").correct
    proof, gadget = exercise("proof", 3), exercise("gadget", 3)
    assert proof.check("".join(proof.answer).lower()).correct
    colors, values = gadget.answer
    assert gadget.check(({(int(u), int(v)): c for u, v, c in colors}, [*values.values()])).correct
    whole = map(gadget.graph.labeled, range(len(gadget.graph.edges)))
    assert gadget.check((whole, values)).correct


@pytest.mark.parametrize(
    ("kind", "answer", "why"),
    [
        ("largest", "a-b, b-g", "a–b and b–g meet at b, so this is not a matching."),
        ("largest", "a-b, c-d, e-i, f-j, g-m, h-n", "Orange has 1 of 6, less than α = 1/5."),
        ("largest", "a-b, f-j, g-m", "It is fair, with 3 edges, but a larger fair matching"),
        ("largest", [("a", "b", "Green")], "The edge a–b is Blue, not Green."),
        ("largest", "a-b, b-a", "The edge a–b is listed twice."),
        ("round", {("a", "b")}, "The order matters here"),
        ("charging", ("e-j, h-i, m-n", 3), "a–f is destroyed too: it meets the pick f–m at f."),
        ("charging", ("a-f, e-j, h-i, m-n", 4), "What is left over after the full blocks"),
        ("trials", ("3/32", 398), "That is the chance for Blue alone."),
        ("trials", ("9/1024", 397), "just above 3%"),
        ("proof", "FC", "Line C is false. A group that has run out is skipped."),
        ("proof", "HF", "Line H rests on line F, which must come before it."),
    ],
)
def test_a_wrong_answer_is_told_its_own_mistake(kind, answer, why):
    verdict = exercise(kind, 3).check(answer)
    assert not verdict
    assert why in verdict.why


def test_changing_the_answer_does_not_change_the_exercise():
    problem = exercise("largest", 3)
    problem.answer.clear()
    assert problem.check(problem.answer)


@pytest.mark.parametrize("kind", ["", "Fair", "sudoku", None, 3, ["fair"]])
def test_an_unknown_kind_is_told_the_kinds(kind):
    with pytest.raises(InputError, match="The kinds are fair, largest, round"):
        exercise(kind, 1)


@pytest.mark.parametrize(
    "seed",
    [-1, 1.5, "7", None, True, 10**15, np.int64(10**16), pytest.param(-(10**5000), id="huge")],
)
def test_a_bad_seed_is_refused(seed):
    with pytest.raises(InputError, match="The seed must be a whole number"):
        exercise("fair", seed)


def test_any_whole_number_type_is_a_seed():
    assert exercise("fair", np.int32(5)).question == exercise("fair", 5).question
    assert isinstance(exercise("fair", 10**15 - 1), Exercise)


def test_a_notebook_gets_the_player_and_a_still_picture_with_the_question():
    problem = exercise("rainbow", 1)
    shown = problem._repr_html_()
    assert shown.startswith("<iframe")
    assert "data:image/svg+xml" in shown
    assert problem.question.splitlines()[0] in unescape(shown)


def test_a_worksheet_has_each_kind_and_its_key_comes_last(tmp_path):
    assert main(["worksheet", str(tmp_path / "sheet.html"), "--seed", "5"]) == 0
    page = (tmp_path / "sheet.html").read_text("utf-8")
    assert page == worksheet_html(5) != worksheet_html(6)
    assert not re.search("<script|src=|href=", page)
    questions, key = unescape(page).replace("\xa0", " ").split('<div class="key">')
    for kind in KINDS:
        problem = exercise(kind, 5)._problem
        assert problem.parts[-1].say[:40] in questions
        assert problem.key.say in key
        assert problem.key.say not in questions


def test_the_picture_of_a_gadget_does_not_give_its_colors_away():
    questions, key = worksheet_html(5).split('<div class="key">')
    assert ">C1</text>" in key
    assert not re.search(r">C\d</text>", questions)


@pytest.mark.parametrize(
    ("name", "seed", "cause"),
    [("a.html", "-1", "seed must be"), ("no/a.html", "1", "Cannot write")],
)
def test_a_worksheet_that_cannot_be_made_says_why(tmp_path, capsys, name, seed, cause):
    assert main(["worksheet", str(tmp_path / name), "--seed", seed]) == 2
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
