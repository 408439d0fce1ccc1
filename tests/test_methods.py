import pytest

import propfair
from propfair.cli import main
from propfair.methods import METHODS, Method
from propfair.model import Bounds, Budget, Outcome
from tests.lessons.catalog import build
from tests.oracles import disjoint_edges


@pytest.fixture
def first_edge(monkeypatch):
    method = Method("first", "First edge", lambda *_: Outcome("found", "It came first.", (0,)))
    monkeypatch.setitem(METHODS, method.name, method)


def test_a_registered_method_runs_everywhere(first_edge, tmp_path, capsys):
    graph = disjoint_edges(3, 3)
    assert propfair.solve(graph, 0, 1, "first").size == 1
    assert "Result of first" in propfair.walkthrough(graph, 0, 1, "first").to_html()
    (tmp_path / "g.csv").write_text("source,target,color\na,b,red\nc,d,red\n")
    main(["solve", str(tmp_path / "g.csv"), "--alpha", "0", "--beta", "1", "--method", "first"])
    assert "It came first." in capsys.readouterr().out
    rows = build("methods", graph, Bounds.parse(0, 1), Budget()).widget.rows
    assert [row.counts for row in rows if row.name == "First edge"] == [[1, 0]]


@pytest.mark.parametrize("groups", [1, 2, 3])
def test_explore_runs_two_groups_only_where_it_can_and_keeps_its_links(groups):
    lesson = build("methods", disjoint_edges(*[2] * groups), Bounds.parse(0, 1), Budget())
    assert ("Two groups (ours)" in [row.name for row in lesson.widget.rows]) == (groups == 2)
    # A released link counts the frames that have no name.
    assert [f.chapter for f in lesson.frames if not f.name][5:] == ["Ignoring fairness"]


def test_two_groups_from_a_shell(tmp_path, capsys):
    (file := tmp_path / "g.csv").write_text("source,target,color\na,b,red\nc,d,blue\n")
    command = ["solve", str(file), "--alpha", "1/3", "--beta", "1", "--method", "two-groups"]
    assert not main(command)
    assert capsys.readouterr().out.startswith("optimal: 2 edges")
    file.write_text(file.read_text() + "e,f,green\n")
    assert main(command) == 2
    assert "needs exactly 2 groups, and this graph has 3" in capsys.readouterr().err
