"""What the server does for Practice: it sends the problem in the address, and the next."""

import json

import pytest

from propfair.practice.traces import problem_trace
from tests.ui.app import open_app, problems_on


@pytest.mark.parametrize(
    ("query", "kind", "seeds"),
    [
        ("", "fair", [1, 2]),
        ("kind=proof", "proof", [1, 2]),
        ("kind=gadget&seed=0&step=3", "gadget", [0, 1]),
        (f"kind=round&seed={10**15 - 1}", "round", [10**15 - 1]),
    ],
)
def test_the_next_problem_is_sent_along(query, kind, seeds):
    data = json.loads(open_app(f"/practice?{query}").get("bidi_component")[-1].proto.json)
    sent = [trace["id"] for trace in json.loads(data["traces"])]
    assert sent == [problem_trace(kind, seed).id for seed in seeds]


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
