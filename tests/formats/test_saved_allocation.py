"""Versions 2 and 3 of files and links, and the export of an allocation."""

import csv
import io
import json
from dataclasses import replace
from urllib.parse import parse_qsl

import openpyxl
import pytest

from propfair import read_graph, solve
from propfair.formats import from_saved, link, read, to_saved
from propfair.formats.spreadsheets import rows_to_csv, sheets_to_xlsx
from propfair.model import Bounds, InputError
from propfair.model.allocation import Pin, Rules
from propfair.model.notes import Kind
from propfair.samples import sample

VERSION_2 = """{
"format": "propfair",
"version": 2,
"title": "Clubs",
"about": "",
"alpha": "0",
"beta": "1",
"groups": ["young","old"],
"vertices": [
{"name":"Ann"},
{"name":"Bo"},
{"name":"chess"}
],
"edges": [
[0,2,0],
[1,2,1]
],
"allocation": {"bounds":[["1/3","1"],["0","1/2"]],"capacity":"seats","weight":"score",\
"lowest_is_best":false,"preset":"","tolerance":5},
"edge_columns": {"score":["0.1","-2"]},
"vertex_columns": {"seats":[null,null,"2"]}
}
"""
VERSION_3 = """{
"format": "propfair",
"version": 3,
"title": "Clubs",
"about": "",
"alpha": "0",
"beta": "1",
"groups": ["young"],
"vertices": [
{"name":"ann@club.example","side":0},
{"name":"bo@club.example","side":0},
{"name":"cy@club.example","side":0},
{"name":"chess","side":1}
],
"edges": [
[0,3,0],
[1,3,0]
],
"allocation": {"bounds":null,"capacity":[1,2],"weight":"score","lowest_is_best":true,\
"preset":"none","tolerance":5,"seed":41,"fixed":[[0,3]],"forbidden":[[1,3]]},
"edge_columns": {"score":["1","2"]},
"vertex_columns": {},
"rank_columns": ["score"],
"roster": {"names":["Ann","Bo","Cy",""],\
"addresses":["ann@club.example","bo@club.example","cy@club.example",""],\
"groups":["young","young","old",""],"places":null,"score":"score"},
"doubts": [{"text":"Cy has no wish.","kind":"no_wish","names":["Cy"]}]
}
"""


def test_version_3_opens_whole_and_is_what_we_write():
    instance = from_saved(VERSION_3)
    assert (instance.seed, instance.pins) == (41, (Pin(0, 3, True), Pin(1, 3, False)))
    assert (instance.group_of[2], instance.name(0)) == ("old", "Ann (ann@club.example)")
    reading = read(VERSION_3.encode())
    assert (reading.rules, reading.graph.roster) == (instance.rules, instance.graph.roster)
    assert [(note.kind, note.is_open) for note in reading.graph.notes] == [(Kind.NO_WISH, True)]
    assert to_saved(instance) == VERSION_3
    assert link.to_query(instance, {}).startswith("v=3&")


def test_version_2_has_no_lottery_and_no_pins():
    instance = from_saved(VERSION_3.replace('"version": 3', '"version": 2'))
    assert (instance.seed, instance.pins) == (0, ())


@pytest.mark.parametrize(
    "junk",
    [[1], [[0, 1]], [[0, 9]], [[0, 3], [3, 0]], [{}], {"x": 1}, "\ud800", -1, 1.5],
    ids=ascii,
)
def test_damage_in_a_field_of_version_3_is_named(junk):
    document = json.loads(VERSION_3)
    changes = [{key: junk} for key in ("rank_columns", "roster", "doubts")]
    changes += [
        {"allocation": document["allocation"] | {k: junk}} for k in ("seed", "fixed", "forbidden")
    ]
    changes += [{"roster": document["roster"] | {key: junk}} for key in document["roster"]]
    changes += [
        {"doubts": [document["doubts"][0] | {key: junk}]} for key in ("text", "kind", "names")
    ]
    for change in changes:
        with pytest.raises(InputError, match="damaged"):
            from_saved(json.dumps(document | change))


def test_version_2_opens_and_is_still_what_we_write():
    instance = from_saved(VERSION_2)
    bounds = (Bounds.parse("1/3", 1), Bounds.parse(0, "1/2"))
    assert instance.rules == Rules(bounds, "seats", "score") == read(VERSION_2.encode()).rules
    assert to_saved(instance) == VERSION_2
    assert json.loads(to_saved(replace(instance, rules=None)))["version"] == 1


def test_a_saved_score_is_used_only_when_it_is_asked_for():
    plain = read_graph(io.StringIO(VERSION_2))
    assert "saved with capacities, scores and bounds for each group" in plain.notes[-1]
    assert solve(plain, 0, 1).weight is None
    asked = read_graph(io.StringIO(VERSION_2), weight="score", capacity="seats")
    assert solve(asked, 0, 1).weight == -1.9


def test_a_link_carries_the_rules_even_of_a_sample():
    shop = sample("customers-and-products")
    assert link.to_query(shop, {}, "customers-and-products").startswith("v=1&sample=")
    ruled = replace(shop, rules=Rules(capacity=(1, 3)))
    for instance, name in ((ruled, "customers-and-products"), (from_saved(VERSION_2), None)):
        query = dict(parse_qsl(link.to_query(instance, {}, name)))
        link.check_query(query)
        assert (query["v"], to_saved(link.instance_in(query, sample))) == ("2", to_saved(instance))


@pytest.mark.parametrize(
    "junk", [[], [1], [-1, 1], [[1, 2], [3, 4]], [{}, {}], {"x": 1}, "\ud800", 1.5], ids=ascii
)
def test_damage_in_any_new_field_is_named(junk):
    document = json.loads(VERSION_2)
    changes = [
        {"allocation": {**document["allocation"], key: junk}} for key in document["allocation"]
    ]
    for change in [*changes, {"edge_columns": junk}, {"vertex_columns": {"seats": junk}}]:
        with pytest.raises(InputError):
            from_saved(json.dumps(document | change))


@pytest.mark.parametrize("bands", [0, 1, 3])
def test_there_must_be_bounds_for_exactly_the_groups(bands):
    document = json.loads(VERSION_2)
    document["allocation"]["bounds"] = [["0", "1"]] * bands
    with pytest.raises(InputError, match="for each group"):
        from_saved(json.dumps(document))


def test_version_2_keeps_the_capacities_that_it_gave_the_side_with_the_groups():
    document = json.loads(VERSION_2)
    document["edges"] = [[2, 0, 0], [2, 1, 1]]
    document["allocation"]["capacity"] = [1, 2]
    instance = from_saved(json.dumps(document))
    assert instance.capacities == from_saved(to_saved(instance)).capacities == (1, 1, 2)
    by_side = instance.with_rules(capacity=(1, 2))
    assert by_side.capacities == from_saved(to_saved(by_side)).capacities == (2, 2, 1)


def test_a_very_long_cell_does_not_spoil_the_file():
    instance = from_saved(VERSION_2)
    graph = replace(instance.graph, vertex_attributes={"seats": (None, None, "9" * 5000)})
    reopened = from_saved(to_saved(replace(instance, graph=graph)))
    with pytest.raises(InputError, match="capacity of “chess”"):
        reopened.capacities  # noqa: B018


def test_labels_stay_text_in_both_exports():
    rows = [("person", "score"), ("=1+1", -2), ("007", 0.5), ("#N/A", None), ("a\x00b", 1)]
    written = list(csv.reader(io.StringIO(rows_to_csv(rows).decode("utf-8-sig"))))
    assert written[1:3] == [["'=1+1", "-2"], ["007", "0.5"]]
    sheet = openpyxl.load_workbook(io.BytesIO(sheets_to_xlsx({"One": rows})))["One"]
    assert list(sheet.values) == [*rows[:-1], ("a\ufffdb", 1)]
    assert {cell.data_type for cell in sheet["A"]} == {"s"}
