"""Two columns can always be joined, so some tables must be told from lists of edges."""

from propfair.formats import column_names as names
from propfair.formats.column_names import all_quoted
from propfair.formats.edge_table import Role
from propfair.formats.tables.header import may_be_header
from propfair.formats.tables.propose.draft import Draft
from propfair.formats.tables.tidying import AS_EDGES, AS_HEADER, has_lists_in_columns
from propfair.model.notes import Kind, Note, Option, QuestionError

_LISTS = (
    "The columns end at different rows, like lists of names under headings. Write each name and "
    "its heading in a row of their own."
)
_VERTICES = (
    "This looks like a table of vertices, with one row for each. Open the table of edges, and add "
    "this one to it."
)
_HEADER = (Option("It is data", {"header": False}), AS_HEADER)


def _is_guessed(draft: Draft) -> bool:
    chosen = draft.chosen
    is_given = chosen.source or chosen.target or chosen.roles
    return draft.table.has_header is not None and not is_given


def rows_are_edges(draft: Draft) -> None:
    """A sign-up sheet is refused, and a table of vertices is asked about."""
    if not _is_guessed(draft) or draft.chosen.shape or not draft.plan.is_plain:
        return
    if has_lists_in_columns(draft.table):
        raise QuestionError(Note(_LISTS, Kind.LAYOUT, options=[AS_EDGES]))
    if draft.table.has_header and _lists_vertices(draft):
        draft.questions.insert(0, Note(_VERTICES, Kind.NOT_EDGES, options=[AS_EDGES]))


def first_row_is_data(draft: Draft) -> None:
    """A first row that is written unlike the rest is asked about, before anything else."""
    table, chosen = draft.table, draft.chosen
    is_open = _is_guessed(draft) and chosen.header is None and chosen.color is None
    if table.has_header or table.format == "Table" or not is_open:
        return
    first, *body = map(list, table.first_rows(200))
    if may_be_header(first, body):
        text = f"Is the first row a header, with {all_quoted(first, 20)}?"
        draft.questions.insert(0, Note(text, Kind.HEADER, options=_HEADER))


def _lists_vertices(draft: Draft) -> bool:
    """Whether each row describes one thing, so that its best two ends are no real edge."""
    source, target = draft.having(Role.PERSON)[0], draft.having(Role.ITEM)[0]
    first, second, *_ = draft.columns.values()
    is_id_and_label = names.is_id_name(first.name) and names.is_label_name(second.name)
    if source.distinct < 1:
        return is_id_and_label and source is first
    if source.overlap(target) and not names.is_trait_name(target.name):
        return False
    if is_id_and_label:
        return source in (first, second) and not names.is_item_name(target.name)
    is_contact = names.is_label_name(source.name) and target.has_addresses
    return is_contact or names.is_trait_name(target.name)
