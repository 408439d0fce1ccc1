"""What the Allocate page reports, without a browser."""

import json
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import pytest

from propfair import read_graph
from propfair.algorithms.allocation import allocate_and_compare
from propfair.formats import link
from propfair.model import Bounds, Budget, Instance
from propfair.model.columns import suggested_rules
from propfair.page_support.allocate.report import Report
from propfair.page_support.allocate.rules import with_preset
from propfair.page_support.allocate.story import story
from propfair.samples import sample_titles
from propfair.ui.own_graphs import OwnGraphs
from tests.oracles import ROOT
from tests.ui.app import open_app, problems_on


def report_of(instance):
    problem = with_preset(instance)
    return Report(problem, allocate_and_compare(problem, Budget()))


def from_rows(*rows, preset="none"):
    graph = read_graph([dict(zip(rows[0], row, strict=True)) for row in rows[1:]])
    return Instance(graph, Bounds.parse(0, 1), rules=replace(suggested_rules(graph), preset=preset))


@pytest.mark.parametrize("name", sample_titles())
def test_every_sample_opens(name):
    app = open_app(f"/allocate?sample={name}")
    report = json.loads(json.loads(app.get("bidi_component")[-1].proto.json)["report"])
    assert not app.exception
    assert sum(group["placed"] for group in report["groups"]) == len(report["placements"]) - 1


def test_the_four_fifths_preset_keeps_the_rule():
    instance = replace(story(), rules=replace(story().rules, preset="four-fifths"))
    report = report_of(instance)
    placed = instance.graph.color_counts(report.outcome.matching)
    rates = list(map(Fraction, placed, [42, 34, 26, 18]))
    assert min(rates) >= max(rates) * Fraction(4, 5) > 0


def test_ranks_are_minimized_and_seats_may_stand_in_the_edge_table():
    report = report_of(
        from_rows(
            ("source", "target", "group", "Rank", "Seats"),
            ("Ana", "Kiln", "x", 1, 2),
            ("Ana", "Loom", "x", 5, 1),
            ("Bo", "Kiln", "y", 1, 2),
            ("Bo", "Loom", "y", 2, 1),
            ("Cy", "Kiln", "y", 1, 2),
        )
    )
    assert report.headline() == "3 of 3 people placed, with a total score of 4"
    assert report.choices(report.outcome.matching) == [[1, 0, 0, 0], [1, 1, 0, 0]]


def test_bounds_may_cost_only_score():
    head = ("source", "target", "group", "score")
    rows = [("A", "K", "x", 5), ("B", "L", "x", 5), ("C", "L", "y", 3.5)]
    report = report_of(from_rows(head, *rows, preset="equal"))
    assert report.cost() == "The bounds cost no place, but 1.5 of the score."
    assert len(report.left_out()) == 2


def test_a_bad_score_is_named():
    rows = [("A", "K", "x", 5), ("B", "L", "x", 4), ("C", "L", "y", "high")]
    query = link.to_query(from_rows(("source", "target", "group", "score"), *rows), {})
    (problem,) = problems_on(f"/allocate?{query}")
    assert "“C” – “L” in “score” is “high”" in problem


def test_the_same_graph_without_rules_does_not_replace_the_one_with_them():
    graphs = OwnGraphs()
    graphs.add(story())
    graphs.add(replace(story(), rules=None))
    assert [kept.rules for kept in graphs.by_title.values()] == [story().rules, None]


def test_the_page_needs_no_pandas():
    script = (
        "import sys; from tests.ui.app import problems_on; "
        "print(problems_on('/allocate'), 'pandas' in sys.modules)"
    )
    run = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert run.stdout == "[] False\n"


def test_bounds_that_cost_nothing_show_no_other_allocation_beside_them():
    rows = [(f"{group}{n}", item, group, 1) for group in "xy" for n in "12" for item in "KL"]
    report = report_of(from_rows(("source", "target", "group", "score"), *rows, preset="equal"))
    assert report.price.unbounded.matching == report.outcome.matching != ()
