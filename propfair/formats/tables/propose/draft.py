"""What the rules work on: the columns of a table, and the roles that they have so far."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from enum import IntEnum
from functools import cached_property
from itertools import filterfalse, takewhile
from typing import TypeVar, cast

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.answers import Answer, answer_in, is_refusal
from propfair.formats.edge_table import ReadOptions, Role, Table
from propfair.formats.tables.plan import Plan
from propfair.model.notes import Note

SHARED = 0.25  # Columns that share this much of their labels draw on one list.
_T = TypeVar("_T")


class Column:
    """A column, judged by its first cells."""

    def __init__(self, table: Table, at: int) -> None:
        self.at, self.name, self.cells = at, table.columns[at], table.cells[at]
        self.top = self.cells[: cells.SAMPLE_ROWS]
        self.filled = cells.sample(self.cells)
        self.labels = set(self.filled)
        self.distinct = cells.distinct_share(self.filled)
        self.is_index = bool(table.has_header) and at == 0 and _is_index(self.name, self.top)

    @cached_property
    def has_numbers(self) -> bool:
        """Whether nearly all cells are numbers."""
        return cells.holds_numbers(self.filled)

    @cached_property
    def has_addresses(self) -> bool:
        """Whether it holds email addresses, URLs or phone numbers."""
        is_phone = bool(self.labels) and names.is_phone_name(self.name)
        return is_phone or cells.holds_addresses(self.filled)

    @cached_property
    def has_times(self) -> bool:
        """Whether nearly all cells are dates or times."""
        return cells.holds_times(self.filled)

    @cached_property
    def has_ticks(self) -> bool:
        """Whether every cell says yes or no."""
        return all(map(cells.is_tick, self.labels))

    @cached_property
    def answers(self) -> list[Answer] | None:
        """What the labels say, if every one is a number, a tick, a rank or a degree of interest."""
        answers = list(takewhile(bool, map(answer_in, self.labels)))
        return cast("list[Answer]", answers) if len(answers) == len(self.labels) else None

    @property
    def has_bids(self) -> bool:
        """Whether it has refusals among graded answers, under a heading that is no category's."""
        is_headed = not (names.is_unnamed(self.name) or names.is_category_name(self.name))
        is_graded = self.answers and not (self.has_numbers or self.has_ticks)
        return bool(is_headed and is_graded) and any(map(is_refusal, self.labels))

    @property
    def has_seats(self) -> bool:
        """Whether it has numbers under a heading such as "Places"."""
        return names.is_seats_name(self.name) and self.has_numbers

    @property
    def is_detail(self) -> bool:
        """Whether it plainly says more about a row's person, and so names no item."""
        is_personal = names.is_own_name(self.name) or names.is_own_id_name(self.name)
        by_name = is_personal or names.is_group_name(self.name) or names.is_metadata_name(self.name)
        return by_name or self.has_seats or self.is_index or self.has_addresses or not self.labels

    @property
    def argument(self) -> str:
        """The name, or the position if the name would be hard to type."""
        name = self.name
        is_easy = len(name) <= 60 and set(name).isdisjoint("()") and not name.startswith("-")
        return name if is_easy else str(self.at + 1)

    def overlap(self, other: "Column") -> float:
        """The Jaccard index of the two columns' labels."""
        return cells.overlap(self.labels, other.labels)


def _is_index(name: str, top: Sequence[str]) -> bool:
    """Whether a first column only numbers the rows, as R, pandas and Microsoft Forms write."""
    counting = (list(map(str, range(start, start + len(top)))) for start in (0, 1))
    is_counter = names.normalized(name) in ("x", "no", "no.", "nr", "row", "edge", "id")
    return name in ("column 1", "#") or (is_counter and list(top) in counting)


class Verdict(IntEnum):
    """How sure a rule is. Unless it is sure, later rules get their say too."""

    NO = 0
    PERHAPS = 1
    SURE = 2

    @classmethod
    def sure_if(cls, condition: object) -> "Verdict":
        """Sure, or else perhaps."""
        return cls.SURE if condition else cls.PERHAPS

    @classmethod
    def perhaps_if(cls, condition: object) -> "Verdict":
        """Perhaps, or else no."""
        return cls.PERHAPS if condition else cls.NO


class Draft:
    """A plan in the making, and the readings of a row that rules have claimed."""

    def __init__(self, table: Table, chosen: ReadOptions) -> None:
        self.table, self.chosen, self.plan = table, chosen, Plan(split=chosen.split)
        self.columns = {name: Column(table, at) for at, name in enumerate(table.columns)}
        self.source, self.target = (  # These are the ends that the user named.
            None if end is None else self.columns[str(end)]
            for end in (chosen.source, chosen.target)
        )
        self.readings: dict[str, Plan] = {}  # Two that are described alike are one.
        self.is_sure = False
        self.notes: list[str] = []
        self.questions: list[Note] = []

    @property
    def free(self) -> list[Column]:
        """The columns that have no role yet."""
        return [column for name, column in self.columns.items() if name not in self.plan.roles]

    @property
    def open(self) -> list[Column]:
        """The free columns and the person's, from left to right."""
        return in_order([*self.having(Role.PERSON), *self.free])

    def having(self, *roles: Role) -> list[Column]:
        """The columns that have one of these roles."""
        return [self.columns[name] for name in self.plan.columns(*roles)]

    def is_second_name(self, column: Column) -> bool:
        """Whether it only says who an earlier column is, as an address or "Course title" does."""
        earlier = list(self.columns.values())[: min(column.at, 20)]
        return any(_renames(column, other) for other in besides(earlier, *self.having(Role.TIME)))

    def assign(self, columns: Iterable[Column], role: Role, evidence: str) -> None:
        """Give the columns a role."""
        self.plan = self.plan.with_role(names_of(columns), role, evidence)

    def claim(
        self,
        person: Column | None,
        targets: Sequence[Column],
        role: Role,
        evidence: str,
        verdict: Verdict = Verdict.SURE,
        *,
        split: str | None = None,
        one_side: bool = False,
    ) -> Plan:
        """The plan with this person and these targets. Only a grid needs `one_side`.

        It becomes a reading if it agrees with the shape and the target that the user named.
        """
        plan = self.plan.with_role([person.name] if person else [], Role.PERSON, evidence)
        plan = plan.with_role(names_of(targets), role, evidence)
        plan = replace(
            plan, split=plan.split or split, two_sides=role is Role.RATING and not one_side
        )
        shape = self.chosen.shape or (plan.shape if self.chosen.target is None else "edges")
        if verdict and plan.shape == shape and self.chosen.target in (None, plan.targets[0]):
            self.readings.setdefault(plan.describe(), plan)
            self.is_sure |= verdict is Verdict.SURE
        return plan


def _renames(column: Column, other: Column) -> bool:
    if column.has_addresses or names.is_own_id_name(column.name):
        fits = not (other.has_addresses or other.is_index)
    else:
        is_alike = names.split_words(other.name)[:1] == names.split_words(column.name)[:1]
        fits = is_alike and column.distinct < 0.8 and not names.is_unnamed(column.name)
    pairs = set(zip(column.top, other.top, strict=True))
    fewest = min(len(set(column.top)), len(set(other.top)))
    return fits and fewest >= 0.9 * len(pairs) and not column.overlap(other)


def in_order(columns: Iterable[Column]) -> list[Column]:
    """The columns from left to right, once each."""
    return sorted(set(columns), key=lambda column: column.at)


def headed(columns: Iterable[Column], test: Callable[[str], bool]) -> list[Column]:
    """The columns whose headings pass the test."""
    return [column for column in columns if test(column.name)]


def besides(columns: Iterable[Column], *others: Column | None) -> list[Column]:
    """The columns that are none of the others."""
    return list(filterfalse(set(others).__contains__, columns))


def names_of(columns: Iterable[Column]) -> list[str]:
    """The headings of the columns."""
    return [column.name for column in columns]


def labels_of(columns: Iterable[Column]) -> set[str]:
    """The labels in the first cells of any of these columns."""
    return {label for column in columns for label in column.labels}


def akin(columns: Iterable[Column], others: Iterable[Column]) -> list[Column]:
    """The columns that have one of the others' labels, in any case."""
    known = set(map(str.casefold, labels_of(others)))
    return [column for column in columns if not known.isdisjoint(map(str.casefold, column.labels))]


def with_common_labels(columns: Sequence[Column], times: int) -> list[Column]:
    """The columns with a label that stands in at least so many of them."""
    uses = Counter(label for column in columns for label in column.labels)
    return [column for column in columns if any(uses[label] >= times for label in column.labels)]


def first_case(*cases: tuple[object, _T], otherwise: _T) -> _T:
    """The result beside the first condition that holds."""
    return next((result for holds, result in cases if holds), otherwise)
