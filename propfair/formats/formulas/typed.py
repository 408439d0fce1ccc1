"""Formulas as people type them: `(a | ~b) & c`, `¬ ∨ ∧`, `not or and`, or one clause a line."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from propfair.model import InputError
from propfair.model.formula import Formula
from propfair.model.words import shorten

MAX_VARIABLES = 250_000
MAX_TYPED_CHARACTERS = 500_000

_SPELLINGS = {
    "not": r"not ~ ! - ¬ − – ∼ ～ ！ ￢ \neg \lnot",
    "or": r"or | || ∨ ⋁ ｜ + \/ \lor \vee",
    "and": r"and & && ∧ ⋀ ＆ * · ⋅ ^ /\ \land \wedge",
    "open": "( [ { （",
    "close": ") ] } ）",
    "comma": ", ，",
    "end": ";",
    "connective": "-> => <- <-> <=> = == != → ⇒ ← ↔ ⇔ ≡ ⊕ ⊻ xor nand nor implies iff",
    "constant": "true false ⊤ ⊥ 0",
    "prime": "' ’ ′",
}
_KINDS = {word: kind for kind, words in _SPELLINGS.items() for word in words.split()}
_REFUSALS = {
    "connective": "CNF has only not, or and and. Rewrite “{}”: for example, a → b is (~a | b).",
    "constant": "“{}” is a constant, and a clause holds only variables and their negations.",
    "prime": "“{}” could be a negation or part of a name. For a negation, write ~x.",
}
_CLOSERS = dict(zip("([{（", ")]}）", strict=True))
_SYMBOLS = sorted((word for word in _KINDS if not word.isalnum()), key=len, reverse=True)
_NOT_IN_NAMES = re.escape("".join(sign for sign in _SYMBOLS if not sign.isascii()))
_LETTER = rf"(?:\w|[^\x00-\xbf\s{_NOT_IN_NAMES}])"  # \w leaves out accents, vowel signs and emoji
_TOKEN = re.compile(
    rf"(?P<line>\n\s*)|(?:#|//).*|{'|'.join(map(re.escape, _SYMBOLS))}"
    rf"|(?P<name>{_LETTER}++(?:[.-]{_LETTER}++|(?<=_)\{{\w+\}}|\[[0-9]+\])*+)|\S"
)
_BARRED = re.compile(r"(\w)[\u0304\u0305]([_0-9{}]*)")  # The paper writes ¬x as x̄.
_NUMERAL = re.compile(r"[1-9][0-9]*")
_INDEXED = re.compile(r"(\D*)([0-9]{1,18})\D*")
_HEADER = re.compile(r"\W*+(?:source\W++target|from\W++to)\b.*\n.", re.IGNORECASE)
NOT_A_FORMULA = (
    "This looks like plain text or a table, not a formula. Write the operators, as in "
    "(a | ~b) & (b | c), or use DIMACS with a “p cnf” header. "
    "To open a graph, use “propfair solve”."
)
_STARTS, _ENDS = ("name", "not", "open"), ("name", "close")


class Token(NamedTuple):
    kind: str
    text: str
    at: int


def error_at(text: str, at: int, message: str) -> InputError:
    """An error that gives the line and column of position `at`, and quotes the text there.

    The position is marked with ▶ inside the text, since a caret below it needs a fixed-width font.
    """
    start = text.rfind("\n", 0, at) + 1
    before = text[start:at] if at - start <= 30 else "…" + text[at - 30 : at]
    after = shorten(text[at : at + 40].partition("\n")[0], 30)
    line = text.count("\n", 0, at) + 1
    full = f"Line {line}, column {at - start + 1}: {message} Here: {before}▶{after}"
    return InputError("".join(c if c.isprintable() else " " if c.isspace() else "�" for c in full))


def read_typed(text: str) -> Formula:
    """Parse a typed formula, which must already be in conjunctive normal form."""
    if len(text) > MAX_TYPED_CHARACTERS:
        raise InputError(
            f"A typed formula may have up to {MAX_TYPED_CHARACTERS:,} characters. "
            "A larger one must be DIMACS, with a “p cnf” header."
        )
    notes: list[str] = []
    parser = _Parser(text)
    tokens = _v_as_or(list(_tokens(text)), notes)
    for token in _with_implied_operators(tokens, notes):
        parser.take(token)
    clauses = parser.finish()
    if _is_prose_or_table(text, tokens):
        raise InputError(NOT_A_FORMULA)
    names = _ordered_variables(
        list(dict.fromkeys(name for clause in clauses for name, _ in clause))
    )
    if len({name.lower() for name in names}) < len(names):
        notes.append("Names that differ only in case were kept as different variables.")
    number = {name: at for at, name in enumerate(names, 1)}
    signed = tuple(tuple(sign * number[name] for name, sign in clause) for clause in clauses)
    return Formula(tuple(names), signed, tuple(dict.fromkeys(notes)))


def _is_prose_or_table(text: str, tokens: list[Token]) -> bool:
    """Any words parse as clauses once gaps and commas mean "or", so that needs a sign of logic."""
    pairs = list(pairwise(tokens))
    if any(a.kind == "name" and b.kind in ("line", "or") for a, b in pairs) and _HEADER.match(text):
        return True
    kinds = {token.kind for token in tokens}
    numerals = all(token.text.isdecimal() for token in tokens if token.kind == "name")
    negates = any(
        a.kind == "not"
        and not a.text.isalpha()
        and (a.text not in "-–" or (b.at == a.at + 1 and (numerals or not b.text[0].isdigit())))
        for a, b in pairs
    )
    if negates or text.lstrip().startswith(tuple(_CLOSERS)):
        return False
    if any(a.kind == "name" and b.kind in ("name", "not") for a, b in pairs):
        return True
    spelled_out = kinds & {"or", "and"} or any(token.text.lower() == "not" for token in tokens)
    return not spelled_out and sum(token.kind == "name" for token in tokens) > 1


def _tokens(text: str) -> Iterator[Token]:
    for match in _TOKEN.finditer(text):
        word, at = match[0], match.start()
        kind = _KINDS.get(word.lower(), match.lastgroup)
        if kind in _REFUSALS:
            raise error_at(text, at, _REFUSALS[kind].format(word))
        if kind == "name":
            yield from _name(text, word, at)
        elif kind:
            yield Token(kind, word, at)
        elif not word.startswith(("#", "//")):
            raise error_at(text, at, f"“{word}” has no meaning in a formula.")


def _name(text: str, word: str, at: int) -> Iterator[Token]:
    for offset, letter in enumerate("" if word.isascii() else word):
        category = unicodedata.category(letter)
        if (category[0] in "PC" and letter not in "_.-[]{}\u200c\u200d") or category == "Sm":
            message = f"“{letter}” (U+{ord(letter):04X}) has no meaning in a formula."
            raise error_at(text, at + offset, message)
    if barred := _BARRED.fullmatch(unicodedata.normalize("NFKD", word)):
        yield Token("not", word, at)
        word = barred[1] + barred[2]
    yield Token("name", unicodedata.normalize("NFKC", word), at)


def _v_as_or(tokens: list[Token], notes: list[str]) -> list[Token]:
    """The letter v stands for ∨ if nothing else does, and it is always between two operands."""
    kinds = ["line", *(token.kind for token in tokens), "line"]
    v_positions = {at for at, token in enumerate(tokens) if token.text in ("v", "V")}
    between = all(kinds[at] in _ENDS and kinds[at + 2] in _STARTS for at in v_positions)
    if not v_positions or not between or "or" in kinds:
        return tokens
    notes.append("The letter v was read as “or”.")
    return [
        token._replace(kind="or") if at in v_positions else token for at, token in enumerate(tokens)
    ]


def _with_implied_operators(tokens: list[Token], notes: list[str]) -> Iterator[Token]:
    """Turn line breaks, commas and gaps into the operators that they stand for."""
    has_or = any(token.kind == "or" for token in tokens)
    has_and = any(token.kind == "and" for token in tokens)
    bracketed = any(token.kind == "open" for token in tokens)
    gap_is_or = not has_or and (bracketed or not has_and)
    depth, last, line_break = 0, "end", False
    for token in tokens:
        if token.kind == "line":
            line_break = True
            continue
        if last in _ENDS and token.kind in _STARTS:
            if line_break and not depth:
                yield Token("end", "", token.at)
            elif last == "close" and token.kind == "open":
                yield Token("and", "", token.at)
            elif gap_is_or and last == "name" and token.kind != "open":
                notes.append("Spaces between literals were read as “or”.")
                yield Token("or", "", token.at)
        if token.kind == "comma":
            between_clauses = last == "close" or (not depth and (has_or or bracketed))
            token = token._replace(kind=("and" if depth else "end") if between_clauses else "or")
            if token.kind == "or" or last != "close":
                notes.append(f"A comma was read as “{'and' if between_clauses else 'or'}”.")
        if token.text == "^":
            notes.append("^ was read as “and”.")
        depth += (token.kind == "open") - (token.kind == "close")
        last, line_break = token.kind, False
        yield token


@dataclass
class _Group:
    """A pair of brackets, or the outermost level."""

    opener: Token | None = None
    negation: Token | None = None
    literals_before: int = 0
    first_and: Token | None = None  # It may stand here, or in brackets within.
    has_or: bool = False


class _Parser:
    """CNF needs no tree: "and" starts a clause, and brackets need only be checked."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._clauses: list[list[tuple[str, int]]] = [[]]
        self._groups = [_Group()]
        self._literals = 0
        self._negation: Token | None = None
        self._last = Token("end", "", 0)

    def take(self, token: Token) -> None:
        self._check_order(token)
        if token.kind == "not":
            self._negation = None if self._negation else token
        elif token.kind == "name":
            self._add(token)
        elif token.kind == "open":
            self._groups.append(_Group(token, self._negation, self._literals))
            self._negation = None
        elif token.kind == "close":
            self._close(token)
        elif self._last.kind != "end":
            self._join(token)
        self._last = token

    def finish(self) -> list[list[tuple[str, int]]]:
        if opener := self._groups[-1].opener:
            raise self._error(opener, f"This “{opener.text}” is never closed.")
        if self._last.kind == "end":
            self._clauses.pop()
        elif self._last.kind not in _ENDS:
            raise self._error(self._last, f"A variable is missing after “{self._last.text}”.")
        if not self._clauses:
            raise InputError("There is no formula. Type one such as (a | ~b) & (b | c).")
        return self._clauses

    def _check_order(self, token: Token) -> None:
        after_operand = self._last.kind in _ENDS
        if after_operand and token.kind in _STARTS:
            raise self._error(token, f"“or” or “and” is missing before “{shorten(token.text)}”.")
        empty = (self._last.kind, token.kind) in (("open", "close"), ("end", "end"))
        if not (after_operand or empty or token.kind in _STARTS):
            raise self._error(token, f"A variable is missing before “{token.text}”.")

    def _add(self, token: Token) -> None:
        self._clauses[-1].append((token.text, -1 if self._negation else 1))
        self._literals += 1
        self._negation = None

    def _join(self, token: Token) -> None:
        group = self._groups[-1]
        if token.kind == "or":
            group.has_or = True
        elif token.kind == "end":
            if group.opener:  # In Prolog it would mean "or".
                raise self._error(token, "“;” ends a clause, and cannot stand inside brackets.")
            self._groups[-1] = _Group()
            self._clauses.append([])
        else:
            group.first_and = group.first_and or token
            self._clauses.append([])
        self._check_cnf()

    def _close(self, token: Token) -> None:
        group = self._groups.pop()
        if not group.opener:
            raise self._error(token, f"This “{token.text}” closes nothing.")
        if token.text != _CLOSERS[group.opener.text]:
            raise self._error(token, f"Expected “{_CLOSERS[group.opener.text]}”.")
        if group.negation:
            if self._literals - group.literals_before != 1 or group.first_and:
                message = "Not CNF: only a variable may be negated. ~(a & b) is (~a | ~b)."
                raise self._error(group.negation, message)
            name, sign = self._clauses[-1].pop()
            self._clauses[-1].append((name, -sign))
        self._groups[-1].first_and = self._groups[-1].first_and or group.first_and
        self._check_cnf()

    def _check_cnf(self) -> None:
        group = self._groups[-1]
        if group.has_or and group.first_and:
            message = (
                "Not CNF: this “and” is inside an “or”. "
                "Put each clause in brackets, as in (a | b) & (c | d)."
            )
            raise self._error(group.first_and, message)

    def _error(self, token: Token, message: str) -> InputError:
        return error_at(self._text, token.at, message)


def _ordered_variables(names: list[str]) -> list[str]:
    """The variables in the order in which they are numbered.

    Bare numbers keep their own number, names such as x1 and x2 are sorted by index, and other
    names stay in order of first use.
    """
    if names and all(_NUMERAL.fullmatch(name) for name in names):
        last = max(names, key=lambda name: (len(name), name))
        if len(last) > 20 or int(last) > MAX_VARIABLES:
            raise InputError(
                f"Variables are numbered up to {MAX_VARIABLES:,}, not {shorten(last)}."
            )
        return [str(number) for number in range(1, int(last) + 1)]
    indexed = [match for name in names if (match := _INDEXED.fullmatch(name))]
    if len(indexed) == len(names) and all(a[1] == b[1] for a, b in pairwise(indexed)):
        return [match[0] for match in sorted(indexed, key=lambda match: int(match[2]))]
    return names
