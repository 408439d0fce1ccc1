"""Rules for rows that are one edge each: which two columns are its ends?"""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations, product

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.edge_table import Role
from propfair.formats.tables.propose.draft import Claim, Column, Draft, Verdict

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
    """The format, or headings such as "from" and "to", name the two ends."""
    first, second, *_ = draft.columns.values()
    is_graph_format = draft.table.has_header is None
    return _if_agreed(
        draft, (first, second) if is_graph_format else ends_by_name(draft, numbered=False)
    )


def numbered_ends(draft: Draft) -> Iterator[Claim]:
    """Headings such as "Node 1" and "Node 2", where they are no choices."""
    return _if_agreed(draft, ends_by_name(draft))


def chosen_ends(draft: Draft) -> Iterator[Claim]:
    """The user named both ends."""
    if draft.chosen.source and draft.chosen.target:
        source, target = (
            draft.columns[str(end)] for end in (draft.chosen.source, draft.chosen.target)
        )
        yield draft.claim(source, [target], Role.ITEM, "You chose it.")


def _if_agreed(draft: Draft, pair: Pair | None) -> Iterator[Claim]:
    if pair and {draft.chosen.source, draft.chosen.target} <= {None, pair[0].name, pair[1].name}:
        yield _claim(draft, pair, "The headings name the two ends.")


def _claim(draft: Draft, pair: Pair, evidence: str) -> Claim:
    is_swapped = draft.chosen.source == pair[1].name or draft.chosen.target == pair[0].name
    source, target = pair[::-1] if is_swapped else pair
    return draft.claim(source, [target], Role.ITEM, evidence)


def possible_ends(draft: Draft) -> list[Column]:
    """The columns that remain when those that are plainly something else are put aside."""
    ends = sorted([*draft.having(Role.PERSON), *draft.free[:20]], key=lambda column: column.at)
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
    given = (draft.chosen.source, draft.chosen.target)
    for is_other, keep in tests:
        rest = [column for column in ends if column.name in given or not is_other(column)]
        ends = rest if len(rest) >= keep else ends
    return ends


def _marks_the_row(column: Column) -> bool:
    is_time = column.at == 0 and cells.holds_times(column.filled)
    return is_time or column.is_index or names.is_metadata_name(column.name)


def _goes_with_a_name(every: list[Column], column: Column) -> bool:
    """Whether it is the address or the id beside a name, or the family name beside a given one."""
    if names.name_part(column.name) == "family":
        return any(names.name_part(other.name) == "given" for other in every)
    is_id = column.has_addresses or names.is_own_id_name(column.name)
    return is_id and any(names.is_own_name(other.name) for other in every)


def _is_a_quantity(column: Column) -> bool:
    name = column.name
    is_count = column.has_numbers and (names.is_seats_name(name) or names.is_trait_name(name))
    return is_count or (names.is_measure_name(name) and not names.is_about_items(name))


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
    items = _named_items(ends)
    others = [column for column in ends if column not in items]
    for person, item in product(
        draft.having(Role.PERSON) or _named_people(ends, others), items[:2]
    ):
        has_rival = any(_rivals(other, item) for other in others if other is not person)
        verdict = Verdict.NO if person is item else Verdict.sure_if(not has_rival)
        yield draft.claim(person, [item], Role.ITEM, "Its heading says so.", verdict)


def _named_items(ends: list[Column]) -> list[Column]:
    """Beside "Project", the column "Rank" or "Preference" says how much it is wished for."""
    items = [column for column in ends if names.is_item_name(column.name)]
    scores = list(filter(_may_be_a_score, items))
    if all(column.is_detail or column in scores for column in ends[1:]):
        return items
    return [column for column in items if column not in scores]


def _may_be_a_score(column: Column) -> bool:
    is_graded = column.has_numbers or column.answers or names.is_rank_name(column.name)
    return bool(is_graded) and not names.is_about_items(column.name)


def _named_people(ends: list[Column], others: list[Column]) -> list[Column]:
    named = [column for column in others if names.is_person_name(column.name)]
    return named[:2] or [c for c in ends[:1] if c in others and not names.is_group_name(c.name)]


def _rivals(other: Column, item: Column) -> bool:
    """Whether a column before the item could as well be the target."""
    is_text = not (other.is_detail or other.has_numbers or other.answers)
    return is_text and other.at < item.at and len(other.labels) >= len(item.labels)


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
    is_trait = len(set(zip(first.top, second.top, strict=True))) == len(set(first.top))
    if is_named_otherwise or third.has_numbers or not is_trait:
        return False
    is_fewer = len(second.labels) < len(third.labels)
    if not draft.table.has_header:
        return is_fewer and max(first.distinct, third.distinct) < 1 and len(first.top) > 4
    has_groups = draft.chosen.color is not None or any(map(names.is_category_name, draft.columns))
    is_tied = len(second.labels) == len(third.labels) < len(first.labels)
    return is_fewer or is_tied or has_groups or names.is_group_name(second.name)
