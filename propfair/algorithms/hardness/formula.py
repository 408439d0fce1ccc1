"""CNF formulas, and what keeps one from being strict 3SAT-3.

As in DIMACS, variables count from 1, and the literal −v is the negation of v. Clauses are
known by their position from 0, and shown as C1, C2, …
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Literal

from propfair.model import InputError
from propfair.model.words import count, shorten

Clause = tuple[int, ...]
Assignment = tuple[int, ...]  # the true literal of each variable, in order: (1, -2, 3)


@dataclass(frozen=True)
class Formula:
    """Variable v is called `names[v - 1]`. `notes` says what was assumed on the way in."""

    names: tuple[str, ...]
    clauses: tuple[Clause, ...]
    notes: tuple[str, ...] = field(default=(), compare=False)

    @classmethod
    def numbered(cls, clauses: Iterable[Iterable[int]], variables: int = 0) -> "Formula":
        """Over x1, x2, …: as many as the clauses use, and at least `variables`.

        >>> print(Formula.numbered([(1, -2), (2,)]))
        (x1 ∨ ¬x2) ∧ (x2)
        """
        kept = tuple(map(tuple, clauses))
        last = max(variables, max(map(abs, chain.from_iterable(kept)), default=0))
        return cls(tuple(f"x{variable}" for variable in range(1, last + 1)), kept)

    def __str__(self) -> str:
        return " ∧ ".join(map(self.clause_text, self.clauses))

    @property
    def summary(self) -> str:
        return f"{count(len(self.names), 'variable')}, {count(len(self.clauses), 'clause')}"

    def literal_text(self, literal: int) -> str:
        return ("¬" if literal < 0 else "") + self.names[abs(literal) - 1]

    def clause_text(self, clause: Clause) -> str:
        return f"({' ∨ '.join(map(self.literal_text, clause))})"

    def true_literals(self, assignment: Sequence[int]) -> set[int]:
        if sorted(map(abs, assignment)) != list(range(1, len(self.names) + 1)):
            raise InputError("An assignment must give each variable exactly one value.")
        return set(assignment)

    def unsatisfied(self, assignment: Sequence[int]) -> tuple[int, ...]:
        """The positions of the clauses that have no true literal."""
        true = self.true_literals(assignment)
        return tuple(at for at, clause in enumerate(self.clauses) if true.isdisjoint(clause))


@dataclass(frozen=True)
class Violation:
    """One reason why a formula is not 3SAT-3, with the clauses and the variable to point at."""

    kind: Literal["no clauses", "length", "repeat", "tautology", "occurrences", "one sign"]
    message: str
    clauses: tuple[int, ...] = ()
    variable: int | None = None


def violations(formula: Formula) -> Iterator[Violation]:
    """Nothing, if every clause has 2 or 3 variables and each appears 3 times, with both signs."""
    if not formula.clauses:
        yield Violation("no clauses", "The formula has no clauses.")
    for at in range(len(formula.clauses)):
        yield from _clause_violations(formula, at)
    places = places_of_literals(formula.clauses)
    for variable, name in enumerate(map(shorten, formula.names), 1):
        plain, negated = places.get(variable, []), places.get(-variable, [])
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


def places_of_literals(clauses: Iterable[Clause]) -> dict[int, list[int]]:
    """For each literal that appears, the position of the clause of each appearance."""
    places: dict[int, list[int]] = {}
    for at, clause in enumerate(clauses):
        for literal in clause:
            places.setdefault(literal, []).append(at)
    return places
