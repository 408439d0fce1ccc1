"""Rules that JS has too. `js/vectors.test.js` runs the same vectors there."""

import json

import pytest

from propfair.algorithms.hardness import build_gadget, matching_of
from propfair.algorithms.peeling.paper import plan_for, section_4
from propfair.algorithms.peeling.state import Peeling
from propfair.lessons.frames import Frame
from propfair.lessons.glossary import with_definitions
from propfair.lessons.phrases import fairness
from propfair.model import Bounds, Budget, ColoredGraph
from propfair.model.formula import Formula
from propfair.model.words import count, shorten
from tests.lessons.replay import replay
from tests.oracles import ROOT


def vectors(name):
    cases = json.loads((ROOT / f"tests/vectors/{name}.json").read_bytes())
    return pytest.mark.parametrize("case", cases)


@vectors("fairness")
def test_fairness(case):
    bounds = Bounds.parse(case["alpha"], case["beta"])
    assert bounds.is_fair(case["counts"]) == case["fair"]
    if case["why"]:
        names = "ABCD"[: len(case["counts"])]
        colors = "".join(name * edges for name, edges in zip(names, case["counts"], strict=True))
        edges = ((2 * at, 2 * at + 1, color) for at, color in enumerate(colors))
        graph = ColoredGraph.from_edges(edges, colors=names)
        assert fairness(graph, bounds, range(len(colors))) == case["why"]


@vectors("words")
def test_words(case):
    assert (count(*case["count"]) if "count" in case else shorten(*case["shorten"])) == case["text"]


@vectors("gadget")
def test_the_gadgets_matching_for_an_assignment(case):
    gadget = build_gadget(Formula.numbered(case["clauses"]))
    assert [color for _, _, color in gadget.graph.edges] == case["colors"]
    assert sorted(matching_of(gadget, case["values"])) == case["matching"]


@vectors("timeline")
def test_replaying_frames(case):
    frames = [Frame(**fields) for fields in case["frames"]]
    assert [looks for _, _, looks in replay(frames, 3)] == case["looks"]


@vectors("terms")
def test_terms(case):
    pieces = list(with_definitions(case["text"]))
    assert "".join(piece for piece, _ in pieces) == case["text"]
    assert [piece for piece, definition in pieces if definition] == case["marked"]


@vectors("rounds")
def test_rounds_from_given_picks(case):
    order = list(dict.fromkeys([*case["choices"], *range(len(case["edges"]))]))
    graph = ColoredGraph(tuple(range(12)), (0, 1, 2), tuple(tuple(case["edges"][e]) for e in order))
    peeling, bounds = Peeling(graph, 0, Budget(), None), Bounds.parse(0, case["beta"])
    section_4(peeling, bounds.beta, case["guess"] or 1000)
    assert [order[edge] for edge in peeling.matching] == case["matching"]
    if case["guess"]:
        plan = plan_for(case["guess"], 3, bounds)
        assert (plan.target, plan.cap) == (case["target"], case["cap"])
