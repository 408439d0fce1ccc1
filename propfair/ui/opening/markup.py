"""The preview as HTML. Every piece of the user's text is escaped here."""

from html import escape

from propfair.formats import Guess
from propfair.formats.tables.color_column import is_on_vertices
from propfair.model import ColoredGraph
from propfair.model.notes import Kind, as_note, without
from propfair.model.words import count, shorten
from propfair.ui.opening.preview import Answer, Preview
from propfair.view.picture import group_styles, image_tag

_MAX_COLUMNS = 20
_MAX_GROUPS = 5
_TARGETS = {"edges": "target", "choices": "choice", "matrix": "item", "adjacency": "neighbor"}


def _text(label: object, most: int = 24) -> str:
    return escape(shorten(str(label), most))


def marked_table(guessed: Guess) -> str:
    """The first rows, with a mark above each column that is used."""
    table, layout = guessed.table, guessed.layout
    roles = dict.fromkeys(layout.targets, ("target", _TARGETS[layout.shape]))
    if layout.source:
        roles[layout.source] = ("source", "source")
    if guessed.options.color in table.columns and not is_on_vertices(table, guessed.options):
        roles[str(guessed.options.color)] = ("color", "color")
    # In a wide table the used columns come first, so that they are in view.
    names = sorted(table.columns, key=lambda name: len(table.columns) > 8 and name not in roles)
    shown = [(name, *roles.get(name, ("unused", ""))) for name in names[:_MAX_COLUMNS]]
    head = "".join(
        f'<th class="pf-as-{role}"><small>{word}</small>{_text(name)}</th>'
        for name, role, word in shown
    )
    rows = (
        "".join(
            f'<td class="pf-as-{role}">{_text(table.column(name)[row])}</td>'
            for name, role, _ in shown
        )
        for row in range(min(3, table.row_count))
    )
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    about = f"{table.format}, {count(table.row_count, 'row')}"
    return (
        f'<div class="pf-preview" tabindex="0" role="region" aria-label="The first rows">'
        f"<table><tr>{head}</tr>{body}</table><small>{escape(about)}</small></div>"
    )


def _first_edges(graph: ColoredGraph, most: int) -> str:
    lines = (
        f"<li>{_text(u, 20)} – {_text(v, 20)} <i>in {_text(color, 16)}</i></li>"
        for u, v, color in map(graph.labeled, range(min(most, len(graph.edges))))
    )
    return f'<ul class="pf-first-edges">{"".join(lines)}</ul>'


def answer_card(answer: Answer) -> str:
    edges = _first_edges(answer.graph, 2)
    return f'<div class="pf-answer"><b>{_text(answer.title, 90)}</b>{edges}</div>'


def result(preview: Preview) -> str:
    """The picture, the first edges in words, and the size of each group."""
    graph, sizes = preview.reading.graph, preview.sizes
    styles, largest = group_styles(graph.color_names), max(sizes.values(), default=1)
    shown = (
        range(len(styles))
        if len(styles) <= _MAX_GROUPS
        else dict(sizes.most_common(_MAX_GROUPS - 1))
    )
    bars = [
        f"<li><span>{_text(graph.color_names[group])}</span><span>{sizes[group]:,}</span>"
        f'<span style="width: {100 * sizes[group] / largest:.0f}%; background: {styles[group][0]}">'
        "</span></li>"
        for group in shown
    ]
    if len(styles) > len(bars):
        bars.append(f"<li><span>and {len(styles) - len(bars):,} more</span></li>")
    return (
        f'<div class="pf-result">{image_tag(preview.picture, "The graph, or its first edges")}'
        f'<div><b role="status">{graph.summary}</b>{_first_edges(graph, 5)}</div>'
        f'<div><b>Edges in each group</b><ul class="pf-sizes">{"".join(bars)}</ul></div></div>'
    )


def notes(preview: Preview) -> str:
    """What was skipped or merged. The marks on the table say which columns are used."""
    said = without(preview.reading.graph.notes, Kind.COLUMNS)
    text = escape(" ".join(as_note(note).text for note in said))
    return f'<p class="pf-read-notes" tabindex="0">{text}</p>' if said else ""
