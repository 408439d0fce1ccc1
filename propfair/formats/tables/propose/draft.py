"""What the rules work on: the columns of a table, and the roles that they have so far."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from enum import IntEnum
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple, cast

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.answers import Answer, answer_in, is_refusal
from propfair.formats.edge_table import ReadOptions, Role, Table
from propfair.formats.tables.plan import Plan
from propfair.model.notes import Note

SHARED = 0.25  # Columns that share this much of their labels draw on one list.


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
    def is_detail(self) -> bool:
        """Whether it plainly says more about a row's person, and so names no item."""
        is_personal = names.is_own_name(self.name) or names.is_own_id_name(self.name)
        by_name = is_personal or names.is_group_name(self.name) or names.is_metadata_name(self.name)
        is_seats = names.is_seats_name(self.name) and self.has_numbers
        return by_name or is_seats or self.is_index or self.has_addresses or not self.labels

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


class Claim(NamedTuple):
    """A rule's reading of what a row is."""

    plan: Plan
    verdict: Verdict


class Draft:
    """A plan in the making."""

    def __init__(self, table: Table, chosen: ReadOptions) -> None:
        self.table, self.chosen, self.plan = table, chosen, Plan(split=chosen.split)
        self.columns = {name: Column(table, at) for at, name in enumerate(table.columns)}
        self.notes: list[str] = []
        self.questions: list[Note] = []

    @property
    def free(self) -> list[Column]:
        """The columns that have no role yet."""
        return [column for name, column in self.columns.items() if name not in self.plan.roles]

    def having(self, *roles: Role) -> list[Column]:
        """The columns that have one of these roles."""
        return [self.columns[name] for name in self.plan.columns(*roles)]

    def is_second_name(self, column: Column) -> bool:
        """Whether it only says who an earlier column is, as an address or "Course title" does."""
        earlier = list(self.columns.values())[: min(column.at, 20)]
        times = self.having(Role.TIME)
        return any(_renames(column, other) for other in earlier if other not in times)

    def assign(self, columns: Iterable[Column], role: Role, evidence: str) -> None:
        """Give the columns a role."""
        self.plan = _with_roles(self.plan, {column.name: role for column in columns}, evidence)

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
    ) -> Claim:
        """The plan so far with this person and these targets. Only a grid needs `one_side`."""
        roles = {person.name: Role.PERSON} if person else {}
        plan = _with_roles(self.plan, roles | {column.name: role for column in targets}, evidence)
        two_sides = role is Role.RATING and not one_side
        return Claim(replace(plan, split=plan.split or split, two_sides=two_sides), verdict)


def _renames(column: Column, other: Column) -> bool:
    if column.has_addresses or names.is_own_id_name(column.name):
        fits = not (other.has_addresses or other.is_index)
    else:
        is_alike = names.split_words(other.name)[:1] == names.split_words(column.name)[:1]
        fits = is_alike and column.distinct < 0.8 and not names.is_unnamed(column.name)
    pairs = set(zip(column.top, other.top, strict=True))
    fewest = min(len(set(column.top)), len(set(other.top)))
    return fits and fewest >= 0.9 * len(pairs) and not column.overlap(other)


def _with_roles(plan: Plan, roles: dict[str, Role], evidence: str) -> Plan:
    reasons = dict.fromkeys(roles, evidence)
    others = {name: role for name, role in plan.roles.items() if name not in roles}
    return replace(plan, roles=others | roles, evidence={**plan.evidence, **reasons})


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
