"""Rules for the columns that can be neither people nor items."""

from propfair.formats import column_names as names
from propfair.formats.edge_table import Role
from propfair.formats.tables.propose.draft import Column, Draft, besides, names_of


def _is_time_sent(draft: Draft, column: Column) -> bool:
    """Times at the start of a row say when it was sent. Later ones may be slots to assign."""
    leads = column.at < (3 if len(draft.columns) > 4 else 1) and not names.is_item_name(column.name)
    return names.is_time_sent_name(column.name) or (leads and column.has_times)


def _is_bookkeeping(draft: Draft, column: Column) -> bool:
    """Form programs add columns of their own, and some beside a question: "Kiln - Text"."""
    parts = column.name.split(" - ", 1)
    accompanies = len(parts) > 1 and any(part in draft.columns for part in parts)
    return accompanies or names.is_bookkeeping_name(column.name)


def _is_veto(_: Draft, column: Column) -> bool:
    """ "Conflict" or "Which would you not want?" must never be taken for a wish."""
    return names.is_veto_name(column.name)


def _is_remark(draft: Draft, column: Column) -> bool:
    """ "Anything else?" is free text. "Field Notes" is an item if it is rated like one."""
    if not names.is_remark_name(column.name) or names.is_rank_name(column.name):
        return False
    is_like_another = any(len(column.labels & c.labels) > 1 for c in besides(draft.free, column))
    return not (is_like_another or any(a.number or a.level for a in column.answers or ()))


_ASIDES = (
    (_is_time_sent, Role.TIME, "It says when the answer was sent."),
    (_is_bookkeeping, Role.UNUSED, "The form's program added it."),
    (_is_veto, Role.VETO, "Its heading asks what someone must not get."),
    (_is_remark, Role.UNUSED, "Its heading asks for free text."),
)


def set_aside(draft: Draft) -> None:
    """Two columns must remain. A table with the headings "from" and "to" is no form."""
    if not draft.table.has_header or draft.chosen.roles:
        return
    for test, role, evidence in _ASIDES:
        found = [column for column in besides(draft.free, draft.target) if test(draft, column)]
        others = names_of(besides(draft.open, *found))
        if others[1:] and (role is Role.TIME or not names.endpoint_columns(others, numbered=False)):
            draft.assign(found, role, evidence)
