"""Quotes and backslashes in Pajek files. The two fixtures are as networkx wrote them."""

import itertools

import pytest

from tests.formats.helpers import FIXTURES, edges_of, notes_of, opened, undirected

ROWS = [
    ('Dwayne "Rock" J', "C:\\", 'say "hi"'),
    ("C:\\", "my files\\", r"a\b"),
    ("my files\\", 'a 5" disk', '5" disk'),
    ('a 5" disk', r"\\host\new", '6"'),
    (r"\\host\new", "Ann", "dark red\\"),
]


def texts(alphabet, longest):
    for length in range(1, longest + 1):
        for letters in itertools.product(alphabet, repeat=length):
            if (text := "".join(letters)) == text.strip():
                yield text


def networkx_file(word):
    return (
        f"*vertices 2\n1 {word} 0.0 0.0 ellipse\n2 z 0.0 0.0 ellipse\n*edges\n1 2 1.0 color {word}"
    )


@pytest.mark.parametrize("version", ["3.6", "3.7"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_files_from_networkx(version, line_end):
    text = (FIXTURES / f"quotes.networkx-{version}.net").read_text("utf-8")
    graph = opened(text.replace("\n", line_end))
    assert edges_of(graph) == undirected(ROWS)
    assert "backslash" not in notes_of(graph)


def test_every_short_text_with_escapes():
    for text in texts('a "\\', 5):
        escaped = text.replace("\\", "\\\\").replace('"', '\\"')
        word = text if text.isalpha() else f'"{escaped}"'
        assert edges_of(opened(networkx_file(word))) == [(text, "z", text)]


def test_a_backslash_is_literal_in_files_from_pajek():
    for text in texts("n \\", 5):
        file = f'*Vertices 2\n1 "{text}" 0.1 0.2 ic "{text}"\n2 "z"\n*Edges\n1 2 1 c "{text}"'
        assert edges_of(opened(file)) == [(text, "z", text)]


@pytest.mark.parametrize("text", ["a\\", r"a\\b", "a b\\", r"a\b c", r"a \\ b\c", '5"', 'a"b'])
def test_networkx_3_6_does_not_escape(text):
    word = f'"{text}"' if " " in text else text
    assert edges_of(opened(networkx_file(word))) == [(text, "z", text)]


def test_a_doubled_backslash_that_either_version_could_have_written_has_a_note():
    graph = opened(networkx_file(r'"a \\ b"'))
    assert graph.colors == (r"a \ b",)
    assert "doubled backslash" in notes_of(graph)


def test_a_file_that_quotes_every_label_is_not_from_networkx():
    text = networkx_file(r'"a\\b"').replace(" z ", ' "z" ')
    assert opened(text).vertices == (r"a\\b", "z")


def test_escapes_are_read_in_any_file_that_makes_no_sense_without_them():
    text = '% from C:\\data\n*Vertices 2\n1 "say \\"hi\\""\n2 "a\\\\b"\n*Edges\n1 2 c Red'
    assert opened(text).vertices == ('say "hi"', r"a\b")
