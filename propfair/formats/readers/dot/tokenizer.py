"""Splits DOT text into tokens."""

import re
from collections.abc import Iterator

from propfair.formats.decoding import line_at
from propfair.model import InputError
from propfair.model.words import shorten

NAME = "name"
END = "end"

_MAX_TOKENS = 5_000_000
_KEYWORDS = frozenset(("strict", "graph", "digraph", "subgraph", "node", "edge"))
_TOKEN = re.compile(
    r"""(?:\s++|//[^\n]*+|\#[^\n]*+|/\*.*?\*/)*+
    (?: (?P<mark>--|->|[{}\[\]=;,:+])
      | (?P<word>-?(?:[\w.]++|[^\x00-\x7f\s])++)
      | "(?P<quoted>(?:[^"\\]++|\\.)*+)"
      | (?P<html><) | (?P<stray>.) | \Z )""",
    re.VERBOSE | re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_ESCAPE = re.compile(r'\\(?:\n|(["\\]))')


class Tokens:
    """A cursor over the tokens. `kind` is NAME, END, a keyword, or the punctuation itself."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._at = 0
        self._rest = self._scan()
        self.kind, self._value = next(self._rest)

    def take(self, *kinds: str) -> bool:
        """Step over the next token if it is of one of these kinds."""
        found = self.kind in kinds
        if found:
            self.kind, self._value = next(self._rest)
        return found

    def expect(self, mark: str) -> None:
        if not self.take(mark):
            raise self.unexpected(f"“{mark}”")

    def name(self) -> str:
        """Consume a name, and any further strings that `+` concatenates to it."""
        parts: list[str] = []
        while not parts or self.take("+"):
            parts.append(self._value)
            if not self.take(NAME):
                raise self.unexpected("a name")
        return "".join(parts)

    def unexpected(self, wanted: str) -> InputError:
        """The error to raise when the next token is not the one that is wanted."""
        found = "the end of the file" if self.kind == END else f"“{shorten(self._value)}”"
        return self._broken(f"expected {wanted}, not {found}")

    def _broken(self, cause: str) -> InputError:
        return InputError(f"The DOT is broken at line {line_at(self._text, self._at):,}: {cause}.")

    def _scan(self) -> Iterator[tuple[str, str]]:
        for _ in range(_MAX_TOKENS):
            token = _TOKEN.match(self._text, self._at)
            if not token or not (kind := token.lastgroup):
                yield END, ""
                return
            value, self._at = token[kind], token.end()
            if kind == "mark":
                yield value, value
            elif kind == "word":
                yield value.lower() if value.lower() in _KEYWORDS else NAME, value
            elif kind == "quoted":
                yield NAME, _ESCAPE.sub(r"\1", value) if "\\" in value else value
            elif kind == "html":
                yield NAME, self._html()
            elif value == '"':
                raise self._broken("a quote is never closed")
            else:
                raise self._broken(f"“{value}” does not belong here")
        raise InputError(f"The DOT has over {_MAX_TOKENS:,} words and marks, which is the limit.")

    def _html(self) -> str:
        start, depth = self._at, 1
        for angle in _ANGLE.finditer(self._text, start):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                self._at = angle.end()
                return self._text[start : angle.start()]
        raise self._broken("a “<” is never closed")
