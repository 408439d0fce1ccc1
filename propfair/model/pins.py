"""Pairs of labels that a caller fixes or forbids, turned into pins."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from difflib import get_close_matches
from itertools import product
from typing import Any, TypeAlias

from propfair.model.allocation import Pin
from propfair.model.errors import InputError
from propfair.model.graph import ColoredGraph
from propfair.model.words import listed, shorten

Pairs: TypeAlias = Iterable[Sequence[Any]]


def pins_from(
    graph: ColoredGraph, fixed: Pairs | None, forbidden: Pairs | None
) -> tuple[tuple[Pin, ...], list[str]]:
    """The pins, each once, and a note on every forbidden pair that has no edge anyway."""
    asked = [(pair, True) for pair in _pairs(fixed, "fixed")]
    asked += [(pair, False) for pair in _pairs(forbidden, "forbidden")]
    if not asked:
        return (), []
    vertices, notes = _Vertices(graph), []
    joined = {frozenset(edge[:2]) for edge in graph.edges}
    pins: dict[frozenset[int], Pin] = {}
    for pair, is_fixed in asked:
        named = " and ".join(f"“{shorten(str(label), 60)}”" for label in pair)
        found = [ends for ends in vertices.pairs(*pair) if frozenset(ends) in joined]
        if len(found) > 1:
            raise InputError(f"The pair {named} could mean several. {vertices.choices(found)}")
        if not found and is_fixed:
            raise InputError(f"The pair {named} cannot be fixed: no edge (wish) joins them.")
        if not found:
            notes.append(f"No edge (wish) joins {named}, so forbidding that pair has no effect.")
        elif pins.setdefault(frozenset(found[0]), Pin(*found[0], is_fixed)).is_fixed != is_fixed:
            raise InputError(f"The pair {named} is both fixed and forbidden.")
    return tuple(pins.values()), notes


def _pairs(given: Any, name: str) -> list[tuple[Hashable, Hashable]]:
    """An edge of a result, which has its group third, counts as its pair."""

    def refusal(found: object) -> InputError:
        return InputError(
            f"{name} must be a list of pairs such as [('Ana', 'Kiln')], but it has "
            f"{shorten(repr(found))}."
        )

    if given is None:
        return []
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise refusal(given)
    pairs = []
    for pair in given:
        cells = tuple(pair) if isinstance(pair, Iterable) and not isinstance(pair, str) else ()
        if len(cells) not in (2, 3) or not all(isinstance(cell, Hashable) for cell in cells):
            raise refusal(pair)
        pairs.append((cells[0], cells[1]))
    return pairs


class _Vertices:
    """Finds a vertex by its label, or else by a label, name or address in any case and spacing."""

    def __init__(self, graph: ColoredGraph) -> None:
        self._graph = graph
        self._by_label: dict[Hashable, list[int]] = defaultdict(list)
        self._by_text: dict[str, list[int]] = defaultdict(list)
        roster = graph.roster
        for vertex, label in enumerate(graph.vertices):
            self._by_label[label].append(vertex)
            others = (roster.names[vertex], roster.addresses[vertex]) if roster else ()
            for text in {_plain(each) for each in (label, *filter(None, others))}:
                self._by_text[text].append(vertex)

    def pairs(self, first: Hashable, second: Hashable) -> list[tuple[int, int]]:
        """If labels stand on both sides, the first is the source."""
        found = list(product(self._find(first), self._find(second)))
        sides = self._graph.sides
        return [(u, v) for u, v in found if sides and sides[u] < sides[v]] or found

    def choices(self, pairs: Sequence[tuple[int, int]]) -> str:
        """The pairs by their labels, for a message."""
        names = self._graph.vertex_names
        return f"Their labels are {listed([f'“{names[u]}” with “{names[v]}”' for u, v in pairs])}."

    def _find(self, label: Hashable) -> list[int]:
        if found := self._by_label.get(label) or self._by_text.get(_plain(label)):
            return found
        close = get_close_matches(_plain(label), self._by_text, 1)
        meant = [self._graph.vertex_names[self._by_text[text][0]] for text in close]
        hint = "".join(f" Did you mean “{shorten(name, 60)}”?" for name in meant)
        raise InputError(f"A pin names “{shorten(str(label), 60)}”, which is no vertex.{hint}")


def _plain(label: object) -> str:
    return " ".join(str(label).casefold().split())
