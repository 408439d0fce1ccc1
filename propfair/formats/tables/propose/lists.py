"""Rules for cells that list several items, as "Kiln;Loom" does."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain, combinations

from propfair.formats import column_names as names
from propfair.formats.edge_table import Role
from propfair.formats.tables.plan import split_cell
from propfair.formats.tables.propose.draft import SHARED, Column, Draft, Verdict, headed
from propfair.formats.tables.propose.pairs import ends_by_name, possible_ends
from propfair.formats.tables.propose.people import person_beside
from propfair.model.notes import Kind, Note, Option

_SEPARATORS = (";", "\n", "|", ",", "、", ">")
_EVIDENCE = "Its cells list several items."
_ORDERS = {
    "choices": "The first in a cell counts as the best",
    "edges": "The items in a cell count as equally good",
}


def lists_under_a_named_end(draft: Draft) -> None:
    """A program wrote "source" and "target", and its labels may hold anything. So we only ask."""
    if draft.chosen.shape == "edges" or not (ends := ends_by_name(draft, numbered=False)):
        return
    source, target = ends
    split, verdict = separator_in(target, source)
    if verdict is Verdict.SURE and not any(split in label for label in source.labels):
        draft.claim(source, [target], Role.ITEM, _EVIDENCE, Verdict.PERHAPS, split=split)


def lists_in_cells(draft: Draft) -> None:
    """A column of lists beside a column of people. The items are choices if they are ranked."""
    ends, stated = possible_ends(draft), draft.chosen.split
    if len(ends) < 2 or (draft.chosen.shape == "edges" and not stated):
        return  # Someone who names that shape gets the cells as they are.
    for column in _may_hold_lists(draft, ends):
        person = person_beside(draft, [column]) or ends[ends[0] is column]
        split, verdict = separator_in(column, person, stated)
        role = Role.CHOICE if verdict and _is_ranked(draft, column, split) else Role.ITEM
        draft.claim(person, [column], role, _EVIDENCE, verdict, split=split)


def _may_hold_lists(draft: Draft, ends: list[Column]) -> list[Column]:
    """Beside "Which project?", a list under "Which days suit you?" is about something else."""
    if draft.target:
        return [draft.target]
    if not draft.table.has_header or ends[0].overlap(ends[1]) >= SHARED:
        return ends[1:2]
    columns = [column for column in draft.free[:40] if not column.is_detail]
    return headed(columns, names.is_item_name) or columns


def _is_ranked(draft: Draft, column: Column, split: str) -> bool:
    """Whether the heading asks for an order, or everyone lists the same items in their own."""
    if draft.chosen.shape or draft.chosen.target:
        return draft.chosen.shape == "choices"
    kinds = {frozenset(split_cell(label, split)) for label in column.labels}
    is_complete = len(kinds) == 1 < len(column.labels)
    is_numbered = all(label.startswith(("1.", "1)")) for label in column.labels)
    are_choices = names.is_plural_of_choice(column.name) and _order_varies(column, split)
    return is_complete or is_numbered or are_choices or names.is_order_name(column.name)


def _order_varies(column: Column, split: str) -> bool:
    """Whether two items come in both orders. Checkboxes keep the order of the form."""
    lists = (split_cell(label, split)[:30] for label in column.labels)
    pairs = {pair for items in lists for pair in combinations(items, 2)}
    return any((second, first) in pairs for first, second in pairs if first != second)


def order_in_lists(draft: Draft) -> None:
    """Say whether the order within a cell counts, where it differs from person to person."""
    plan, column = draft.plan, draft.columns[draft.plan.targets[0]]
    if plan.is_form and plan.split and not plan.targets[1:] and _order_varies(column, plan.split):
        other = "edges" if plan.shape == "choices" else "choices"
        option = Option(_ORDERS[other], {"shape": other, "split": plan.split})
        is_said = draft.chosen.shape or draft.chosen.roles or names.is_order_name(column.name)
        text = f"{_ORDERS[plan.shape]}."
        draft.notes.append(Note(text, Kind.LAYOUT, (), [option], is_open=not is_said))


def unsplit_lists(draft: Draft) -> None:
    """In a few rows, "Kiln, Loom" cannot be told from "Lee, Ann", unless a table lists it."""
    plan, column = draft.plan, draft.columns[draft.plan.targets[0]]
    if plan.is_form and plan.is_plain and not draft.chosen.shape:
        unlisted = sorted(column.labels.difference(draft.table.vertices.written))
        for sign in _SEPARATORS:
            if 2 * len(lists := [cell for cell in unlisted if sign in cell]) > len(column.labels):
                text = f"A cell such as {names.quoted(lists[0])} counts as one item."
                option = Option(f"Split at {sign!r}", {"split": sign})
                draft.notes.append(Note(text, Kind.LAYOUT, (), [option], is_open=True))


def separator_in(
    column: Column, person: Column | None, stated: str | None = None
) -> tuple[str, Verdict]:
    """The separator within the column's cells, and how sure it is that they are lists."""
    if stated:
        return stated, Verdict.SURE if _share_with(stated, column.filled) else Verdict.NO
    people = person.filled if person else []
    is_one_row_each = len(set(people)) == len(people)
    if column.has_numbers and not is_one_row_each:
        return "", Verdict.NO  # These are decimal commas.
    for separator in _SEPARATORS:
        verdict = _judge(column, separator) if _is_free(separator, column, people) else Verdict.NO
        if verdict is Verdict.SURE or (verdict and (is_one_row_each or separator in ";|")):
            return separator, verdict
    return " ", Verdict.SURE if _lists_neighbors(column, people) else Verdict.NO


def _is_free(separator: str, column: Column, people: Sequence[str]) -> bool:
    """Whether the sign is in the column, and is no usual part of the people's own labels."""
    if separator == ",":
        people = [*column.labels.intersection(people)]
    return bool(_share_with(separator, column.filled)) and _share_with(separator, people) <= SHARED


def _lists_neighbors(column: Column, people: Sequence[str]) -> bool:
    """A space separates only the names of other rows, or under a heading such as "Neighbors"."""
    words = {word for label in column.labels if " " in label for word in label.split()}
    are_neighbors = words <= set(people) or names.is_neighbors_name(column.name)
    return bool(words) and are_neighbors and _share_with(" ", people) <= SHARED


def _judge(column: Column, separator: str) -> Verdict:
    """The items of a list turn up alone or in other places, while "Lee, Ann" keeps its order."""
    lists = [split_cell(label, separator) for label in column.labels]
    items = set(chain.from_iterable(parts for parts in lists if len(parts) > 1))
    if not items or (separator == "," and _are_qualified_names(lists)):
        return Verdict.NO
    moving, uses = items & _in_several_places(lists), Counter(chain.from_iterable(lists))
    recur = 2 * sum(uses[item] > 1 for item in items) >= len(items)
    of_items, lengths = names.is_item_name(column.name), set(map(len, lists))
    is_ranking = separator == ";" and names.is_order_name(column.name)
    if any((2 * len(moving) >= len(items), recur and of_items, is_ranking)):
        return Verdict.SURE
    signs = (of_items, separator in ";|", recur and max(lengths) > 2, moving and len(lengths) > 1)
    return Verdict.perhaps_if(any(signs) and _share_with(separator, column.filled) >= 1 / 3)


def _are_qualified_names(lists: list[list[str]]) -> bool:
    """Whether the cells are like "Paris, TX": no second part is ever a first."""
    firsts = {parts[0] for parts in lists if parts}
    return all(len(parts) < 3 and firsts.isdisjoint(parts[1:]) for parts in lists)


def _in_several_places(lists: list[list[str]]) -> set[str]:
    """An item that stands alone has the place -1."""
    placed = {(item, at - (len(parts) == 1)) for parts in lists for at, item in enumerate(parts)}
    return {item for item, places in Counter(item for item, _ in placed).items() if places > 1}


def _share_with(separator: str, column: Sequence[str]) -> float:
    return sum(separator in cell for cell in column) / (len(column) or 1)
