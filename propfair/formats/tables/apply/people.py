"""The people of a form: whose answer each row is, and which of a person's answers counts."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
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
    rows = _Rows(table, plan)
    signed = rows.by_signature()
    nameless = [rows.person([at]) for at in filter(rows.has_answer, signed.pop(("", ""), []))]
    people = list(map(rows.person, _rows_by_person(signed, account)))
    if rows.by_address:
        account.called = {each.label: f"{each.name} ({each.label})" for each in people if each.name}
    if account.decide(Kind.NO_NAME, [each.label for each in nameless]) == "keep":
        people += nameless
    # In a list of wishes a person has many rows. On a form that was sent, each row is an answer.
    was_sent = plan.column(Role.TIME) and len(people) >= MOSTLY_DISTINCT * table.row_count
    if was_sent or not plan.is_plain:
        people = rows.with_one_answer_each(people, account)
    _tell_apart(people)
    return people


class _Rows:
    """Whom each row is from. The label is the name, or else the address."""

    def __init__(self, table: Table, plan: Plan) -> None:
        self.table, self.plan, self.labels = table, plan, end_cells(table, plan)[0]
        self.by_address = bool(plan.columns(Role.NAME)) or holds_addresses(self.labels)
        self._others = joined_cells(table, plan.columns(Role.NAME, Role.ADDRESS))
        pair = self.labels, self._others
        self.names, self.addresses = pair[::-1] if self.by_address else pair

    def by_signature(self) -> dict[_Signature, list[int]]:
        signed = defaultdict(list)
        for row, signature in enumerate(zip(self.names, self.addresses, strict=True)):
            signed[signature].append(row)
        return signed

    def has_answer(self, row: int) -> bool:
        return any(self.table.column(name)[row] for name in self.plan.targets)

    def person(self, rows: list[int]) -> Person:
        last = rows[-1]
        label = self.labels[last] or self._others[last] or f"row {last + 1}"
        return Person(label, self.names[last], self.addresses[last], rows)

    def with_one_answer_each(self, people: list[Person], account: Account) -> list[Person]:
        """An answer that was left blank withdraws nothing."""
        counted = [person for person in people if len(person.rows) == 1]
        for person in (person for person in people if len(person.rows) > 1):
            rows = sorted(person.rows, key=self._order_sent.__getitem__)
            filled, apart = list(filter(self.has_answer, rows)) or rows, [[row] for row in rows]
            ways = {"latest": [filled[-1:]], "first": [filled[:1]], "all": [rows], "apart": apart}
            way = account.decide(Kind.ANSWERED_TWICE, [self._called(person)])
            counted += map(self.person, ways[way])
        return counted

    @cached_property
    def _order_sent(self) -> Sequence[Any]:
        """A key for each row that puts answers in order. The last time is that of sending."""
        times = [moments(self.table.column(name)) for name in self.plan.columns(Role.TIME)]
        return next(filter(None, reversed(times)), range(self.table.row_count))

    def _called(self, person: Person) -> str:
        """The label or, if one address came with several names, all of them."""
        names = " / ".join(dict.fromkeys(filter(None, map(self.names.__getitem__, person.rows))))
        has_several = person.address and names not in ("", person.name)
        return f"{names} ({person.address})" if has_several else person.label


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


def _tell_apart(people: list[Person]) -> None:
    uses = Counter(person.label for person in people)
    namesakes = [person for person in people if uses[person.label] > 1]
    labels = (
        p.label if p.address in ("", p.label) else f"{p.label} ({p.address})" for p in namesakes
    )
    for person, label in zip(namesakes, unique_names(labels), strict=True):
        person.label = label
