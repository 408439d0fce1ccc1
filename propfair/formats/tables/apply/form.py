"""The graph of a form, in which every person and every item is accounted for."""

import contextlib
import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import compress

from propfair.formats.answers import answer_in, is_indifferent, is_no_choice
from propfair.formats.cells import holds_addresses, sample
from propfair.formats.column_names import is_veto_name, question_and_item
from propfair.formats.edge_table import SCORE, Role
from propfair.formats.limits import check_table_size
from propfair.formats.numeric import is_number
from propfair.formats.spelling import spelling_key
from propfair.formats.tables.account import Account
from propfair.formats.tables.apply.graph import colors_of, graph_of
from propfair.formats.tables.apply.items import places_of, spellings
from propfair.formats.tables.apply.people import people_of
from propfair.formats.tables.apply.wishes import Wishes, wishes_of
from propfair.formats.tables.plan import Proposal, joined_cells, row_labels
from propfair.model import ColoredGraph, InputError
from propfair.model.columns import capacities_of
from propfair.model.graph import Roster
from propfair.model.notes import Kind, Note
from propfair.model.words import count, listed


def form_graph(proposal: Proposal, account: Account) -> ColoredGraph:
    """The graph with its roster, and with the account as its notes."""
    people = people_of(proposal, account)
    wishes = wishes_of(proposal, people)
    wishes, indifferent = _real_wishes(proposal, wishes, account)
    proposal, wishes = _with_one_spelling(proposal, wishes, people, account)
    wishes = _without_vetoes(
        proposal, _with_any_item(proposal, wishes, people, indifferent, account), account
    )
    wishes, colors = _with_groups(proposal, wishes, account)
    graph = graph_of(proposal, wishes, colors)
    if len(graph.edges) < len(wishes.rows):
        pairs = Counter(zip(wishes.sources, wishes.targets, strict=True))
        twice = list(dict.fromkeys(person for (person, _), times in pairs.items() if times > 1))
        account.state(Kind.REPEATED_EDGES, "An item is named twice by {}, and counts once.", twice)
    chosen = set(wishes.targets)
    unused = (name for name in proposal.table.columns if name not in proposal.plan.roles)
    account.decide(
        Kind.UNUSED_COLUMN, [name for name in unused if _names_items(proposal, name, chosen)]
    )
    account.state(
        Kind.NOT_CHOSEN, "Nobody chose {}.", [i for i in wishes.loose[1] if i not in chosen]
    )
    roster = _roster(proposal, graph, people)
    totals = _totals(proposal, graph, roster)
    return replace(graph, roster=roster, notes=(totals, *graph.notes, *account.notes))


def _names_items(proposal: Proposal, column: str, items: set[str]) -> bool:
    cells = sample(proposal.table.column(column))
    return 2 * sum(cell in items and not is_number(cell) for cell in cells) > len(cells)


def _real_wishes(proposal: Proposal, wishes: Wishes, account: Account) -> tuple[Wishes, list[str]]:
    """The wishes without refusals and "none", and the people who said that any item will do."""
    plan, listed_items = proposal.plan, {vertex for vertex, _ in proposal.table.vertices.joined}
    refusals = [label for label, score in plan.scores.items() if not score]
    is_stray = any(answer_in(label) is None for label in refusals) and proposal.chosen.scale is None
    account.decide(
        Kind.REFUSALS, refusals, is_doubt=is_stray or (plan.best == "lowest" and "0" in refusals)
    )
    named = set(wishes.targets) - listed_items if plan.shape != "matrix" else set()
    anything = set(filter(is_indifferent, named))
    nothing = sorted(filter(is_no_choice, named - anything - {""}))
    account.state(Kind.REFUSALS, "Read {} as no choice.", nothing)
    dropped, is_scored = {"", *anything, *nothing}, not all(plan.scores.values())
    ends = zip(wishes.sources, wishes.targets, strict=True)
    indifferent = list(dict.fromkeys(u for u, v in ends if u and v in anything)) if anything else []
    items = wishes.loose[1] or [
        item for item in dict.fromkeys(wishes.targets) if is_scored and item not in dropped
    ]
    edges = zip(wishes.sources, wishes.targets, wishes.values, strict=True)
    kept = wishes.where(
        [u and v not in dropped and (value or not is_scored) for u, v, value in edges]
    )
    return replace(
        kept, loose=(list(filter(None, dict.fromkeys(wishes.loose[0] or wishes.sources))), items)
    ), indifferent


def _with_one_spelling(
    proposal: Proposal, wishes: Wishes, people: Sequence[str], account: Account
) -> tuple[Proposal, Wishes]:
    """The wishes and the joined tables under the final names, and every item with its places."""
    table, plan, vertices = proposal.table, proposal.plan, proposal.table.vertices
    uses = Counter(dict.fromkeys(wishes.loose[1], 0))
    uses.update(wishes.targets)
    sides = [int(vertex in uses) if side is None else side for vertex, side in vertices.joined]
    ids = zip(vertices.joined, vertices.written, sides, strict=True)
    rows = [(written if side and vertex else vertex, side) for (vertex, _), written, side in ids]
    item = spellings(
        uses, [v for v, side in rows if v and side], account, are_typed=plan.shape != "matrix"
    )
    written = zip(map(spelling_key, row_labels(table, plan)), people, strict=True)
    person = {key: label for key, label in written if label} if rows else {}
    rows = [(item.get(v, v) if side else person.get(spelling_key(v), v), side) for v, side in rows]
    everyone = list(dict.fromkeys((*wishes.loose[0], *(v for v, side in rows if v and not side))))
    items = list(
        dict.fromkeys((*map(item.__getitem__, uses), *(v for v, side in rows if v and side)))
    )
    attributes = dict(vertices.attributes)
    if plan.places:
        given: dict[str, list[str]] = defaultdict(list)
        for (vertex, side), cell in zip(rows, attributes[plan.places], strict=True):
            given[vertex] += [cell] * bool(side and cell)
        places = places_of(items, given, account)
        # The first value for a vertex counts, so these rows go in front.
        rows = [*((name, 1) for name in places), *rows]
        attributes = {
            name: [*(places.values() if name == plan.places else [""] * len(places)), *values]
            for name, values in attributes.items()
        }
    table = replace(table, vertices=replace(vertices, joined=rows, attributes=attributes))
    targets = list(map(item.__getitem__, wishes.targets))
    return replace(proposal, table=table), replace(wishes, targets=targets, loose=(everyone, items))


def _with_any_item(
    proposal: Proposal,
    wishes: Wishes,
    people: Sequence[str],
    indifferent: list[str],
    account: Account,
) -> Wishes:
    """On request, someone with no wish or no preference gets every other item as a last choice."""
    plan, (everyone, items) = proposal.plan, wishes.loose
    wishing, row_of = set(wishes.sources), {person: row for row, person in enumerate(people)}
    silent = [person for person in everyone if person not in wishing]
    can_add = (
        plan.shape != "matrix" and not plan.scores and all(person in row_of for person in silent)
    )
    ways = account.decide_each(Kind.NO_PREFERENCE, indifferent)
    silent = [person for person in silent if person not in ways]
    ways |= account.decide_each(
        Kind.NO_WISH, silent, {"any": "Any item will do"} if can_add else {}
    )
    if not (open_to_any := [person for person in ways if ways[person] == "any"]):
        return wishes
    check_table_size(len(open_to_any) * len(items), 0)
    have = set(zip(wishes.sources, wishes.targets, strict=True))
    last = str(max(map(int, wishes.values), default=0) + 1) if plan.shape == "choices" else "1"
    added = [(row_of[u], u, v, last) for u in open_to_any for v in items if (u, v) not in have]
    edges = zip(wishes.rows, wishes.sources, wishes.targets, wishes.values, strict=True)
    rows, sources, targets, values = zip(*edges, *added, strict=True)
    return Wishes(rows, sources, targets, values, wishes.loose)


def _without_vetoes(proposal: Proposal, wishes: Wishes, account: Account) -> Wishes:
    """A veto ticks the item of its row or of its heading, or else names items."""
    table, plan = proposal.table, proposal.plan
    for name in plan.columns(Role.VETO, Role.ANSWER):
        column, (question, headed) = table.column(name), question_and_item(name)
        headed *= bool(question)
        says_no = {c for c in set(column) if not c or ((a := answer_in(c)) and a.is_refusal)}
        if plan.roles[name] is Role.ANSWER:
            keep = [not column[row] or column[row] not in says_no for row in wishes.rows]
        else:
            says_no = {cell for cell in says_no if not is_veto_name(cell)}
            keep = [
                column[row] in says_no
                or not _rules_out(
                    column[row], headed or item * plan.is_plain, item, wishes.loose[1]
                )
                for row, item in zip(wishes.rows, wishes.targets, strict=True)
            ]
        pairs = zip(wishes.sources, wishes.targets, keep, strict=True)
        account.state(
            Kind.REFUSALS, "Ruled out {}.", [f"{u} – {v}" for u, v, kept in pairs if not kept]
        )
        wishes = wishes.where(keep)
    return wishes


def _rules_out(cell: str, ticked: str, item: str, items: Sequence[str]) -> bool:
    named = {spelling_key(part) for part in (cell, *re.split("[;,\n]", cell))}
    names_items = not named.isdisjoint(map(spelling_key, items)) and not (ticked and cell == "1")
    return spelling_key(item) in named if names_items else ticked == item


def _with_groups(
    proposal: Proposal, wishes: Wishes, account: Account
) -> tuple[Wishes, Sequence[str]]:
    """The wishes with their groups. Someone who gives a group only once has it in every row."""
    colors = colors_of(proposal, wishes)
    if all(colors):
        return wishes, colors
    owners = wishes.targets if proposal.plan.color_from == "target" else wishes.sources
    known = {pair for pair in zip(owners, colors, strict=True) if pair[1]}
    group = dict(known) if len(dict(known)) == len(known) else {}
    without = dict.fromkeys(
        o for o, color in zip(owners, colors, strict=True) if not (color or o in group)
    )
    groups = {name: f"They are in “{name}”" for name in sorted(set(colors) - {""})[:6]}
    group |= account.decide_each(Kind.NO_GROUP, list(without), groups)
    colors = [color or group[owner].strip() for owner, color in zip(owners, colors, strict=True)]
    return wishes.where(colors), list(filter(None, colors))


def _roster(proposal: Proposal, graph: ColoredGraph, people: Sequence[str]) -> Roster:
    table, plan = proposal.table, proposal.plan
    sides = graph.sides or ()

    def of_people(values: Mapping[str, str]) -> tuple[str, ...]:
        return tuple(
            "" if side else values.get(str(v), "")
            for v, side in zip(graph.vertices, sides, strict=True)
        )

    def cells_in(columns: list[str]) -> dict[str, str]:
        return {
            p: cell for p, cell in zip(people, joined_cells(table, columns), strict=True) if cell
        }

    person = plan.columns(Role.PERSON)
    is_address = bool(plan.column(Role.NAME)) or holds_addresses(people)
    names, addresses = (
        (plan.columns(Role.NAME), person) if is_address else (person, plan.columns(Role.ADDRESS))
    )
    groups = (
        table.vertices.values(plan.color, 0) if plan.color and plan.color_from == "source" else {}
    )
    if plan.color in table.columns and not plan.color_from:
        groups = cells_in([str(plan.color)])
    of_edges = {
        (str(graph.vertices[u]), str(graph.colors[c]))
        for u, c in {(u, c) for u, _, c in graph.edges}
    }
    spelled = {name.casefold(): name for name in graph.color_names}
    groups = {person: spelled.get(group.casefold(), group) for person, group in groups.items()}
    if plan.color is None:
        groups = dict.fromkeys(map(str, graph.vertices), graph.color_names[0])
    are_of_people = len(dict(of_edges)) == len(of_edges) and plan.color_from != "target"
    groups = groups | dict(of_edges) if are_of_people else {}
    score = plan.column(Role.SCORE) if plan.is_plain else None
    score = next(
        (name for name in (score, SCORE, f"{SCORE} (2)") if name in graph.edge_attributes),
        None,
    )
    places = plan.places or plan.column(Role.SEATS)
    return Roster(
        of_people(cells_in(names)), of_people(cells_in(addresses)), of_people(groups), places, score
    )


def _totals(proposal: Proposal, graph: ColoredGraph, roster: Roster) -> Note:
    items = sum(graph.sides or ())
    parts = [count(len(graph.vertices) - items, "person", "people"), count(items, "item")]
    with contextlib.suppress(InputError):  # A cell that is no number is named when it is used.
        if roster.places:
            places = compress(capacities_of(graph, roster.places), graph.sides or ())
            parts.append(count(sum(places), "place"))
    parts.append(count(len(graph.edges), "wish", "wishes"))
    return Note(f"Read {count(proposal.table.row_count, 'row')}: {listed(parts)}.", Kind.TOTALS)
