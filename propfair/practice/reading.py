"""Reading the answers that a person or a script gives in Python, in all their natural forms."""

import ast
import json
import re
from collections.abc import Iterable, Mapping, Sequence, Set
from contextlib import suppress
from itertools import islice

from propfair.model import ColoredGraph
from propfair.model.words import shorten

_MAX_ITEMS = 100
_MAX_LETTERS = 5_000


class MalformedError(Exception):
    """The answer does not have the form that was asked for. The message says how."""


def quoted(value: object) -> str:
    """A part of an answer, as a message cites it."""
    return f"“{shorten(str(value))}”"


def word(value: object) -> str:
    """A name, without regard to case or to spaces around it."""
    return str(value).strip().casefold()


def unpacked(answer: object) -> object:
    """What a text stands for, if it is JSON or a Python literal."""
    if isinstance(answer, str) and len(answer) <= _MAX_LETTERS:
        for parse in (json.loads, ast.literal_eval):
            with suppress(SyntaxError, ValueError):
                return parse(answer.strip())
    return answer


def items(answer: object, what: str, *, ordered: bool = False) -> list[object]:
    """The items of any collection. A text has them between commas."""
    if isinstance(answer, str):
        answer = [part.strip() for part in re.split("[,;]", answer) if part.strip()]
    if not isinstance(answer, Iterable) or isinstance(answer, bytes | Mapping):
        raise MalformedError(f"{quoted(answer)} is not {what}.")
    if ordered and isinstance(answer, Set):
        raise MalformedError("The order matters here, and a set has none.")
    found = list(islice(answer, _MAX_ITEMS + 1))
    if len(found) > _MAX_ITEMS:
        raise MalformedError(f"This is too long to be {what}.")
    return found


def labels(item: object, what: str) -> Sequence[object]:
    """The labels in a tuple or a text."""
    return re.findall(r"\w+", item) if isinstance(item, str) else items(item, what)


def edge_and_color(graph: ColoredGraph, item: object) -> tuple[int, int | None]:
    """From `(u, v, color)`, `(u, v)` or "u–v", with the ends in either order."""
    parts = labels(item, "an edge")
    if len(parts) not in (2, 3):
        raise MalformedError(f"{quoted(item)} is not an edge, which is written (u, v, color).")
    ends = {word(end) for end in parts[:2]}
    known = [{word(graph.vertices[u]), word(graph.vertices[v])} for u, v, _ in graph.edges]
    if ends not in known:
        raise MalformedError(f"The graph has no edge {quoted(f'{parts[0]}–{parts[1]}')}.")
    return known.index(ends), group_of(graph, parts[2]) if len(parts) == 3 else None


def group_of(graph: ColoredGraph, name: object) -> int:
    """The group of this name."""
    names = [word(color) for color in graph.colors]
    if word(name) not in names:
        raise MalformedError(f"There is no group {quoted(name)}.")
    return names.index(word(name))


def edges(graph: ColoredGraph, answer: object, *, ordered: bool = False) -> list[int]:
    """Different edges of the graph. A color that is given must be the edge's own."""
    found: list[int] = []
    for item in items(answer, "a list of edges", ordered=ordered):
        edge, color = edge_and_color(graph, item)
        u, v, own = graph.labeled(edge)
        if color is not None and graph.colors[color] != own:
            raise MalformedError(f"The edge {u}–{v} is {own}, not {graph.colors[color]}.")
        if edge in found:
            raise MalformedError(f"The edge {u}–{v} is listed twice.")
        found.append(edge)
    return found
