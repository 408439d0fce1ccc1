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
_CATEGORY = _COLOR | _words(
    "type kind class category relation relationship predicate interaction layer line route mode "
    "label community cluster gender sex race ethnicity age segment tier"
)
_MEASURE = _words(
    "weight value count nbr number distance dist duration time timestamp date cost length len "
    "capacity score amount price quantity rating size width penwidth betweenness start end"
)
_METADATA = _words("id key index suid selected directed unnamed edge networkx vx vy")
_DRAWING = _words("style arrowhead arrowtail dir pos lp fontname fontsize fontcolor constraint")
_HEADER_WORDS = _CATEGORY | _words(
    "source target from to weight id name node vertex customer product user item person partner "
    "friend student project school faculty department team worker employee job task applicant "
    "candidate buyer seller donor patient mentor mentee author actor station city country region"
)
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[^\W\dA-Z_]+|\d+")


def split_words(name: str) -> tuple[str, ...]:
    """The words and numbers of a name, in lower case.

    >>> split_words("FromNodeId"), split_words("Neuron 1")
    (('from', 'node', 'id'), ('neuron', '1'))
    """
    return tuple(word.casefold() for word in _WORD.findall(name[:80]))


def normalized(name: str) -> str:
    """The name in a form that ignores case, spacing and Unicode variants."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def heading_word(name: str) -> str | None:
    """The last word of the name, if headings often end with it."""
    words = split_words(name)
    return words[-1] if 0 < len(words) <= 3 and words[-1] in _HEADER_WORDS else None


def is_color_name(name: str) -> bool:
    """Whether the name is just “color” or “group”, in one of a few languages."""
    words = [word for word in split_words(name) if word != "edge"]
    return len(words) == 1 and words[0] in _COLOR


def is_category_name(name: str) -> bool:
    """Whether the name suggests a category, as “type” and “age group” do."""
    return not _CATEGORY.isdisjoint(split_words(name))


def is_measure_name(name: str) -> bool:
    """Whether the name suggests a quantity or a time, as “weight” and “date” do."""
    words = split_words(name)
    return not _MEASURE.isdisjoint(words) and _CATEGORY.isdisjoint(words)


def is_metadata_name(name: str) -> bool:
    """Whether the name suggests an id, a program's own state or a drawing style."""
    words = split_words(name)
    return bool(words) and (words[0] == "unnamed" or (_METADATA | _DRAWING).issuperset(words))


def endpoint_columns(names: Sequence[str]) -> list[tuple[int, int]]:
    """Pairs of columns named like the two ends of an edge, the plainest names first.

    >>> endpoint_columns(["line", "to_stop", "from_stop"])
    [(2, 1)]
    """
    words = {at: split_words(name) for at, name in enumerate(names[:40]) if _may_be_an_end(name)}
    found = [
        (pair in _NUMBERED_ENDS, len(words[u]), (_ENDS + _NUMBERED_ENDS).index(pair), u, v)
        for u, v in permutations(words, 2)
        if (pair := _only_difference(words[u], words[v])) in _ENDS
        or (pair in _NUMBERED_ENDS and len(words[u]) > 1)
    ]
    return [(u, v) for *_, u, v in sorted(found)]


def _may_be_an_end(name: str) -> bool:
    """Columns with no name of their own get "column 1" from us, and "V1" from R."""
    return not is_category_name(name) and not re.fullmatch(r"(column |V|X)\d+", name)


def _only_difference(one: Sequence[str], other: Sequence[str]) -> tuple[str, str] | None:
    if len(one) != len(other):
        return None
    differences = [(a, b) for a, b in zip(one, other, strict=True) if a != b]
    return differences[0] if len(differences) == 1 else None


def unique_names(names: Iterable[str]) -> tuple[str, ...]:
    """The names made unique: a second “a” becomes “a (2)”."""
    copies: dict[str, int] = {}
    for name in names:
        unique = name
        while unique in copies:
            copies[name] += 1
            unique = f"{name} ({copies[name]})"
        copies[unique] = 1
    return tuple(copies)
