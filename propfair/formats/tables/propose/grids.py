"""Rules for grids, in which each heading is an item and each cell ticks, rates or ranks it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.edge_table import Role
from propfair.formats.numeric import is_zero, to_float
from propfair.formats.tables.propose.choices import by_question, series
from propfair.formats.tables.propose.draft import (
    SHARED,
    Column,
    Draft,
    Verdict,
    akin,
    besides,
    first_case,
    headed,
    in_order,
    labels_of,
    names_of,
    with_common_labels,
)
from propfair.formats.tables.propose.pairs import ends_by_name
from propfair.formats.tables.propose.people import may_label_rows, person_beside
from propfair.model.notes import Kind, Note

_LONGEST_SCALE = 7


def same_labels_on_both_axes(draft: Draft) -> None:
    """An adjacency matrix. It comes first, since its vertices may be called anything."""
    columns, rows = list(draft.columns.values()), draft.table.row_count
    if not draft.table.has_header or rows > len(columns):
        return
    for person in draft.having(Role.PERSON) or (columns[0], *filter(may_label_rows, columns[1:])):
        labels = {label.casefold() for label in person.cells}
        targets = [c for c in besides(columns, person) if c.name.casefold() in labels]
        if len(targets) >= max(2, 0.8 * rows) and len(labels) == rows:
            evidence = "The rows and the columns have the same labels."
            draft.claim(person, targets, Role.RATING, evidence, one_side=True)
            return


def question_with_items(draft: Draft) -> None:
    """One question heads several columns, as in "Rank these [Kiln]" and "Rank these - Loom"."""
    grids = {asked: grid for asked, grid in by_question(draft.free).items() if _is_scale(grid)}
    # A grid of skills or of days may stand beside the question about the items.
    asking = [each for each in grids if names.is_item_name(each) or names.is_wish_name(each)]
    for grid in map(grids.__getitem__, asking or grids):
        has_rival = headed(besides(draft.free, *grid), names.is_about_items)
        person, verdict = person_beside(draft, grid), Verdict.sure_if(asking or not has_rival)
        draft.claim(person, grid, Role.RATING, "One question heads them.", verdict)


def _is_scale(columns: list[Column]) -> bool:
    return len(labels_of(columns)) <= _LONGEST_SCALE or all(c.answers is not None for c in columns)


def bare_numbers(draft: Draft) -> None:
    """Numbers with no labels for the rows."""
    columns, rows = draft.free, draft.table.row_count
    if len(columns) < max(3, len(draft.columns)) or any(c.answers is None for c in columns):
        return
    is_binary, is_hollow = all(column.has_ticks for column in columns), _is_hollow(columns)
    is_symmetric = _is_symmetric(columns) and (is_binary or (is_hollow and rows > 3))
    has_zeros = is_binary and rows > 2 and any(map(is_zero, labels_of(columns)))
    may_be_square = (is_hollow or len(columns) == rows > 4) and not draft.table.has_header
    verdict = Verdict.SURE if is_symmetric | has_zeros else Verdict.perhaps_if(may_be_square)
    evidence = "The table holds only numbers."
    draft.claim(None, columns, Role.RATING, evidence, verdict, one_side=is_symmetric | is_hollow)


def is_adjacency_matrix(columns: Sequence[Column]) -> bool:
    """Whether a grid with no headings is square, and not one of costs: those fill the diagonal."""
    is_binary = len(columns) == len(columns[0].cells) and all(c.has_ticks for c in columns)
    return is_binary or _is_hollow(columns) or _is_symmetric(columns)


def _is_hollow(columns: Sequence[Column]) -> bool:
    diagonal = (column.cells[at] for at, column in enumerate(columns))
    return len(columns) == len(columns[0].cells) and not any(map(cells.matrix_score, diagonal))


def _is_symmetric(columns: Sequence[Column]) -> bool:
    grid = [tuple(column.cells) for column in columns if len(column.cells) == len(columns)]
    return bool(grid) and grid == list(zip(*grid, strict=True))


def answers_under_items(draft: Draft) -> None:
    """Several columns with answers of one kind, beside a column of people."""
    targets = answer_columns(draft)
    person = person_beside(draft, targets) if len(targets) > 1 else None
    if person is None or person in series([person, *targets]):
        return
    verdict = _judge(draft, person, targets)
    is_square = not draft.table.has_header and _is_symmetric(targets)
    evidence = "They hold answers on one scale."
    draft.claim(person, targets, Role.RATING, evidence, verdict, one_side=is_square)
    if verdict and _may_number_items(targets):
        draft.claim(person, targets, Role.CHOICE, "The numbers may name items.")


def answer_columns(draft: Draft) -> list[Column]:
    """The largest family of columns with one kind of answer, and the empty ones among them."""
    free = [column for column in draft.free if column.at or _may_start_a_grid(draft, column)]
    families = defaultdict(list)
    for column in free:
        families[_kind_of_answers(column)].append(column)
    known = _known_families(families["ticks"], families["words"], families["numbers"])
    best = max((*known, _sharing_a_scale(free) if draft.table.has_header else []), key=len)
    start = min((column.at for column in best), default=len(draft.columns))
    unrated = [column for column in families["nothing"] if column.at > start]
    return in_order([*best, *unrated, *akin(families["nothing"], best)])


def _may_start_a_grid(draft: Draft, first: Column) -> bool:
    is_labeled_later = draft.table.has_header and any(map(may_label_rows, draft.free[2:]))
    return bool(is_labeled_later and first.distinct < 1) or first in series(draft.free)[:-2]


def _known_families(
    ticks: list[Column], words: list[Column], numbers: list[Column]
) -> Iterator[list[Column]]:
    """A last question with other marks is no item, and nor is a number before the ticks."""
    if len(ticks) > 3 and not akin(ticks[-1:], ticks[:-1]):
        ticks = ticks[:-1]
    yield ticks
    are_before_ticks = len(ticks) > 2 and all(column.at < ticks[0].at for column in numbers)
    for family in filter(None, (words, [] if are_before_ticks else numbers)):
        yield [*{*family, *akin(ticks, family), *(c for c in ticks if c.has_numbers)}]


def _kind_of_answers(column: Column) -> str | None:
    if column.answers is None or not _may_be_an_item(column):
        return None
    if not any(answer.level or answer.number for answer in column.answers):
        return "nothing"
    if column.has_ticks:
        return "ticks"
    return "numbers" if any(answer.number for answer in column.answers) else "words"


def _may_be_an_item(column: Column) -> bool:
    """ "Art class" is an item if it is ticked, though "Class" is not. "x" and "y" are labels."""
    name = column.name
    is_ticked = " " in name and any(a.level or a.is_rank for a in column.answers or ())
    is_other = names.is_question(name) or names.is_own_id_name(name)
    is_other = is_other or column.labels in ({"x", "y"}, {"X", "Y"})
    return not is_other and (is_ticked or not names.is_detail_name(name))


def _sharing_a_scale(columns: list[Column]) -> list[Column]:
    """Columns of a few words that we need not know. Unlike choices, they repeat within a row."""
    few = [c for c in columns if 0 < len(c.labels) <= _LONGEST_SCALE and not c.has_numbers]
    run = with_common_labels(few, 3)
    if len(labels_of(run)) > _LONGEST_SCALE or all(column.answers for column in run):
        return []
    rows = _filled_rows(run)
    return run if sum(len(set(row)) < len(row) for row in rows) > len(rows) / 4 else []


def _filled_rows(columns: list[Column]) -> list[list[str]]:
    return [list(filter(None, row)) for row in zip(*(c.top for c in columns), strict=True)]


def _judge(draft: Draft, person: Column, targets: list[Column]) -> Verdict:
    """`rivals` are the other columns that could be the target."""
    if draft.chosen.shape == "matrix":
        is_labeled = draft.table.has_header or draft.source or person.answers is None
        return Verdict.SURE if is_labeled else Verdict.NO
    rivals = [column for column in besides(draft.free, person, *targets) if not column.is_detail]
    judge = _judge_numbers if _are_bare_numbers(targets) else _judge_words
    return judge(draft, person, targets, rivals)


def _are_bare_numbers(columns: list[Column]) -> bool:
    answers = (answer for column in columns for answer in column.answers or ())
    are_worded = any(answer.is_rank or (answer.number and answer.level) for answer in answers)
    return not are_worded and any(map(cells.is_score, labels_of(columns)))


def _judge_words(
    draft: Draft, person: Column, targets: list[Column], rivals: list[Column]
) -> Verdict:
    """Ticks and words are a grid, unless two other columns could be the ends."""
    is_wide, are_graded = len(targets) > 2, not all(column.has_ticks for column in targets)
    has_groups = any(map(names.is_color_name, draft.columns))
    rival_is_group = len(rivals) == 1 and rivals[0].distinct < 1 and not has_groups
    return first_case(
        (_are_labels(targets), Verdict.NO),
        (names.endpoint_columns(names_of(besides(draft.free, *targets))), Verdict.NO),
        (any(person.overlap(column) >= SHARED for column in rivals), Verdict.NO),
        (not draft.table.has_header, Verdict.SURE if is_wide and not rivals else Verdict.NO),
        (headed(rivals, names.is_item_name), Verdict.perhaps_if(is_wide)),
        (not rivals, Verdict.SURE),
        otherwise=Verdict.sure_if(is_wide and (are_graded or rival_is_group)),
    )


def _are_labels(columns: list[Column]) -> bool:
    """Whether the words say nothing, or are letters such as x, y and n in only two columns."""
    words = set(map(str.casefold, labels_of(columns))) - cells.MISSING_MARKS
    return not words or (len(columns) <= 2 < len(words) and max(map(len, words)) == 1)


def _judge_numbers(
    draft: Draft, person: Column, targets: list[Column], rivals: list[Column]
) -> Verdict:
    """Numbers could be any attributes. They are a grid if on one scale, and among labels."""
    is_wide, is_alike, has_header = len(targets) > 2, _on_one_scale(targets), draft.table.has_header
    is_series = is_wide and series(targets) == targets
    if headed(rivals, names.is_item_name):
        return Verdict.NO
    if rivals[1:] or any(column.distinct > 0.8 for column in rivals):
        return Verdict.perhaps_if(has_header and is_wide and is_alike and not ends_by_name(draft))
    is_numbered = person.has_numbers
    return first_case(
        (person.is_index and not is_numbered, Verdict.SURE),  # The corner is empty.
        (not is_alike, Verdict.perhaps_if(has_header and is_wide and not (is_numbered or rivals))),
        (not is_series and names.endpoint_columns(names_of(targets[:2])), Verdict.NO),
        (not has_header or person.is_index, Verdict.perhaps_if(len(targets) > 4)),
        (is_numbered and not names.is_person_name(person.name), Verdict.perhaps_if(is_wide)),
        otherwise=Verdict.sure_if(is_series or (is_wide and not rivals)),
    )


def _on_one_scale(columns: Sequence[Column]) -> bool:
    """Whether no column's numbers are far from the rest, as ages and heights would be."""
    numbers = ([abs(to_float(a.number)) for a in c.answers or () if a.number] for c in columns)
    spans = [(min(values), max(values)) for values in numbers if values]
    return bool(spans) and max(low for low, _ in spans) <= 3 * min(top for _, top in spans) + 3


def _may_number_items(columns: list[Column]) -> bool:
    """Whether the numbers under "Project 1", "Project 2" could name projects and not score them.

    Then a few numbers fill the grid, none is 0, and no row has one twice.
    """
    rows, labels = _filled_rows(columns), labels_of(columns)
    return (
        series(columns) == columns
        and len(columns) < min(len(rows), len(labels))
        and len(labels) <= sum(map(len, rows)) / 2
        and all(label.isdecimal() and not is_zero(label) for label in labels)
        and all(len(set(row)) == len(row) for row in rows)
        and all(columns[0].top)  # Everyone has a first choice.
    )


def odd_columns(draft: Draft) -> None:
    """ "Paid" may be another question if it stands apart from a grid, or has ticks of its own."""
    grid = draft.having(Role.RATING)
    if not (draft.plan.is_form and grid) or names.grid_headings(names_of(grid))[0]:
        return
    places, alike = {column.at for column in grid}, with_common_labels(grid, 2)
    odd = [column for column in grid if places.isdisjoint((column.at - 1, column.at + 1))]
    if all(column.has_ticks for column in grid):
        odd = in_order([*odd, *(column for column in besides(grid, *alike) if column.labels)])
    if 0 < len(odd) < len(grid) / 2:
        text = f"Counted {names.all_quoted(names_of(odd))} among the items, though unlike the rest."
        draft.notes.append(Note(text, Kind.LAYOUT, names_of(odd), is_open=True))
