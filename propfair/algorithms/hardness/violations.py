"""What keeps a formula from being strict 3SAT-3."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from propfair.model.formula import Clause, Formula
from propfair.model.words import count, shorten


@dataclass(frozen=True)
class Violation:
    """One reason why a formula is not 3SAT-3, with the clauses and the variable to point at."""

    kind: Literal["no clauses", "length", "repeat", "tautology", "occurrences", "one sign"]
    message: str
    clauses: tuple[int, ...] = ()
    variable: int | None = None


def violations(formula: Formula) -> Iterator[Violation]:
    """Yield each reason why the formula is not 3SAT-3.

    In 3SAT-3 a clause has 2 or 3 different variables, and a variable appears 3 times, with both
    signs.
    """
    if not formula.clauses:
        yield Violation("no clauses", "The formula has no clauses.")
    for at in range(len(formula.clauses)):
        yield from _clause_violations(formula, at)
    occurrences = literal_occurrences(formula.clauses)
    for variable, name in enumerate(map(shorten, formula.names), 1):
        plain, negated = occurrences.get(variable, []), occurrences.get(-variable, [])
        where, times = tuple(sorted({*plain, *negated})), len(plain) + len(negated)
        if times != 3:
            message = f"{name} appears {count(times, 'time')}, not 3."
            yield Violation("occurrences", message, where, variable)
        if bool(plain) != bool(negated):
            message = f"{name} is {'never' if plain else 'always'} negated, but needs both signs."
            yield Violation("one sign", message, where, variable)


def _clause_violations(formula: Formula, at: int) -> Iterator[Violation]:
    clause = formula.clauses[at]
    if len(clause) not in (2, 3):
        message = f"Clause C{at + 1} has {count(len(clause), 'literal')}, not 2 or 3."
        yield Violation("length", message, (at,))
    times = Counter(clause)
    for literal in times:
        if times[literal] > 1:
            message = f"Clause C{at + 1} repeats {shorten(formula.literal_text(literal))}."
            yield Violation("repeat", message, (at,), abs(literal))
        if literal > 0 and -literal in times:
            name = shorten(formula.literal_text(literal))
            message = f"Clause C{at + 1} has both {name} and ¬{name}, so it is always true."
            yield Violation("tautology", message, (at,), literal)


def literal_occurrences(clauses: Iterable[Clause]) -> dict[int, list[int]]:
    """For each literal that appears, the position of the clause of each appearance."""
    occurrences: dict[int, list[int]] = {}
    for at, clause in enumerate(clauses):
        for literal in clause:
            occurrences.setdefault(literal, []).append(at)
    return occurrences
