"""Saved allocations and links to lesson steps depend on which optimum is returned."""

import json
from pathlib import Path

import pytest

from propfair.algorithms.exact import largest_fair_matching
from propfair.algorithms.hardness import decide
from propfair.algorithms.hardness.samples import SAMPLES, random_formula
from propfair.generators import generate
from propfair.model import Budget
from propfair.samples import sample

RELEASED = json.loads(Path(__file__).with_name("released_optima.json").read_bytes())


@pytest.mark.parametrize("kind", ["samples", "generated"])
def test_graphs(kind):
    for name, edges in RELEASED[kind].items():
        instance = sample(name) if kind == "samples" else generate(name, 120, 8, 0.6, 1)
        outcome = largest_fair_matching(instance.graph, instance.bounds, Budget())
        assert list(outcome.matching) == edges, name


def test_formulas():
    for name, assignment in RELEASED["formulas"].items():
        formula = SAMPLES[name] if name in SAMPLES else random_formula(int(name), 1)
        assert list(decide(formula, Budget()).assignment or ()) == (assignment or []), name
