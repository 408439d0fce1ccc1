"""Applies a plan to the rows, with no guessing.

`people` says whose answer each row is, `wishes` lists the edges that the rows give, `items`
settles their spellings and places, and `graph` builds the graph. A table that is no form skips
`people` and `items`.
"""

from dataclasses import dataclass, replace

from propfair.formats.edge_table import Role
from propfair.formats.tables.account import Account
from propfair.formats.tables.apply.form import form_graph
from propfair.formats.tables.apply.graph import colors_of, graph_of
from propfair.formats.tables.apply.wishes import wishes_of
from propfair.formats.tables.plan import Proposal, row_labels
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
        return Reading(_graph(proposal))
    as_saved = (
        plan.is_plain and not table.vertex_tables and (saved.graph.sides or not plan.two_sides)
    )
    columns = (plan.column(Role.PERSON), *plan.targets, plan.color)
    if as_saved and (
        columns == table.columns or (plan.color, proposal.chosen.color) == (None, None)
    ):
        graph = replace(saved.graph, notes=(*table.notes, *saved.graph.notes))
        return Reading(graph, saved.bounds, saved.title, saved.about, saved.rules)
    graph = _graph(proposal)
    if saved.rules and saved.rules.in_use:
        lost = f"Read in another way than it was saved, it loses its {listed(saved.rules.in_use)}."
        graph = replace(graph, notes=(*graph.notes, lost))
    return Reading(graph, saved.bounds, saved.title, saved.about)


def _graph(proposal: Proposal) -> ColoredGraph:
    if proposal.plan.is_form:
        return form_graph(proposal, Account(proposal.chosen.decisions))
    wishes = wishes_of(proposal, row_labels(proposal.table, proposal.plan))
    return graph_of(proposal, wishes, colors_of(proposal, wishes))
