"""Rules for grids, in which each heading is an item and each cell ticks, rates or ranks it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.edge_table import Role
from propfair.formats.numeric import is_zero, to_float
from propfair.formats.tables.propose.choices import by_question, series
from propfair.formats.tables.propose.draft import SHARED, Claim, Column, Draft, labels_of
from propfair.formats.tables.propose.pairs import ends_by_name
from propfair.formats.tables.propose.people import may_label_rows, person_beside

_LONGEST_SCALE = 7


def same_labels_on_both_axes(draft: Draft) -> Iterator[Claim]:
    """An adjacency matrix. It comes first, since its vertices may be called anything."""
    columns, rows = list(draft.columns.values()), draft.table.row_count
    if not draft.table.has_header or rows > len(columns):
        return
    for person in draft.having(Role.PERSON) or (columns[0], *filter(may_label_rows, columns[1:])):
        labels = {label.casefold() for label in person.cells}
        targets = [c for c in columns if c is not person and c.name.casefold() in labels]
        if len(targets) >= max(2, 0.8 * rows) and len(labels) == rows:
            evidence = "The rows and the columns have the same labels."
            yield draft.claim(person, targets, Role.RATING, evidence, one_side=True)
            return


def question_with_items(draft: Draft) -> Iterator[Claim]:
    """One question heads several columns, as in "Rank these [Kiln]" and "Rank these - Loom"."""
    if ends_by_name(draft, numbered=False):
        return
    grids = {
        question: columns
        for question, columns in by_question(draft.free).items()
        if len(labels_of(columns)) <= _LONGEST_SCALE or all(c.answers is not None for c in columns)
    }
    # A grid of skills or of days may stand beside the question about the items.
    asking = [
        question
        for question in grids
        if names.is_item_name(question) or names.is_wish_name(question)
    ]
    for targets in map(grids.__getitem__, asking or grids):
        person = person_beside(draft, targets)
        rivals = (c for c in draft.free if c not in targets and names.is_about_items(c.name))
        is_sure = bool(asking) or not any(rivals)
        yield draft.claim(person, targets, Role.RATING, "One question heads them.", is_sure=is_sure)


def bare_numbers(draft: Draft) -> Iterator[Claim]:
    """Numbers with no labels for the rows."""
    columns, rows = draft.free, draft.table.row_count
    if len(columns) < max(3, len(draft.columns)) or any(c.answers is None for c in columns):
        return
    labels, square = labels_of(columns), len(columns) == rows
    binary = all(map(cells.is_tick, labels))
    hollow = square and not any(cells.matrix_score(c.cells[c.at]) for c in columns)
    symmetric = _is_symmetric(columns) and (binary or (hollow and rows > 3))
    is_sure = symmetric or (binary and rows > 2 and any(map(is_zero, labels)))
    is_plausible = not draft.table.has_header and square and (rows > 4 or hollow)
    if (is_sure or is_plausible) and not ends_by_name(draft, numbered=False):
        evidence, one_side = "The table holds only numbers.", symmetric or hollow
        yield draft.claim(None, columns, Role.RATING, evidence, is_sure=is_sure, one_side=one_side)


def is_adjacency_matrix(columns: Sequence[Column]) -> bool:
    """Whether a grid with no headings is square, and not one of costs: those fill the diagonal."""
    if len(columns) != len(columns[0].cells):
        return False
    hollow = not any(cells.matrix_score(column.cells[at]) for at, column in enumerate(columns))
    return hollow or _is_symmetric(columns) or all(map(cells.is_tick, labels_of(columns)))


def _is_symmetric(columns: Sequence[Column]) -> bool:
    grid = [tuple(column.cells) for column in columns if len(column.cells) == len(columns)]
    return bool(grid) and grid == list(zip(*grid, strict=True))


def answers_under_items(draft: Draft) -> Iterator[Claim]:
    """Several columns with answers of one kind, beside a column of people."""
    targets = answer_columns(draft)
    person = person_beside(draft, targets) if len(targets) > 1 else None
    if (
        person is None
        or person in series([person, *targets])
        or ends_by_name(draft, numbered=False)
    ):
        return
    if draft.chosen.shape and not (
        draft.table.has_header or draft.chosen.source or person.answers is None
    ):
        return  # The first column is numbers like the rest.
    rivals = [c for c in draft.free if c is not person and c not in targets and not c.is_detail]
    answers = [answer for column in targets for answer in column.answers or ()]
    are_worded = any(answer.is_rank or (answer.number and answer.level) for answer in answers)
    are_numbers = not are_worded and any(map(cells.is_score, labels_of(targets)))
    judge = _judge_numbers if are_numbers else _judge_words
    is_sure = True if draft.chosen.shape == "matrix" else judge(draft, person, targets, rivals)
    if is_sure is not None:
        evidence = "They hold answers on one scale."
        square = not draft.table.has_header and _is_symmetric(targets)
        yield draft.claim(person, targets, Role.RATING, evidence, is_sure=is_sure, one_side=square)
        if _may_number_items(targets):
            yield draft.claim(person, targets, Role.CHOICE, "The numbers may name items.")


def answer_columns(draft: Draft) -> list[Column]:
    """The largest family of columns with one kind of answer, and the empty ones among them."""
    is_labeled_later = draft.table.has_header and any(map(may_label_rows, draft.free[2:]))
    numbered = series(draft.free)
    free = [
        c for c in draft.free if c.at or (is_labeled_later and c.distinct < 1) or c in numbered[:-2]
    ]
    families = defaultdict(list)
    for column in free:
        families[_kind_of_answers(column)].append(column)
    words, numbers, ticks = families["words"], families["numbers"], families["ticks"]
    # A number before the ticks is something else, such as the year of study, and so is a
    # yes-or-no question beside other answers.
    if len(ticks) > 2 and all(column.at < ticks[0].at for column in numbers):
        numbers = []
    if len(ticks) > 3 and not _are_alike(ticks[-1:], ticks[:-1]):
        ticks.pop()
    akin = [c for c in ticks if c.has_numbers or _are_alike([c], words or numbers)]
    unknown = _sharing_a_scale(free) if draft.table.has_header else []
    best = max(ticks, words and words + akin, numbers and numbers + akin, unknown, key=len)
    start = min((column.at for column in best), default=len(draft.columns))
    unrated = [c for c in families["nothing"] if c.at > start or c.labels & labels_of(best)]
    return sorted({*best, *unrated}, key=lambda column: column.at)


def _are_alike(these: list[Column], those: list[Column]) -> bool:
    folded = {label.casefold() for label in labels_of(those)}
    return any(label.casefold() in folded for label in labels_of(these))


def _kind_of_answers(column: Column) -> str | None:
    # Either letter can be a tick, but together they are two labels.
    if column.answers is None or column.labels in ({"x", "y"}, {"X", "Y"}):
        return None
    has_words = any(answer.level or answer.is_rank for answer in column.answers)
    # "Art class" is an item if it is ticked, though "Class" is not.
    if names.is_detail_name(column.name) and not (has_words and " " in column.name):
        return None
    if names.is_question(column.name) or names.is_own_id_name(column.name):
        return None
    if not any(answer.level or answer.number for answer in column.answers):
        return "nothing"
    if all(map(cells.is_tick, column.labels)):
        return "ticks"
    return "numbers" if any(answer.number for answer in column.answers) else "words"


def _sharing_a_scale(columns: list[Column]) -> list[Column]:
    """Columns of a few words that we need not know. Unlike choices, they repeat within a row."""
    few = [c for c in columns if 0 < len(c.labels) <= _LONGEST_SCALE and not c.has_numbers]
    run = [c for c in few[:200] if sum(not c.labels.isdisjoint(other.labels) for other in few) > 2]
    rows = [list(filter(None, row)) for row in zip(*(column.top for column in run), strict=True)]
    repeats = sum(len(set(row)) < len(row) for row in rows)
    is_new = any(column.answers is None for column in run)
    return (
        run if is_new and len(labels_of(run)) <= _LONGEST_SCALE and repeats > len(rows) / 4 else []
    )


def _judge_words(
    draft: Draft, person: Column, targets: list[Column], rivals: list[Column]
) -> bool | None:
    """Ticks and words are a grid unless another column could be the target. None abstains."""
    words = {label.casefold() for label in labels_of(targets)} - cells.MISSING_MARKS
    is_wide, others = len(targets) > 2, [c.name for c in draft.free if c not in targets]
    if not words or (not is_wide and len(words) > 2 and all(len(word) == 1 for word in words)):
        return None  # Vertices may be called "x", "y" and "n".
    if names.endpoint_columns(others) or any(person.overlap(c) >= SHARED for c in rivals):
        return None
    if not draft.table.has_header:
        return True if is_wide and not rivals else None
    if any(names.is_item_name(column.name) for column in rivals):
        return False if is_wide else None
    has_groups = any(map(names.is_color_name, draft.columns))
    is_group = len(rivals) == 1 and rivals[0].distinct < 1 and not has_groups
    return not rivals or (is_wide and (is_group or not all(map(cells.is_tick, words))))


def _judge_numbers(
    draft: Draft, person: Column, targets: list[Column], rivals: list[Column]
) -> bool | None:
    """Numbers are a grid if they are on one scale, beside labels and under labels."""
    has_header, is_wide = bool(draft.table.has_header), len(targets) > 2
    is_series = is_wide and series(targets) == targets
    if any(names.is_item_name(column.name) for column in rivals):
        return None
    if len(rivals) > 1 or any(column.distinct > 0.8 for column in rivals):
        return (
            False
            if has_header and is_wide and _on_one_scale(targets) and not ends_by_name(draft)
            else None
        )
    if has_header and names.is_unnamed(person.name) and not person.has_numbers:
        return True  # The corner is empty.
    if not is_series and names.endpoint_columns([column.name for column in targets[:2]]):
        return None
    if not _on_one_scale(targets):
        return False if has_header and is_wide and not (person.has_numbers or rivals) else None
    if not has_header or (person.has_numbers and not names.is_person_name(person.name)):
        return False if len(targets) > (2 if has_header and not person.is_index else 4) else None
    return is_wide and (not rivals or is_series)


def _on_one_scale(columns: Sequence[Column]) -> bool:
    """Whether no column's numbers are far from the rest, as ages and heights would be."""
    numbers = ([abs(to_float(a.number)) for a in c.answers or () if a.number] for c in columns)
    spans = [(min(values), max(values)) for values in numbers if values]
    return bool(spans) and max(low for low, _ in spans) <= 3 * min(top for _, top in spans) + 3


def _may_number_items(columns: list[Column]) -> bool:
    """Whether the numbers under "Project 1", "Project 2" could name projects and not score them.

    Then a few numbers fill the grid, none is 0, and no row has one twice.
    """
    rows = [list(filter(None, row)) for row in zip(*(c.top for c in columns), strict=True)]
    labels = labels_of(columns)
    return (
        series(columns) == columns
        and len(columns) < min(len(rows), len(labels))
        and len(labels) <= sum(map(len, rows)) / 2
        and all(label.isdecimal() and not is_zero(label) for label in labels)
        and all(len(set(row)) == len(row) for row in rows)
        and all(columns[0].top)  # Everyone has a first choice.
    )
