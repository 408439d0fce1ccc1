"""Parts that are answered by choosing one option in each of a few rows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from propfair.model import ColoredGraph, Instance
from propfair.practice import reading
from propfair.practice.parts.part import Marking, Part
from propfair.practice.reading import MalformedError, quoted, word

FAIR = "fair"
SIDES = ("alpha", "beta")
_SIDE_OF = {"alpha": 0, "α": 0, "below": 0, "beta": 1, "β": 1, "above": 1}
_TRUTH_OF = {"true": True, "t": True, "1": True, "false": False, "f": False, "0": False}


@dataclass(frozen=True)
class Option:
    """`why` is the reply to whoever chooses it, and `edges` show that."""

    text: str
    right: bool
    why: str
    edges: Sequence[int] = ()


@dataclass(frozen=True)
class Row:
    """One question with its options."""

    label: str
    options: Sequence[Option]


@dataclass(frozen=True)
class ChoicesPart(Part[Sequence[int | None]]):
    """The question is about the matching `shown`. The answer has an option's place for each row."""

    rows: Sequence[Row]
    shown: Sequence[int]
    kind: str = "choices"
    wording: ClassVar[Mapping[str, str]] = {"empty": "{row} is not chosen yet."}

    def mark(self, answer: Sequence[int | None], instance: Instance) -> Marking:
        chosen = []
        for row, at in zip(self.rows, answer, strict=True):
            if at is None:
                return self.malformed("empty", row=row.label)
            chosen.append(row.options[at])
        for option in chosen:
            if not option.right:
                return Marking("wrong", option.why, option.edges)
        return Marking("right", " ".join(option.why for option in chosen))


@dataclass(frozen=True)
class VerdictPart(ChoicesPart):
    """Its one row has "fair", and then α and β for each group."""

    def read(self, answer: object, graph: ColoredGraph) -> Sequence[int | None]:
        if answer is True:
            return [0]
        parts = reading.labels(answer, "“fair”, or a group and a bound")
        words = [word(part) for part in parts]
        if words == [FAIR]:
            return [0]
        sides = {_SIDE_OF[each] for each in words if each in _SIDE_OF}
        groups = [part for part in parts if word(part) not in _SIDE_OF]
        if len(sides) != 1 or len(groups) != 1:
            raise MalformedError(f"{quoted(answer)} is neither “fair” nor a group and a bound.")
        return [1 + 2 * reading.group_of(graph, groups[0]) + sides.pop()]


@dataclass(frozen=True)
class ValuesPart(ChoicesPart):
    """It has a row for each variable, with true and then false."""

    def read(self, answer: object, graph: ColoredGraph) -> Sequence[int | None]:
        names = [row.label for row in self.rows]
        if isinstance(answer, Mapping):
            given = {word(name): value for name, value in answer.items()}
            if unknown := [name for name in given if name not in names]:
                raise MalformedError(f"There is no variable {quoted(unknown[0])}.")
            return [_place(given[name]) if name in given else None for name in names]
        values = reading.items(answer, "a value for each variable", ordered=True)
        if len(values) != len(names):
            raise MalformedError(f"The {len(names)} variables need one value each.")
        return [_place(value) for value in values]


def _place(value: object) -> int:
    if word(value) not in _TRUTH_OF:
        raise MalformedError(f"{quoted(value)} is neither true nor false.")
    return 0 if _TRUTH_OF[word(value)] else 1
