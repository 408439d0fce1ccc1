"""Rules for rows that are one edge each: which two columns are its ends?"""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import combinations, product

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.column_names import quoted
from propfair.formats.edge_table import Role
from propfair.formats.tables.header import may_be_header
from propfair.formats.tables.propose.draft import Claim, Column, Draft, is_trait
from propfair.formats.tables.tidying import AS_EDGES, has_lists_in_columns
from propfair.model.notes import Kind, Note, Option, QuestionError
from propfair.model.words import listed

_SAMPLE_ROWS = 20_000
_CLEAR_OVERLAP = 0.2  # Columns that share this much of their labels probably hold vertices.

Pair = tuple[Column, Column]


def ends_by_name(draft: Draft, *, numbered: bool = True) -> Pair | None:
    """The columns named like "from" and "to" or, if `numbered`, like "Node 1" and "Node 2"."""
    columns = sorted([*draft.having(Role.PERSON), *draft.free], key=lambda column: column.at)
    # "Mark 1" and "Mark 2" are no pair if there is a "Mark 3", and other columns to join.
    stems = Counter(names.series_stem(column.name) for column in columns[:40])
    for u, v in names.endpoint_columns([column.name for column in columns], numbered=numbered):
        stem = names.series_stem(columns[u].name)
        if not (stem and stems[stem] > 2 and stems[None] > 1):
            return columns[u], columns[v]
    return None


def named_ends(draft: Draft) -> Iterator[Claim]:
    """The user, the format or the headings name the two ends."""
    source, target = (
        draft.columns.get(str(end)) for end in (draft.chosen.source, draft.chosen.target)
    )
    first, second, *_ = draft.columns.values()
    pair = (first, second) if draft.table.has_header is None else ends_by_name(draft)
    if source and target:
        yield draft.claim(source, [target], Role.ITEM, "You chose it.")
    elif pair and (source or target) in (None, *pair):
        yield _claim(draft, pair, "The headings name the two ends.")
    elif draft.table.has_header is None:
        yield from leading_columns(draft)


def _claim(draft: Draft, pair: Pair, evidence: str, *, is_sure: bool = True) -> Claim:
    is_swapped = draft.chosen.source == pair[1].name or draft.chosen.target == pair[0].name
    source, target = pair[::-1] if is_swapped else pair
    return draft.claim(source, [target], Role.ITEM, evidence, is_sure=is_sure)


def possible_ends(draft: Draft) -> list[Column]:
    """The columns that remain when those that are plainly something else are put aside."""
    ends = sorted([*draft.having(Role.PERSON), *draft.free[:20]], key=lambda column: column.at)
    enough = 2 if draft.having(Role.GROUP, Role.TIME) else 3
    has_name = any(names.is_own_name(column.name) for column in ends)
    has_given_name = any(names.name_part(column.name) == "given" for column in ends)
    # Each test removes its columns only if at least so many would remain.
    tests: tuple[tuple[Callable[[Column], bool], int], ...] = (
        (lambda c: c.is_index or names.is_metadata_name(c.name), enough),
        (lambda c: c.at == 0 and cells.holds_times(c.filled), enough),
        (lambda c: c.labels <= cells.ARROWS or names.is_color_name(c.name), 2),
        (lambda c: has_name and (c.has_addresses or names.is_own_id_name(c.name)), 2),
        (lambda c: has_given_name and names.name_part(c.name) == "family", 2),
        (draft.is_second_name, 2),
        (lambda c: all(len(label) > 1 and cells.is_tick(label) for label in c.labels), 2),
        (lambda c: names.is_measure_name(c.name) and not names.is_about_items(c.name), 2),
        (
            lambda c: (
                c.has_numbers and (names.is_seats_name(c.name) or names.is_trait_name(c.name))
            ),
            2,
        ),
        (lambda c: names.is_category_name(c.name), 2),
    )
    given = (draft.chosen.source, draft.chosen.target)
    for is_other, keep in tests:
        rest = [column for column in ends if column.name in given or not is_other(column)]
        ends = rest if len(rest) >= keep else ends
    return ends


class _Pairs:
    """The pairs of possible ends that agree with the user's choices, leftmost first."""

    def __init__(self, draft: Draft) -> None:
        self.ends, given = possible_ends(draft), draft.chosen.source or draft.chosen.target
        self._labels = {column: set(column.cells[:_SAMPLE_ROWS]) - {""} for column in self.ends}
        self.all = [
            (u, v) for u, v in combinations(self.ends, 2) if given in (None, u.name, v.name)
        ]

    def overlap(self, pair: Pair) -> float:
        one, other = map(self._labels.__getitem__, pair)
        return len(one & other) / (len(one | other) or 1)

    def variety(self, pair: Pair) -> int:
        return min(len(self._labels[column]) for column in pair)

    def most_shared(self) -> Pair | None:
        """The leftmost pair, unless another shares far more. Unrelated numbers are shared too."""
        first, best = self.all[0], max(self.all, key=self.overlap)
        pair = best if self.overlap(best) > 2 * self.overlap(first) else first
        return pair if self.overlap(pair) and not all(c.has_numbers for c in pair) else None


def shared_labels(draft: Draft) -> Iterator[Claim]:
    """In a graph, the same vertices stand at both ends."""
    pairs = _Pairs(draft)
    pair = pairs.most_shared() if pairs.all else None
    is_varied = pair and pairs.variety(pair) >= pairs.variety(pairs.all[0])
    if pair and is_varied and pairs.overlap(pair) >= _CLEAR_OVERLAP:
        yield _claim(draft, pair, "The two columns share their labels.")


def person_and_item(draft: Draft) -> Iterator[Claim]:
    """A heading names an item. The person is named so too, in any place, or stands first."""
    ends = possible_ends(draft)
    items = [column for column in ends if names.is_item_name(column.name)]
    # Beside "Project", the column "Rank" or "Preference" says how much it is wished for.
    scores = [c for c in items if c.has_numbers or c.answers or names.is_rank_name(c.name)]
    has_other_target = any(not (c.is_detail or c in scores) for c in ends[1:])
    items = [
        c for c in items if names.is_about_items(c.name) or not (has_other_target and c in scores)
    ]
    others = [column for column in ends if column not in items]
    people = draft.having(Role.PERSON) or [c for c in others if names.is_person_name(c.name)]
    people = people or [c for c in others[:1] if c is ends[0] and not names.is_group_name(c.name)]
    for person, item in product(people[:2], items[:2]):
        rivals = [c for c in others if c.at < item.at and c is not person and not c.is_detail]
        is_sure = all(
            c.has_numbers or c.answers or len(c.labels) < len(item.labels) for c in rivals
        )
        if person is not item:
            yield draft.claim(person, [item], Role.ITEM, "Its heading says so.", is_sure=is_sure)


def leading_columns(draft: Draft) -> Iterator[Claim]:
    """With no other evidence, the leftmost pair is the ends, and any that could be is offered."""
    pairs = _Pairs(draft)
    if not pairs.all:
        return
    first, varied, shared = pairs.all[0], max(pairs.all, key=pairs.variety), pairs.most_shared()
    if shared not in (None, first):
        offered = [varied if len(pairs.ends) > 5 else first, shared, first]
    elif pairs.variety(varied) >= max(6, 3 * pairs.variety(first)):
        offered = [varied, first]  # This fits "layer, u, v" in numbers, or a hub with many leaves.
    elif pairs.overlap(first) >= _CLEAR_OVERLAP or len(pairs.all) == 1:
        offered = [first]
    elif len(pairs.ends) > 3 and draft.table.has_header:
        offered = [varied, first, pairs.all[1]]
    else:
        offered = (
            [pairs.all[1], first] if _has_group_in_the_middle(draft, *pairs.ends[:3]) else [first]
        )
    for pair in filter(None, offered):
        yield _claim(draft, pair, "They are the first columns that can be the ends.")


def _has_group_in_the_middle(draft: Draft, first: Column, second: Column, third: Column) -> bool:
    """Whether the second column may only say more about the first."""
    is_named_otherwise = names.is_item_name(second.name) or names.is_group_name(third.name)
    if is_named_otherwise or third.has_numbers or not is_trait(second.top, first.top):
        return False
    is_fewer = len(second.labels) < len(third.labels)
    if not draft.table.has_header:
        return is_fewer and max(first.distinct, third.distinct) < 1 and len(first.top) > 4
    has_groups = draft.chosen.color is not None or any(map(names.is_category_name, draft.columns))
    is_tied = len(second.labels) == len(third.labels) < len(first.labels)
    return is_fewer or is_tied or has_groups or names.is_group_name(second.name)


def ask_if_rows_are_no_edges(draft: Draft) -> None:
    """Two columns can always be joined, so some tables must be told from lists of edges."""
    table, chosen = draft.table, draft.chosen
    if table.has_header is None or chosen.source or chosen.target or chosen.roles:
        return
    is_guess = draft.plan.is_plain and not chosen.shape
    if is_guess and has_lists_in_columns(table):
        text = (
            "The columns end at different rows, like lists of names under headings. Write each "
            "name and its heading in a row of their own."
        )
        raise QuestionError(Note(text, Kind.LAYOUT, options=[AS_EDGES]))
    first, *body = map(list, table.first_rows(200))
    if is_guess and table.has_header and _lists_vertices(draft):
        text = (
            "This looks like a table of vertices, with one row for each. Open the table of edges, "
            "and add this one to it."
        )
        draft.questions.insert(0, Note(text, Kind.NOT_EDGES, options=[AS_EDGES]))
    is_open = not table.has_header and chosen.header is None and chosen.color is None
    if is_open and table.format != "Table" and may_be_header(first, body):
        text = f"Is the first row a header, with {listed(list(map(quoted, first)), 20)}?"
        options = [
            Option("It is data", {"header": False}),
            Option("It is a header", {"header": True}),
        ]
        draft.questions.insert(0, Note(text, Kind.HEADER, options=options))


def _lists_vertices(draft: Draft) -> bool:
    """Whether each row describes one thing, so that its best two ends are no real edge."""
    source, target = draft.having(Role.PERSON)[0], draft.having(Role.ITEM)[0]
    first, second, *_ = draft.columns.values()
    is_id_and_label = names.is_id_name(first.name) and names.is_label_name(second.name)
    if source.distinct < 1:
        return is_id_and_label and source is first
    if source.overlap(target) and not names.is_trait_name(target.name):
        return False
    if is_id_and_label:
        return source in (first, second) and not names.is_item_name(target.name)
    is_contact = names.is_label_name(source.name) and target.has_addresses
    return is_contact or names.is_trait_name(target.name)
