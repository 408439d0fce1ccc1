"""What `propfair.solve` returns."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from propfair.display import Walkthrough, allocation_html
from propfair.model.errors import InputError
from propfair.model.graph import LabeledEdge
from propfair.model.instance import Instance
from propfair.model.outcome import Outcome, Proof, Status

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd


@dataclass(frozen=True, repr=False)
class Result:
    """A matching in the caller's own labels, and what is known about it."""

    method: str
    _instance: Instance
    _outcome: Outcome
    _earlier: tuple[Outcome, ...] = ()  # Their edges had been removed when this one was found.

    def __post_init__(self) -> None:
        edges = self._outcome.matching
        if edges and not self._instance.allows(edges, self._instance.pins):
            raise AssertionError(f"{self.method} returned edges that break a capacity or a pin")

    @property
    def edges(self) -> list[LabeledEdge]:
        """The matching, as `(u, v, color)`."""
        return [self._instance.graph.labeled(edge) for edge in self._outcome.matching]

    @property
    def size(self) -> int:
        """The number of edges."""
        return len(self._outcome.matching)

    @property
    def fair(self) -> bool:
        """Whether every share lies exactly within α and β. The empty matching is not fair."""
        return self._instance.is_fair(self._outcome.matching)

    @property
    def weight(self) -> float | None:
        """The sum of the scores, an `int` if it is whole. It is None unless `weight` was given."""
        weights = self._instance.weights
        return _as_number(weights.total(self._outcome.matching)) if weights else None

    @property
    def shares(self) -> dict[Hashable, Fraction]:
        """Each group's share; empty when there are no edges."""
        if not self.size:
            return {}
        counted = zip(self._instance.graph.colors, self._counts, strict=True)
        return {color: Fraction(edges, self.size) for color, edges in counted}

    @property
    def status(self) -> Status:
        """`optimal` and `none` are proved; `found` claims only its edges; `unknown` gave up."""
        return self._outcome.status

    @property
    def upper_bound(self) -> int | None:
        """No fair matching is larger than this, if the method proved such a bound."""
        return self._outcome.upper_bound

    @property
    def proof(self) -> Proof | None:
        """What `optimal`, `none` or the upper bound rests on, if the method claims any of them.

        A "certificate" can be exported and checked in integers. A "search", by HiGHS or by our
        own code, leaves nothing to check.
        """
        return self._outcome.proof

    def certificate(self) -> str:
        """The graph, the matching and the proof as JSON text, for `propfair.check_certificate`.

        Raises `InputError` unless `proof` is "certificate".
        """
        outcome, graph = self._outcome, self._instance.graph
        if not outcome.certificate:
            why = "its proof rests on a search" if self.proof else "it claims no bound"
            raise InputError(f"This result has no certificate, because {why}.")
        removed = {edge for earlier in self._earlier for edge in earlier.matching}
        left = [edge for edge in range(len(graph.edges)) if edge not in removed]
        position = {edge: at for at, edge in enumerate(left)}
        return outcome.certificate.to_json(
            replace(graph, edges=tuple(graph.edges[edge] for edge in left)),
            self._instance.bounds,
            tuple(position[edge] for edge in outcome.matching),
            self.upper_bound,
        )

    @property
    def miss_chance(self) -> float | None:
        """At most this chance that a random search overlooked what it was looking for."""
        return self._outcome.miss_chance

    @property
    def explanation(self) -> str:
        """What was proved, or why the method ended as it did."""
        return self._outcome.explanation

    @property
    def notes(self) -> tuple[str, ...]:
        """What was skipped, merged or assumed on the way from the input to the problem."""
        return self._instance.graph.notes

    def to_dataframe(self) -> "pd.DataFrame":
        """The matching, with the columns source, target and color, and weight if there is one."""
        import pandas as pd

        frame = pd.DataFrame(self.edges, columns=["source", "target", "color"])
        return frame if self.weight is None else frame.assign(weight=self._scores)

    def to_networkx(self) -> "nx.Graph[Any]":
        """The matching, with each edge's group as its attribute `color`, and any `weight`.

        If a label stands on both sides, every vertex is the pair of its label and its side. If
        capacities let two vertices be joined twice, it is a multigraph.
        """
        import networkx as nx

        graph = self._instance.graph
        labels = graph.vertices
        if graph.sides and len(set(labels)) < len(labels):
            labels = tuple(zip(labels, graph.sides, strict=True))
        edges = (graph.edges[edge] for edge in self._outcome.matching)
        rows = [(labels[u], labels[v], {"color": graph.colors[c]}) for u, v, c in edges]
        for (_, _, data), score in zip(rows, self._scores, strict=False):
            data["weight"] = score
        simple = nx.Graph(rows)
        return simple if simple.number_of_edges() == len(rows) else nx.MultiGraph(rows)

    @property
    def _scores(self) -> list[float]:
        weights = self._instance.weights
        return [_as_number(weights.total([e])) for e in self._outcome.matching] if weights else []

    @property
    def _counts(self) -> list[int]:
        return self._instance.graph.color_counts(self._outcome.matching)

    def _repr_html_(self) -> str:
        if self._instance.is_allocation:
            return allocation_html(self._instance, self._outcome)
        return self._display._repr_html_()

    def _repr_svg_(self) -> str | None:
        return None if self._instance.is_allocation else self._display._repr_svg_()

    @cached_property
    def _display(self) -> Walkthrough:
        from propfair.lessons.result import result_lesson

        graph, bounds = self._instance.graph, self._instance.bounds
        lesson = result_lesson(self.method, graph, bounds, self._outcome)
        return Walkthrough(lesson, self._instance)

    def __repr__(self) -> str:
        size = f"size {self.size}" + ("" if self.weight is None else f", weight {self.weight}")
        return f"<Result of {self.method}: {self.status}, {size}, fair={self.fair}>"


def _as_number(exact: Fraction) -> float:
    return exact.numerator if exact.denominator == 1 else float(exact)
