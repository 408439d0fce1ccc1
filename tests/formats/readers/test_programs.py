"""One graph as many programs write it, and as many ways as a file can be saved."""

import pytest

from benchmarks.public_data import REAL_CASES
from propfair.algorithms.exact import largest_fair_matching
from propfair.formats import read_graph
from propfair.model import Bounds, Budget
from propfair.model.notes import QuestionError
from tests.formats.helpers import CLUB, CLUB_FILES, FIXTURES, edges_of, notes_of, opened
from tests.oracles import REAL, is_fair_matching, needs_real_files

each_file = pytest.mark.parametrize("path", CLUB_FILES, ids=lambda path: path.name)


@each_file
def test_opens_with_no_options(path):
    graph = read_graph(path)
    assert edges_of(graph) == CLUB
    assert len(graph.vertices) == 4


@each_file
def test_pasted_text_needs_no_name(path):
    name = path.name if path.suffix in (".sif", ".tgf") else ""
    assert edges_of(opened(b"\n\n" + path.read_bytes().strip(), name)) == CLUB


@each_file
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_encoding_and_line_ends_change_nothing(path, encoding):
    text = path.read_text("utf-8").replace("\n", "\r" if encoding == "utf-32" else "\r\n")
    graph = opened(text.encode(encoding), path.name)
    assert edges_of(graph) == CLUB
    assert ("Windows-1252" in notes_of(graph)) == (encoding == "cp1252" and not text.isascii())


@pytest.mark.parametrize(
    "name",
    [
        "yed.graphml",
        "gephi.graphml",
        "gexf",
        "yed.gml",
        "gephi.gml",
        "dot",
        "networkx.json",
        "d3-simulated.json",
        "cyjs",
    ],
)
def test_positions_have_y_growing_downward(name):
    graph = read_graph(FIXTURES / f"club.{name}")
    assert dict(zip(graph.vertices, graph.positions, strict=True)) == {
        "Ann": (0, 0),
        "Bob": (100, 0),
        "Zoë": (100, 50),
        "Dee Dee": (0, 50),
    }


def as_options(flags):
    words = [word for word in flags if word != "--bipartite"]
    names = [flag[2:].replace("-", "_") for flag in words[::2]]
    return dict(zip(names, words[1::2], strict=True), bipartite="--bipartite" in flags)


@needs_real_files
@pytest.mark.parametrize("entry", REAL_CASES, ids=lambda e: e["file"])
def test_public_files_give_their_counts_and_optima(entry):
    graph = read_graph(REAL / entry["file"], **as_options(entry["flags"]))
    assert (len(graph.edges), len(graph.colors)) == (entry["edges"], entry["colors"])
    for optimum in entry["optima"]:
        bounds = Bounds.parse(optimum["alpha"], optimum["beta"])
        outcome = largest_fair_matching(graph, bounds, Budget())
        assert (outcome.status, len(outcome.matching)) == ("optimal", optimum["size"])
        assert is_fair_matching(graph, bounds, outcome.matching)


@needs_real_files
@pytest.mark.parametrize("entry", REAL_CASES, ids=lambda e: e["file"])
def test_public_files_with_no_options_are_read_right_or_asked_about(entry):
    path = REAL / entry["file"]
    if path.stem in ("biopics", "got_relations", "diseasome", "genemania_cytoscape"):
        with pytest.raises(QuestionError):
            read_graph(path)
    else:
        assert read_graph(path) == read_graph(path, **as_options(entry["flags"]))
