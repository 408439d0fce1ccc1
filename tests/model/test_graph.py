from dataclasses import replace

import pytest

from propfair.model import Bounds, ColoredGraph, InputError, Instance
from propfair.model.limits import MAX_EDGES, MAX_GROUPS, check_graph_size
from propfair.model.words import listed

PATH = ColoredGraph.from_edges([("a", "b", "red"), ("b", "c", "blue"), ("c", "d", "red")])


def test_what_is_skipped_or_merged_is_counted():
    graph = ColoredGraph.from_edges(
        [
            (1, 2, "r"),
            (2, 1, "r"),
            (1, 2, "r"),
            (1, 2, "b"),
            (3, 3, "r"),
            (4, 5, None),
            (4, 5, ""),
            (4, 5, float("nan")),
        ]
    )
    assert graph.edges == ((0, 1, 0), (0, 1, 1))
    assert graph.notes == (
        "Skipped 3 edges with no color.",
        "Skipped 1 self-loop.",
        "Merged 2 repeated edges (same pair, same color).",
    )


def test_matchings_and_counts():
    assert [PATH.is_matching(edges) for edges in ([], [0, 2], [0, 1], [0, 0])] == [
        True,
        True,
        False,
        False,
    ]
    assert PATH.color_counts([0, 2]) == [2, 0]


def test_labels_that_print_alike_get_different_names():
    graph = ColoredGraph.from_edges([], vertices=[1, "1", "1 (2)", (1,), "(1,)"])
    assert graph.vertex_names == ("1", "1 (3)", "1 (2)", "(1,)", "(1,) (2)")


def test_the_fingerprint_ignores_only_the_drawing():
    assert replace(PATH, positions=((0, 0),) * 4).fingerprint == PATH.fingerprint
    changes = [{"vertices": tuple("abcx")}, {"colors": ("red", "pink")}, {"edges": PATH.edges[1:]}]
    assert all(replace(PATH, **change).fingerprint != PATH.fingerprint for change in changes)


def test_the_limits_are_inclusive():
    check_graph_size(MAX_EDGES, MAX_GROUPS)
    for edges, groups, cause in ((MAX_EDGES + 1, 1, "edges"), (1, MAX_GROUPS + 1, "groups")):
        with pytest.raises(InputError, match=cause):
            check_graph_size(edges, groups)


def test_a_description_goes_with_the_bounds_it_spoke_of():
    instance = Instance(PATH, Bounds.parse(0, 1), "Path", "Anything is fair.")
    assert instance.with_bounds(Bounds.parse(0, 1)) == instance
    assert instance.with_bounds(Bounds.parse(0, 0.5)) == Instance(
        PATH, Bounds.parse(0, 0.5), "Path"
    )


def test_lists_in_words():
    assert [listed("abcde"[:n], 3) for n in range(6)] == [
        "",
        "a",
        "a and b",
        "a, b and c",
        "a, b, c and 1 more",
        "a, b, c and 2 more",
    ]


def test_records_and_frames_give_their_values_and_missing_ones_are_skipped():
    import pandas as pd

    rows = [("a", "b", "x"), ("b", float("nan"), "x"), (pd.NA, "c", "x"), ("c", "d", pd.NA)]
    frame = pd.DataFrame(rows, columns=["Source", "Target", "Color"])
    for edges in (rows, frame, frame.to_dict("records")):
        graph = ColoredGraph.from_edges(edges)
        assert (graph.vertices, graph.colors) == (("a", "b"), ("x",))
        assert graph.notes[0] == "Skipped 2 rows with no source or no target."
    with pytest.raises(InputError, match="read_graph"):
        ColoredGraph.from_edges([{"who": 1, "what": 2, "why": 3}])


def test_attributes_follow_their_edges_and_leave_the_fingerprint():
    plain = ColoredGraph.from_edges([(1, 2, "x"), (2, 3, "x"), (3, 4, "y")])
    scored = ColoredGraph(plain.vertices, plain.colors, plain.edges, edge_attributes={"w": "abc"})
    assert (scored, hash(scored), scored.fingerprint) == (plain, hash(plain), plain.fingerprint)
    assert scored.with_edges([2, 0]).edge_attributes == {"w": ("c", "a")}
