"""Archives, the older workbooks, numbered formats, and what is pasted from a program."""

import io

import networkx as nx
import pytest
from scipy.io import mmwrite
from scipy.sparse import coo_array

from tests.formats.helpers import (
    CLUB,
    CLUB_ROWS,
    FIXTURES,
    HEADER,
    as_bytes,
    edges_of,
    gzipped,
    notes_of,
    ods,
    opened,
    refusal,
    workbook,
    xls,
    zipped,
)

MERGED = [("a", "x", "red"), ("a", "y", "red"), ("b", "y", "blue")]


def test_a_packed_file_is_read_by_its_own_name_and_content():
    sif = (FIXTURES / "club.sif").read_bytes()
    book = as_bytes(workbook(Sheet1=CLUB_ROWS))
    assert edges_of(opened(gzipped(sif), "club.sif.GZ")) == CLUB
    assert edges_of(opened(zipped({"d/": "", "d/club.sif": sif, "__MACOSX/._club": "x"}))) == CLUB
    assert edges_of(opened(zipped({"club.xlsx": book}))) == CLUB


@pytest.mark.parametrize("write", [xls, ods])
def test_older_workbooks(write):
    assert edges_of(opened(write([["Club pairs"], HEADER, *CLUB_ROWS]))) == CLUB


def test_merged_cells_count_in_each_row():
    rows = [["Pairs"], [], HEADER, MERGED[0], ("", "y", ""), MERGED[2]]
    assert edges_of(opened(xls(rows, [(3, 4, 0), (3, 4, 2)]))) == MERGED
    book = workbook(Sheet1=rows)
    for cells in ("A1:C1", "A4:A5", "C4:C5"):
        book["Sheet1"].merge_cells(cells)
    assert edges_of(opened(as_bytes(book))) == MERGED
    span = '<table:table-cell table:number-rows-spanned="2" office:value-type="string"><text:p>{}</text:p></table:table-cell>'  # noqa: E501
    covered = "<table:covered-table-cell/>"
    rows[3:5] = [(span.format("a"), "x", span.format("red")), (covered, "y", covered)]
    rows[1] = ["<table:table-cell/>"]
    assert edges_of(opened(ods(rows))) == MERGED


def test_numbers_in_an_old_workbook_read_as_they_are_shown():
    assert edges_of(opened(xls([HEADER, (1, 2.5, True)]))) == [("1", "2.5", "TRUE")]


def test_a_small_workbook_with_a_far_cell_is_refused():
    rows = [HEADER, *[()] * 60_000, [""] * 255 + ["x"]]
    assert "too large" in refusal(xls(rows))


@pytest.mark.parametrize("sparse", [True, False])
@pytest.mark.parametrize(
    ("matrix", "scores", "sides"),
    [
        ([[0, 2, 0], [2, 0, 3], [0, 3, 0]], {"12": "2", "23": "3"}, False),
        ([[0, 2, 0], [0, 0, 3], [0, 0, 0]], {"12": "2", "23": "3"}, False),
        ([[5, 0, 0], [0, 0, 7]], {"11": "5", "23": "7"}, True),
    ],
)
def test_matrix_market_as_scipy_writes_it(sparse, matrix, scores, sides):
    file = io.BytesIO()
    mmwrite(file, coo_array(matrix) if sparse else matrix)
    graph = opened(file.getvalue())
    ends = ["".join(sorted(graph.labeled(edge)[:2])) for edge in range(len(graph.edges))]
    assert dict(zip(ends, graph.edge_attributes["score"], strict=True)) == scores
    assert (graph.colors, bool(graph.sides)) == (("all",), sides)


def test_a_dimacs_graph_keeps_its_isolated_vertices_and_doubts_a_short_file():
    graph = opened("c\nc-- roads\nP SP 4 3\na 1 2 7\na 2 3 9\n")
    assert (len(graph.vertices), graph.edge_attributes) == (4, {"weight": ("7", "9")})
    assert "cut short" in notes_of(graph)
    assert "“5” is not a number from 1 to 4" in refusal("p edge 4 1\ne 1 5")


def test_konect_keeps_its_sides_apart_only_if_it_says_so():
    assert len(opened("% bip unweighted\n1 1\n1 2").vertices) == 3
    assert len(opened("% sym unweighted\n1 1\n1 2").vertices) == 2


def printed():
    graph = nx.Graph([("a", "it's", {"color": "red"}), ("it's", 3, {"color": "blue"})])
    frame = nx.to_pandas_edgelist(graph)
    return [
        repr(graph.edges(data=True)),
        f"edges = {list(graph.edges(data=True))}",
        str(list(nx.MultiGraph(graph).edges(keys=True, data=True))),
        str(nx.to_dict_of_dicts(graph)),
        str(frame.to_dict("records")),
        str(frame.to_dict("list")),
        str(nx.node_link_data(graph)),
        frame.to_json(),
        frame.to_json(orient="records", lines=True),
    ]


@pytest.mark.parametrize("text", printed())
def test_what_python_prints(text):
    assert edges_of(opened(text)) == [("3", "it's", "blue"), ("a", "it's", "red")]


@pytest.mark.parametrize(
    "text",
    ["[(1, 2), (2, 3)]", "g = {1: [2], 2: (3,)}", '{"1": [2], "2": [3]}', "1 2 {}\n2 3 {}"],
)
def test_pasted_graphs_with_no_groups(text):
    assert edges_of(opened(text)) == [("1", "2", "all"), ("2", "3", "all")]


@pytest.mark.parametrize(
    "write", [nx.write_graphml, nx.write_gexf, nx.write_gml, nx.write_edgelist]
)
def test_a_nan_from_networkx_is_no_group(write):
    file = io.BytesIO()
    write(nx.Graph([("a", "b", {"color": 1.5}), ("b", "c", {"color": float("nan")})]), file)
    assert edges_of(opened(file.getvalue(), color="color")) == [("a", "b", "1.5")]


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("flowchart TD\n a --> b", "Mermaid"),
        ("@startuml\na -> b", "PlantUML"),
        ("LEDA.GRAPH\nstring", "LEDA"),
        (">>graph6<<A_", "graph6"),
        ("NAME: a\nTYPE: TSP\nDIMENSION: 3", "TSPLIB"),
        (b"\xfd7zXZ\0", "xz"),
        (gzipped(bytes(257) + b"ustar\0"), "tar archive"),
    ],
)
def test_rarer_formats_are_refused_by_name(content, name):
    assert name in refusal(content)
