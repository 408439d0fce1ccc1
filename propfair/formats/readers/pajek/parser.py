"""Reads the sections of a Pajek file: vertices, edges, lists, matrices and partitions."""

import re
from collections.abc import Callable

from propfair.formats.edge_table import DRAWN_COLOR, Table
from propfair.formats.limits import check_table_size, check_vertex_count
from propfair.formats.numeric import is_number
from propfair.formats.readers.graph_collector import Attributes, GraphCollector, point
from propfair.formats.readers.lines import lines_of
from propfair.formats.readers.pajek.tokenizer import Tokenizer, choose_tokenizer
from propfair.model import InputError
from propfair.model.limits import check_graph_size
from propfair.model.words import count, shorten

_RELATION = re.compile(r':\s*(\d+)\s*(?:"([^"]*)"|(.*))')
_SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}
_PARAMETERS = {"c": DRAWN_COLOR, "ic": DRAWN_COLOR, "l": "label", "w": "width"}


def read_pajek(text: str) -> Table:
    tokenize, note = choose_tokenizer(text)
    reader = _Reader(tokenize, note)
    for number, line in enumerate(lines_of(text), 1):
        try:
            reader.read(line.strip())
        except _LineError as error:
            raise InputError(f"The Pajek file is broken at line {number:,}: {error}.") from None
    return reader.table()


class _LineError(Exception):
    pass


def _whole_number(word: str) -> int | None:
    return int(word) if word.isdecimal() and len(word) < 19 else None


def _parameters(words: list[str]) -> Attributes:
    """Pairs such as `c Blue l "a label"`. A time span such as [1-5] is not one."""
    words = [word for word in words if not word.startswith("[")]
    pairs = zip(words[::2], words[1::2], strict=False)
    return {_PARAMETERS.get(key.lower(), key): value for key, value in pairs}


class _Reader:
    def __init__(self, tokenize: Tokenizer, note: str | None) -> None:
        self._tokenize = tokenize
        self._records = GraphCollector("Pajek")
        if note:
            self._records.notes.append(note)
        self._read_line: Callable[[list[str]], None] = self._ignore
        self._networks = self._size = self._first_side = self._matrix_rows = 0
        self._by_label: dict[str, str] = {}
        self._relations: dict[str, str] = {}
        self._relation: Attributes = {}
        self._partitions: dict[str, list[str]] = {}
        self._in_network = True

    def read(self, line: str) -> None:
        if line.startswith("*"):
            self._section(line)
        elif line and not line.startswith(("%", "#")):
            self._read_line(self._tokenize(line))

    def table(self) -> Table:
        for name, values in self._partitions.items():
            if len(values) == self._size:
                for vertex, value in enumerate(values, 1):
                    self._records.vertex(str(vertex), {name: value})
        if self._networks > 1:
            later = count(self._networks - 1, "later network")
            self._records.notes.append(f"Skipped {later} of the Pajek project.")
        return self._records.table()

    def _section(self, line: str) -> None:
        heading, *rest = self._tokenize(line.replace(":", " :", 1))
        kind = heading[1:].lower()
        readers = {"edges": self._edge, "edgeslist": self._list, "matrix": self._matrix_row}
        if kind == "vertices":
            if self._in_network:
                self._start_network(rest)
        elif reader := readers.get(kind.replace("arcs", "edges")):
            self._name_relation(line)
            self._read_line = reader if self._networks < 2 else self._ignore
            self._matrix_rows = 0
        else:
            self._in_network, self._read_line = kind == "network", self._ignore
            if kind in ("partition", "vector"):
                values = self._partitions[" ".join(rest).removesuffix(".clu") or kind] = []
                self._read_line = lambda words: values.append(words[0])
                check_table_size(self._size, len(self._partitions))

    def _start_network(self, sizes: list[str]) -> None:
        self._networks += 1
        self._read_line = self._vertex if self._networks == 1 else self._ignore
        if self._networks > 1:
            return
        size, first_side = (_whole_number(word) for word in [*sizes, "", ""][:2])
        if size is None:
            raise _LineError("*Vertices must be followed by their number")
        check_vertex_count(size)
        self._size, self._first_side = size, first_side or 0
        for vertex in range(1, size + 1):
            side = {"bipartite": str(int(vertex > first_side))} if first_side else {}
            self._records.vertex(str(vertex), side)

    def _name_relation(self, heading: str) -> None:
        self._relation = {}
        if match := _RELATION.search(heading):
            name = (match[2] or match[3] or "").strip() or match[1]
            self._relation = {"relation": self._relations.setdefault(match[1], name)}
            check_graph_size(0, len(self._relations))

    def _id(self, word: str) -> str:
        number = _whole_number(word)
        if number is not None and number <= self._size:  # Some writers count from 0.
            return str(number)
        if word in self._by_label:
            return self._by_label[word]
        raise _LineError(f"“{shorten(word)}” is not one of its {self._size:,} vertices")

    def _ignore(self, words: list[str]) -> None:
        """A line of a section that says nothing about the graph."""

    def _vertex(self, words: list[str]) -> None:
        vertex, label, rest = self._id(words[0]), "".join(words[1:2]), words[2:]
        self._by_label[label] = vertex
        numbers = next((at for at, word in enumerate(rest) if not is_number(word)), len(rest))
        at = point(rest[0], rest[1], upward=False) if numbers > 1 else None
        rest = rest[numbers:]
        shape = {"shape": rest.pop(0)} if rest and rest[0].lower() in _SHAPES else {}
        self._records.vertex(vertex, {"label": label} | shape | _parameters(rest), at)

    def _line_relation(self, words: list[str]) -> Attributes:
        """A line may start with the number of its relation, as in "2: 1 3"."""
        if len(words) > 1 and words[0].endswith(":"):
            number = words.pop(0)[:-1]
            return {"relation": self._relations.get(number, number)}
        return self._relation

    def _edge(self, words: list[str]) -> None:
        relation = self._line_relation(words)
        if len(words) < 2:
            raise _LineError("an edge needs two vertices")
        source, target, *rest = words
        weight = {"weight": rest.pop(0)} if rest and is_number(rest[0]) else {}
        data = relation | weight | _parameters(rest) if rest else relation | weight
        self._records.edge(self._id(source), self._id(target), data)

    def _list(self, words: list[str]) -> None:
        relation = self._line_relation(words)
        source, *targets = (self._id(word.lstrip("-")) for word in words)
        for target in targets:
            self._records.edge(source, target, relation)

    def _matrix_row(self, words: list[str]) -> None:
        """In a two-mode network, the rows are one side and the columns the other."""
        self._matrix_rows += 1
        width = self._size - self._first_side
        if len(words) != width or not all(map(is_number, set(words))):
            raise _LineError(f"a row of the matrix must be {count(width, 'number')}")
        source = self._id(str(self._matrix_rows))
        for target, word in enumerate(words, self._first_side + 1):
            if word.strip("0.,+-"):
                self._records.edge(source, str(target), self._relation | {"weight": word})
