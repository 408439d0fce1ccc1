"""From a visitor's rules to the problem that they describe."""

from dataclasses import replace
from fractions import Fraction

from propfair.algorithms.allocation import presets
from propfair.model import Instance
from propfair.model.allocation import NO_BOUNDS, GroupBounds, Problem, Rules, Weights
from propfair.model.columns import capacities_of, weights_of
from propfair.model.sides import Sides, sides_of

OWN = ""
PRESETS = {
    "population": "Population shares",
    "equal": "Equal shares",
    "four-fifths": "Four-fifths rule",
    "lessons": "The lessons' α and β",
    "none": "No bounds",
}
_FEW_EDGES = 100  # On so small a graph, shares of the population are seldom whole numbers.


def rules_of(instance: Instance) -> Rules:
    """The instance's rules, with bounds from its preset, or from one that suits the graph."""
    rules = instance.rules or Rules()
    if rules.bounds is not None:
        return rules if rules.preset in PRESETS else replace(rules, preset=OWN)
    suitable = "lessons" if len(instance.graph.edges) < _FEW_EDGES else "population"
    rules = replace(rules, preset=rules.preset if rules.preset in PRESETS else suitable)
    if rules.preset in ("lessons", "none") or not instance.graph.edges:
        return rules
    members = presets.population(instance.graph, sides_of(instance.graph))
    if rules.preset == "equal":
        return replace(rules, bounds=presets.equal_shares(len(members)))
    if rules.preset == "four-fifths":
        return replace(rules, bounds=presets.four_fifths(members))
    return replace(rules, bounds=presets.proportional(members, Fraction(rules.tolerance, 100)))


def bounds_of(instance: Instance, rules: Rules) -> GroupBounds:
    usual = instance.bounds if rules.preset == "lessons" else NO_BOUNDS
    return rules.bounds or (usual,) * len(instance.graph.colors)


def problem_of(instance: Instance, rules: Rules, sides: Sides | None) -> Problem:
    """The solver raises the weight, so scores of which the lowest is best are negated."""
    graph = instance.graph
    if isinstance(rules.capacity, str):
        capacities = capacities_of(graph, rules.capacity)
    else:
        is_person = sides.is_person if sides else (True,) * len(graph.vertices)
        capacities = tuple(rules.capacity[0 if person else 1] for person in is_person)
    weights = None if rules.weight is None else weights_of(graph, rules.weight)
    if weights and rules.lowest_is_best:
        weights = Weights(tuple(-number for number in weights.numerators), weights.denominator)
    return Problem(graph, bounds_of(instance, rules), capacities, weights)
