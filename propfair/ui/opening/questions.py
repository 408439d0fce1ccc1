"""The buttons that answer a question, or decide a doubt otherwise."""

import hashlib

import streamlit as st

from propfair.model.notes import Kind, Note, Option, as_note
from propfair.ui.notices import notice
from propfair.ui.opening import markup
from propfair.ui.opening.controls import FileState
from propfair.ui.opening.preview import Preview

# The marks on the columns and the line of totals say these already.
_SAID_ELSEWHERE = (Kind.COLUMNS, Kind.TOTALS, Kind.UNANSWERED)


def apply_clicks(tab: str, state: FileState) -> None:
    """Pass on the button that was clicked in the last preview, if any was."""
    if (preview := state.shown) is None:
        return
    for note in (*filter(None, [preview.question]), *_findings(preview)):
        for option in (None, *note.options):
            if st.session_state.get(_key(tab, note, option)):
                state.take(note, option)


def _key(tab: str, note: Note, option: Option | None) -> str:
    """A click on a button that has since been replaced must not count for its successor."""
    about = repr((note.text, note.names, option))
    return f"{tab} option {hashlib.sha256(about.encode()).hexdigest()[:16]}"


def _findings(preview: Preview) -> list[Note]:
    notes = map(as_note, dict.fromkeys(preview.reading.graph.notes))
    return [note for note in notes if note.kind not in _SAID_ELSEWHERE]


def ask(tab: str, preview: Preview, text: str) -> None:
    """One choice between previews. Until it is made, the result below is that of the first."""
    notice(text, "warning")
    if not (preview.question and preview.answers):
        return
    for at, column in enumerate(st.columns(len(preview.answers))):
        card = column.container(
            border=True, horizontal=True, vertical_alignment="center", key=f"pf-answer {tab} {at}"
        )
        card.html(markup.answer_card(preview.answers[at], preview.question.kind))
        card.button("This one", key=_key(tab, preview.question, preview.answers[at].option))


def list_findings(tab: str, preview: Preview) -> None:
    """Each finding on a line, with a button for everything else that can be done about it."""
    for at, note in enumerate(_findings(preview)):
        line = st.container(horizontal=True, vertical_alignment="center", key=f"pf-line {tab} {at}")
        line.html(markup.finding(note.text, is_open=note.is_open))
        if note.is_open:
            line.button("That is right", icon=":material/check:", key=_key(tab, note, None))
        for option in note.options:
            line.button(markup.literal(option.label), key=_key(tab, note, option))
