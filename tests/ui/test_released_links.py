"""A released link to a step still opens that moment of its lesson.

`released_steps.json` has, for each link, a digest of what each step changes in the picture, and of
its line of pseudocode. Links count only the frames without a name.
"""

import hashlib
import json
from pathlib import Path

import pytest

from tests.ui.app import open_app, trace_on

RELEASED = json.loads(Path(__file__).with_name("released_steps.json").read_bytes())


def moments(trace):
    parts = ("line", "reset", "looks", "flashes", "shades", "only")
    counted = (frame for frame in trace["frames"] if "name" not in frame)
    texts = (json.dumps([frame.get(part) for part in parts], sort_keys=True) for frame in counted)
    return " ".join(hashlib.sha256(text.encode()).hexdigest()[:3] for text in texts)


@pytest.mark.parametrize("address", RELEASED)
def test_every_step_is_where_it_was(address):
    assert moments(trace_on(open_app(address))) == RELEASED[address]
