"""CNF formulas.

As in DIMACS, variables count from 1, and the literal −v is the negation of v. Clauses are
known by their position from 0, and shown as C1, C2, …
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain

from propfair.model.errors import InputError
from propfair.model.words import count

Clause = tuple[int, ...]
Assignment = tuple[int, ...]  # It has each variable's true literal, such as (1, -2, 3).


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
