"""What a notebook passes to the API, and what it gets back."""

import base64
import io
import re
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import propfair
from propfair import InputError, read_graph, solve

TRIPLES = [(1, 2, "x"), (2, 3, "y"), (3, 4, "y")]
FRAME = pd.DataFrame(TRIPLES, columns=["source", "target", "color"])


def labeled(graph):
    return [graph.labeled(edge) for edge in range(len(graph.edges))]


@pytest.mark.parametrize(
    "make",
    [
        lambda: FRAME,
        lambda: FRAME.convert_dtypes(),
        lambda: FRAME.set_index("source"),
        lambda: FRAME.set_axis(["From", "To", "Group"], axis=1).set_axis([7, 3, 9]),
        lambda: pd.DataFrame(TRIPLES),
        lambda: FRAME.to_dict("records"),
        lambda: FRAME.itertuples(index=False),
        lambda: iter(TRIPLES),
        lambda: [(u, v, {"color": c}) for u, v, c in TRIPLES],
        lambda: pd.DataFrame([*TRIPLES, (5, None, "x"), (6, 7, pd.NA)], columns=FRAME.columns),
        lambda: [*TRIPLES, (float("nan"), 9, "x"), (pd.NA, 8, "x"), (6, 7, None)],
    ],
)
def test_tables_in_memory_keep_the_callers_labels(make):
    assert repr(solve(make(), "1/2", "1/2").edges) == "[(1, 2, 'x'), (3, 4, 'y')]"
    assert labeled(read_graph(make())) == TRIPLES
    assert propfair.walkthrough(make(), 0, 1).to_html()


def test_frames_have_shapes_and_keep_their_other_columns():
    wishes = pd.DataFrame({"Name": ["a", "b"], "Year": [1, 2], "Projects": [[7, 8], [8]]})
    assert labeled(read_graph(wishes, color="Year")) == [("a", 7, 1), ("a", 8, 1), ("b", 8, 2)]
    matrix = nx.to_pandas_adjacency(nx.path_graph(4))
    assert labeled(read_graph(matrix)) == [(0, 1, "all"), (1, 2, "all"), (2, 3, "all")]
    scored = read_graph(FRAME.assign(weight=[0.5, None, 2]))
    assert scored.edge_attributes == {"weight": ("0.5", None, "2")}


@pytest.mark.parametrize(
    "held",
    [list, set, np.array, pd.Series, pd.array, pa.array, pa.scalar, lambda v: np.array(v, object)],
)
@pytest.mark.parametrize(("x", "y"), [("Kiln", "Blue Press"), (7, 8)])
def test_a_cell_may_hold_any_kind_of_array(held, x, y):
    wishes = [{"Name": "a", "Projects": held([x, y])}, {"Name": "b", "Projects": held([y])}]
    assert set(labeled(read_graph(wishes))) == {("a", x, "all"), ("a", y, "all"), ("b", y, "all")}


def test_the_arrays_of_groupby_and_parquet_are_lists_of_choices():
    long = pd.DataFrame({"Name": ["a", "a", "b"], "Projects": ["x", "y", "y"]})
    wide = long.groupby("Name")["Projects"].unique().reset_index()
    stored = io.BytesIO(wide.assign(Projects=wide.Projects.map(list)).to_parquet())
    for frame in (wide, pd.read_parquet(stored), pd.read_parquet(stored, dtype_backend="pyarrow")):
        assert labeled(read_graph(frame)) == labeled(read_graph(long))


def test_the_best_end_is_kept_with_the_graph():
    rows = [{"Student": "a", "Project": item, "rank": rank} for rank, item in enumerate("xy", 1)]
    for best, item in (("lowest", "x"), ("highest", "y")):
        result = solve(read_graph(rows, weight="rank", best=best), 0, 1)
        assert result.edges == [("a", item, "all")]


def test_colors_on_vertices():
    people = pd.DataFrame({"id": [1, 2, 3], "age": ["young", "old", "old"]})
    graph = read_graph(FRAME[["source", "target"]], vertices=people, color="all")
    result = solve(graph, "1/2", "1/2", color="age", color_from="source")
    assert result.edges == [(1, 2, "young"), (3, 4, "old")]

    shop = nx.Graph([("tea", "Ann", {"weight": 2}), ("Bob", "jam")])
    nx.set_node_attributes(shop, {"Ann": "young", "Bob": "old"}, "age")
    assert set(solve(shop, 0, 1, color="age", color_from="source").shares) == {"young", "old"}
    with pytest.raises(InputError, match="color_from"):
        solve(shop, 0, 1, color="age")
    read = read_graph(shop)
    assert (read.colors, read.edge_attributes) == (("all",), {"weight": (2, None)})
    assert read.vertex_attributes == {"age": (None, "young", "old", None)}


def test_the_sides_of_an_undirected_graph_say_which_end_is_the_source():
    graph = nx.Graph()
    graph.add_nodes_from(
        [("tea", {"bipartite": 1, "k": "drink"}), ("Ann", {"bipartite": 0, "k": "old"})]
    )
    graph.add_edge("tea", "Ann")
    assert list(solve(graph, 0, 1, color="k", color_from="source").shares) == ["old"]


def test_an_argument_with_no_effect_is_an_error_or_a_note():
    assert "no effect" in solve(read_graph(FRAME), 0, 1, color="hue").notes[-1]
    assert "no effect" in solve(TRIPLES, 0, 1, color="hue").notes[-1]
    assert "no effect" in solve(TRIPLES, 0, 1, seed=3).notes[-1]
    for call in (
        lambda: solve(FRAME, 0, 1, color="hue"),
        lambda: solve(TRIPLES, 0, 1, color_from="source"),
        lambda: solve(nx.path_graph(2), 0, 1, color_from="middle"),
        lambda: read_graph(FRAME, sheet="One"),
        lambda: read_graph(FRAME, shape="wide"),
        lambda: read_graph(nx.path_graph(2), split=";"),
        lambda: read_graph(3),
    ):
        with pytest.raises(InputError):
            call()


def test_open_files_and_the_home_folder(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    (tmp_path / "a.csv").write_text("a,b,red")
    sources = ("~/a.csv", io.StringIO("a,b,red"), io.BytesIO(b"a,b,red"))
    assert [labeled(read_graph(path=source)) for source in sources] == [[("a", "b", "red")]] * 3
    walkthrough = propfair.walkthrough([("Zoë", "北京", "α")], 0, 1)
    walkthrough.save("~/steps.html")
    assert (tmp_path / "steps.html").read_bytes().decode() == walkthrough.to_html()
    with pytest.raises(InputError, match="cannot be written"):
        walkthrough.save(tmp_path)


def test_a_result_converts():
    result = solve(FRAME.assign(weight=[5, 6, 7]), "1/2", "1/2")
    assert result.to_dataframe().to_numpy().tolist() == [[1, 2, "x"], [3, 4, "y"]]
    assert list(result.to_networkx().edges(data="color")) == result.edges
    assert list(solve(TRIPLES, 1, 1).to_dataframe()) == ["source", "target", "color"]
    sided = solve(read_graph([(1, 1, "x"), (2, 3, "x")], bipartite=True), 0, 1).to_networkx()
    assert sorted(degree for _, degree in sided.degree) == [1, 1, 1, 1]


def test_samples_by_name():
    assert len(propfair.sample("karate-club").vertices) == 34
    for name in ("shop", ["shop"]):
        with pytest.raises(InputError, match="customers-and-products"):
            propfair.sample(name)


def test_a_reduction_from_text_a_path_or_lists(tmp_path):
    path = tmp_path / "f.cnf"
    path.write_text("p cnf 2 2\n1 -2 0\n-1 2 0\n")
    given = (path, str(path), path.read_text(), "(x1 | ~x2) & (~x1 | x2)", [[1, -2], [-1, 2]])
    assert len({propfair.reduction(formula).to_html() for formula in given}) == 1
    for bad, cause in (
        ("gone.cnf", "not exist"),
        ([[1, 0]], "not 0"),
        ([1], "lists"),
        ([[1.5]], "1.5"),
    ):
        with pytest.raises(InputError, match=cause):
            propfair.reduction(bad)


HOSTILE = [("<script>", "a\0&", '"x'), ("c", "d", "y"), ("c", "<script>", "y")]


@pytest.mark.parametrize(
    ("make", "words", "bold"),
    [
        (lambda: solve(HOSTILE, 0, 1), "2 edges", 2),
        (lambda: propfair.walkthrough(HOSTILE, "1/2", "1/2"), "eeling", 2),
        (lambda: propfair.walkthrough(HOSTILE, "1/2", "1/2", "color-coding", size=2), "oding", 2),
        (lambda: propfair.reduction("a & ~a"), "atisf", 0),
    ],
)
def test_a_display_without_its_frame_has_a_picture_and_a_line(make, words, bold):
    shown = make()
    left = shown._repr_html_().partition("</iframe>")[2]
    assert words in re.search("<p>(.*?)</p>", left)[1]
    assert "<script" not in left
    svg = base64.b64decode(re.search('base64,([^"]*)', left)[1]).decode()
    assert svg == shown._repr_svg_()
    widths = [part.get("stroke-width") for part in ElementTree.fromstring(svg)]
    assert widths.count("5.0") == bold


def test_a_formula_without_a_gadget_says_that_there_is_nothing_to_draw():
    assert "no edge to draw" in propfair.reduction("a | b")._repr_svg_()
    assert "no edge to draw" not in propfair.reduction("(a | b) & (~a | ~b)")._repr_svg_()
