"""A formula while it is being rewritten, and the record of each rewriting."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal

from propfair.model import Budget
from propfair.model.formula import Clause, Formula

Rule = Literal["tautology", "repeat", "unit", "pure", "split", "copy", "unused"]
# A key is (position, piece), so the pieces of a split clause sort into the place where it stood.
ClauseKey = tuple[int, int]

# Each step holds a whole formula, so a step for each use of a rule would be quadratic.
_MAX_SIZE_TO_RECORD_EACH_USE = 300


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
    touched: tuple[int, ...]  # These clauses of `before` were changed or dropped.
    written: tuple[int, ...]  # These clauses of `after` are changed or new.
    before: Formula
    after: Formula


class Rewriter:
    """The rules of `convert` edit `clauses` in place, and report here to have steps recorded."""

    def __init__(
        self, formula: Formula, budget: Budget, record: Callable[[ConversionStep], None] | None
    ) -> None:
        self.names = list(formula.names)
        self.clauses: dict[ClauseKey, Clause] = {(at, 0): c for at, c in enumerate(formula.clauses)}
        self.definitions: list[Clause] = []
        self.budget = budget
        self._record = record
        self._names_in_use = set(formula.names)
        size = len(formula.names) + sum(len(clause) + 1 for clause in formula.clauses)
        self.records_each_use = size <= _MAX_SIZE_TO_RECORD_EACH_USE
        self._recorded = formula
        self._recorded_keys = list(self.clauses) if record else []
        self._literals: list[int] = []
        self._has_unrecorded_change = False

    def add_variable(self, name: str, negation_of: Clause) -> int:
        """Add a variable that is true exactly when the given clause is false."""
        while name in self._names_in_use:
            name += "_"
        self._names_in_use.add(name)
        self.names.append(name)
        self.definitions.append(negation_of)
        return len(self.names)

    def rule_applied(self, rule: Rule, literals: Iterable[int] = ()) -> None:
        """Call after each use of a rule."""
        self.budget.check()
        if self._record:
            self._literals += literals
            self._has_unrecorded_change = True
            if self.records_each_use:
                self.rule_finished(rule)

    def rule_finished(self, rule: Rule) -> None:
        """Call after the last use of a rule."""
        if not (self._record and self._has_unrecorded_change):
            return
        before, after, keys = self._recorded, self.formula(), sorted(self.clauses)
        old = dict(zip(self._recorded_keys, before.clauses, strict=True))
        step = ConversionStep(
            rule,
            tuple(self._literals),
            tuple(range(len(before.names) + 1, len(after.names) + 1)),
            tuple(at for at, key in enumerate(old) if self.clauses.get(key) != old[key]),
            tuple(at for at, key in enumerate(keys) if self.clauses[key] != old.get(key)),
            before,
            after,
        )
        self._recorded, self._recorded_keys, self._literals, self._has_unrecorded_change = (
            after,
            keys,
            [],
            False,
        )
        self._record(step)

    def formula(self) -> Formula:
        return Formula(tuple(self.names), tuple(self.clauses[key] for key in sorted(self.clauses)))
