"""The people of a form: whose answer each row is, and which of a person's answers counts."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from propfair.formats.cells import holds_addresses
from propfair.formats.column_names import normalized, unique_names
from propfair.formats.edge_table import Role, Table
from propfair.formats.tables.account import Account
from propfair.formats.tables.plan import MOSTLY_DISTINCT, Plan, end_cells, joined_cells
from propfair.formats.times import moments
from propfair.model.notes import Kind

_Signature = tuple[str, str]  # These are the name and the address in a row.


@dataclass(eq=False, slots=True)
class Person:
    """`rows` are those that count. Someone whom only a second table lists has none."""

    label: str
    name: str
    address: str
    rows: list[int]


def people_of(table: Table, plan: Plan, account: Account) -> list[Person]:
    """Everyone who answered, with labels that all differ."""
    labels = end_cells(table, plan)[0]
    by_address = bool(plan.columns(Role.NAME)) or holds_addresses(labels)
    others = joined_cells(table, plan.columns(Role.NAME, Role.ADDRESS))
    names, addresses = (others, labels) if by_address else (labels, others)
    signed: dict[_Signature, list[int]] = defaultdict(list)
    for row, signature in enumerate(zip(names, addresses, strict=True)):
        signed[signature].append(row)

    def person(rows: list[int]) -> Person:
        last = rows[-1]
        label = labels[last] or others[last] or f"row {last + 1}"
        return Person(label, names[last], addresses[last], rows)

    nameless = [person([row]) for row in signed.pop(("", ""), []) if _has_answer(table, plan, row)]
    people = list(map(person, _rows_by_person(signed, account)))
    account.called = {p.label: f"{p.name} ({p.label})" for p in people if by_address and p.name}
    if account.decide(Kind.NO_NAME, [each.label for each in nameless]) == "keep":
        people += nameless
    # In a list of wishes a person has many rows. On a form that was sent, each row is an answer.
    was_sent = plan.column(Role.TIME) and len(people) >= MOSTLY_DISTINCT * table.row_count
    if repeaters := [each for each in people if each.rows[1:] and (was_sent or not plan.is_plain)]:
        order, gone = _order_sent(table, plan), set(repeaters)
        people = [each for each in people if each not in gone]
        for each in repeaters:
            called = " / ".join(dict.fromkeys(names[row] for row in each.rows if names[row]))
            about = (
                each.label
                if called in ("", each.name) or not each.address
                else f"{called} ({each.address})"
            )
            way = account.decide(Kind.ANSWERED_TWICE, [about])
            people += map(
                person, _counted(table, plan, sorted(each.rows, key=order.__getitem__), way)
            )
    _tell_apart(people)
    return people


def _has_answer(table: Table, plan: Plan, row: int) -> bool:
    return any(table.column(name)[row] for name in plan.targets)


def _rows_by_person(signed: dict[_Signature, list[int]], account: Account) -> list[list[int]]:
    """A person is known by their address, and where they give none, by their name."""
    plain = {text: normalized(text) for text in set(chain.from_iterable(signed))}
    addresses_of: dict[str, dict[str, str]] = defaultdict(dict)
    for name, address in filter(all, signed):
        addresses_of[plain[name]][plain[address]] = name
    same: dict[str, str] = {}
    for name, own in addresses_of.items():
        first = next(iter(own))
        if len(own) == 1:
            same[name] = first
        elif account.decide(Kind.NAMESAKES, [own[first]]) == "same":
            same |= dict.fromkeys((name, *own), first)
    rows_of: dict[str, list[int]] = {}
    for (name, address), rows in signed.items():
        key = same.get(plain[address or name], plain[address or name])
        rows_of[key] = sorted(rows_of[key] + rows) if key in rows_of else rows
    return list(rows_of.values())


def _order_sent(table: Table, plan: Plan) -> Sequence[Any]:
    """A key for each row that puts answers in order. The last of the times is that of sending."""
    times = [moments(table.column(name)) for name in plan.columns(Role.TIME)]
    return next(filter(None, reversed(times)), range(table.row_count))


def _counted(table: Table, plan: Plan, rows: list[int], way: str) -> list[list[int]]:
    """The rows that count, for each person. An answer that was left blank withdraws nothing."""
    filled = [row for row in rows if _has_answer(table, plan, row)] or rows
    apart = [[row] for row in rows]
    return {"latest": [filled[-1:]], "first": [filled[:1]], "all": [rows], "apart": apart}[way]


def _tell_apart(people: list[Person]) -> None:
    uses = Counter(person.label for person in people)
    namesakes = [person for person in people if uses[person.label] > 1]
    labels = (
        p.label if p.address in ("", p.label) else f"{p.label} ({p.address})" for p in namesakes
    )
    for person, label in zip(namesakes, unique_names(labels), strict=True):
        person.label = label
