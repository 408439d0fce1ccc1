"""Formulas to start from."""

import numbers
import random
from collections.abc import Mapping
from types import MappingProxyType

from propfair.model import InputError
from propfair.model.formula import Formula
from propfair.model.limits import MAX_GROUPS

# A formula has at most 3n/2 clauses, and so its gadget fewer than 5n/2 colors.
MAX_RANDOM_VARIABLES = MAX_GROUPS * 2 // 5

SAMPLES: Mapping[str, Formula] = MappingProxyType(
    {
        "Satisfiable": Formula.numbered([(1, -2, -3), (-1, -2), (2, 3), (-1, -3)]),
        "Unsatisfiable": Formula.numbered([(1, 2), (-1, 3), (-2, 4), (-3, -4), (2, 4), (1, 3)]),
        # Every rule of the conversion has something to do here.
        "Needs converting": Formula(
            tuple("abcdef"),
            (
                (1, 2, 3, 4),
                (-1, -2, -2),
                (2, -3, -5),
                (3, -4),
                (-1, 4),
                (5,),
                (1, -1, 3),
                (6, -4),
            ),
        ),
    }
)


def random_formula(variables: int, seed: int) -> Formula:
    """A strict 3SAT-3 formula. Most small ones are satisfiable."""
    if not isinstance(variables, numbers.Integral) or not 2 <= variables <= MAX_RANDOM_VARIABLES:
        raise InputError(
            f"The number of variables must be a whole number from 2 to {MAX_RANDOM_VARIABLES:,}."
        )
    rng = random.Random(str(seed))
    n = int(variables)
    # The 3n literals fill clauses of three and of two, so the number of clauses of three is even
    # exactly when n is.
    threes = rng.randrange(n % 2, max(1, n // 2) + 1, 2)
    sizes = [3] * threes + [2] * (3 * (n - threes) // 2)
    literals = [sign * v for v in range(1, n + 1) for sign in (1, -1, rng.choice((1, -1)))]
    while True:  # About one shuffle in five puts no variable twice into one clause.
        rng.shuffle(literals)
        rng.shuffle(sizes)
        remaining = iter(literals)
        clauses = [sorted((next(remaining) for _ in range(size)), key=abs) for size in sizes]
        if all(len(set(map(abs, clause))) == len(clause) for clause in clauses):
            return Formula.numbered(clauses)
