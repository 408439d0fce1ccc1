"""A table of vertices, joined to the edges from a second file or sheet."""

import io

import pytest

from propfair.formats import read_graph
from propfair.model import InputError
from tests.formats.helpers import as_bytes, edges_of, notes_of, opened, workbook


def joined(edges, vertices, **options):
    return read_graph(io.StringIO(edges), vertices=io.StringIO(vertices), **options)


def attribute(graph, name):
    return list(zip(graph.vertices, graph.vertex_attributes[name], strict=True))


@pytest.mark.parametrize(
    "vertices",
    [
        "id,name,group\n1,Ana,x\n2,Bo,y\n3,Cal,x",
        "Our class\nnafn;GROUP;númer\nAna;x;1.0\nBo;y;2.0\nCal;x;3.0",
    ],
)
def test_the_id_column_is_the_one_that_holds_the_ends(vertices):
    graph = joined("from,to\n1,2\n2,3", vertices, color="group", color_from="source")
    assert edges_of(graph) == [("1", "2", "x"), ("2", "3", "y")]


def test_the_only_end_with_groups_gives_them_in_any_shape():
    graph = joined("Student,Choice 1,Choice 2\na,p,q\nb,q,\n", "Student,Group\na,x\nb,y\nc,y")
    assert edges_of(graph) == [("a", "p", "x"), ("a", "q", "x"), ("b", "q", "y")]
    assert ("c", "y") in attribute(graph, "Group")


def test_numbers_on_both_sides_are_joined_to_one():
    edges = "student,project,group\n1,1,x\n2,1,y\n3,2,x"
    graph = joined(edges, "project,seats\n1,5\n2,7", bipartite=True)
    assert attribute(graph, "seats") == [
        ("1", None),
        ("1", "5"),
        ("2", None),
        ("3", None),
        ("2", "7"),
    ]


def test_a_graph_format_keeps_its_attributes_and_is_joined_by_label():
    dot = "graph { 1 [label=Ann, age=3]; 2 [label=Bob]; 1 -- 2 [color=red, weight=2] }"
    graph = joined(dot, "who,seats\nBob,4\nBob,5")
    assert attribute(graph, "age") == [("Ann", "3"), ("Bob", None)]
    assert attribute(graph, "seats") == [("Ann", None), ("Bob", "4")]
    assert graph.edge_attributes == {"weight": ("2",)}
    assert "repeats 1 id" in notes_of(graph)


def test_a_table_that_fits_no_end_is_an_error():
    with pytest.raises(InputError, match="No column of the second table"):
        joined("a,b,red", "id,group\np,x")


def test_several_sheets_are_joined_and_change_no_graph_that_has_its_own_groups():
    sheets = {
        "People": [("Name", "Group"), ("a", "x"), ("b", "y"), ("c", "y")],
        "Notes": [("Day", "Topic"), ("Monday", "Forms")],
        "Wishes": [("Name", "Choice 1", "Choice 2"), ("a", "p", "q"), ("b", "q")],
        "Rooms": [("Room", "Capacity"), ("p", 2), ("q", 3)],
    }
    graph = opened(as_bytes(workbook(**sheets)))
    assert edges_of(graph) == [("a", "p", "x"), ("a", "q", "x"), ("b", "q", "y")]
    assert set(graph.vertex_attributes) == {"Group", "Capacity"}
    edges = [("from", "to", "color"), ("a", "b", "red")]
    both = opened(as_bytes(workbook(People=sheets["People"], Pairs=edges)))
    assert both.fingerprint == opened("a,b,red").fingerprint
