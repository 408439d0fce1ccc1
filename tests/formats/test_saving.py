"""The saved format and the exports, and round trips through other writers."""

import csv
import io
import json
import random
from dataclasses import replace

import networkx as nx
import pytest

from propfair.formats import from_saved, read, to_csv, to_graphml, to_saved
from propfair.model import Bounds, ColoredGraph, InputError, Instance
from tests.formats.helpers import FIXTURES, HEADER, as_bytes, edges_of, opened, workbook

VERSION_1 = (FIXTURES / "version-1.json").read_text("utf-8")
LABELS = [
    *[
        "<b>x</b>",
        "*x*",
        "![](x)",
        "=1+1",
        "'=1+1",
        "''=1",
        "007",
        "7",
        "北京",
        "'quoted",
        "+1",
        "-1",
        "-x",
        "@x",
        "NA",
        "1.0",
        "&amp;",
        "]]>",
    ],
    *("a,b", "a;=1+1", "a\t=b", 'say "hi"', "two\nlines", "# x", "#", "%", "\\", "😀", "sep=;"),
    *("source", "color", "undirected", "-"),
]


def random_graph(seed, labels=LABELS):
    rng = random.Random(seed)
    vertices, colors = rng.sample(labels, rng.randint(2, 9)), rng.sample(labels, rng.randint(1, 4))
    rows = [(*rng.sample(vertices, 2), rng.choice(colors)) for _ in range(rng.randint(1, 12))]
    graph = ColoredGraph.from_edges(rows, colors=colors, vertices=vertices)
    points = tuple((rng.uniform(-1e3, 1e3), rng.random()) for _ in vertices)
    return replace(graph, positions=rng.choice([points, None]))


def test_version_1_opens_and_is_still_what_we_write():
    instance = from_saved(VERSION_1)
    assert instance.graph == ColoredGraph(
        ("1", "Bob", "1", "unsold"),
        ("young", "old", "北京"),
        ((0, 2, 0), (2, 0, 1), (1, 2, 1)),
        ((0, 0), (0, 40.5), (100, 0), (100, 40.5)),
        (0, 0, 1, 1),
    )
    assert (instance.bounds, instance.title) == (Bounds.parse(0, "2/3"), "A small shop")
    assert to_saved(instance) == VERSION_1


def test_saved_graphs_reopen_identically():
    odd = ColoredGraph((" a ", "", "\0"), ("Red", "red", ""), ((0, 1, 1),))
    empty = ColoredGraph((), (), ())
    for graph in (odd, empty, *map(random_graph, range(200))):
        instance = Instance(graph, Bounds.parse("1/7", 0.29), "<i>", "two\r\nlines")
        text = to_saved(instance)
        reading = read(text.encode())
        assert from_saved(text) == instance
        assert Instance(reading.graph, reading.bounds, reading.title, reading.about) == instance


def test_labels_that_are_alike_only_as_text_stay_apart():
    instance = Instance(ColoredGraph.from_edges([(1, "1", 2)]), Bounds.parse(0, 1))
    assert from_saved(to_saved(instance)).graph.vertices == ("1", "1 (2)")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": "other"}, "not a saved propfair graph"),
        ({"version": 4, "edges": None}, "newer propfair"),
        ({"version": True}, "whole number"),
        ({"title": "\ud800"}, "must be text"),
        ({"alpha": "1"}, "must not be larger"),
        ({"groups": ["a", "a"]}, "two groups"),
        ({"vertices": [{"name": "a"}, {"name": "a"}]}, "two vertices"),
        ({"vertices": [{"name": "a", "side": 2}]}, '"side"'),
        ({"vertices": [{"name": "a", "x": float("nan"), "y": 0}], "edges": []}, "finite"),
        ({"vertices": [{"name": "a", "x": 1, "y": 0}, {"name": "b"}], "edges": []}, "every vertex"),
        ({"edges": [[0, -1, 0]]}, "vertex that is not listed"),
        ({"edges": [[0, 1, 3]]}, "group that is not listed"),
        ({"edges": [[0, 1, True]]}, "three whole numbers"),
        ({"edges": [[1, 1, 0]]}, "to itself"),
        ({"edges": [[0, 1, 0], [1, 0, 0]]}, "edge 2 repeats"),
    ],
)
def test_damage_is_named(change, cause):
    with pytest.raises(InputError, match=cause):
        from_saved(json.dumps(json.loads(VERSION_1) | change))


def test_exports_survive_a_round_trip():
    for graph in map(random_graph, range(400)):
        assert edges_of(opened(to_csv(graph))) == edges_of(graph)
        assert opened(to_graphml(graph)) == graph


def test_graphml_keeps_sides():
    graph = replace(from_saved(VERSION_1).graph, edges=((0, 2, 0), (1, 2, 1)))
    assert opened(to_graphml(graph)) == graph


def test_a_matching_is_exported_alone():
    graph = ColoredGraph.from_edges([("a", "b", "red"), ("b", "c", "blue")])
    assert to_csv(graph, (1,)) == b"\xef\xbb\xbfsource,target,color\r\nb,c,blue\r\n"
    assert to_csv(graph, ()) == b"\xef\xbb\xbfsource,target,color\r\n"
    assert opened(to_graphml(graph, (1,))).vertices == ("b", "c")


@pytest.mark.parametrize("separator", ",;\t")
def test_no_cell_is_a_formula_whatever_the_spreadsheet_splits_on(separator):
    graph = ColoredGraph.from_edges((label, "z", label) for label in LABELS if label != "-1")
    text = io.StringIO(to_csv(graph).decode("utf-8-sig"), newline="")
    cells = [cell for row in csv.reader(text, delimiter=separator) for cell in row]
    assert len(cells) >= len(LABELS)
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]


def test_networkx_reads_our_graphml():
    graph = ColoredGraph.from_edges((label, "z\x07", label) for label in LABELS)
    theirs = nx.parse_graphml(to_graphml(graph).decode())
    assert dict(theirs["z\ufffd"]) == {label: {"color": label} for label in LABELS}


WRITERS = {
    "graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "gexf": lambda graph: "\n".join(nx.generate_gexf(graph)),
    "gml": lambda graph: "\n".join(nx.generate_gml(graph)),
    "pajek": lambda graph: "\n".join(nx.generate_pajek(graph)),
    "node-link": lambda graph: json.dumps(nx.node_link_data(graph)),
    "cytoscape": lambda graph: json.dumps(nx.cytoscape_data(graph)),
    "xlsx": lambda graph: as_bytes(workbook(Sheet=[HEADER, *graph.edges(data="color")])),
}


@pytest.mark.parametrize("name", WRITERS)
def test_we_read_what_other_libraries_write(name):
    # Left out: what these writers themselves garble, such as a line break in Pajek.
    labels = [label for label in LABELS if set(label).isdisjoint('"\n\t=')]
    for seed in range(40):
        graph = random_graph(seed, labels)
        theirs = nx.MultiGraph()
        theirs.add_edges_from((u, v, {"color": color}) for u, v, color in edges_of(graph))
        assert edges_of(opened(WRITERS[name](theirs))) == edges_of(graph)
