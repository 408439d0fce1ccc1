import pytest

from propfair.algorithms.hardness import SAMPLES, Formula, convert, random_formula, violations
from propfair.model import InputError
from tests.algorithms.hardness.formulas import (
    assignments,
    is_strict,
    messy_formula,
    satisfiable,
    satisfies,
)


def test_violations_are_listed_item_by_item():
    formula = Formula.numbered([(1, 1, 2), (2, -2), (3,)], variables=4)
    assert [(v.kind, v.clauses, v.variable) for v in violations(formula)] == [
        ("repeat", (0,), 1),
        ("tautology", (1,), 2),
        ("length", (2,), None),
        ("occurrences", (0,), 1),
        ("one sign", (0,), 1),
        ("occurrences", (2,), 3),
        ("one sign", (2,), 3),
        ("occurrences", (), 4),
    ]
    assert [v.kind for v in violations(Formula((), ()))] == ["no clauses"]


def test_random_formulas_are_strict_and_need_no_conversion():
    for n in [*range(2, 30), 1000]:
        formula, steps = random_formula(n, seed=n), []
        assert len(formula.names) == n
        assert is_strict(formula)
        assert not list(violations(formula))
        assert convert(formula, record=steps.append).formula == formula
        assert steps == []
    assert random_formula(9, 1) == random_formula(9, 1) != random_formula(9, 2)
    with pytest.raises(InputError, match="from 2"):
        random_formula(1, 0)


@pytest.mark.parametrize(("cases", "most_variables"), [(400, 8), (60, 60)])
def test_each_step_keeps_the_answer_and_says_what_it_touched(cases, most_variables):
    for seed in range(cases):
        formula, steps = messy_formula(seed, most_variables), []
        conversion = convert(formula, record=steps.append)
        assert conversion == convert(formula)
        answer = satisfiable(formula)
        assert conversion.settled == answer or (
            conversion.settled is None and is_strict(conversion.formula)
        )
        for step in steps:
            assert step.before == formula != step.after
            assert satisfiable(step.after) == answer
            assert untouched(step.before, step.touched) == untouched(step.after, step.written)
            formula = step.after
        assert formula == conversion.formula


def untouched(formula, touched):
    return [formula.clause_text(c) for at, c in enumerate(formula.clauses) if at not in touched]


def from_original(conversion, assignment):
    """An assignment that satisfies the converted formula if this one satisfies the original."""
    true = set(assignment)
    for added, definition in enumerate(conversion.definitions, len(conversion.original.names) + 1):
        true.add(added if true.isdisjoint(definition) else -added)
    return tuple(new if old in true else -new for new, old in enumerate(conversion.kept, 1))


def test_satisfying_assignments_map_both_ways():
    mapped = 0
    for seed in range(300):
        conversion = convert(messy_formula(seed, 6))
        for assignment in assignments(conversion.original):
            there = from_original(conversion, assignment)
            if satisfies(assignment, conversion.original):
                assert satisfies(there, conversion.formula)
            if satisfies(there, conversion.formula):
                assert satisfies(conversion.to_original(there), conversion.original)
                mapped += conversion.settled is None
    assert mapped > 100


def test_the_sample_shows_every_rule():
    steps = []
    convert(SAMPLES["Needs converting"], record=steps.append)
    assert [(step.rule, step.literals, step.touched) for step in steps] == [
        ("tautology", (1,), (6,)),
        ("repeat", (-2,), (1,)),
        ("unit", (5,), (2, 5)),
        ("pure", (6,), (5,)),
        ("split", (), (0,)),
        ("copy", (7,), (0, 1)),
        ("unused", (5, 6, 7), ()),
    ]


def test_a_long_chain_of_units_is_one_step():
    n, steps = 20_000, []
    clauses = [(1,), *((-v, v + 1) for v in range(1, n)), range(-n, 0)]
    assert convert(Formula.numbered(clauses), record=steps.append).settled is False
    assert [step.rule for step in steps] == ["unit", "unused"]


def test_new_names_avoid_the_users():
    formula = Formula(("a", "a.1", "s1", "b"), ((1, 2, 3, 4), (-1, -2, -3, -4), (2, 3)))
    names = convert(formula).formula.names
    assert {"a.1", "s1"} < set(names)
    assert len(set(names)) == len(names)
