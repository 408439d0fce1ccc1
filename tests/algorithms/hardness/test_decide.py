from collections import Counter

import pytest

from propfair.algorithms.hardness import SAMPLES, Formula, decide, decision, random_formula
from propfair.formats.formulas import read_formula
from propfair.model import Budget, InputError, OutOfTimeError
from tests.algorithms.hardness.formulas import messy_formula, satisfiable, satisfies
from tests.oracles import REAL, is_fair_matching, needs_real_files


def checked(formula):
    found = decide(formula, Budget(60))
    assert found.satisfiable is satisfiable(formula)
    if found.satisfiable:
        assert satisfies(found.assignment, formula)
        gadget = found.gadget
        assert not gadget or is_fair_matching(gadget.graph, gadget.bounds, found.matching)
    else:
        assert found.assignment is None
    return found


def test_agrees_with_a_sat_solver():
    found = [checked(messy_formula(seed)) for seed in range(300)]
    kinds = Counter((one.satisfiable, one.gadget is None) for one in found)
    assert len(kinds) == 4
    assert min(kinds.values()) >= 3


def test_agrees_with_a_sat_solver_on_strict_formulas():
    answers = {checked(random_formula(n, seed=n)).satisfiable for n in [*range(2, 20), 300]}
    assert answers == {True, False}


@needs_real_files
@pytest.mark.parametrize(
    ("name", "clauses", "answer"),
    [("uf20-01", 91, True), ("aim-50-1_6-no-1", 80, False), ("par8-1", 1149, True)],
)
def test_published_files(name, clauses, answer):
    formula = read_formula((REAL / f"{name}.cnf").read_bytes())
    assert (len(formula.clauses), formula.notes) == (clauses, ())
    found = checked(formula)
    assert found.gadget
    assert found.satisfiable is answer


def test_samples_are_what_they_say():
    assert [checked(formula).satisfiable for formula in SAMPLES.values()] == [True, False, True]


@pytest.mark.parametrize(
    ("clauses", "why"),
    [
        ([], "there is no clause"),
        ([(1, -1)], "leaves no clause"),
        ([(1, 2), ()], "C2 is empty"),
        ([(1, 1), (-1, -1)], "no true literal"),
    ],
)
def test_formulas_that_the_conversion_settles(clauses, why):
    assert why in checked(Formula.numbered(clauses, variables=3)).explanation


@pytest.mark.parametrize("n", [1500, 20_000])
def test_a_gadget_past_the_group_limit_is_refused(n):
    clauses = [(s * v, -s * (v % n + 1)) for v in range(1, n + 1) for s in (1, -1)]
    with pytest.raises(InputError, match="limit is 10,000"):
        decide(Formula.numbered(clauses))
    assert decide(Formula.numbered([*clauses, (1,)])).assignment == tuple(range(1, n + 1))


def test_out_of_time_is_unknown(monkeypatch):
    def gives_up(*_):
        raise OutOfTimeError

    early = decide(SAMPLES["Unsatisfiable"], Budget(0))
    monkeypatch.setattr(decision, "matching_within_quotas", gives_up)
    late = decide(SAMPLES["Unsatisfiable"])
    assert early.satisfiable is late.satisfiable is None
    assert late.gadget


def test_a_wrong_matching_is_never_believed(monkeypatch):
    monkeypatch.setattr(decision, "matching_within_quotas", lambda *_: (0, 2))
    with pytest.raises(ArithmeticError):
        decide(SAMPLES["Unsatisfiable"])
