"""A part that is answered with a number."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from propfair.model import ColoredGraph, Instance
from propfair.practice.parts.part import Marking, Part

_TOLERANCE = 0.01
_DECIMAL = r"(?:[0-9]{1,20}\.?[0-9]{0,30}|\.[0-9]{1,30})(?:e[+-]?[0-9]{1,2})?"
_NUMBER = re.compile(rf"({_DECIMAL})(?: *(%)| *(?:/|in) *({_DECIMAL}))?")
_THOUSANDS = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9,])")


def number_in(text: str) -> float | None:
    """A comma separates thousands where it can, and is a decimal point elsewhere.

    >>> [number_in(text) for text in ("1/8", "1 in 8", "12.5%", "0,125", "1,250", "many")]
    [0.125, 0.125, 0.125, 0.125, 1250.0, None]
    """
    plain = _THOUSANDS.sub(lambda found: found[0].replace(",", ""), text.strip().lower())
    match = _NUMBER.fullmatch(plain.replace(",", "."))
    if not match or not (divisor := 100 if match[2] else float(match[3] or 1)):
        return None
    return float(match[1]) / divisor


@dataclass(frozen=True)
class NumberPart(Part[str]):
    """A whole number, or else a chance, which is right within 1%.

    `slips` are the values that common mistakes give, each with its reply. Other wrong answers get
    `too_small` or `too_large`. The picture points at `edges` meanwhile.
    """

    label: str
    value: float
    whole: bool
    why: str
    too_small: str
    too_large: str
    slips: Sequence[tuple[float, str]]
    edges: Sequence[int] = ()
    kind: str = "number"
    wording: ClassVar[Mapping[str, str]] = {
        "whole": "Give a whole number, such as 12.",
        "chance": "Give a chance from 0 to 1, such as 3/40, 1 in 13.3, 0.075 or 7.5%.",
    }

    def read(self, answer: object, graph: ColoredGraph) -> str:
        return str(answer)

    def mark(self, answer: str, instance: Instance) -> Marking:
        number = number_in(answer)
        if number is None or (number % 1 if self.whole else number > 1):
            return self.malformed("whole" if self.whole else "chance")
        tolerance = 0 if self.whole else _TOLERANCE
        if abs(number - self.value) <= tolerance * self.value:
            return Marking("right", self.why)
        slips = (why for value, why in self.slips if abs(number - value) <= tolerance * value)
        usual = self.too_small if number < self.value else self.too_large
        return Marking("wrong", next(slips, usual), self.edges)
