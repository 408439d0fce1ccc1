"""Whose answer each row of a form is, and which of a person's answers counts."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from propfair.formats.cells import distinct_share
from propfair.formats.column_names import normalized, unique_names
from propfair.formats.edge_table import Role
from propfair.formats.tables.account import Account
from propfair.formats.tables.plan import MOSTLY_DISTINCT, Proposal, joined_cells, row_labels
from propfair.formats.times import moments
from propfair.model.notes import Kind


def people_of(proposal: Proposal, account: Account) -> list[str]:
    """The label of each row's person, or "" for a row that does not count."""
    table, plan = proposal.table, proposal.plan
    labels, addresses = row_labels(table, plan), joined_cells(table, plan.columns(Role.ADDRESS))
    names = joined_cells(table, plan.columns(Role.NAME)) if plan.column(Role.NAME) else labels
    addresses = labels if plan.column(Role.NAME) else addresses
    labels = [
        label or address or name
        for label, address, name in zip(labels, addresses, names, strict=True)
    ]
    answered = list(map(any, zip(*map(table.column, plan.targets), strict=True)))
    account.called = {
        label: f"{name} ({label})"
        for label, name in zip(labels, names, strict=True)
        if name not in ("", label)
    }
    nameless = {
        row: f"row {row + 1}" for row, label in enumerate(labels) if answered[row] and not label
    }
    if account.decide(Kind.NO_NAME, list(nameless.values())) == "keep":
        labels = [nameless.get(row, label) for row, label in enumerate(labels)]
    people = _rows_by_person(
        [name or label for name, label in zip(names, labels, strict=True)], addresses, account
    )
    # In a list of wishes a person has many rows. On a form that was sent, each row is an answer.
    if not plan.is_plain or (plan.column(Role.TIME) and distinct_share(labels) >= MOSTLY_DISTINCT):
        people = _counted_answers(people, _order_sent(proposal, people), labels, answered, account)
    uses = Counter(labels[rows[-1]] for rows in people)
    final = [""] * table.row_count
    told_apart = unique_names(
        f"{labels[row]} ({addresses[row]})"
        if uses[labels[row]] > 1 and addresses[row] not in ("", labels[row])
        else labels[row]
        for *_, row in people
    )
    for rows, label in zip(people, told_apart, strict=True):
        for row in rows:
            final[row] = label
    return final


def _rows_by_person(
    names: Sequence[str], addresses: Sequence[str], account: Account
) -> list[list[int]]:
    """A person is known by their address, and where they give none, by their name."""
    plain = {text: normalized(text) for text in {*names, *addresses}}
    keys: dict[tuple[str, str], str] = dict.fromkeys(zip(names, addresses, strict=True), "")
    known: dict[str, dict[str, str]] = defaultdict(dict)
    for name, address in keys:
        if address:
            known[plain[name]][plain[address]] = name
    same: dict[str, str] = {}
    for own in known.values():
        if len(own) > 1 and account.decide(Kind.NAMESAKES, [*own.values()][:1]) == "same":
            same |= dict.fromkeys(own, next(iter(own)))
    for name, address in keys:
        own = known.get(plain[name], {})
        key = plain[address] or (next(iter(own)) if len(own) == 1 else plain[name])
        keys[name, address] = same.get(key, key)
    rows = defaultdict(list)
    for row, key in enumerate(map(keys.__getitem__, zip(names, addresses, strict=True))):
        rows[key].append(row)
    return [own for key, own in rows.items() if key]


def _order_sent(proposal: Proposal, people: list[list[int]]) -> Sequence[Any]:
    """A key for each row that puts answers in order. The last of the times is that of sending."""
    table, columns = proposal.table, proposal.plan.columns(Role.TIME)
    is_needed = columns and any(rows[1:] for rows in people)
    return (is_needed and moments(table.column(columns[-1]))) or range(table.row_count)


def _counted_answers(
    people: list[list[int]],
    order: Sequence[Any],
    labels: Sequence[str],
    answered: Sequence[bool],
    account: Account,
) -> list[list[int]]:
    """The rows that count, by person. An answer that was left blank withdraws nothing."""
    counted = []
    for rows in people:
        if len(rows) == 1:
            counted.append(rows)
            continue
        rows.sort(key=order.__getitem__)
        filled = [row for row in rows if answered[row]] or rows
        way = account.decide(
            Kind.ANSWERED_TWICE, [" / ".join(dict.fromkeys(labels[r] for r in rows))]
        )
        ways = {"latest": [filled[-1:]], "first": [filled[:1]], "all": [rows]}
        counted += ways.get(way, [[row] for row in rows])
    return counted
