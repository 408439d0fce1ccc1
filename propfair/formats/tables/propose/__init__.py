"""Proposes a plan for a table. Small rules give the columns their roles, in the order below.

A rule looks only at columns that have no role yet, and gives its evidence or abstains. Where two
readings are plausible, the proposal has the likelier one and a question.
"""

from propfair.formats.column_names import is_about_items
from propfair.formats.edge_table import ReadOptions, Role, Table
from propfair.formats.limits import MAX_COLUMNS
from propfair.formats.tables import tidying
from propfair.formats.tables.plan import Plan, Proposal, row_labels
from propfair.formats.tables.propose import (
    asides,
    checks,
    choices,
    given,
    grids,
    groups,
    joins,
    lists,
    pairs,
    people,
    scales,
)
from propfair.formats.tables.propose.draft import Draft
from propfair.model.notes import Kind, Note, Option

# After the columns that the user names and those that are set aside, these say what a row is.
# The first rule that is sure ends the search.
_LAYOUTS = (
    given.edited_roles,
    given.chosen_ends,
    grids.same_labels_on_both_axes,
    lists.lists_under_a_named_end,
    pairs.named_ends,
    choices.numbered_choices,
    choices.choices_in_a_grid,
    grids.question_with_items,
    grids.bare_numbers,
    grids.answers_under_items,
    choices.columns_from_one_list,
    choices.neighbors,
    pairs.numbered_ends,
    lists.lists_in_cells,
    pairs.shared_labels,
    pairs.person_and_item,
    pairs.leading_columns,
)
_LAYOUTS_OF_GRAPH_FORMATS = (given.chosen_ends, pairs.named_ends, pairs.leading_columns)
# Last, what the other columns and tables add.
_DETAILS = (
    checks.rows_are_edges,
    checks.first_row_is_data,
    people.two_sides,
    people.names_and_addresses,
    joins.other_tables,
    joins.places_in_another_table,
    joins.places_in_a_column,
    lists.order_in_lists,
    lists.unsplit_lists,
    grids.odd_columns,
    scales.score_column,
    scales.scale,
    groups.group_column,
)
_MAX_READINGS = 4
_QUESTION = "What does a row of this table mean?"


def propose(table: Table, options: ReadOptions | None = None) -> Proposal:
    """Fill in what `options` leaves open. Doubt is reported in `questions`, not raised."""
    options = options or ReadOptions()
    table = _with_people_in_rows(table, options)
    chosen = given.by_name(table, options)
    draft = _tidied(table, chosen)
    for rule in _DETAILS:
        rule(draft)
    return Proposal(draft.table, chosen, draft.plan, tuple(draft.notes), tuple(draft.questions))


def _with_people_in_rows(table: Table, options: ReadOptions) -> Table:
    """A grid whose corner says "Project" has its people in the columns."""
    corner = table.columns[0]
    is_open = (
        table.has_header and options.source in (None, tidying.PERSON) and options.target is None
    )
    if not (is_open and is_about_items(corner) and 1 < table.row_count < MAX_COLUMNS):
        return table
    draft = _tidied(table, ReadOptions())
    plan, is_sure = draft.plan, options.shape == "matrix" or not (draft.questions or options.shape)
    has_items_in_rows = plan.two_sides and plan.columns(Role.PERSON) == [corner]
    return tidying.turned(draft.table, plan) if is_sure and has_items_in_rows else table


def _tidied(table: Table, chosen: ReadOptions) -> Draft:
    """The layout, with merged cells filled and without rows of totals."""
    filled = table if chosen.shape == "edges" else tidying.with_merged_cells_filled(table)
    draft = _with_layout(filled, chosen)
    # Where one row holds all of a person's choices, a row with no name is someone else's.
    is_wide = filled is not table and not draft.plan.is_plain
    if is_wide and row_labels(filled, draft.plan) != row_labels(table, draft.plan):
        draft = _with_layout(table, chosen)
    shorter = tidying.without_summary_rows(draft.table, draft.plan)
    return draft if shorter is draft.table else _with_layout(shorter, chosen)


def _with_layout(table: Table, chosen: ReadOptions) -> Draft:
    draft = Draft(table, chosen)
    given.named_columns(draft)
    asides.set_aside(draft)
    for rule in _LAYOUTS_OF_GRAPH_FORMATS if table.has_header is None else _LAYOUTS:
        if not draft.is_sure:
            rule(draft)
    readings = list(draft.readings.values())[:_MAX_READINGS] or [given.remaining_columns(draft)]
    draft.plan = readings[0]
    if len(readings) > 1 and chosen.shape in (None, "edges"):
        options = [_as_option(draft, plan, readings) for plan in readings]
        draft.questions.append(Note(_QUESTION, Kind.LAYOUT, options=options))
    return draft


def _as_option(draft: Draft, plan: Plan, readings: list[Plan]) -> Option:
    """The plan with the arguments that choose it from among the readings."""
    arguments: dict[str, str] = {"shape": plan.shape}
    if plan.shape == "edges":
        arguments = {"source": draft.columns[plan.columns(Role.PERSON)[0]].argument}
    if plan.shape == "edges" or sum(other.shape == plan.shape for other in readings) > 1:
        arguments["target"] = draft.columns[plan.targets[0]].argument
    if plan.split:
        arguments["split"] = plan.split
    return Option(f"Pair {plan.describe()}", arguments)
