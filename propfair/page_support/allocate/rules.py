"""The presets, which turn a choice in the toolbar into bounds for each group."""

from dataclasses import replace
from fractions import Fraction

from propfair.algorithms.allocation import presets
from propfair.model import Instance
from propfair.model.allocation import Rules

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
    if len(instance.graph.edges) >= _FEW_EDGES:
        suitable = "population"
    else:
        suitable = "none" if instance.graph.roster else "lessons"
    rules = replace(rules, preset=rules.preset if rules.preset in PRESETS else suitable)
    if rules.preset in ("lessons", "none") or not instance.graph.edges:
        return rules
    members = presets.population(instance)
    if rules.preset == "equal":
        return replace(rules, bounds=presets.equal_shares(len(members)))
    if rules.preset == "four-fifths":
        return replace(rules, bounds=presets.four_fifths(members))
    return replace(rules, bounds=presets.proportional(members, Fraction(rules.tolerance, 100)))


def with_preset(instance: Instance) -> Instance:
    """The problem that the page solves."""
    return replace(instance, rules=rules_of(instance))
