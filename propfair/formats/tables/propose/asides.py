"""Rules for the columns that can be neither people nor items."""

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.edge_table import Role
from propfair.formats.tables.propose.draft import Column, Draft


def time_sent(draft: Draft) -> None:
    """Times at the start of a row say when it was sent. Later ones may be slots to assign."""
    leading = 3 if len(draft.columns) > 4 else 1
    times = [
        column
        for column in draft.free
        if names.is_time_sent_name(column.name)
        or (column.at < leading and not names.is_item_name(column.name) and _has_times(column))
    ]
    _set_aside(draft, times, Role.TIME, "It says when the answer was sent.")


def _has_times(column: Column) -> bool:
    return cells.holds_times(column.filled)


def bookkeeping(draft: Draft) -> None:
    """Form programs add columns of their own, and some beside a question: "Kiln - Text"."""

    def accompanies(name: str) -> bool:
        return " - " in name and any(part in draft.columns for part in name.split(" - ", 1))

    added = [c for c in draft.free if names.is_bookkeeping_name(c.name) or accompanies(c.name)]
    _set_aside(draft, added, Role.UNUSED, "The form's program added it.")


def vetoes(draft: Draft) -> None:
    """ "Conflict" or "Which would you not want?" must never be taken for a wish."""
    found = [column for column in draft.free if names.is_veto_name(column.name)]
    _set_aside(draft, found, Role.VETO, "Its heading asks what someone must not get.")


def remarks(draft: Draft) -> None:
    """ "Anything else?" is free text. "Field Notes" is an item if it is rated like one."""

    def is_rated(column: Column) -> bool:
        is_like_another = any(
            len(column.labels & c.labels) > 1 for c in draft.free if c is not column
        )
        return is_like_another or any(a.number or a.level for a in column.answers or ())

    found = [c for c in draft.free if names.is_remark_name(c.name) and not is_rated(c)]
    found = [column for column in found if not names.is_rank_name(column.name)]
    _set_aside(draft, found, Role.UNUSED, "Its heading asks for free text.")


def _set_aside(draft: Draft, columns: list[Column], role: Role, evidence: str) -> None:
    """Two columns must remain. A table with the headings "from" and "to" is no form."""
    columns = [column for column in columns if column.name != draft.chosen.target]
    others = [c.name for c in (*draft.having(Role.PERSON), *draft.free) if c not in columns]
    is_graph = role is not Role.TIME and names.endpoint_columns(others, numbered=False)
    if len(others) > 1 and not is_graph and not draft.chosen.roles:
        draft.assign(columns, role, evidence)
