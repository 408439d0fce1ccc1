"""Solve the visitor's allocation, and hand it to the browser and to the Save menu."""

import hashlib
import json
from dataclasses import replace
from fractions import Fraction
from functools import partial

from propfair.algorithms.allocation import allocate_and_compare
from propfair.formats.spreadsheets import rows_to_csv, sheets_to_xlsx
from propfair.model import InputError
from propfair.model.allocation import Rules
from propfair.model.words import count, percent
from propfair.page_support.allocate.controls import typed_table
from propfair.page_support.allocate.report import Report
from propfair.ui.browser_storage import MAX_EDGES_KEPT
from propfair.ui.components import mount
from propfair.ui.links import link_for
from propfair.ui.page import Page
from propfair.ui.positions import positions_for
from propfair.ui.saving import Download, save_menu
from propfair.ui.work import compute
from propfair.view.payloads import AllocationData

_TIME_LIMIT = 60
_LEGIBLE_EDGES, _LEGIBLE_VERTICES = 80, 44
_MAX_GROUPS_SHOWN = 200
_NO_CAPACITIES = (
    "Each item takes only one person. Raise “Per item”, or upload the file again and add a table "
    "of vertices with each item's seats, under More."
)
_FOUR_FIFTHS = (
    "Each group gets 8/9 to 10/9 of its share of the population, so none is placed at less than "
    "four fifths of another's rate."
)


def show_allocation(page: Page, rules: Rules) -> None:
    instance = page.instance
    shared = replace(instance, rules=rules) if rules.in_use else instance
    problem = replace(instance, rules=rules)
    try:
        # The sides decide how the flow is built, and so which of several optima is found.
        inputs = repr((problem.bands, problem.capacities, problem.gains, instance.graph.sides))
    except InputError:
        save_menu(page, shared)
        raise
    key = hashlib.sha256(inputs.encode()).digest()
    work = partial(allocate_and_compare, problem)
    price = compute("Allocating", instance.graph, key, work, _TIME_LIMIT)
    report, typed = Report(problem, price), typed_table()
    query, trouble = link_for(shared, ())
    data = AllocationData(
        report=json.dumps(_for_the_screen(report), separators=(",", ":")),
        graph=instance.graph.fingerprint,
        heard=typed.number,
        problem=typed.problem,
        link=query,
        linkProblem=trouble,
    )
    with page.stage:
        mount("allocation", data)
    downloads: list[Download] = [
        ("Allocation as CSV", "-allocation.csv", lambda: rows_to_csv(report.placements())),
        ("Allocation as Excel (xlsx)", "-allocation.xlsx", lambda: sheets_to_xlsx(report.sheets())),
    ]
    save_menu(page, shared, first=downloads if price.outcome.matching else ())


def _for_the_screen(report: Report) -> dict[str, object]:
    """`AllocationReport` in `js/types.d.ts`."""
    graph, advice = report.problem.graph, report.price.advice
    legible = len(graph.edges) <= _LEGIBLE_EDGES and len(graph.vertices) <= _LEGIBLE_VERTICES
    changes = [
        {
            "label": f"{change.action} → {change.size:,}",
            "typed": {
                f"{group} {end}": "{}/{}".format(*getattr(new, end).as_integer_ratio())
                for group, new in enumerate(change.bounds)
                for end in ("alpha", "beta")
                if getattr(new, end) != getattr(report.problem.bands[group], end)
            },
        }
        for change in (advice.changes if advice else ())
    ]
    return {
        "headline": report.headline(),
        "claim": report.claim(),
        "cost": report.cost(),
        "advice": advice.text if advice else "",
        "changes": changes,
        "note": _note(report),
        "hasSides": bool(report.sides),
        "counted": "people" if report.sides and report.sides.people_have_groups else "edges",
        "choices": report.choice_names,
        "groupNames": graph.color_names,
        "groups": _groups(report),
        "placements": report.placements(),
        "leftOut": report.left_out(),
        "items": [
            [report.name(v), report.problem.capacities[v], sorted(report.loads.get(v, {}).items())]
            for v in report.vertices(people=False)
        ],
        "drawing": {
            "names": graph.vertex_names,
            "points": positions_for(graph),
            "edges": graph.edges,
            "picked": report.outcome.matching,
        }
        if legible
        else None,
    }


def _groups(report: Report) -> list[dict[str, object]]:
    graph, fair, free = (
        report.problem.graph,
        report.outcome.matching,
        report.price.unbounded.matching,
    )
    placed, unbounded = graph.color_counts(fair), graph.color_counts(free)
    choices, advice = report.choices(fair), report.price.advice
    blamed = set(advice.blamed) if advice else set()
    return [
        {
            "alpha": _cell(band.alpha, (group, "floor") in blamed),
            "beta": _cell(band.beta, (group, "ceiling") in blamed),
            "members": report.members[group],
            "placed": placed[group],
            "share": placed[group] / (len(fair) or 1),
            "unbounded": unbounded[group] if report.price.unbounded.status == "optimal" else None,
            "choices": choices[group],
        }
        for group, band in enumerate(report.problem.bands[:_MAX_GROUPS_SHOWN])
    ]


def _cell(share: Fraction, blamed: bool) -> dict[str, object]:
    text = percent(share).removesuffix("%")
    return {"text": text, "exact": str(share), "share": float(share), "blamed": blamed}


def _note(report: Report) -> str:
    graph, rules = report.problem.graph, report.problem.rules or Rules()
    hidden = len(graph.colors) - _MAX_GROUPS_SHOWN
    people, items = (len(report.vertices(people=side)) for side in (True, False))
    notes = (
        rules.capacity == (1, 1) and people > 2 * items and _NO_CAPACITIES,
        rules.preset == "four-fifths" and _FOUR_FIFTHS,
        hidden > 0 and f"The table leaves out {count(hidden, 'group')}, which the xlsx file has.",
        len(graph.edges) > MAX_EDGES_KEPT
        and "This graph is too large for the browser to keep. Save it before you reload.",
    )
    return " ".join(note for note in notes if note)
