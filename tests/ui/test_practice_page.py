"""What the server does for Practice: it sends the problem in the address, and the next."""

import json

import pytest

from propfair.practice import KINDS
from propfair.practice.traces import problem_trace
from tests.ui.app import open_app, problems_on

FIRSTS = [(kind, 1) for kind in KINDS]


@pytest.mark.parametrize(
    ("query", "problems"),
    [
        ("", {("fair", 2), *FIRSTS}),
        ("kind=proof", {("proof", 2), *FIRSTS}),
        ("kind=gadget&seed=07&step=3", {("gadget", 7), ("gadget", 8)}),
        (f"kind=round&seed={10**15 - 1}", {("round", 10**15 - 1)}),
    ],
)
def test_the_problems_that_may_come_next_are_sent_along(query, problems):
    data = json.loads(open_app(f"/practice?{query}").get("bidi_component")[-1].proto.json)
    sent = {key: trace["id"] for key, trace in json.loads(data["traces"]).items()}
    assert sent == {f"{kind} {seed}": problem_trace(kind, seed).id for kind, seed in problems}


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("kind=<b>", "no kind of problem called “&lt;b&gt;”"),
        ("seed=-1", "seed must be a whole number"),
        ("kind=fair&seed=x", "seed must be a whole number"),
        (f"seed={'9' * 16}", "at most 15 digits"),
    ],
)
def test_a_link_that_names_no_problem_says_why(query, cause):
    (message,) = problems_on(f"/practice?{query}")
    assert cause in message
