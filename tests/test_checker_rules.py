"""Each rule of the checker is needed, and it rules out just the sizes that it should."""

import ast
import copy
import json
import random
import subprocess
import sys
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest

from propfair import check_certificate
from propfair.check_certificate import check, main, max_weight

SOURCE = Path(check_certificate.__file__).read_text("utf-8")

# Two triangles and a star. Counting allows 5 edges, and the duals show that 3 is the most.
HONEST = {
    "format": "propfair-certificate",
    "version": 1,
    "claim": {"upper_bound": 3},
    "alpha": [1, 3],
    "beta": [2, 3],
    "vertices": list("abcdefghij"),
    "groups": ["red", "blue"],
    "edges": [
        *([0, 1, 0], [1, 2, 0], [2, 0, 1], [3, 4, 0], [4, 5, 1], [5, 3, 1]),
        *([6, 7, 0], [6, 8, 1], [6, 9, 0]),
    ],
    "matching": [0, 3, 7],
    "duals": [
        {
            "weights": [2, 2],
            "of_vertex": [0, 0, 0, 0, 0, 0, 2, 0, 0, 0],
            "odd_sets": [[2, -1], [2, -1]],
            "innermost_set": [0, 0, 0, 1, 1, 1, -1, -1, -1, -1],
        }
    ],
}
EDGES = HONEST["edges"]
AT_MOST_TWO = {"claim": {"upper_bound": 2}, "matching": []}  # This is false: three edges are fair.

# Each of these would prove something false. It has its changes to HONEST, and the fault reported.
FALSE = {
    "a size that no duals rule out": (AT_MOST_TWO, "size 3 is not ruled out"),
    "a size that exists": ({"claim": {"impossible_size": 2}}, "size 2 is not ruled out"),
    "two edges at a vertex": ({"matching": [0, 1, 7]}, "not a matching"),
    "an edge taken twice": ({"matching": [0, 0, 7]}, "not a matching"),
    "a group below alpha": ({"beta": [1, 1], "matching": [0, 3, 6]}, "not fair"),
    "a group just below alpha": ({"alpha": [2, 5]}, "not fair"),
    "a group above beta": ({"alpha": [0, 1], "matching": [0, 3, 6]}, "not fair"),
    "a group with no edge": ({"groups": ["red", "blue", "green"], "duals": []}, "not fair"),
    "an edge that makes four": ({"edges": [*EDGES, [8, 9, 1]]}, "not covered"),
    "an edge between the sets": ({"edges": [*EDGES, [2, 4, 1]]}, "not covered"),
    "weights above the duals": (AT_MOST_TWO | {"weights": [3, 3]}, "not covered"),
    "a weight for no group": (AT_MOST_TWO | {"weights": [2, 2, 9]}, "wrong length"),
    "negative duals": (AT_MOST_TWO | {"of_vertex": [0] * 6 + [5, -3, -3, -3]}, "bad weight"),
    "a negative odd set": (
        AT_MOST_TWO
        | {
            "odd_sets": [[2, -1], [2, -1], [-2, -1]],
            "innermost_set": [0, 0, 0, 1, 1, 1, -1, 2, 2, 2],
        },
        "bad weight",
    ),
    "duals that round down to 0": (
        AT_MOST_TWO | {"weights": [0.1] * 2, "of_vertex": [0.05] * 10, "odd_sets": [[0, -1]] * 2},
        "bad weight",
    ),
    "a vertex under two numbers": (
        {"edges": [*EDGES, [-4, 8, 1]], "matching": [0, 6, 9]},
        "bad edge",
    ),
    "an edge of no group": (
        {"edges": [*EDGES, [6, 7, -1]], "matching": [0, 4, 9]},
        "bad edge",
    ),
    "a negative beta": ({"beta": [2, -3], "duals": []}, "not a fraction"),
}
# The rules of the format. Breaking one of these alone need not make the claim false.
MALFORMED = {
    "another version": ({"version": 2}, "not version 1"),
    "another format": ({"format": "propfair"}, "not version 1"),
    "an unknown claim": ({"claim": {"largest": 4}}, "unknown claim"),
    "a negative size": ({"claim": {"impossible_size": -1}}, "unknown claim"),
    "a negative alpha": ({"alpha": [-1, 3], "claim": {"upper_bound": 5}}, "not a fraction"),
    "no denominator": ({"beta": [2, 0]}, "not a fraction"),
    "alpha over nothing": ({"alpha": [0, 0]}, "not a fraction"),
    "beta in floating point": ({"beta": [2.0, 3]}, "not a fraction"),
    "a vertex before the first": ({"edges": [*EDGES, [6, -1, 0]]}, "bad edge"),
    "a group with no weight": ({"weights": [2]}, "wrong length"),
    "a vertex with no dual": ({"of_vertex": [0] * 6 + [2]}, "wrong length"),
    "duals of a smaller graph": ({"vertices": list("abcdefghijk")}, "wrong length"),
    "duals of a larger graph": (
        {"of_vertex": [1] * 11, "innermost_set": [-1] * 11},
        "wrong length",
    ),
    "a loop": ({"edges": [*EDGES, [6, 6, 0]]}, "bad edge"),
    "a vertex past the last": ({"edges": [*EDGES, [6, 10, 0]]}, "bad edge"),
    "a group past the last": ({"edges": [*EDGES, [6, 7, 2]]}, "bad edge"),
    "an edge before the first": ({"matching": [0, 3, -1]}, "unknown edge"),
    "an edge counted from the end": ({"matching": [0, 3, -2]}, "unknown edge"),
    "an edge past the last": ({"matching": [0, 3, 9]}, "unknown edge"),
    "a dual for no vertex": ({"of_vertex": [0] * 6 + [2, 0, 0, 0, 0]}, "wrong length"),
    "a weight that is no number": ({"weights": [2, float("nan")]}, "bad weight"),
    "a set that is its own parent": ({"odd_sets": [[2, 0], [2, -1]]}, "before its parent"),
    "a parent before the first": ({"odd_sets": [[2, -2], [2, -1]]}, "before its parent"),
    "a parent that is no number": ({"odd_sets": [[2, -1], [2, -1], [0, False]]}, "parent"),
    "a set before the first": ({"innermost_set": [-2] * 10}, "unknown set"),
    "a lone vertex in no known set": (
        {
            "vertices": list("abcdefghijk"),
            "of_vertex": [0] * 6 + [2, 0, 0, 0, 0],
            "innermost_set": [0, 0, 0, 1, 1, 1, -1, -1, -1, -1, 2],
        },
        "unknown set",
    ),
}
FORGERIES = FALSE | MALFORMED


def forged(name):
    document = copy.deepcopy(HONEST)
    duals = document["duals"][0]
    for field, value in FORGERIES[name][0].items():
        (document if field in HONEST else duals)[field] = value
    return document


def rules(tree):
    """The conditions that `check` requires, with each side of an `and` apart."""
    for function in tree.body:
        if getattr(function, "name", "") in ("max_weight", "check"):
            for node in ast.walk(function):
                match node:
                    case ast.Call(ast.Name("require"), [ast.BoolOp(ast.And(), sides), _]):
                        yield from sides
                    case ast.Call(ast.Name("require"), [condition, _]):
                        yield condition
                    case ast.Call(ast.Name("all"), [ast.GeneratorExp(ast.BoolOp(_, sides))]):
                        yield from sides


def check_without(rule):
    """A copy of `check` that takes this one rule to hold."""
    tree = ast.parse(SOURCE)
    (dropped,) = (node for node in rules(tree) if ast.unparse(node) == rule)

    class Weaken(ast.NodeTransformer):
        def visit(self, node):
            return ast.Constant(True) if node is dropped else self.generic_visit(node)

    module = {"__name__": "weakened"}
    exec(compile(ast.fix_missing_locations(Weaken().visit(tree)), "weakened", "exec"), module)
    return module["check"]


def accepts(checker, document):
    try:
        return bool(checker(document))
    except (ValueError, LookupError, TypeError, ZeroDivisionError):
        return False


def test_the_honest_certificate():
    graph = "(10 vertices, 9 edges, 2 groups, shares 1/3 to 2/3)."
    assert check(HONEST) == f"A fair matching has 3 edges, and none has more than 3 {graph}"
    one_size = HONEST | {"claim": {"impossible_size": 4}, "matching": []}
    assert check(one_size) == f"No fair matching has exactly 4 {graph}"


@pytest.mark.parametrize("name", FORGERIES)
def test_a_forgery_is_refused(name):
    with pytest.raises(ValueError, match=FORGERIES[name][1]):
        check(forged(name))


@pytest.mark.parametrize("rule", [ast.unparse(rule) for rule in rules(ast.parse(SOURCE))])
def test_each_rule_has_a_forgery_that_only_it_catches(rule):
    weakened = check_without(rule)
    assert any(accepts(weakened, forged(name)) for name in FORGERIES)


def test_one_dual_solution_is_enough_to_rule_out_a_size():
    (useful,) = HONEST["duals"]
    assert check(HONEST | {"duals": [useful | {"weights": [0, 0]}, useful]}) == check(HONEST)


def test_vertices_without_edges_do_not_count():
    triangle = {"edges": [[7, 8, 0], [8, 9, 0], [9, 7, 1]], "alpha": [0, 1], "beta": [1, 1]}
    document = HONEST | triangle | {"matching": [0], "claim": {"upper_bound": 1}, "duals": []}
    assert check(document).startswith("A fair matching has 1 ")


def test_the_command_takes_one_file(tmp_path):
    (file := tmp_path / "proof.json").write_text(json.dumps(HONEST))
    assert main([str(file)]) == 0
    for arguments in [], [str(file)] * 2:
        with pytest.raises(SystemExit, match="give one certificate file"):
            main(arguments)


def test_the_ceiling_of_nested_sets():
    # A triangle lies within a set of five, which lies within a set of seven.
    duals = {
        "weights": [111, 11, 1],
        "of_vertex": [0] * 7 + [1000],
        "odd_sets": [[1, -1], [10, 0], [100, 1]],
        "innermost_set": [2, 2, 2, 1, 1, 0, 0, -1],
    }
    covered = [[0, 1, 0], [0, 3, 1], [4, 2, 1], [0, 5, 2], [6, 3, 2], [7, 0, 0], [1, 7, 0]]
    assert max_weight(duals, covered, 8, 3) == 1000 + 3 * 1 + 2 * 10 + 1 * 100
    for edge in [0, 3, 0], [3, 0, 0], [0, 5, 1], [5, 3, 1]:
        with pytest.raises(ValueError, match="not covered"):
            max_weight(duals, [edge], 8, 3)


def test_a_size_is_ruled_out_exactly_if_every_split_is_too_large_or_too_heavy():
    verdicts = []
    for seed in range(250):
        rng = random.Random(seed)
        groups = rng.randint(1, 4)
        supply, weights = rng.choices(range(7), k=groups), rng.choices(range(5), k=groups)
        alpha, beta = (Fraction(rng.randint(*span), 6 * groups) for span in ((0, 6), (6, 12)))
        # The graph is a forest of stars, each of one group. The duals are on their centers.
        edges, of_vertex = [], []
        for group in range(groups):
            for at in range(supply[group]):
                if not at or rng.random() < 0.7:
                    center = len(of_vertex)
                    of_vertex.append(weights[group])
                edges.append([center, len(of_vertex), group])
                of_vertex.append(0)
        vertices = len(of_vertex)
        duals = {"weights": weights, "of_vertex": of_vertex, "odd_sets": []}
        document = HONEST | {
            "alpha": alpha.as_integer_ratio(),
            "beta": beta.as_integer_ratio(),
            "vertices": range(vertices),
            "groups": range(groups),
            "edges": edges,
            "matching": [],
            "duals": [duals | {"innermost_set": [-1] * vertices}],
        }
        open_sizes = []
        for size in range(1, vertices // 2 + 1):
            in_band = [n for n in range(size + 1) if alpha <= Fraction(n, size) <= beta]
            splits = [split for split in product(in_band, repeat=groups) if sum(split) == size]
            fits = any(all(map(int.__le__, split, supply)) for split in splits)
            if fits and any(sum(map(int.__mul__, s, weights)) <= sum(of_vertex) for s in splits):
                open_sizes.append(size)
        for size in range(vertices // 2 + 2):
            at_most = accepts(check, document | {"claim": {"upper_bound": size}})
            assert at_most == (size >= max(open_sizes, default=0))
            if size:
                verdicts.append(accepts(check, document | {"claim": {"impossible_size": size}}))
                assert verdicts[-1] == (size not in open_sizes)
    assert min(verdicts.count(True), verdicts.count(False)) > 200


@pytest.mark.parametrize(
    ("text", "code"),
    [(json.dumps(HONEST), 0), ("{}", 1), ("[", 1), ("[1]", 1), (None, 1)],
    ids=range(5),
)
def test_a_copy_of_the_checker_runs_alone(tmp_path, text, code):
    assert len(SOURCE.splitlines()) < 100
    (tmp_path / "checker.py").write_text(SOURCE, "utf-8")
    if text:
        (tmp_path / "proof.json").write_text(text)
    command = [sys.executable, "-I", "-S", "checker.py", "proof.json"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == code
    assert (run.stdout + run.stderr).startswith("Not valid: " if code else "Valid. ")
