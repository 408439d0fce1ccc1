import json

import pytest

from benchmarks.public_data import REAL, REAL_CASES
from propfair.cli import main
from tests.oracles import needs_real_files


@pytest.fixture
def run(capsys):
    def command(*words):
        code = main([str(word) for word in words])
        return code, *capsys.readouterr()

    return command


@pytest.fixture
def shop(tmp_path):
    (tmp_path / "shop.csv").write_text("age,who,what\nold,1,1\nold,2,1\nnew,1,2\nnew,3,3\n")
    return (tmp_path / "shop.csv", "--source", "who", "--target", 3, "--color", 1)


def test_json_goes_to_output_and_notes_to_error(run, shop):
    code, out, err = run("solve", *shop, "--alpha", "1/2", "--beta", "50%", "--json")
    assert (code, json.loads(out)["status"]) == (0, "none")
    assert "Skipped 2 self-loops" in err

    code, out, err = run("solve", *shop, "--alpha", "1/4", "--beta", "1", "--bipartite", "--json")
    answer = json.loads(out)
    assert sorted(answer["edges"]) == [["1", "2", "new"], ["2", "1", "old"], ["3", "3", "new"]]
    assert answer["graph"] == {"vertices": 6, "edges": 4, "colors": 2}
    fields = [answer[name] for name in ("size", "fair", "upper_bound", "status")]
    assert fields == [3, True, 3, "optimal"]


def test_method_and_size_reach_the_solver(run, shop):
    how = ("--bipartite", "--method", "derandomized", "--size", 2)
    _, out, _ = run("solve", *shop, "--alpha", "1/4", "--beta", "1", *how)
    assert out.startswith("found: 2 edges, fair")


@pytest.mark.parametrize(
    ("change", "cause"),
    [(("--alpha", "much"), "α"), (("--color", "hue"), "hue"), (("--time-limit", "nan"), "seconds")],
)
def test_bad_input_exits_with_2(run, shop, change, cause):
    code, out, err = run("solve", *shop, "--alpha", 0, "--beta", 1, *change)
    assert (code, out) == (2, "")
    assert cause in err.splitlines()[-1]


@pytest.mark.parametrize("command", [("solve", "--alpha", 0, "--beta", 1), ("reduce",)])
def test_a_missing_file_is_named(run, command):
    code, _, err = run(*command, "absent.txt")
    assert code == 2
    assert "absent.txt" in err


@pytest.mark.parametrize(
    ("clauses", "satisfiable", "assignment"),
    [("1 2 0 -1 2 0 1 -2 0", True, [1, 2]), ("1 2 0 -1 2 0 1 -2 0 -1 -2 0", False, None)],
)
def test_reduce(run, tmp_path, clauses, satisfiable, assignment):
    (tmp_path / "f.cnf").write_text(f"p cnf 2 {clauses.count('0')}\n{clauses}\n")
    answer = json.loads(run("reduce", tmp_path / "f.cnf", "--json")[1])
    assert (answer["satisfiable"], answer["assignment"]) == (satisfiable, assignment)


@needs_real_files
@pytest.mark.parametrize("entry", [e for e in REAL_CASES if "optima" in e], ids=lambda e: e["file"])
def test_public_graphs_through_their_flags(run, entry):
    known = entry["optima"][0]
    bounds = ("--alpha", known["alpha"], "--beta", known["beta"])
    answer = json.loads(run("solve", REAL / entry["file"], *entry["flags"], *bounds, "--json")[1])
    assert (answer["status"], answer["size"]) == ("optimal", known["size"])
    assert [answer["graph"][part] for part in ("edges", "colors")] == [
        entry["edges"],
        entry["colors"],
    ]


def test_the_flags_for_tables_reach_the_reader(run, tmp_path):
    (tmp_path / "wishes.txt").write_text("a,x/y\nb,y\n")
    (tmp_path / "people.csv").write_text("who,group\na,1\nb,2\n")
    command = ("solve", tmp_path / "wishes.txt", "--alpha", 0, "--beta", 1, "--json")
    flags = ("--shape", "choices", "--split", "/", "--vertices", tmp_path / "people.csv")
    assert json.loads(run(*command, *flags)[1])["edges"] == [["a", "x", "1"], ["b", "y", "2"]]
    assert "Only a workbook" in run(*command, "--sheet", "One")[2]
