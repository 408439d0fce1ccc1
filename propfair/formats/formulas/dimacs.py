"""DIMACS CNF, as SAT solvers and benchmark collections write it."""

import re
from collections.abc import Iterator
from dataclasses import replace

from propfair.formats.formulas.typed import MAX_VARIABLES, NOT_A_FORMULA, error_at
from propfair.model import InputError
from propfair.model.formula import Clause, Formula
from propfair.model.words import count, shorten

MAX_NUMBERS = 500_000  # This counts literals and the zeros that end clauses.

_FLAGS = re.MULTILINE | re.IGNORECASE
_ANY_HEADER = re.compile(r"^[^\S\n]*+p[^\S\n]++(?:cnf\b|(?:wcnf|dnf|sat|edge|col) ++\d)", _FLAGS)
_HEADER = re.compile(r"p\s+cnf\s+([0-9]{1,18})\s+([0-9]{1,18})(?:\s+0)?\s*", re.IGNORECASE)
# This matches a line that is neither blank nor a comment.
_LINE = re.compile(r"^[^\S\n]*+(?![c#]|%[^\S\n]*+\S)(\S.*)", _FLAGS)
_NOT_NUMBERS = re.compile(r"[^-+−0-9\s]|\+(?![0-9])|[0-9]\+")
_ZERO = re.compile(r"(?<!\S)0(?!\S)")
_NOT_ZERO = re.compile(r"[^0\s]")
_NUMBER = re.compile(r"[-+−]?[0-9]+")
_WORD = re.compile(r"\S+")


def is_dimacs(text: str) -> bool:
    """Whether the text has a DIMACS header, or starts with a line of numbers.

    A leading `c` or `p` is not enough, since a typed formula may have variables of those names.
    """
    if _ANY_HEADER.search(text):
        return True
    first = _LINE.search(text)
    if not first or _NOT_NUMBERS.search(first[1]):
        return False
    return bool(_ZERO.search(text, first.start())) or not _NOT_NUMBERS.search(text)


def read_dimacs(text: str) -> Formula:
    """Read the clauses. A header that disagrees with them gives a note, not an error."""
    notes: list[str] = []
    declared: tuple[int, int] | None = None
    rows: list[Clause] = []
    remaining = MAX_NUMBERS
    for line in _LINE.finditer(text):
        if line[1].startswith("%"):  # SATLIB ends its files with "%" and a 0 that is no clause
            if _NOT_ZERO.search(text, line.end()):
                notes.append("Everything after the line with “%” was ignored.")
            break
        if line[1][0] in "pP":
            if declared or rows:
                raise error_at(text, line.start(1), "A header must come once, before the clauses.")
            declared = _header(text, line)
        else:
            rows.append(tuple(_numbers(text, line, remaining)))
            remaining -= len(rows[-1])
    if not declared and _is_table_of_numbers(rows):
        raise InputError(NOT_A_FORMULA)
    clauses = _clauses(rows, notes)
    if declared and len(clauses) == declared[1] + 1 and declared[1] and not clauses[-1]:
        clauses.pop()
        notes.append("The last 0 was ignored: by the header's count it is not an empty clause.")
    formula = Formula.numbered(clauses, declared[0] if declared else 0)
    return replace(formula, notes=(*notes, *_disagreements(formula, declared)))


def _is_table_of_numbers(rows: list[Clause]) -> bool:
    """Whether nothing marks the rows as clauses: no negation, and not a 0 to end each one."""
    if len(rows) < 2 or any(number < 0 for row in rows for number in row):
        return False
    even = len(set(map(len, rows))) == 1
    return not all(row[-1] == 0 for row in rows) and (even or not any(0 in row for row in rows))


def _header(text: str, line: re.Match[str]) -> tuple[int, int]:
    header = _HEADER.fullmatch(line[1])
    if not header:
        if line[1].lower().split()[1:2] in (["edge"], ["col"]):
            raise InputError("The file is a DIMACS graph, not a formula. Use “propfair solve”.")
        raise error_at(text, line.start(1), "The header must read “p cnf VARIABLES CLAUSES”.")
    if int(header[1]) > MAX_VARIABLES:
        message = f"The header declares more than {MAX_VARIABLES:,} variables, which is the limit."
        raise error_at(text, line.start(1) + header.start(1), message)
    return int(header[1]), int(header[2])


def _numbers(text: str, line: re.Match[str], remaining: int) -> Iterator[int]:
    previous = None
    for at, word in enumerate(_WORD.finditer(text, *line.span(1))):
        if previous == 0 and word[0] in ("c", "#", "%"):  # A comment may follow a clause.
            return
        if not _NUMBER.fullmatch(word[0]):
            message = f"Expected a whole number such as 3 or -3, not “{shorten(word[0], 20)}”."
            raise error_at(text, word.start(), message)
        if len(word[0]) > 20 or abs(number := int(word[0].replace("−", "-"))) > MAX_VARIABLES:
            raise error_at(text, word.start(), f"Variables are numbered up to {MAX_VARIABLES:,}.")
        if at == remaining:
            raise InputError(
                f"The file holds more than {MAX_NUMBERS:,} numbers, which is the limit."
            )
        yield number
        previous = number


def _clauses(rows: list[Clause], notes: list[str]) -> list[Clause]:
    if len(rows) > 1 and not any(0 in row for row in rows):
        notes.append("No clause ends with 0, so each line was read as one clause.")
        return rows
    clauses: list[Clause] = []
    clause: list[int] = []
    for number in (number for row in rows for number in row):
        if number:
            clause.append(number)
        else:
            clauses.append(tuple(clause))
            clause.clear()
    if clause:
        notes.append("The last clause does not end with 0. It was kept.")
        clauses.append(tuple(clause))
    return clauses


def _disagreements(formula: Formula, declared: tuple[int, int] | None) -> Iterator[str]:
    if not declared:
        return
    variables, clauses = declared
    if len(formula.names) > variables:
        yield (
            f"The header declares {count(variables, 'variable')}, but the clauses use numbers up "
            f"to {len(formula.names):,}. All were kept."
        )
    if len(formula.clauses) != clauses:
        advice = "Is it cut short?" if len(formula.clauses) < clauses else "All were kept."
        yield (
            f"The header declares {count(clauses, 'clause')}, but the file has "
            f"{len(formula.clauses):,}. {advice}"
        )
