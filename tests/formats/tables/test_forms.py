"""Forms and wish lists, from the file to the allocation, as the shell gives it.

Each case in `expected.json` is a file with flags. `gets` has each person's item, by the start of
their label, and `never` has pairs that must not be made. `size` and `total` are the places and
the sum of the scores, and `edge_count` and `vertex_count` are those of the graph. The notes must
have the words in `says`. With `or_ask`, a question is right too if one of its answers is.
"""

import json
import re
import shlex

import pytest

from propfair.cli import main
from tests.formats.helpers import FIXTURES

FOLDER = FIXTURES / "forms"
CASES = json.loads((FOLDER / "expected.json").read_bytes())


def faults(case, result, said):
    """The fields of the case that this result does not meet."""
    pairs = [(str(u), str(v)) for u, v, _ in result["edges"]]

    def has(person, item):
        return any(u.startswith(person) and v == item for u, v in pairs)

    found = {
        "gets": {
            person: item for person, item in case.get("gets", {}).items() if has(person, item)
        },
        "never": [pair for pair in case.get("never", []) if not has(*pair)],
        "says": [words for words in case.get("says", []) if words in said],
        "size": result["size"],
        "total": result["weight"],
        "edge_count": result["graph"]["edges"],
        "vertex_count": result["graph"]["vertices"],
    }
    return [field for field in found if field in case and found[field] != case[field]]


@pytest.mark.parametrize(
    "case", CASES, ids=lambda case: " ".join([case["file"], *case["flags"][:2]])
)
def test_each_form_gives_the_right_list(case, capsys, monkeypatch):
    monkeypatch.chdir(FOLDER)

    def outcomes(flags):
        code = main(["solve", case["file"], "--alpha", "0", "--beta", "1", "--json", *flags])
        out, said = capsys.readouterr()
        if code == 0:
            return [faults(case, json.loads(out), said)]
        assert case.get("or_ask"), said
        answers = re.findall(r"\((--[^)]+)\)", said)
        return [each for answer in answers for each in outcomes(flags + shlex.split(answer))]

    assert [] in outcomes(case["flags"])
