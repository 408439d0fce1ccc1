"""The checker accepts every certificate that a method exports, and no false claim."""

import copy
import json
import pickle
import random
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest

from propfair import ColoredGraph, InputError, check_certificate, solve, solve_repeatedly
from propfair.check_certificate import check
from propfair.methods import METHODS
from propfair.model import Bounds
from tests.algorithms.exact.references import mid_size_instance, skewed_graph
from tests.oracles import fair_sizes, optimum, random_instance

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


def test_every_method_says_what_its_claim_rests_on():
    seen = Counter()
    for seed in range(150):
        graph, bounds = random_instance(seed, most_vertices=9, most_edges=10)
        for name, method in METHODS.items():
            for size in [None, 1 + seed % 4] if "size" in method.takes else [None]:
                result = solve(graph, bounds.alpha, bounds.beta, name, size=size)
                claims = result.status in ("optimal", "none") or result.upper_bound is not None
                assert (result.proof is not None) == claims
                seen[name, result.proof] += 1
                if result.proof == "certificate":
                    document = json.loads(result.certificate())
                    claim = (
                        {"impossible_size": size} if size else {"upper_bound": result.upper_bound}
                    )
                    assert document["claim"] == claim
                    check(document)
                else:
                    with pytest.raises(InputError, match="search" if claims else "no bound"):
                        result.certificate()
    assert all(seen[name, "certificate"] and seen[name, "search"] for name in METHODS), seen


def test_certificates_of_larger_graphs():
    with_odd_sets = 0
    for graph, bounds in map(mid_size_instance, range(40)):
        result = solve(graph, bounds.alpha, bounds.beta)
        if result.proof == "certificate" and result.size:
            document = json.loads(result.certificate())
            assert check(document).startswith(f"A fair matching has {result.size} edges, and none")
            with_odd_sets += any(duals["odd_sets"] for duals in document["duals"])
    assert with_odd_sets >= 3


def test_a_repeated_result_certifies_the_graph_that_was_left():
    graph = skewed_graph(1, 60, 14, 2)
    left = len(graph.edges)
    results = solve_repeatedly(graph, "1/4", "3/4", times=4)
    assert len(results) == 4
    for result in results:
        document = json.loads(result.certificate())
        check(document)
        assert len(document["edges"]) == left
        edges = [document["edges"][at] for at in document["matching"]]
        assert [(graph.vertices[u], graph.vertices[v], c) for u, v, c in edges] == result.edges
        left -= result.size


def test_an_outcome_stays_small_and_hashable():
    outcome = solve(skewed_graph(1, 4000, 2400, 4), "1/5", "3/10")._outcome
    assert outcome.certificate.packed_duals
    assert len(pickle.dumps(outcome)) < 2 * len(pickle.dumps(outcome.matching))
    assert {outcome: 1}[pickle.loads(pickle.dumps(outcome))]


def test_the_honest_certificate():
    assert check(HONEST).startswith("A fair matching has 3 edges, and none has more than 3 (10 v")


@pytest.mark.parametrize(
    ("forgery", "fault"),
    [
        ({"version": 2}, "version"),
        ({"claim": {"upper_bound": 2}}, "size 3 is not ruled out"),
        ({"claim": {"impossible_size": 2}}, "size 2 is not ruled out"),
        ({"claim": {"upper_bound": 2.5}}, "claim"),
        ({"claim": {"largest": 3}}, "claim"),
        ({"duals": []}, "size 4 is not ruled out"),
        ({"matching": [0, 1, 7]}, "not a matching"),
        ({"matching": [0, 0, 7]}, "not a matching"),
        ({"matching": [0, 3, -2]}, "unknown edge"),
        ({"matching": [0, 3, 6]}, "not fair"),
        ({"groups": ["red", "blue", "green"]}, "not fair"),
        ({"alpha": [-1, -3]}, "fraction"),
        ({"beta": [2, 0]}, "fraction"),
        ({"edges": [*HONEST["edges"], [8, 9, 0]]}, "not covered"),
        ({"edges": [*HONEST["edges"], [2, 3, 0]]}, "not covered"),
        ({"edges": [*HONEST["edges"], [6, 6, 0]]}, "bad edge"),
        ({"edges": [*HONEST["edges"], [6, 0, -1]]}, "bad edge"),
        ({"weights": [3, 2]}, "not covered"),
        ({"weights": [2, 2, 9]}, "length"),
        ({"weights": [2, float("nan")]}, "bad weight"),
        ({"of_vertex": [0, 0, 0, 0, 0, 0, 5, -3, -3, -3]}, "bad weight or dual"),
        ({"odd_sets": [[2, -1], [2, -1], [-2, -1]]}, "bad weight or dual"),
        ({"odd_sets": [[2, 1], [2, -1]]}, "parent"),
        ({"odd_sets": [[2, 0], [2, -1]]}, "parent"),
        ({"odd_sets": [[2, -1], [0, 0]]}, "size 4 is not ruled out"),
        ({"innermost_set": [0, 0, 0, 1, 1, -1, -1, -1, -1, -1]}, "not covered"),
        ({"innermost_set": [0, 0, 0, -2, -2, -2, -1, -1, -1, -1]}, "unknown set"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_forgery_is_refused(forgery, fault):
    document = copy.deepcopy(HONEST)
    (document if set(forgery) <= set(HONEST) else document["duals"][0]).update(forgery)
    with pytest.raises(ValueError, match=fault):
        check(document)


def test_whatever_is_accepted_after_random_changes_is_true():
    verdicts = Counter()
    for seed in range(400):
        rng = random.Random(seed)
        graph, bounds = random_instance(seed)
        result = solve(graph, bounds.alpha, bounds.beta)
        if result.proof != "certificate" or not result.size:
            continue
        for _ in range(12):
            document = json.loads(result.certificate()) | {"matching": []}
            kind, limit = (
                rng.choice(["upper_bound", "impossible_size"]),
                result.size + rng.randint(-1, 1),
            )
            document["claim"] = {kind: limit}
            lists = [document["alpha"], document["beta"], *document["edges"]]
            for duals in document["duals"]:
                lists += [duals["weights"], duals["of_vertex"], duals["innermost_set"]] * 4
                lists += duals["odd_sets"] * 4
            for numbers in rng.choices(lists, k=rng.randrange(3)):
                numbers[rng.randrange(len(numbers))] += rng.choice([-2, -1, 1, 2])
            try:
                check(document)
            except ValueError:
                verdicts["refused"] += 1
                continue
            verdicts["accepted"] += 1
            claimed = ColoredGraph(
                graph.vertices, graph.colors, tuple(map(tuple, document["edges"]))
            )
            shares = Bounds(Fraction(*document["alpha"]), Fraction(*document["beta"]))
            if kind == "upper_bound":
                assert optimum(claimed, shares) <= limit
            else:
                assert limit not in fair_sizes(claimed, shares)
    assert min(verdicts["accepted"], verdicts["refused"]) > 200


@pytest.mark.parametrize(
    ("text", "code"),
    [(json.dumps(HONEST), 0), ("{}", 1), ("[", 1), ("[1]", 1), (None, 1)],
    ids=range(5),
)
def test_a_copy_of_the_checker_runs_alone(tmp_path, text, code):
    source = Path(check_certificate.__file__).read_text("utf-8")
    assert len(source.splitlines()) < 100
    (tmp_path / "checker.py").write_text(source, "utf-8")
    if text:
        (tmp_path / "proof.json").write_text(text)
    command = [sys.executable, "-I", "-S", "checker.py", "proof.json"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == code
    assert (run.stdout + run.stderr).startswith("Not valid: " if code else "Valid. ")
