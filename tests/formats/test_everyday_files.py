"""One small file for each kind of input that people have.

In `expected.json`, `edges` is the right graph, with `flags` if given. With `or_ask` and no `edges`,
only a question or a refusal is right. `note_names` is a word that a note must contain.
"""

import json

import pytest

from propfair.formats import read_graph
from propfair.formats.formulas import read_formula
from propfair.model import InputError
from tests.formats.helpers import FIXTURES, edges_of, notes_of, undirected

FOLDER = FIXTURES / "tables"
CASES = json.loads((FOLDER / "expected.json").read_bytes())
STOPS = {
    "vertex_table.csv": "table of vertices",
    "edgelist_label_with_space.txt": "If labels hold spaces",
    "mermaid.txt": "Mermaid",
    "edge_table_given_to_reduce.csv": "not a formula",
}


def run(case):
    path, flags = FOLDER / case["file"], case.get("flags", [])
    if case.get("command") == "reduce":
        return read_formula(path.read_bytes())
    names = [flag[2:].replace("-", "_") for flag in flags[::2]]
    return read_graph(path, **dict(zip(names, flags[1::2], strict=True)))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_each_kind_reads_right_or_stops_with_its_cause(case):
    if case["file"] in STOPS:
        assert case["or_ask"]
        with pytest.raises(InputError, match=STOPS[case["file"]]):
            run(case)
        return
    graph = run(case)
    assert edges_of(graph) == undirected(case["edges"])
    assert case.get("note_names", "") in notes_of(graph)
