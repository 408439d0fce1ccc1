"""Rules for rows whose cells name several items: in columns of choices, or as a list in a cell."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, combinations, pairwise

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.edge_table import Role
from propfair.formats.tables.plan import split_cell
from propfair.formats.tables.propose.draft import SHARED, Claim, Column, Draft, labels_of
from propfair.formats.tables.propose.pairs import ends_by_name, possible_ends
from propfair.formats.tables.propose.people import person_beside
from propfair.model.notes import Kind, Note, Option

_SEPARATORS = (";", "\n", "|", ",", "、", ">", " ")


def numbered_choices(draft: Draft) -> Iterator[Claim]:
    """Headings such as "First choice" and "Wish 2", above cells that name items."""
    if not draft.table.has_header or ends_by_name(draft, numbered=False):
        return
    in_grids = {column for grid in by_question(draft.free).values() for column in grid}
    called = [c for c in draft.free if _asks_for_an_item(c, is_in_grid=c in in_grids)]
    run = series(called) or [c for c in called if any(c.overlap(o) for o in called if o is not c)]
    if not run and draft.table.row_count < 10:  # A few people may all choose differently.
        run = [column for column in called if not column.is_detail and column.answers is None]
    # "Backup" may follow "Choice 2", but "Preferred pronouns" draws on another list.
    known = {label.casefold() for label in labels_of(run)}
    targets = [c for c in called if c in run or known & set(map(str.casefold, c.labels))]
    is_called_so = any(names.is_choice_name(c.name) or c in in_grids for c in targets)
    are_ticks = all(map(cells.is_tick, labels_of(targets)))
    are_ticks = (
        are_ticks and len({v.casefold() for v in labels_of(targets) if cells.matrix_score(v)}) < 2
    )
    if len(targets) > 1 and is_called_so and not are_ticks:
        person = person_beside(draft, targets)
        yield draft.claim(person, targets, Role.CHOICE, "The headings ask for choices.")


def _asks_for_an_item(column: Column, *, is_in_grid: bool) -> bool:
    """Under "Rank these [Kiln]" or "Option A", the cells may instead rate the heading's item."""
    name = names.question_and_item(column.name)[1] if is_in_grid else column.name
    if column.labels and column.answers is not None:
        is_numbered = not is_in_grid and column.has_numbers and names.ordinal(name)
        return names.is_nth_choice(name) or bool(is_numbered and names.is_choice_name(name))
    if is_in_grid:
        return names.is_nth_choice(name)
    is_nth_item = bool(names.ordinal(name)) and names.is_about_items(name)
    return is_nth_item or names.is_choice_name(name) or names.is_backup_name(name)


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


def columns_from_one_list(draft: Draft) -> Iterator[Claim]:
    """Columns that are named like a series or share their labels, after a column of people."""
    has_header = bool(draft.table.has_header)
    free = [column for column in draft.free if not names.is_detail_name(column.name)]
    run = series(free) if has_header else []
    targets = max(run, _sharing_labels([column for column in free if column.at]), key=len)
    person = person_beside(draft, targets) if targets else None
    if person is None or ends_by_name(draft, numbered=False):
        return
    of_items = all(names.is_item_name(column.name) for column in targets)
    of_people = names.is_person_name(person.name) and not names.is_label_name(person.name)
    if len(targets) > 2:  # Numbers under "Mark 1" to "Mark 3" are no evidence of choices.
        is_plausible, is_sure = of_items or targets[0].answers is None, has_header
    elif not has_header:  # Two such columns are usually the ends of an edge.
        is_last = len(draft.columns) > 3 and targets[1].at == len(draft.columns) - 1
        is_plausible, is_sure = is_last and not cells.has_digit(person.top[0]), False
    else:
        is_anonymous = person.is_index or person.has_numbers or names.is_metadata_name(person.name)
        is_plausible = of_people or not (is_anonymous or names.is_vertex_name(targets[0].name))
        is_sure = (
            (of_people or of_items) if run else (of_items and names.is_person_name(person.name))
        )
    # With only as many labels as columns, the headings could be the items and the cells grades.
    are_named = run or any(names.is_item_name(column.name) for column in targets)
    may_be_grades = has_header and not are_named and len(labels_of(targets)) <= len(targets)
    if is_plausible or draft.chosen.shape:
        yield draft.claim(person, targets, Role.CHOICE, "They draw on one list.", is_sure=is_sure)
        if may_be_grades:
            yield draft.claim(person, targets, Role.RATING, "They share a scale.", is_sure=is_sure)


def _sharing_labels(columns: Sequence[Column]) -> list[Column]:
    """The first run of adjacent columns of text that draw on one list, and differ in a row."""
    run: list[Column] = []
    for left, right in pairwise(c for c in columns[:40] if not cells.holds_scores(c.labels)):
        same = sum(a == b != "" for a, b in zip(left.top, right.top, strict=True))
        is_shared = left.overlap(right) >= SHARED or 3 * len(right.labels & labels_of(run)) >= len(
            right.labels
        )
        if is_shared and same <= len(left.top) / 10:
            run += [right] if run else [left, right]
        elif run:
            break
    return run


def neighbors(draft: Draft) -> Iterator[Claim]:
    """Rows of different lengths, each for another vertex, with vertices in every column."""
    if draft.table.has_header or len(draft.columns) < 3 or draft.having(Role.GROUP):
        return
    first, second, *rest = draft.columns.values()
    ragged = rest[-1].top.count("") >= len(first.top) / 4
    if ragged and first.distinct == 1 and set() < labels_of(rest) <= labels_of([first, second]):
        evidence = "The rows differ in length, and every column holds vertices."
        yield draft.claim(first, [second, *rest], Role.NEIGHBOR, evidence, is_sure=False)


def lists_in_cells(draft: Draft) -> Iterator[Claim]:
    """A cell such as "Kiln;Loom" names several items, which are choices if they are ranked."""
    chosen, ends, named = draft.chosen, possible_ends(draft), ends_by_name(draft)
    is_stated = chosen.shape == "edges" or (chosen.source and chosen.target and not chosen.shape)
    if len(ends) < 2 or (is_stated and not chosen.split):
        return
    is_graph = named or ends[0].overlap(ends[1]) >= SHARED or not draft.table.has_header
    columns = [(named or ends)[1]] if is_graph and not chosen.target else draft.free
    columns = [c for c in columns if c.name == chosen.target or is_graph or not c.is_detail]
    # Beside "Which project?", a list under "Which days suit you?" is about something else.
    columns = [c for c in columns if names.is_item_name(c.name)] or columns
    found = []
    for column in columns[:40]:
        person = named[0] if named else person_beside(draft, [column])
        person = person or next(end for end in ends if end is not column)
        if separator := separator_in(column, person, chosen.split):
            found.append((person, column, *separator))
    for person, column, split, is_sure in found:
        if named and not chosen.split:  # A program wrote this, and its labels may hold anything.
            if not is_sure or any(split in label for label in person.labels):
                continue
            is_sure = not names.endpoint_columns([person.name, column.name], numbered=False)
        is_ranked = chosen.shape == "choices" or (
            not named and not chosen.shape and not chosen.target and _is_ranked(column, split)
        )
        role, evidence = Role.CHOICE if is_ranked else Role.ITEM, "Its cells list several items."
        yield draft.claim(person, [column], role, evidence, is_sure=is_sure, split=split)


def _is_ranked(column: Column, split: str) -> bool:
    """Whether the heading asks for an order, or everyone lists the same items in their own."""
    lists = [split_cell(label, split) for label in column.labels]
    is_complete = len(lists) > 1 and len(set(map(frozenset, lists))) == 1
    is_numbered = all(label.startswith(("1.", "1)")) for label in column.labels)
    are_choices = names.is_plural_of_choice(column.name) and _order_varies(column, split)
    return is_complete or is_numbered or are_choices or names.is_order_name(column.name)


def _order_varies(column: Column, split: str) -> bool:
    """Whether two items come in both orders. Checkboxes keep the order of the form."""
    pairs = {
        pair for label in column.labels for pair in combinations(split_cell(label, split)[:30], 2)
    }
    return any((second, first) in pairs for first, second in pairs if first != second)


def order_in_lists(draft: Draft) -> None:
    """Say whether the order within a cell counts, where it differs from person to person."""
    plan, column = draft.plan, draft.columns[draft.plan.targets[0]]
    if not (
        plan.is_form and plan.split and len(plan.targets) == 1 and _order_varies(column, plan.split)
    ):
        return
    is_ranked = plan.shape == "choices"
    ways = ("The items in a cell count as equally good", "The first in a cell counts as the best")
    other = Option(
        ways[not is_ranked], {"shape": "edges" if is_ranked else "choices", "split": plan.split}
    )
    is_said = draft.chosen.shape or draft.chosen.roles or names.is_order_name(column.name)
    draft.notes.append(Note(f"{ways[is_ranked]}.", Kind.LAYOUT, (), [other], is_open=not is_said))


def separator_in(
    column: Column, person: Column | None, stated: str | None = None
) -> tuple[str, bool] | None:
    """The separator within the column's cells, and whether it is beyond doubt."""
    people = person.filled if person else []
    if stated:
        return (stated, True) if any(stated in label for label in column.labels) else None
    if column.has_numbers and len(set(people)) < len(people):
        return None  # These are decimal commas.
    for separator in _SEPARATORS:
        lists = [split_cell(label, separator) for label in column.labels]
        items = {item for parts in lists if len(parts) > 1 for item in parts}
        if not items or (separator != "," and _share_with(separator, people) > SHARED):
            continue
        if separator == " ":
            is_list = items <= set(people) or names.is_neighbors_name(column.name)
            return (separator, True) if is_list else None
        if separator == "," and any("," in label for label in column.labels.intersection(people)):
            continue
        is_sure = _are_lists(column, separator, lists, items)
        if is_sure or (is_sure is False and (separator in ";|" or len(set(people)) == len(people))):
            return separator, is_sure
    return None


def _are_lists(
    column: Column, separator: str, lists: list[list[str]], items: set[str]
) -> bool | None:
    """True if surely so, False if perhaps, and None if not.

    The items of a list turn up alone or in other places, while "Lee, Ann" keeps its order.
    """
    firsts, later = (
        {i for parts in lists for i in parts[:1]},
        {i for parts in lists for i in parts[1:]},
    )
    longest, of_items = max(map(len, lists)), names.is_item_name(column.name)
    if separator == "," and longest == 2 and firsts.isdisjoint(later):
        return None
    # An item that stands alone has the place -1.
    placed = {(item, at - (len(parts) == 1)) for parts in lists for at, item in enumerate(parts)}
    places, uses = Counter(item for item, _ in placed), Counter(chain.from_iterable(lists))
    moving = sum(places[item] > 1 for item in items)
    recur = 2 * sum(uses[item] > 1 for item in items) >= len(items)
    if (
        2 * moving >= len(items)
        or (recur and of_items)
        or (separator == ";" and names.is_order_name(column.name))
    ):
        return True
    likely = of_items or (recur and longest > 2) or (moving and len(set(map(len, lists))) > 1)
    is_common = _share_with(separator, column.filled) >= 1 / 3
    return False if is_common and (likely or separator in ";|") else None


def _share_with(separator: str, column: Sequence[str]) -> float:
    return sum(separator in cell for cell in column) / (len(column) or 1)
