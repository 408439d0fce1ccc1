"""What the name of a column says about its content."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import permutations


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _pairs(text: str) -> list[tuple[str, str]]:
    return [(pair.partition("/")[0], pair.partition("/")[2]) for pair in text.split()]


_ENDS = _pairs(
    "source/target from/to src/dst src/dest src/tgt src/trg source/destination source/dest "
    "origin/destination origin/dest sender/receiver sender/recipient ego/alter head/tail "
    "subject/object parent/child left/right start/end u/v i/j quelle/ziel von/nach origen/destino "
    "source/cible"
)
_NUMBERED_ENDS = _pairs("1/2 0/1 a/b one/two first/second")
_COLOR = _words("color colour group farbe gruppe couleur groupe grupo")
_KIND = _COLOR | _words(
    "type kind class category relation relationship predicate interaction layer line route mode "
    "label community cluster gender sex race ethnicity age segment tier"
)
_MEASURE = _words(
    "weight value count nbr number distance dist duration time timestamp date cost length len "
    "capacity score amount price quantity rating size width penwidth betweenness start end"
)
_BOOKKEEPING = _words("id key index suid selected directed unnamed edge networkx vx vy")
_DRAWING = _words("style arrowhead arrowtail dir pos lp fontname fontsize fontcolor constraint")
_IN_A_HEADER = _KIND | _words(
    "source target from to weight id name node vertex customer product user item person partner "
    "friend student project school faculty department team worker employee job task applicant "
    "candidate buyer seller donor patient mentor mentee author actor station city country region"
)
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[^\W\dA-Z_]+|\d+")


def words_of(name: str) -> tuple[str, ...]:
    """
    >>> words_of("FromNodeId"), words_of("Neuron 1")
    (('from', 'node', 'id'), ('neuron', '1'))
    """
    return tuple(word.casefold() for word in _WORD.findall(name[:80]))


def folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def heading_word(name: str) -> str | None:
    """The last word of the name, if headings often end with it."""
    words = words_of(name)
    return words[-1] if 0 < len(words) <= 3 and words[-1] in _IN_A_HEADER else None


def names_the_color(name: str) -> bool:
    words = [word for word in words_of(name) if word != "edge"]
    return len(words) == 1 and words[0] in _COLOR


def names_a_kind(name: str) -> bool:
    return not _KIND.isdisjoint(words_of(name))


def names_a_measure(name: str) -> bool:
    words = words_of(name)
    return not _MEASURE.isdisjoint(words) and _KIND.isdisjoint(words)


def names_bookkeeping(name: str) -> bool:
    words = words_of(name)
    return bool(words) and (words[0] == "unnamed" or (_BOOKKEEPING | _DRAWING).issuperset(words))


def named_ends(names: Sequence[str]) -> list[tuple[int, int]]:
    """Pairs of columns named like the two ends of an edge, the plainest names first.

    >>> named_ends(["line", "to_stop", "from_stop"])
    [(2, 1)]
    """
    words = {at: words_of(name) for at, name in enumerate(names[:40]) if _may_be_an_end(name)}
    found = [
        (pair in _NUMBERED_ENDS, len(words[u]), (_ENDS + _NUMBERED_ENDS).index(pair), u, v)
        for u, v in permutations(words, 2)
        if (pair := _only_difference(words[u], words[v])) in _ENDS
        or (pair in _NUMBERED_ENDS and len(words[u]) > 1)
    ]
    return [(u, v) for *_, u, v in sorted(found)]


def _may_be_an_end(name: str) -> bool:
    """Columns with no name of their own get "column 1" from us, and "V1" from R."""
    return not names_a_kind(name) and not re.fullmatch(r"(column |V|X)\d+", name)


def _only_difference(one: Sequence[str], other: Sequence[str]) -> tuple[str, str] | None:
    if len(one) != len(other):
        return None
    differences = [(a, b) for a, b in zip(one, other, strict=True) if a != b]
    return differences[0] if len(differences) == 1 else None


def distinct(names: Iterable[str]) -> tuple[str, ...]:
    """The names, with a number after each repeat."""
    copies: dict[str, int] = {}
    for name in names:
        unique = name
        while unique in copies:
            copies[name] += 1
            unique = f"{name} ({copies[name]})"
        copies[unique] = 1
    return tuple(copies)
