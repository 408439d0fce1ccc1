"""A formula while it is being rewritten, and the record of each rewriting."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal

from propfair.model import Budget
from propfair.model.formula import Clause, Formula

Rule = Literal["tautology", "repeat", "unit", "pure", "split", "copy", "unused"]
Key = tuple[int, int]  # sorts the pieces of a split clause into the place where it stood

# Each step holds a whole formula, so a step for each use of a rule would be quadratic.
_MAX_FOR_SINGLE_STEPS = 300


@dataclass(frozen=True)
class ConversionStep:
    """One use of a rule; or, on a formula too large to follow, all uses of that rule.

    rule       what happened                                `literals`
    tautology  a clause with x and ¬x was dropped           x
    repeat     a literal was kept only once in its clause   that literal
    unit       the only literal of a clause was set true    that literal
    pure       a literal never negated was set true         that literal
    split      a long clause became a chain of short ones   none
    copy       each appearance of x got its own variable    x
    unused     variables in no clause were dropped          those variables

    Variables keep their numbers until `unused`, which comes last and renumbers them.
    """

    rule: Rule
    literals: tuple[int, ...]
    new_variables: tuple[int, ...]
    touched: tuple[int, ...]  # positions in `before.clauses`: changed or dropped
    written: tuple[int, ...]  # positions in `after.clauses`: changed or new
    before: Formula
    after: Formula


class Draft:
    def __init__(
        self, formula: Formula, budget: Budget, record: Callable[[ConversionStep], None] | None
    ) -> None:
        self.names = list(formula.names)
        self.clauses: dict[Key, Clause] = {(at, 0): c for at, c in enumerate(formula.clauses)}
        self.definitions: list[Clause] = []
        self.budget = budget
        self._record = record
        self._taken = set(formula.names)
        size = len(formula.names) + sum(len(clause) + 1 for clause in formula.clauses)
        self.single_steps = size <= _MAX_FOR_SINGLE_STEPS
        self._shown = formula
        self._shown_keys = list(self.clauses) if record else []
        self._literals: list[int] = []
        self._unshown = False

    def add_variable(self, name: str, unless: Clause) -> int:
        """A new variable that stands for "no literal of `unless` is true"."""
        while name in self._taken:
            name += "_"
        self._taken.add(name)
        self.names.append(name)
        self.definitions.append(unless)
        return len(self.names)

    def used(self, rule: Rule, literals: Iterable[int] = ()) -> None:
        """Call after each use of a rule."""
        self.budget.check()
        if self._record:
            self._literals += literals
            self._unshown = True
            if self.single_steps:
                self.finished(rule)

    def finished(self, rule: Rule) -> None:
        """Call after the last use of a rule."""
        if not (self._record and self._unshown):
            return
        before, after, keys = self._shown, self.formula(), sorted(self.clauses)
        old = dict(zip(self._shown_keys, before.clauses, strict=True))
        step = ConversionStep(
            rule,
            tuple(self._literals),
            tuple(range(len(before.names) + 1, len(after.names) + 1)),
            tuple(at for at, key in enumerate(old) if self.clauses.get(key) != old[key]),
            tuple(at for at, key in enumerate(keys) if self.clauses[key] != old.get(key)),
            before,
            after,
        )
        self._shown, self._shown_keys, self._literals, self._unshown = after, keys, [], False
        self._record(step)

    def formula(self) -> Formula:
        return Formula(tuple(self.names), tuple(self.clauses[key] for key in sorted(self.clauses)))
