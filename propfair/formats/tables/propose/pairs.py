"""Rules for rows that are one edge each: which two columns are its ends?"""

from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import combinations, product

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.edge_table import Role
from propfair.formats.tables.propose.draft import Column, Draft, Verdict, besides, headed, names_of
from propfair.model.notes import Kind, Note, Option

_SAMPLE_ROWS = 20_000
_CLEAR_OVERLAP = 0.2  # Columns that share this much of their labels probably hold vertices.
_NAMED = "The headings name the two ends."

Pair = tuple[Column, Column]


def ends_by_name(draft: Draft, *, numbered: bool = True) -> Pair | None:
    """The columns named like "from" and "to" or, if `numbered`, like "Node 1" and "Node 2"."""
    columns = draft.open
    # "Mark 1" and "Mark 2" are no pair if there is a "Mark 3", and other columns to join.
    stems = Counter(names.series_stem(column.name) for column in columns[:40])
    for u, v in names.endpoint_columns(names_of(columns), numbered=numbered):
        stem = names.series_stem(columns[u].name)
        if not (stem and stems[stem] > 2 and stems[None] > 1):
            return columns[u], columns[v]
    return None


def named_ends(draft: Draft) -> None:
    """The format, or headings such as "from" and "to", name the two ends."""
    first, second, *_ = draft.columns.values()
    is_graph_format = draft.table.has_header is None
    pair = (first, second) if is_graph_format else ends_by_name(draft, numbered=False)
    _claim(draft, pair, _NAMED)


def numbered_ends(draft: Draft) -> None:
    """Headings such as "Node 1" and "Node 2", where they are no choices."""
    _claim(draft, ends_by_name(draft), _NAMED)


def _claim(draft: Draft, pair: Pair | None, evidence: str) -> None:
    """A pair must have any end that the user named, and is turned to agree with it."""
    if pair and {draft.source, draft.target} <= {None, *pair}:
        source, target = pair[::-1] if draft.source is pair[1] or draft.target is pair[0] else pair
        draft.claim(source, [target], Role.ITEM, evidence)


def possible_ends(draft: Draft) -> list[Column]:
    """The columns that remain when those that are plainly something else are put aside."""
    given = (draft.source, draft.target)
    ends = [column for at, column in enumerate(draft.open) if at < 20 or column in given]
    # Each test removes its columns only if at least so many would remain.
    tests: tuple[tuple[Callable[[Column], bool], int], ...] = (
        (_marks_the_row, 2 if draft.having(Role.GROUP, Role.TIME) else 3),
        (lambda c: c.labels <= cells.ARROWS or names.is_color_name(c.name), 2),
        (partial(_goes_with_a_name, ends), 2),
        (draft.is_second_name, 2),
        (lambda c: c.has_ticks and all(len(label) > 1 for label in c.labels), 2),
        (_is_a_quantity, 2),
        (lambda c: names.is_category_name(c.name), 2),
    )
    for is_other, keep in tests:
        rest = [column for column in ends if column in given or not is_other(column)]
        ends = rest if len(rest) >= keep else ends
    return ends


def _marks_the_row(column: Column) -> bool:
    is_time = column.at == 0 and column.has_times
    return is_time or column.is_index or names.is_metadata_name(column.name)


def _goes_with_a_name(every: list[Column], column: Column) -> bool:
    """Whether it is the address or the id beside a name, or the family name beside a given one."""
    if names.name_part(column.name) == "family":
        return any(names.name_part(other.name) == "given" for other in every)
    is_id = column.has_addresses or names.is_own_id_name(column.name)
    return is_id and bool(headed(every, names.is_own_name))


def _is_a_quantity(column: Column) -> bool:
    name = column.name
    is_count = column.has_seats or (column.has_numbers and names.is_trait_name(name))
    return is_count or (names.is_measure_name(name) and not names.is_about_items(name))


class _Pairs:
    """The pairs of possible ends that agree with the user's choices, leftmost first."""

    def __init__(self, draft: Draft) -> None:
        self.ends, given = possible_ends(draft), draft.source or draft.target
        self._labels = {column: set(column.cells[:_SAMPLE_ROWS]) - {""} for column in self.ends}
        self.all = [pair for pair in combinations(self.ends, 2) if given in (None, *pair)]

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


def shared_labels(draft: Draft) -> None:
    """In a graph, the same vertices stand at both ends."""
    pairs = _Pairs(draft)
    pair = pairs.most_shared() if pairs.all else None
    is_varied = pair and pairs.variety(pair) >= pairs.variety(pairs.all[0])
    if pair and is_varied and pairs.overlap(pair) >= _CLEAR_OVERLAP:
        _claim(draft, pair, "The two columns share their labels.")


def person_and_item(draft: Draft) -> None:
    """A heading names an item. The person is named so too, in any place, or stands first."""
    ends = possible_ends(draft)
    items = _named_items(ends)
    others = besides(ends, *items)
    people = draft.having(Role.PERSON) or _named_people(ends, others)
    for person, item in product(people, items[:2]):
        has_rival = any(_rivals(other, item) for other in besides(others, person))
        verdict = Verdict.NO if person is item else Verdict.sure_if(not has_rival)
        draft.claim(person, [item], Role.ITEM, "Its heading says so.", verdict)


def _named_items(ends: list[Column]) -> list[Column]:
    """Beside "Project", the column "Rank" or "Preference" says how much it is wished for."""
    items = headed(ends, names.is_item_name)
    scores = list(filter(_may_be_a_score, items))
    has_others = not all(column.is_detail for column in besides(ends[1:], *scores))
    return besides(items, *scores) if has_others else items


def _may_be_a_score(column: Column) -> bool:
    is_graded = column.has_numbers or column.answers or names.is_rank_name(column.name)
    return bool(is_graded) and not names.is_about_items(column.name)


def _named_people(ends: list[Column], others: list[Column]) -> list[Column]:
    named = headed(others, names.is_person_name)
    return named[:2] or [c for c in ends[:1] if c in others and not names.is_group_name(c.name)]


def _rivals(other: Column, item: Column) -> bool:
    """Whether a column before the item could as well be the target."""
    is_text = not (other.is_detail or other.has_numbers or other.answers)
    return is_text and other.at < item.at and len(other.labels) >= len(item.labels)


def leading_columns(draft: Draft) -> None:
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
    elif _has_group_in_the_middle(draft, *pairs.ends[:3]):
        offered = [pairs.all[1], first, *(pairs.all[2:3] if first[0].is_index else ())]
    else:
        offered = [first]
        _doubt_the_order(draft, pairs)
    for pair in offered:
        _claim(draft, pair, "They are the first columns that can be the ends.")


def _doubt_the_order(draft: Draft, pairs: _Pairs) -> None:
    """Of three columns of text whose headings say nothing, any two could be the ends."""
    third, is_open = pairs.ends[2], not (draft.source or draft.target or draft.readings)
    is_known = pairs.overlap(pairs.all[0]) or third.has_numbers or names.is_group_name(third.name)
    if draft.table.has_header and is_open and not is_known:
        ends = {
            names.all_quoted((u.name, v.name)): {"source": u.argument, "target": v.argument}
            for u, v in pairs.all
        }
        first, *others = ends
        options = [Option(f"Pair {each}", ends[each]) for each in others]
        text = f"{first} are paired only because they come first."
        draft.notes.append(Note(text, Kind.LAYOUT, options=options, is_open=True))


def _has_group_in_the_middle(draft: Draft, first: Column, second: Column, third: Column) -> bool:
    """Whether the second column may only say more about the first."""
    is_named_otherwise = names.is_item_name(second.name) or names.is_group_name(third.name)
    is_trait = len(set(zip(first.top, second.top, strict=True))) == len(set(first.top))
    if is_named_otherwise or third.has_numbers or not is_trait:
        return False
    is_fewer = len(second.labels) < len(third.labels)
    if not draft.table.has_header:
        return is_fewer and max(first.distinct, third.distinct) < 1 and len(first.top) > 4
    has_groups = draft.chosen.color is not None or any(map(names.is_category_name, draft.columns))
    is_tied = len(second.labels) == len(third.labels) < len(first.labels)
    return is_fewer or is_tied or has_groups or names.is_group_name(second.name)
