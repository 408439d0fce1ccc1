"""A released link to a step still opens that moment of its lesson.

`released_steps.json` has, for each link, a digest of what each step changed in the picture when it
was released. Links count only the frames without a name.
"""

import hashlib
import json
from pathlib import Path

import pytest

from tests.ui.app import open_app, trace_on

RELEASED = json.loads(Path(__file__).with_name("released_steps.json").read_bytes())


def moments(trace):
    parts = ("reset", "looks", "flashes", "shades", "only")
    counted = (frame for frame in trace["frames"] if "name" not in frame)
    texts = (json.dumps([frame.get(part) for part in parts], sort_keys=True) for frame in counted)
    return " ".join(hashlib.sha256(text.encode()).hexdigest()[:3] for text in texts)


@pytest.mark.parametrize("address", RELEASED)
def test_every_step_is_where_it_was(address):
    assert moments(trace_on(open_app(address))) == RELEASED[address]


@pytest.mark.parametrize(
    ("address", "names"),
    [
        ("/?v=1", "largest answer-1 answer-2 answer-4"),
        ("/?stop=problem", "largest answer-1 answer-2 answer-3 answer-4 learned"),
        ("/peeling?stop=round", "learned"),
        ("/peeling?stop=guarantee", "adversary learned"),
        ("/peeling?stop=nearly-fair", "question slider slider-repair learned"),
        ("/peeling?stop=no-floor", "question adversary learned"),
        ("/color_coding?stop=color-coding&size=6&trials=4", "afterword-1 afterword-2 learned"),
        ("/color_coding?stop=hash-family", "question pick learned"),
        ("/color_coding?stop=rainbow", "question learned"),
        ("/hardness?stop=hardness", "theorem-1 theorem-4 learned"),
    ],
)
def test_every_named_step_has_a_frame_that_makes_its_point(address, names):
    for name in names.split():
        frames = trace_on(open_app(f"{address}&step=1&at={name}"))["frames"]
        assert any(name in (frame.get("name"), *frame.get("formerly", ())) for frame in frames), (
            name
        )


def test_a_link_to_a_stop_keeps_its_own_graph():
    trace = trace_on(open_app("/peeling?v=1&stop=round&sample=karate-club&step=1&at=question"))
    assert (len(trace["drawing"]["edges"]), trace["place"]["name"]) == (78, "round")
