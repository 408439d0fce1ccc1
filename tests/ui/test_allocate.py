"""What the Allocate page reports, without a browser."""

import csv
import json
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from propfair import ColoredGraph, read_graph, solve
from propfair.algorithms.allocation import allocate_and_compare
from propfair.algorithms.allocation.reasons import explain
from propfair.formats import from_saved, link, to_saved
from propfair.model import Bounds, Budget, Instance
from propfair.model.allocation import Pin, Rules
from propfair.model.columns import suggested_rules
from propfair.model.graph import Roster
from propfair.model.notes import Kind, Note
from propfair.page_support.allocate import findings
from propfair.page_support.allocate.report import Report
from propfair.page_support.allocate.rules import with_preset
from propfair.page_support.allocate.sheets import workbook
from propfair.page_support.allocate.story import story
from propfair.page_support.allocate.wishes import unmet_wishes, wishes_of
from propfair.ui.own_graphs import OwnGraphs
from tests.oracles import ROOT
from tests.ui.app import open_app, problems_on

# For each link, the edges that the first release allocated.
RELEASED = json.loads(Path(__file__).with_name("released_lists.json").read_bytes())


def report_of(instance):
    problem = with_preset(instance)
    return Report(problem, allocate_and_compare(problem, Budget()))


def from_rows(*rows, preset="none"):
    graph = read_graph([dict(zip(rows[0], row, strict=True)) for row in rows[1:]])
    return Instance(graph, Bounds.parse(0, 1), rules=replace(suggested_rules(graph), preset=preset))


def form(people, **rules):
    """Each person is a name, a group and their wishes, best first. An item is a letter."""
    addresses = [f"s{at}@uni.example" for at in range(len(people))]
    items = sorted({item for _, _, wishes in people for item in wishes})
    wishes = [
        (address, item, group, rank)
        for address, (_, group, ranked) in zip(addresses, people, strict=True)
        for rank, item in enumerate(ranked, 1)
    ]
    graph = ColoredGraph.from_edges([wish[:3] for wish in wishes], vertices=[*addresses, *items])
    names, groups, _ = zip(*people, strict=True)
    graph = replace(
        graph,
        sides=(0,) * len(people) + (1,) * len(items),
        edge_attributes={"rank": tuple(wish[3] for wish in wishes)},
        roster=Roster(*((*each, *[""] * len(items)) for each in (names, addresses, groups))),
    )
    return Instance(graph, Bounds.parse(0, 1), rules=Rules(None, (1, 1), "rank", True)).with_rules(
        **rules
    )


@pytest.mark.parametrize(
    "query", RELEASED, ids=[f"{at} {query[4:30]}" for at, query in enumerate(RELEASED)]
)
def test_a_released_link_opens_with_no_lottery_and_the_list_that_it_gave(query):
    app = open_app(f"/allocate?{query}")
    shown = json.loads(json.loads(app.get("bidi_component")[-1].proto.json)["report"])
    graph = app.session_state["session"].instance.graph
    given = [{*graph.labeled(int(edge))} for edge in RELEASED[query].split()]
    listed = [{*cells[:3]} for _, cells in shown["everyone"]["rows"] if cells[1] is not None]
    assert (shown["seed"], sorted(map(sorted, listed))) == (0, sorted(map(sorted, given)))


def test_in_the_example_the_bounds_help_a_group():
    report = report_of(story())
    assert "“Evening class”: 10 people placed, against 3" in findings.gain_from_bounds(report)


def test_the_scale_is_given_only_if_every_choice_has_one_score():
    assert findings.scale_note(report_of(story())).endswith("the scores are 3, 2 and 1.")
    rows = [("A", "K", "x", 5), ("A", "L", "x", 1), ("B", "L", "x", 4)]
    assert not findings.scale_note(
        report_of(from_rows(("source", "target", "group", "score"), *rows))
    )


def test_reversing_the_rows_of_a_class_changes_no_result():
    forms = ROOT / "tests/formats/fixtures/forms"
    with (forms / "whole_class_clean.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    lists = []
    for order in (rows, rows[::-1]):
        graph = read_graph(
            order,
            color="Which degree programme are you on?",
            vertices=forms / "whole_class_projects.csv",
        )
        report = report_of(Instance(graph, Bounds.parse(0, 1), rules=suggested_rules(graph)))
        lists.append(set(map(graph.labeled, report.chosen)))
    assert (len(lists[0]), lists[0]) == (120, lists[1])


def test_the_page_and_the_api_draw_the_same_list():
    report, graph = report_of(story()), story().graph
    floors, ceilings = (
        {
            name: getattr(band, end)
            for name, band in zip(graph.colors, report.problem.bands, strict=True)
        }
        for end in ("alpha", "beta")
    )
    result = solve(graph, floors, ceilings, capacity="seats", weight="score", seed=1)
    assert result.edges == list(map(graph.labeled, report.chosen))


def test_the_four_fifths_preset_keeps_the_rule():
    report = report_of(story().with_rules(preset="four-fifths"))
    rates = list(map(Fraction, story().graph.color_counts(report.chosen), [42, 34, 26, 18]))
    assert min(rates) >= max(rates) * Fraction(4, 5) > 0
    assert "rule holds" in findings.four_fifths_note(report)


def test_the_four_fifths_rule_is_not_claimed_where_it_fails():
    two_each = [("A", "x", "KL"), ("B", "x", ""), ("C", "y", "M"), ("D", "y", "N")]
    note = findings.four_fifths_note(
        report_of(form(two_each, preset="four-fifths", capacity=(2, 1)))
    )
    assert note.endswith(
        "not secure the rule here: only 50% of “x” are placed, against 100% of “y”."
    )
    silent_group = form([("A", "x", "K"), ("B", "z", "")], preset="four-fifths")
    assert "only 0% of “z”" in findings.four_fifths_note(report_of(silent_group))
    unknown = replace(silent_group, graph=replace(silent_group.graph, roster=None))
    assert "is not known" in findings.four_fifths_note(report_of(unknown))


def test_people_with_no_wish_count_in_the_population():
    people = [("A", "x", "K"), ("B", "x", ""), ("C", "x", ""), ("D", "y", "L")]
    report = report_of(form(people, preset="population", tolerance=0))
    assert (report.members, report.problem.bands[0]) == ([3, 1], Bounds.parse("3/4", "3/4"))


def test_everyone_is_in_the_export_with_name_address_and_group():
    instance = form([("Ana", "x", "K"), ("Ana", "y", "LK"), ("Bo", "z", "")])
    doubt = Note("Bo has no wish.", Kind.NO_WISH, is_open=True)
    report = report_of(replace(instance, graph=replace(instance.graph, notes=(doubt, "Fine."))))
    sheets = workbook(report)
    assert sheets["Allocation"] == [
        ["Person", "Address", "Item", "Group", "Choice", "Score"],
        ["Ana", "s0@uni.example", "K", "x", 1, 1],
        ["Ana", "s1@uni.example", "L", "y", 1, 1],
        ["Bo", "s2@uni.example", None, "z", None, None],
    ]
    assert sheets["Left out"][1:] == [["Bo", "s2@uni.example", "z", "nothing"]]
    assert sheets["Summary"][-1] == ["To check: Bo has no wish."]
    assert findings.claim(report).startswith("Proved for the data as read")
    assert "name, address, group and wishes of 3 people" in findings.what_a_link_holds(report)


def reasons_for(report, person):
    reasons = explain(report.problem, report.chosen, unmet_wishes(report, person), Budget())
    return [wish["why"] for wish in wishes_of(report, person, reasons)]


def test_a_person_is_told_why():
    report = report_of(form([("A", "x", "KL"), ("B", "x", "K")]))
    assert reasons_for(report, 0) == ["It would cost 1 place.", ""]
    report = report_of(form([("A", "x", "KL"), ("B", "x", "KML")], pins=(Pin(1, 4, False),)))
    assert reasons_for(report, 0) == ["It would cost 1 of the total score.", ""]
    report = report_of(form([("A", "x", "K"), ("B", "x", "K")], seed=1))
    assert "lost in the lottery" in reasons_for(report, 1 - report.chosen[0])[0]
    floor = (Bounds.parse(0, 1), Bounds.parse("1/2", 1))
    report = report_of(form([("A", "x", "K"), ("B", "y", "K")], bounds=floor))
    assert reasons_for(report, 0)[0].endswith("breaks the floor of “y” (50%).")


def test_a_pin_says_who_moves_and_outlives_saving():
    instance = form([("A", "x", "KL"), ("B", "x", "LK"), ("C", "x", "M")], seed=7)
    report = report_of(pinned := instance.with_rules(pins=(Pin(0, 4, True),)))
    assert findings.moves(report) == [(0, "K", "L"), (1, "L", "K")]
    assert findings.cost_of_pins(report) == "The pins cost no place, but 2 of the score."
    assert workbook(report_of(from_saved(to_saved(pinned)))) == workbook(report)
    report = report_of(instance.with_rules(pins=(Pin(0, 4, True), Pin(1, 4, True))))
    assert findings.headline(report) == "No allocation keeps all the pins"
    assert findings.claim(report).endswith("cannot hold together: “L” has 1 place.")


def test_the_people_are_not_the_side_with_the_groups():
    head = ("source", "target", "group", "score")
    rows = [(who, item, item, 1) for who in "ABC" for item in "KL"]
    assert findings.headline(report_of(from_rows(head, *rows))).startswith("2 of 3 people placed")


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
    assert findings.headline(report) == "3 of 3 people placed, with a total score of 4"
    assert report.choices(report.chosen) == [[1, 0, 0, 0], [1, 1, 0, 0]]


def test_bounds_may_cost_only_score():
    head = ("source", "target", "group", "score")
    rows = [("A", "K", "x", 5), ("B", "L", "x", 5), ("C", "L", "y", 3.5)]
    report = report_of(from_rows(head, *rows, preset="equal"))
    assert findings.cost_of_bounds(report) == "The bounds cost no place, but 1.5 of the score."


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
    assert report.found.unbounded.matching == report.chosen != ()
