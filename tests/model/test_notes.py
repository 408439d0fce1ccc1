"""Typed notes are still strings, and each front end words them."""

import copy
import json
import pickle

from propfair.model import InputError
from propfair.model.notes import Kind, Note, Option, QuestionError, for_shell, open_doubts, without

OPTIONS = [
    Option("By year", {"color": "Year of study", "color_from": "source"}),
    Option("Only a page offers this", decision="none"),
    Option("Keep two sides", {"bipartite": True}),
]
QUESTION = Note("Which groups?", Kind.GROUPS, ["Year"], OPTIONS, is_open=True)


def test_python_and_the_shell_each_get_their_own_spelling():
    error = QuestionError(QUESTION)
    assert str(error) == (
        "Which groups? By year (color='Year of study', color_from='source'). "
        "Or keep two sides (bipartite=True)."
    )
    assert for_shell(error) == (
        "Which groups? By year (--color 'Year of study' --color-from source). "
        "Or keep two sides (--bipartite)."
    )
    assert for_shell(InputError("Plain.")) == for_shell("Plain.") == "Plain."


def test_a_note_survives_what_a_string_does():
    error = pickle.loads(pickle.dumps(QuestionError(QUESTION)))
    for same in (copy.deepcopy(QUESTION), pickle.loads(pickle.dumps(QUESTION)), error.note):
        assert (same, vars(same)) == (QUESTION, vars(QUESTION))
    assert json.loads(json.dumps(QUESTION)) == QUESTION


def test_notes_are_picked_by_kind_and_not_by_their_words():
    notes = (QUESTION, str(QUESTION), Note("Settled.", Kind.SCALE))
    assert open_doubts(notes) == (QUESTION,)
    assert [type(note) for note in without(notes, Kind.GROUPS)] == [str, Note]
