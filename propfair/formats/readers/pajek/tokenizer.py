r"""Splits the lines of a Pajek file into words, by the quoting rules of the program that wrote it.

| Writer       | Dwayne "Rock" J     | C:\    |
|--------------|---------------------|--------|
| Pajek        | cannot be written   | "C:\"  |
| networkx 3.6 | "Dwayne "Rock" J"   | C:\    |
| networkx 3.7 | "Dwayne \"Rock\" J" | "C:\\" |

A file does not name its writer, and one line may fit several, so the whole file decides.
"""

import re
from collections.abc import Callable

from propfair.formats.readers.lines import lines_of

Tokenizer = Callable[[str], list[str]]

_LITERAL_TEXT = r'"([^"]*+)"'
_ESCAPED_TEXT = r'"((?:[^"\\]++|\\["\\])*+)"'
_LITERAL_WORD = re.compile(rf"{_LITERAL_TEXT}|(\S+)")
_ESCAPED_WORD = re.compile(rf"{_ESCAPED_TEXT}|(\S+)")
_LITERAL_LINE = re.compile(rf'(?:\s*+(?:{_LITERAL_TEXT}|[^\s"]++)(?!\S))*+\s*+')
_ESCAPED_LINE = re.compile(rf'(?:\s*+(?:{_ESCAPED_TEXT}|[^\s"\\]++)(?!\S))*+\s*+')
_ESCAPE = re.compile(r'\\(["\\])')

# networkx starts with "*vertices" in lower case, and follows every label with x, y and a shape.
_X_Y_SHAPE = r"(?: -?\d[\d.e+-]*+){2} \S"
_NETWORKX_START = re.compile(rf"\s*+\*vertices \d++\n\d++ .+?{_X_Y_SHAPE}")
_NETWORKX_LABEL = re.compile(rf'(\d++) "(.*?)"(?={_X_Y_SHAPE})')
_NEEDLESS_QUOTES = re.compile(r'(?<!\S)"[^\s"\\]*+"(?!\S)')
# Inside the outer quotes is either an inch mark, as in "5" disk", or quotes that come in pairs.
_NESTED_WORD = re.compile(r'"([^" ]*+" [^"]*+|[^"]*+(?:"[^"]*+"[^"]*+){0,9}?)"(?!\S)|(\S+)')

_ESCAPES_ASSUMED = "Read each doubled backslash as one, which is how networkx 3.7 writes it."


def choose_tokenizer(text: str) -> tuple[Tokenizer, str | None]:
    """The tokenizer for this file, and a note for the user if another would have fit too."""
    by_networkx = _NETWORKX_START.match(text) is not None
    if "\\" in text and _all_lines_match(_ESCAPED_LINE, text):
        if not _all_lines_match(_LITERAL_LINE, text):
            return _escaped_words, None
        if by_networkx and not _NEEDLESS_QUOTES.search(text):
            return _escaped_words, _ESCAPES_ASSUMED
    return (_nested_words if by_networkx else _literal_words), None


def _all_lines_match(grammar: re.Pattern[str], text: str) -> bool:
    """Comments and section headings are free text, so they say nothing about the quoting."""
    return all(
        grammar.fullmatch(line)
        for line in lines_of(text)
        if ('"' in line or "\\" in line) and not line.lstrip().startswith(("*", "%", "#"))
    )


def _literal_words(line: str) -> list[str]:
    """Pajek's own rule: quoted text ends at the next quote, and a backslash is just a character."""
    if '"' not in line:
        return line.split()
    return [quoted or bare for quoted, bare in _LITERAL_WORD.findall(line)]


def _escaped_words(line: str) -> list[str]:
    """The rule of networkx 3.7: a backslash escapes a quote or a backslash in quoted text."""
    if '"' not in line:
        return line.split()
    return [bare or _ESCAPE.sub(r"\1", quoted) for quoted, bare in _ESCAPED_WORD.findall(line)]


def _nested_words(line: str) -> list[str]:
    """networkx 3.6 puts quotes around text with a space, and does not escape those inside."""
    if '"' not in line:
        return line.split()
    label = _NETWORKX_LABEL.match(line)
    start, rest = (label.groups(), line[label.end() :]) if label else ((), line)
    return [*start, *(quoted or bare for quoted, bare in _NESTED_WORD.findall(rest))]
