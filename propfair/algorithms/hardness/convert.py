"""Any CNF formula to strict 3SAT-3, in linear time. This is not part of the paper.

The cycle of implications is from Tovey, "A Simplified NP-Complete Satisfiability Problem"
(Discrete Applied Mathematics, 1984). No rule makes an earlier one apply again, so each runs once.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain

from propfair.algorithms.hardness.gadget import check_gadget_size
from propfair.algorithms.hardness.rewriting import ClauseKey, ConversionStep, Rewriter
from propfair.model import Budget
from propfair.model.formula import Assignment, Clause, Formula

__all__ = ["Conversion", "ConversionStep", "convert"]


@dataclass(frozen=True)
class Conversion:
    """`formula` is satisfiable exactly when `original` is, and is 3SAT-3 unless `settled`.

    `fixed` holds the original literals that were set true, as units or as pure literals.
    `definitions` has a clause for each added variable, which is true when that clause is false.
    `kept` holds the number that each variable of `formula` had before the final renumbering.
    """

    original: Formula
    formula: Formula
    fixed: tuple[int, ...]
    definitions: tuple[Clause, ...]
    kept: tuple[int, ...]

    @property
    def settled(self) -> bool | None:
        """True if no clause is left, False if an empty one is, None if the gadget must decide."""
        if () in self.formula.clauses:
            return False
        return None if self.formula.clauses else True

    def to_original(self, assignment: Sequence[int]) -> Assignment:
        """An assignment that satisfies `original` if the given one satisfies `formula`.

        Where copies disagree, the first one counts. A variable that does not matter is false.
        """
        true = self.formula.true_literals(assignment)
        value = {old: new in true for new, old in enumerate(self.kept, 1)}
        originals = len(self.original.names)
        for added, definition in reversed(list(enumerate(self.definitions, originals + 1))):
            if len(definition) == 1:  # Only a copy of x has a definition of one literal, ¬x.
                value[-definition[0]] = value[added]
        value |= {abs(literal): literal > 0 for literal in self.fixed}
        return tuple(v if value.get(v) else -v for v in range(1, originals + 1))


def convert(
    formula: Formula,
    budget: Budget | None = None,
    record: Callable[[ConversionStep], None] | None = None,
) -> Conversion:
    """Convert to 3SAT-3. A formula that already is comes back unchanged, with no steps.

    Raises InputError as soon as it is clear that the gadget would have too many groups.

    >>> convert(Formula.numbered([(1,), (-1, 2), (-2,)])).settled
    False
    """
    rewriter = Rewriter(formula, budget or Budget(), record)
    _drop_tautologies(rewriter)
    _drop_repeats(rewriter)
    fixed = _propagate_units(rewriter)
    if () not in rewriter.clauses.values():
        fixed += _eliminate_pure_literals(rewriter)
        # No rule below lowers the number of literals, and in the end there are three per variable.
        check_gadget_size(len(rewriter.clauses), sum(map(len, rewriter.clauses.values())) // 3)
        _split_long_clauses(rewriter)
        _copy_variables(rewriter, first_cycle=len(formula.clauses))
    result, kept = _drop_unused(rewriter.formula(), record)
    return Conversion(formula, result, tuple(fixed), tuple(rewriter.definitions), kept)


def _drop_tautologies(rewriter: Rewriter) -> None:
    for key, clause in list(rewriter.clauses.items()):
        rewriter.budget.check()
        literals = set(clause)
        if both := sorted(literal for literal in literals if literal > 0 and -literal in literals):
            del rewriter.clauses[key]
            rewriter.rule_applied("tautology", both)
    rewriter.rule_finished("tautology")


def _drop_repeats(rewriter: Rewriter) -> None:
    for key, clause in rewriter.clauses.items():
        if len(set(clause)) < len(clause):
            times = Counter(clause)
            rewriter.clauses[key] = tuple(times)
            rewriter.rule_applied("repeat", (literal for literal in times if times[literal] > 1))
    rewriter.rule_finished("repeat")


def _propagate_units(rewriter: Rewriter) -> list[int]:
    """Set the literal of each one-literal clause true, until none is left or a clause is empty."""
    if () in rewriter.clauses.values():
        return []
    occurrences = _occurrences(rewriter)
    open_literals = {key: len(clause) for key, clause in rewriter.clauses.items()}
    units = [key for key, size in open_literals.items() if size == 1]
    true: dict[int, None] = {}
    shortened: set[ClauseKey] = set()
    for unit in units:
        if unit not in rewriter.clauses:
            continue
        literal = next(literal for literal in rewriter.clauses[unit] if -literal not in true)
        true[literal] = None
        for key in occurrences[literal]:
            rewriter.clauses.pop(key, None)
        with_negation = [key for key in occurrences.get(-literal, ()) if key in rewriter.clauses]
        for key in with_negation:
            open_literals[key] -= 1
        units += [key for key in with_negation if open_literals[key] == 1]
        shortened.update(with_negation)
        # Rewriting a long clause for each unit would take quadratic time, so a large formula has
        # its false literals removed only once, after the loop.
        if rewriter.records_each_use:
            _remove_false_literals(rewriter, shortened, true)
        rewriter.rule_applied("unit", [literal])
        if any(open_literals[key] == 0 for key in with_negation):
            break
    _remove_false_literals(rewriter, shortened, true)
    rewriter.rule_finished("unit")
    return list(true)


def _remove_false_literals(rewriter: Rewriter, keys: set[ClauseKey], true: dict[int, None]) -> None:
    for key in keys & rewriter.clauses.keys():
        rewriter.clauses[key] = tuple(kept for kept in rewriter.clauses[key] if -kept not in true)


def _eliminate_pure_literals(rewriter: Rewriter) -> list[int]:
    """Set each literal true whose negation appears nowhere, and drop the clauses that hold it."""
    occurrences = _occurrences(rewriter)
    times = Counter({literal: len(keys) for literal, keys in occurrences.items()})
    candidates = [literal for literal in times if not times[-literal]]
    fixed = []
    for pure in candidates:
        if not times[pure]:
            continue
        for literal in chain.from_iterable(
            rewriter.clauses.pop(key, ()) for key in occurrences[pure]
        ):
            times[literal] -= 1
            if not times[literal]:
                candidates.append(-literal)
        fixed.append(pure)
        rewriter.rule_applied("pure", [pure])
    rewriter.rule_finished("pure")
    return fixed


def _split_long_clauses(rewriter: Rewriter) -> None:
    """(a ∨ b ∨ c ∨ d) becomes (a ∨ b ∨ s) ∧ (¬s ∨ c ∨ d)."""
    for (at, _), clause in list(rewriter.clauses.items()):
        if len(clause) <= 3:
            continue
        carried = clause[0]
        for piece, literal in enumerate(clause[1:-2]):
            link = rewriter.add_variable(
                f"s{len(rewriter.definitions) + 1}", negation_of=(carried, literal)
            )
            rewriter.clauses[at, piece] = (carried, literal, link)
            carried = -link
        rewriter.clauses[at, len(clause) - 3] = (carried, *clause[-2:])
        rewriter.rule_applied("split")
    rewriter.rule_finished("split")


def _copy_variables(rewriter: Rewriter, first_cycle: int) -> None:
    """Replace each appearance of x by a new variable, unless x appears exactly three times.

    The cycle of implications x.1 → x.2 → … → x.1 makes the copies agree, and gives each one its
    other two appearances.
    """
    occurrences = _occurrences(rewriter)
    for variable in sorted(literal for literal in occurrences if literal > 0):
        keys = sorted(occurrences[variable] + occurrences[-variable])
        if len(keys) == 3:
            continue
        name, copies = rewriter.names[variable - 1], []
        for number, key in enumerate(keys, 1):
            copy = rewriter.add_variable(f"{name}.{number}", negation_of=(-variable,))
            swap = {variable: copy, -variable: -copy}
            rewriter.clauses[key] = tuple(
                swap.get(literal, literal) for literal in rewriter.clauses[key]
            )
            copies.append(copy)
        for at, copy in enumerate(copies):
            rewriter.clauses[first_cycle + variable, at] = (-copy, copies[(at + 1) % len(copies)])
        rewriter.rule_applied("copy", [variable])
    rewriter.rule_finished("copy")


def _drop_unused(
    formula: Formula, record: Callable[[ConversionStep], None] | None
) -> tuple[Formula, tuple[int, ...]]:
    kept = tuple(sorted(set(map(abs, chain.from_iterable(formula.clauses)))))
    if len(kept) == len(formula.names):
        return formula, kept
    renumbered = {sign * old: sign * new for new, old in enumerate(kept, 1) for sign in (1, -1)}
    result = Formula(
        tuple(formula.names[old - 1] for old in kept),
        tuple(tuple(renumbered[literal] for literal in clause) for clause in formula.clauses),
    )
    if record:
        unused = tuple(v for v in range(1, len(formula.names) + 1) if v not in renumbered)
        record(ConversionStep("unused", unused, (), (), (), formula, result))
    return result, kept


def _occurrences(rewriter: Rewriter) -> dict[int, list[ClauseKey]]:
    occurrences: dict[int, list[ClauseKey]] = {}
    for key, clause in rewriter.clauses.items():
        rewriter.budget.check()
        for literal in clause:
            occurrences.setdefault(literal, []).append(key)
    return occurrences
