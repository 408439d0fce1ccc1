"""Applies a plan to the rows, with no guessing.

`entries` lists the edges that the rows give. For a form, `people` says whose they are, `items`
settles spellings and places, and `form` builds the graph. For any other table, `graph` does.
"""

from dataclasses import dataclass, replace

from propfair.formats.edge_table import Role
from propfair.formats.tables.apply.form import form_graph
from propfair.formats.tables.apply.graph import plain_graph
from propfair.formats.tables.plan import Proposal
from propfair.model import Bounds, ColoredGraph
from propfair.model.allocation import Rules
from propfair.model.words import listed


@dataclass(frozen=True)
class Reading:
    """The graph, with its notes. Only our own saved files have the other fields."""

    graph: ColoredGraph
    bounds: Bounds | None = None
    title: str = ""
    about: str = ""
    rules: Rules | None = None


def apply(proposal: Proposal) -> Reading:
    """The graph of the plan. A saved graph is kept as it is, unless it is read in another way."""
    table, plan, saved = proposal.table, proposal.plan, proposal.table.saved
    if saved is None:
        return Reading(form_graph(proposal) if plan.is_form else plain_graph(proposal))
    color = plan.color or proposal.chosen.color or table.columns[-1]
    has_own_columns = (*plan.columns(Role.PERSON), *plan.targets, color) == table.columns
    has_own_sides = saved.graph.sides or not plan.two_sides
    if has_own_columns and has_own_sides and plan.is_plain and not table.vertex_tables:
        graph = replace(saved.graph, notes=(*table.notes, *saved.graph.notes))
        return Reading(graph, saved.bounds, saved.title, saved.about, saved.rules)
    graph = plain_graph(proposal)
    if saved.rules and saved.rules.in_use:
        lost = f"Read in another way than it was saved, it loses its {listed(saved.rules.in_use)}."
        graph = replace(graph, notes=(*graph.notes, lost))
    return Reading(graph, saved.bounds, saved.title, saved.about)
