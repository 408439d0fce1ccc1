"""Any CNF formula to strict 3SAT-3, in linear time. This is not part of the paper.

The cycle of implications is from Tovey, "A Simplified NP-Complete Satisfiability Problem"
(Discrete Applied Mathematics, 1984). No rule makes work for an earlier one, so each runs once.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain

from propfair.algorithms.hardness.draft import ConversionStep, Draft, Key
from propfair.algorithms.hardness.gadget import check_gadget_size
from propfair.model import Budget
from propfair.model.formula import Assignment, Clause, Formula

__all__ = ["Conversion", "ConversionStep", "convert"]


@dataclass(frozen=True)
class Conversion:
    """`formula` is satisfiable exactly when `original` is, and is 3SAT-3 unless `settled`."""

    original: Formula
    formula: Formula
    fixed: tuple[int, ...]  # original literals set true as units or as pure
    definitions: tuple[Clause, ...]  # each added variable means "none of these is true"
    kept: tuple[int, ...]  # the number that each variable of `formula` had during the steps

    @property
    def settled(self) -> bool | None:
        """True if no clause is left, False if an empty one is, None if it takes the gadget."""
        if () in self.formula.clauses:
            return False
        return None if self.formula.clauses else True

    def to_original(self, assignment: Sequence[int]) -> Assignment:
        """Satisfies `original` if `assignment` satisfies `formula`.

        Where copies disagree, the first one counts. A variable that does not matter is false.
        """
        true = self.formula.true_literals(assignment)
        value = {old: new in true for new, old in enumerate(self.kept, 1)}
        originals = len(self.original.names)
        for added, unless in reversed(list(enumerate(self.definitions, originals + 1))):
            if len(unless) == 1:  # a copy of the variable −unless[0]
                value[-unless[0]] = value[added]
        value |= {abs(literal): literal > 0 for literal in self.fixed}
        return tuple(v if value.get(v) else -v for v in range(1, originals + 1))

    def from_original(self, assignment: Sequence[int]) -> Assignment:
        """Satisfies `formula` if `assignment` satisfies `original`. Copies always agree."""
        true = self.original.true_literals(assignment)
        for added, unless in enumerate(self.definitions, len(self.original.names) + 1):
            true.add(added if true.isdisjoint(unless) else -added)
        return tuple(new if old in true else -new for new, old in enumerate(self.kept, 1))


def convert(
    formula: Formula,
    budget: Budget | None = None,
    record: Callable[[ConversionStep], None] | None = None,
) -> Conversion:
    """A formula that is already 3SAT-3 comes back unchanged, with no steps.

    Raises InputError as soon as it is clear that the gadget would have too many groups.

    >>> convert(Formula.numbered([(1,), (-1, 2), (-2,)])).settled
    False
    """
    draft = Draft(formula, budget or Budget(), record)
    _drop_tautologies(draft)
    _drop_repeats(draft)
    fixed = _set_units(draft)
    if () not in draft.clauses.values():
        fixed += _set_pure_literals(draft)
        # No rule below lowers the number of literals, and a variable will hold three of them.
        check_gadget_size(len(draft.clauses), sum(map(len, draft.clauses.values())) // 3)
        _split_long_clauses(draft)
        _copy_variables(draft, first_cycle=len(formula.clauses))
    result, kept = _drop_unused(draft.formula(), record)
    return Conversion(formula, result, tuple(fixed), tuple(draft.definitions), kept)


def _drop_tautologies(draft: Draft) -> None:
    for key, clause in list(draft.clauses.items()):
        draft.budget.check()
        literals = set(clause)
        if both := sorted(literal for literal in literals if literal > 0 and -literal in literals):
            del draft.clauses[key]
            draft.used("tautology", both)
    draft.finished("tautology")


def _drop_repeats(draft: Draft) -> None:
    for key, clause in draft.clauses.items():
        if len(set(clause)) < len(clause):
            times = Counter(clause)
            draft.clauses[key] = tuple(times)
            draft.used("repeat", (literal for literal in times if times[literal] > 1))
    draft.finished("repeat")


def _set_units(draft: Draft) -> list[int]:
    """Stops at an empty clause."""
    if () in draft.clauses.values():
        return []
    places = _places(draft)
    open_literals = {key: len(clause) for key, clause in draft.clauses.items()}
    units = [key for key, size in open_literals.items() if size == 1]
    true: dict[int, None] = {}
    shrunk: set[Key] = set()
    for unit in units:
        if unit not in draft.clauses:
            continue
        literal = next(literal for literal in draft.clauses[unit] if -literal not in true)
        true[literal] = None
        for key in places[literal]:
            draft.clauses.pop(key, None)
        losing = [key for key in places.get(-literal, ()) if key in draft.clauses]
        for key in losing:
            open_literals[key] -= 1
        units += [key for key in losing if open_literals[key] == 1]
        shrunk.update(losing)
        if draft.single_steps:  # otherwise once at the end: a long clause may shrink many times
            _strike_out(draft, shrunk, true)
        draft.used("unit", [literal])
        if any(open_literals[key] == 0 for key in losing):
            break
    _strike_out(draft, shrunk, true)
    draft.finished("unit")
    return list(true)


def _strike_out(draft: Draft, keys: set[Key], true: dict[int, None]) -> None:
    for key in keys & draft.clauses.keys():
        draft.clauses[key] = tuple(kept for kept in draft.clauses[key] if -kept not in true)


def _set_pure_literals(draft: Draft) -> list[int]:
    places = _places(draft)
    times = Counter({literal: len(keys) for literal, keys in places.items()})
    candidates = [literal for literal in times if not times[-literal]]
    fixed = []
    for pure in candidates:
        if not times[pure]:
            continue
        for literal in chain.from_iterable(draft.clauses.pop(key, ()) for key in places[pure]):
            times[literal] -= 1
            if not times[literal]:
                candidates.append(-literal)
        fixed.append(pure)
        draft.used("pure", [pure])
    draft.finished("pure")
    return fixed


def _split_long_clauses(draft: Draft) -> None:
    """(a ∨ b ∨ c ∨ d) becomes (a ∨ b ∨ s) ∧ (¬s ∨ c ∨ d)."""
    for (at, _), clause in list(draft.clauses.items()):
        if len(clause) <= 3:
            continue
        carried = clause[0]
        for piece, literal in enumerate(clause[1:-2]):
            link = draft.add_variable(f"s{len(draft.definitions) + 1}", unless=(carried, literal))
            draft.clauses[at, piece] = (carried, literal, link)
            carried = -link
        draft.clauses[at, len(clause) - 3] = (carried, *clause[-2:])
        draft.used("split")
    draft.finished("split")


def _copy_variables(draft: Draft, first_cycle: int) -> None:
    """Each copy appears once in the variable's place and twice in x.1 → x.2 → … → x.1."""
    places = _places(draft)
    for variable in sorted(literal for literal in places if literal > 0):
        keys = sorted(places[variable] + places[-variable])
        if len(keys) == 3:
            continue
        name, copies = draft.names[variable - 1], []
        for number, key in enumerate(keys, 1):
            copy = draft.add_variable(f"{name}.{number}", unless=(-variable,))
            swap = {variable: copy, -variable: -copy}
            draft.clauses[key] = tuple(swap.get(literal, literal) for literal in draft.clauses[key])
            copies.append(copy)
        for at, copy in enumerate(copies):
            draft.clauses[first_cycle + variable, at] = (-copy, copies[(at + 1) % len(copies)])
        draft.used("copy", [variable])
    draft.finished("copy")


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


def _places(draft: Draft) -> dict[int, list[Key]]:
    places: dict[int, list[Key]] = {}
    for key, clause in draft.clauses.items():
        draft.budget.check()
        for literal in clause:
            places.setdefault(literal, []).append(key)
    return places
