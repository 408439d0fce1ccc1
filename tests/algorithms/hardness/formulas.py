"""Random formulas and independent judges of them."""

import random
from collections import Counter
from itertools import product

from pysat.solvers import Minisat22

from propfair.algorithms.hardness import Formula


def messy_formula(seed, most_variables=8):
    """With units, repeats, tautologies, long clauses and unused variables, near the threshold."""
    rng = random.Random(seed)
    n = rng.randint(1, most_variables)
    lengths = rng.choice([(1, 2, 2, 3, 3, 4, 7), (2, 2, 3, 5), (2, 3, 3)])
    clauses = [
        [rng.choice((1, -1)) * rng.randint(1, n) for _ in range(rng.choice(lengths))]
        for _ in range(rng.randint(1, 5 * n))
    ]
    return Formula.numbered(clauses, n)


def satisfiable(formula):
    with Minisat22() as solver:
        for clause in formula.clauses:
            solver.add_clause(list(clause))
        return solver.solve()


def satisfies(assignment, formula):
    assert [abs(literal) for literal in assignment] == list(range(1, len(formula.names) + 1))
    return all(set(clause) & set(assignment) for clause in formula.clauses)


def assignments(formula):
    return product(*((v, -v) for v in range(1, len(formula.names) + 1)))


def is_strict(formula):
    times = Counter(literal for clause in formula.clauses for literal in clause)
    return (
        bool(formula.clauses)
        and all(2 <= len(set(map(abs, c))) == len(c) <= 3 for c in formula.clauses)
        and all({times[v], times[-v]} == {1, 2} for v in range(1, len(formula.names) + 1))
    )
