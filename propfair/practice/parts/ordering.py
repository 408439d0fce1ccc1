"""The part in which the lines of a proof are put in order."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from string import ascii_uppercase
from typing import ClassVar

from propfair.model import ColoredGraph, Instance
from propfair.practice import reading
from propfair.practice.parts.part import Marking, Part
from propfair.practice.reading import MalformedError, quoted


@dataclass(frozen=True)
class Line:
    """`needs` are the lines that it rests on. A false line has the reason in `flaw`."""

    text: str
    needs: Sequence[int] = ()
    flaw: str = ""


@dataclass(frozen=True)
class OrderPart(Part[Sequence[int]]):
    """Any order of all true lines is right if each comes after those that it needs.

    The lines are called A, B, C and so on. A marking's `edges` are lines here.
    """

    lines: Sequence[Line]
    kind: str = "order"
    wording: ClassVar[Mapping[str, str]] = {
        "empty": "No line is chosen yet.",
        "false": "Line {line} is false. {flaw}",
        "early": "Line {line} rests on line {other}, which must come before it.",
        "gap": "Line {line} rests on a line that is left out.",
        "short": "These lines are true, but they do not yet reach the claim.",
        "right": "Every line is true, and comes after those that it rests on.",
    }

    def read(self, answer: object, graph: ColoredGraph) -> Sequence[int]:
        if isinstance(answer, str):
            answer = re.findall(r"\w", answer)
        letters, lines = list(ascii_uppercase[: len(self.lines)]), list[int]()
        for item in reading.items(answer, "a list of letters", ordered=True):
            letter = reading.word(item).upper()
            if letter not in letters:
                raise MalformedError(f"There is no line {quoted(item)}.")
            if letters.index(letter) in lines:
                raise MalformedError(f"Line {letter} is listed twice.")
            lines.append(letters.index(letter))
        return lines

    def mark(self, answer: Sequence[int], instance: Instance) -> Marking:
        if not answer:
            return self.malformed("empty")
        for line in answer:
            if flaw := self.lines[line].flaw:
                return self.wrong("false", [line], line=ascii_uppercase[line], flaw=flaw)
        for at, line in enumerate(answer):
            for needed in self.lines[line].needs:
                letters = {"line": ascii_uppercase[line], "other": ascii_uppercase[needed]}
                if needed not in answer:
                    return self.wrong("gap", [line], (), **letters)
                if needed not in answer[:at]:
                    return self.wrong("early", [line, needed], (), **letters)
        if len(answer) < sum(not line.flaw for line in self.lines):
            return self.wrong("short")
        return self.right()
