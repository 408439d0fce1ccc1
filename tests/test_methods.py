import pytest

import propfair
from propfair.cli import main
from propfair.methods import METHODS, Method
from propfair.model import Bounds, Budget, Outcome
from tests.lessons.catalog import side_by_side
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
    rows = side_by_side(graph, Bounds.parse(0, 1), Budget()).widget.rows
    assert [row.counts for row in rows if row.name == "First edge"] == [[1, 0]]
