"""The checker accepts every certificate that a method exports, and no false claim."""

import json
import pickle
import random
from collections import Counter
from fractions import Fraction

import pytest

from propfair import ColoredGraph, InputError, solve, solve_repeatedly
from propfair.check_certificate import check
from propfair.methods import METHODS
from propfair.model import Bounds
from tests.algorithms.exact.references import mid_size_instance, skewed_graph
from tests.oracles import fair_sizes, optimum, random_instance


def test_every_method_says_what_its_claim_rests_on():
    seen = Counter()
    for seed in range(150):
        graph, bounds = random_instance(seed, most_vertices=9, most_edges=10)
        for name, method in METHODS.items():
            if not method.fits(graph):
                continue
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
    assert all(seen[name, "certificate"] for name in METHODS), seen
    assert all(seen[name, "search"] for name in METHODS if name != "two-groups"), seen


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
