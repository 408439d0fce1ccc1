"""Graphviz DOT. The grammar is at https://graphviz.org/doc/info/lang.html."""

from dataclasses import dataclass, field
from itertools import pairwise, product

from propfair.formats.edge_table import Table
from propfair.formats.limits import check_depth, check_table_size
from propfair.formats.readers.dot.tokenizer import END, NAME, Tokens
from propfair.formats.readers.graph_collector import Attributes, GraphCollector
from propfair.model import InputError
from propfair.model.words import count

_MAX_ATTRIBUTES = 200  # This is for one statement; Graphviz itself knows fewer.


def read_dot(text: str) -> Table:
    return _Parser(Tokens(text)).graph()


@dataclass
class _Scope:
    """A graph or a subgraph. Its defaults hold for what comes after them, until it closes."""

    depth: int
    defaults: dict[str, Attributes]
    members: dict[str, None] = field(default_factory=dict)


class _Parser:
    def __init__(self, tokens: Tokens) -> None:
        self._tokens = tokens
        self._records = GraphCollector("DOT")
        self._strict = tokens.take("strict")
        self._directed = tokens.kind == "digraph"
        self._row_of_pair: dict[tuple[str, str], int] = {}
        self._edges = self._statements = 0

    def graph(self) -> Table:
        tokens, notes = self._tokens, self._records.notes
        if not tokens.take("graph", "digraph"):
            raise tokens.unexpected("“graph” or “digraph”")
        self._body(_Scope(0, {"node": {}, "edge": {}, "graph": {}}))
        tokens.take(";")
        if tokens.kind in ("strict", "graph", "digraph"):
            notes.append("Read only the first graph of the file.")
        elif tokens.kind != END:
            raise tokens.unexpected("the end of the file")
        if self._strict and (merged := self._edges - len(self._row_of_pair)):
            notes.append(f"Merged {count(merged, 'parallel edge')}, as a strict graph asks.")
        return self._records.table()

    def _body(self, scope: _Scope) -> None:
        check_depth(scope.depth)
        if self._tokens.kind == NAME:
            self._tokens.name()
        self._tokens.expect("{")
        while not self._tokens.take("}"):
            self._statements += 1
            check_table_size(self._statements // 2, 0)  # A semicolon counts as a statement too.
            if not self._tokens.take(";", ","):
                self._statement(scope)

    def _statement(self, scope: _Scope) -> None:
        tokens, kind = self._tokens, self._tokens.kind
        if tokens.take("node", "edge", "graph"):
            scope.defaults[kind] = self._attributes(scope.defaults[kind])
            return
        first = tokens.name() if kind == NAME else None
        if first is not None and tokens.take("="):
            tokens.name()
            return
        chain = [self._end(scope) if first is None else self._vertices(scope, first)]
        while tokens.take("--", "->"):
            chain.append(self._end(scope))
            check_table_size(len(chain), 0)
        attributes = self._attributes({})
        for sources, targets in pairwise(chain):
            self._join(sources, targets, scope, attributes)
        if len(chain) == 1 and attributes:
            for name in chain[0]:
                self._records.vertex(name, _without_placeholder(attributes))

    def _end(self, scope: _Scope) -> list[str]:
        """The vertices at one end of an edge: a list of them, or all of a subgraph."""
        if self._tokens.kind == NAME:
            return self._vertices(scope, self._tokens.name())
        if not self._tokens.take("subgraph") and self._tokens.kind != "{":
            raise self._tokens.unexpected("a vertex or “}”")
        inner = _Scope(scope.depth + 1, dict(scope.defaults))
        self._body(inner)
        scope.members.update(inner.members)
        return list(inner.members)

    def _vertices(self, scope: _Scope, first: str) -> list[str]:
        tokens, names = self._tokens, [first.strip()]
        while tokens.kind in (":", ","):
            if tokens.take(":"):
                tokens.name()  # A port says only where on the vertex the edge is drawn.
            elif tokens.take(",") and tokens.kind == NAME:
                names.append(tokens.name().strip())
                check_table_size(len(names), 0)
        for name in names:
            scope.members[name] = None
            if name not in self._records.vertex_row:
                self._records.vertex(name, _without_placeholder(scope.defaults["node"]))
        return names

    def _attributes(self, earlier: Attributes) -> Attributes:
        tokens, attributes = self._tokens, dict(earlier)
        while tokens.take("["):
            while not tokens.take("]"):
                key = tokens.name()
                attributes[key] = tokens.name() if tokens.take("=") else "true"
                tokens.take(",", ";")
                if len(attributes) > _MAX_ATTRIBUTES:
                    raise InputError(
                        f"A DOT statement has over {_MAX_ATTRIBUTES} attributes, "
                        "which is the limit."
                    )
        return attributes

    def _join(self, sources: list[str], targets: list[str], scope: _Scope, own: Attributes) -> None:
        attributes = scope.defaults["edge"] | own
        self._edges += len(sources) * len(targets)
        check_table_size(self._edges, len(attributes))
        for u, v in product(sources, targets):
            if self._strict:
                pair = (u, v) if self._directed or u < v else (v, u)
                if pair in self._row_of_pair:
                    self._records.amend_edge(self._row_of_pair[pair], own)
                    continue
                self._row_of_pair[pair] = len(self._row_of_pair)
            self._records.edge(u, v, attributes)


def _without_placeholder(attributes: Attributes) -> Attributes:
    """The label `\\N` stands for the vertex's own name."""
    return attributes | {"label": ""} if attributes.get("label") == r"\N" else attributes
