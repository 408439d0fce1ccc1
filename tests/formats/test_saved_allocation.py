"""Version 2 of files and links, and the export of an allocation."""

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
from propfair.model.allocation import Rules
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


def test_labels_stay_text_in_both_exports():
    rows = [("person", "score"), ("=1+1", -2), ("007", 0.5), ("#N/A", None), ("a\x00b", 1)]
    written = list(csv.reader(io.StringIO(rows_to_csv(rows).decode("utf-8-sig"))))
    assert written[1:3] == [["'=1+1", "-2"], ["007", "0.5"]]
    sheet = openpyxl.load_workbook(io.BytesIO(sheets_to_xlsx({"One": rows})))["One"]
    assert list(sheet.values) == [*rows[:-1], ("a\ufffdb", 1)]
    assert {cell.data_type for cell in sheet["A"]} == {"s"}
