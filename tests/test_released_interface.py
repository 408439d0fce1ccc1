"""Everything here has been released, so programs and links rely on it. Add to it; never change it.

Stored files and links are pinned in `formats/test_saving.py` and `formats/test_link.py`.
"""

import inspect
import json
from operator import attrgetter

import pytest

import propfair
from propfair.cli import main
from propfair.methods import METHODS
from propfair.ui.router import PAGES
from tests.oracles import ROOT

SIGNATURES = {
    "solve": "graph, alpha, beta, method='exact', color='color', size=None, opt=None, seed=0, "
    "time_limit=None, *, color_from=None, capacity=None, weight=None, best=None, seats=None, "
    "fixed=None, forbidden=None",
    "solve_repeatedly": "graph, alpha, beta, *, times=None, method='exact', color='color', seed=0, "
    "time_limit=None, color_from=None",
    "walkthrough": "graph, alpha, beta, method='keep-peeling', *, color='color', size=None, "
    "opt=None, seed=0, time_limit=60, color_from=None",
    "read_graph": "path, *, source=None, target=None, color=None, color_from=None, "
    "bipartite=False, shape=None, split=None, sheet=None, vertices=None, "
    "weight=None, capacity=None",
    "reduction": "formula, *, time_limit=60",
    "sample": "name",
    "Walkthrough.save": "self, path",
    "Result.to_dataframe": "self",
    "Result.to_networkx": "self",
    "ColoredGraph": "vertices, colors, edges, positions=None, sides=None, notes=()",
    "ColoredGraph.from_edges": "edges, *, colors=(), vertices=()",
    "Walkthrough.to_html": "self",
    "Result.certificate": "self",
}
NAMES = (
    "ColoredGraph InputError Result Walkthrough read_graph reduction sample solve "
    "solve_repeatedly walkthrough"
)
RESULT_FIELDS = (
    "edges size status fair shares upper_bound miss_chance method explanation notes proof weight"
)
SOLVE_JSON = (
    "method status size fair upper_bound miss_chance explanation shares edges graph proof weight"
)
FLAGS = {
    "solve": "--alpha --beta --method --size --opt --seed --time-limit --source --target --color "
    "--color-from --bipartite --shape --split --sheet --vertices --json --certificate "
    "--capacity --weight --best --seats --fix --forbid",
    "reduce": "--time-limit --json",
    "": "--version app solve reduce",
}
SHOP = str(ROOT / "sample_graphs/customers-and-products.json")


def test_names():
    assert set(propfair.__all__) == {*NAMES.split(), "Exercise", "exercise"}
    assert issubclass(propfair.InputError, ValueError)
    assert {"exact", "peel", "keep-peeling", "color-coding", "derandomized"} <= set(METHODS)


@pytest.mark.parametrize("name", SIGNATURES)
def test_arguments_keep_their_names_places_and_defaults(name):
    released = inspect.signature(eval(f"lambda {SIGNATURES[name]}: None")).parameters
    current = inspect.signature(attrgetter(name)(propfair)).parameters
    for at, (argument, was) in enumerate(released.items()):
        assert (current[argument].kind, current[argument].default) == (was.kind, was.default)
        assert was.kind == was.KEYWORD_ONLY or list(current)[at] == argument
    added = [now for argument, now in current.items() if argument not in released]
    assert all(now.default is not now.empty for now in added)


def test_the_fields_of_a_result_and_a_graph():
    graph = propfair.ColoredGraph.from_edges([("a", "b", "red")])
    assert (graph.vertices, graph.colors) == (("a", "b"), ("red",))
    assert (graph.edges, graph.notes) == (((0, 1, 0),), ())
    result = propfair.solve(graph, 0, 1)
    assert [field for field in RESULT_FIELDS.split() if not hasattr(result, field)] == []
    assert (result.edges, result.shares) == ([("a", "b", "red")], {"red": 1})


@pytest.mark.parametrize("command", FLAGS)
def test_flags(command, capsys):
    with pytest.raises(SystemExit):
        main([*command.split(), "--help"])
    assert set(FLAGS[command].split()) <= set(capsys.readouterr().out.split())


def test_json_fields(tmp_path, capsys):
    main(["solve", SHOP, "--alpha", "1/5", "--beta", "1/2", "--json"])
    answer = json.loads(capsys.readouterr().out)
    assert set(SOLVE_JSON.split()) <= set(answer)
    assert {"vertices", "edges", "colors"} <= set(answer["graph"])
    (tmp_path / "f.cnf").write_text("p cnf 1 1\n1 0\n")
    main(["reduce", str(tmp_path / "f.cnf"), "--json"])
    assert {"satisfiable", "assignment", "explanation"} <= set(json.loads(capsys.readouterr().out))


def test_version(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"propfair {propfair.__version__}\n"
    assert f"\nversion: {propfair.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


@pytest.mark.parametrize(
    "url", ["home", "peeling", "color_coding", "hardness", "explore", "draw", "paper", "allocate"]
)
def test_page_urls(url):
    assert url in PAGES
    assert (ROOT / "pages" / f"{url}.py").is_file()
