"""Rules for whom a row is about, and for whether people and items are two sides."""

from collections.abc import Sequence
from dataclasses import replace

from propfair.formats import column_names as names
from propfair.formats.edge_table import Role
from propfair.formats.numeric import is_number
from propfair.formats.tables.plan import MOSTLY_DISTINCT, joined_cells, row_labels, target_labels
from propfair.formats.tables.propose.draft import Column, Draft


def may_label_rows(column: Column) -> bool:
    """Whether the column can say whom a row is about even if it stands after the targets."""
    name = column.name
    return names.is_person_name(name) or names.is_own_name(name) or names.is_unnamed(name)


def person_beside(draft: Draft, targets: Sequence[Column]) -> Column | None:
    """The column that says whom a row of wishes is about: its cells differ from row to row."""
    if given := draft.having(Role.PERSON):
        return given[0]
    start = min(column.at for column in targets)
    others = [
        column
        for column in draft.free
        if column not in targets and column.labels and not names.is_color_name(column.name)
        if column.at < start or not start or may_label_rows(column) or column.has_addresses
    ]

    def preference(column: Column) -> tuple[float, ...]:
        return (
            not (column.is_index and column.has_numbers),
            column.top.count("") <= len(column.top) / 4,
            not names.is_about_someone_else(column.name) and not names.is_group_name(column.name),
            names.is_own_name(column.name),
            names.is_person_name(column.name) or column.has_addresses,
            column.distinct,
        )

    distinct = [c for c in others if c.distinct >= MOSTLY_DISTINCT or names.is_own_name(c.name)]
    named = [column for column in others if names.is_person_name(column.name)]
    return max(distinct or named, key=preference, default=None)


def two_sides(draft: Draft) -> None:
    """People and items are two sides if the shape or the headings say so, whatever the groups."""
    table, plan, chosen = draft.table, draft.plan, draft.chosen
    source, target = plan.column(Role.PERSON) or "", plan.targets[0]
    is_neutral = names.is_vertex_name(target) and not names.is_about_items(target)
    is_neutral = is_neutral or bool(names.endpoint_columns([source, target]))
    of_people = names.is_person_name(source) or any(
        c.has_addresses for c in draft.having(Role.PERSON)
    )
    of_items = names.is_item_name(target)
    speaks = not is_neutral and (of_people or of_items)
    wanted = not plan.is_plain or speaks or chosen.allocating or chosen.capacity is not None
    may_be_form = wanted and table.has_header is not None and plan.shape != "adjacency"
    apart = plan.two_sides or chosen.bipartite or table.bipartite
    if may_be_form and not apart and plan.shape != "matrix":
        named = not is_neutral and of_items and (of_people or not plan.is_plain)
        apart = _are_different_things(draft, named_so=named)
    draft.plan = replace(plan, two_sides=apart, is_form=apart and may_be_form)


def _are_different_things(draft: Draft, *, named_so: bool) -> bool:
    """Whether a label on both sides is chance, as for student 1 and project 1, or roommates."""
    table, plan = draft.table, draft.plan
    rows, items = row_labels(table, plan), set(target_labels(table, plan))
    people = set(rows)
    shared = people & items
    if not shared or not named_so:
        return not shared
    if not all(map(is_number, shared)):
        return len(shared) < len(items) / 2
    picks_own = any(
        a == b for name in plan.targets for a, b in zip(rows, table.column(name), strict=True)
    )
    has_places = bool(table.vertex_tables) and (draft.chosen.capacity or draft.chosen.allocating)
    covers_people = shared == items and 3 * len(shared) >= 2 * len(people)
    return bool(
        picks_own or has_places or names.is_about_items(plan.targets[0]) or not covers_people
    )


def names_and_addresses(draft: Draft) -> None:
    """People are labeled by their whole names, or by their addresses if some share a name."""
    if not draft.plan.is_form or draft.chosen.roles or not (given := draft.having(Role.PERSON)):
        return
    person, others = given[0], [column for column in draft.free if column.labels]
    is_address = _address_rank(draft, person) > 0
    name = _name_columns([person, *others]) if is_address or names.name_part(person.name) else given
    if draft.chosen.source is not None and not is_address:
        name = given
    spelled = joined_cells(draft.table, [column.name for column in name])
    rivals = [person] if is_address else sorted(others, key=lambda c: -_address_rank(draft, c))
    address = next(
        (c for c in rivals if _address_rank(draft, c) and _fits(draft, c, spelled)), None
    )
    if not name or (is_address and not address):
        return
    have_namesakes = address and len(set(spelled) - {""}) < len(set(address.cells) - {""})
    by_address = is_address if draft.chosen.source is not None else have_namesakes
    draft.plan = replace(
        draft.plan, roles={n: r for n, r in draft.plan.roles.items() if r != Role.PERSON}
    )
    draft.assign(name, Role.NAME if by_address else Role.PERSON, "It holds the people's names.")
    if address:
        draft.assign(
            [address], Role.PERSON if by_address else Role.ADDRESS, "It tells people apart."
        )


def _name_columns(columns: list[Column]) -> list[Column]:
    own = [column for column in columns if names.is_own_name(column.name)]
    part = {names.name_part(column.name): column for column in reversed(own)}
    if "given" in part and (family := part.get("family") or part.get(None)):
        is_whole = all(a in b for a, b in zip(part["given"].top, family.top, strict=True))
        return [family] if is_whole else [part["given"], family]
    return own[:1]


def _address_rank(draft: Draft, column: Column) -> int:
    """2 for people's own email addresses, 1 for their ids, and 0 for anything else."""
    if names.is_about_someone_else(column.name):
        return 0
    if column.has_addresses and "@" in column.filled[0]:
        return 2
    # A bare "ID" may number the answers, or the rows of a list of wishes.
    numbers_rows = bool(draft.having(Role.TIME)) or draft.plan.is_plain
    is_bare = names.is_metadata_name(column.name) or column.is_index
    return names.is_own_id_name(column.name) and not (is_bare and numbers_rows)


def _fits(draft: Draft, address: Column, spelled: Sequence[str]) -> bool:
    """Whether addresses and names go together, but for a few namesakes and typing errors."""
    pairs = {pair for pair in zip(address.cells, spelled, strict=True) if all(pair)}
    addresses, people = (len({pair[at] for pair in pairs}) for at in (0, 1))
    is_per_wish = draft.plan.is_plain and MOSTLY_DISTINCT * (addresses - 1) > people
    return addresses >= MOSTLY_DISTINCT * len(pairs) > 0 and not is_per_wish
