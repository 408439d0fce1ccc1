"""Rules for rows in which several columns name items."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain, pairwise

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.edge_table import Role
from propfair.formats.tables.propose.draft import (
    SHARED,
    Column,
    Draft,
    Verdict,
    akin,
    headed,
    in_order,
    labels_of,
    with_common_labels,
)
from propfair.formats.tables.propose.people import person_beside

_FEW_PEOPLE = 10  # So few may all choose differently.
_ASKED = "The headings ask for choices."


def by_question(columns: Sequence[Column]) -> dict[str, list[Column]]:
    """The columns that share the start of their headings, as "Rate [Kiln]" and "Rate [Loom]" do."""
    found = defaultdict(list)
    for column in columns:
        found[names.question_and_item(column.name)[0]].append(column)
    return {question: grid for question, grid in found.items() if question and len(grid) > 1}


def series(columns: Sequence[Column]) -> list[Column]:
    """The longest run of names that differ only in a number, such as "Wish 1" and "Wish 2"."""
    by_stem = defaultdict(list)
    for column in columns:
        if (stem := names.series_stem(column.name)) is not None:
            by_stem[stem].append(column)
    runs = [run for run in by_stem.values() if len(run) > 1]
    return max(runs, key=lambda run: (names.is_choice_name(run[0].name), len(run)), default=[])


def numbered_choices(draft: Draft) -> None:
    """Headings such as "First choice" and "Wish 2", above cells that name items."""
    in_grids = set(chain.from_iterable(by_question(draft.free).values()))
    targets = _on_one_list([c for c in draft.free if c not in in_grids and _asks_for_an_item(c)])
    if len(targets) > 1 and headed(targets, names.is_choice_name) and not _are_ticks(targets):
        draft.claim(person_beside(draft, targets), targets, Role.CHOICE, _ASKED)


def choices_in_a_grid(draft: Draft) -> None:
    """A form's grid may have the ranks as its rows: "Pick [1st choice]", "Pick [2nd choice]"."""
    for grid in by_question(draft.free).values():
        if all(names.is_nth_choice(names.question_and_item(c.name)[1]) for c in grid):
            draft.claim(person_beside(draft, grid), grid, Role.CHOICE, _ASKED)


def _asks_for_an_item(column: Column) -> bool:
    """Under "Option A" or "Top Gear", answers such as 3 or "yes" rate the heading's own item."""
    name, is_nth = column.name, bool(names.ordinal(column.name))
    if column.answers:
        is_numbered = is_nth and column.has_numbers and names.is_choice_name(name)
        return is_numbered or names.is_nth_choice(name)
    is_nth_item = is_nth and names.is_about_items(name)
    return is_nth_item or names.is_choice_name(name) or names.is_backup_name(name)


def _on_one_list(columns: list[Column]) -> list[Column]:
    """ "Backup" may follow "Choice 2", but "Preferred pronouns" draws on another list."""
    core = series(columns) or with_common_labels(columns, 2)
    if not core:
        return [c for c in columns if len(c.top) < _FEW_PEOPLE and not (c.is_detail or c.answers)]
    return in_order([*core, *akin(columns, core)])


def _are_ticks(columns: list[Column]) -> bool:
    """Two different marks for yes, such as "x" and "y", are likelier the names of items."""
    marks = {label.casefold() for label in labels_of(columns) if cells.matrix_score(label)}
    return len(marks) < 2 and all(column.has_ticks for column in columns)


def columns_from_one_list(draft: Draft) -> None:
    """Columns that are named like a series or share their labels, after a column of people."""
    free = [column for column in draft.free if not names.is_detail_name(column.name)]
    targets = max(series(free), _sharing_labels([c for c in free if c.at]), key=len)
    if not targets or (person := person_beside(draft, targets)) is None:
        return
    verdict = Verdict.SURE if draft.chosen.shape else _judge(draft, person, targets)
    draft.claim(person, targets, Role.CHOICE, "They draw on one list.", verdict)
    if _may_be_grades(draft, targets):
        draft.claim(person, targets, Role.RATING, "They share a scale.", verdict)


def _judge(draft: Draft, person: Column, targets: list[Column]) -> Verdict:
    """Numbers under "Mark 1" to "Mark 3" are no evidence of choices."""
    if len(targets) > 2:
        are_marks = targets[0].answers is not None and not names.is_item_name(targets[0].name)
        return Verdict.NO if are_marks else Verdict.sure_if(draft.table.has_header)
    if draft.table.has_header:
        return _judge_two(person, targets)
    is_last = len(draft.columns) > 3 and targets[1].at == len(draft.columns) - 1
    return Verdict.perhaps_if(is_last and not cells.has_digit(person.top[0]))


def _judge_two(person: Column, targets: list[Column]) -> Verdict:
    """Two columns from one list are usually the ends of an edge, so the headings must speak."""
    is_person, is_item = names.is_person_name(person.name), names.is_item_name(targets[0].name)
    is_surely_person = is_person and not names.is_label_name(person.name)
    is_anonymous = person.is_index or person.has_numbers or names.is_metadata_name(person.name)
    if not is_surely_person and (is_anonymous or names.is_vertex_name(targets[0].name)):
        return Verdict.NO
    speak = (is_surely_person or is_item) if series(targets) else is_person & is_item
    return Verdict.sure_if(speak)


def _may_be_grades(draft: Draft, columns: list[Column]) -> bool:
    """With only as many labels as columns, the headings could be the items, over A, B and C."""
    are_named = series(columns) or headed(columns, names.is_item_name)
    return (
        bool(draft.table.has_header) and not are_named and len(labels_of(columns)) <= len(columns)
    )


def _sharing_labels(columns: Sequence[Column]) -> list[Column]:
    """The first run of adjacent columns of text that draw on one list, and differ in a row."""
    run: list[Column] = []
    for left, right in pairwise(c for c in columns[:40] if not cells.holds_scores(c.labels)):
        same = sum(a == b != "" for a, b in zip(left.top, right.top, strict=True))
        known = len(right.labels & labels_of(run)) / len(right.labels)
        if max(left.overlap(right), known) >= SHARED and same <= len(left.top) / 10:
            run += [right] if run else [left, right]
        elif run:
            break
    return run


def neighbors(draft: Draft) -> None:
    """Rows of different lengths, each for another vertex, with vertices in every column."""
    if draft.table.has_header or len(draft.columns) < 3 or draft.having(Role.GROUP):
        return
    first, second, *rest = draft.columns.values()
    ragged = rest[-1].top.count("") >= len(first.top) / 4
    if ragged and first.distinct == 1 and set() < labels_of(rest) <= labels_of([first, second]):
        evidence = "The rows differ in length, and every column holds vertices."
        draft.claim(first, [second, *rest], Role.NEIGHBOR, evidence, Verdict.PERHAPS)
