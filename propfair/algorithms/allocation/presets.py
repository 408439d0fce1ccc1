"""Common ways to give each group its bounds."""

import math
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from propfair.model import Bounds, Instance
from propfair.model.allocation import GroupBounds
from propfair.model.sides import sides_by_groups

_STEPS = 1_000


def population(problem: Instance) -> list[int]:
    """The people in each group, with or without a wish.

    If the groups belong to the items, those are counted, and if to neither side, the edges.
    """
    graph = problem.graph
    if problem.sides and problem.sides.people_have_groups:
        people = Counter(problem.group_of.values())
        return [people[name] for name in graph.color_names]
    sides = sides_by_groups(graph)
    if not (sides and sides.people_have_groups):
        return graph.color_counts(range(len(graph.edges)))
    one_edge_each = {u if sides.is_person[u] else v: at for at, (u, v, _) in enumerate(graph.edges)}
    return graph.color_counts(one_edge_each.values())


def equal_shares(groups: int) -> GroupBounds:
    """Exactly 1/ℓ for each group."""
    return (Bounds(Fraction(1, groups), Fraction(1, groups)),) * groups


def proportional(members: Sequence[int], tolerance: Fraction) -> GroupBounds:
    """Each share of the population ± the tolerance, rounded outward to a tenth of a point.

    >>> [(str(b.alpha), str(b.beta)) for b in proportional([1, 2], Fraction(1, 20))]
    [('283/1000', '48/125'), ('77/125', '717/1000')]
    """
    return tuple(
        Bounds(
            Fraction(max(0, math.floor((share - tolerance) * _STEPS)), _STEPS),
            Fraction(min(_STEPS, math.ceil((share + tolerance) * _STEPS)), _STEPS),
        )
        for share in _shares(members)
    )


def four_fifths(members: Sequence[int]) -> GroupBounds:
    """No group gets less than four fifths as many places for each member as any other.

    The rule compares groups, which no band can do. From 8/9 to 10/9 of the overall rate is the
    widest band around that rate which guarantees it.
    """
    return tuple(Bounds(s * 8 / 9, min(Fraction(1), s * 10 / 9)) for s in _shares(members))


def _shares(members: Sequence[int]) -> list[Fraction]:
    total = sum(members) or 1
    return [Fraction(each, total) for each in members]
