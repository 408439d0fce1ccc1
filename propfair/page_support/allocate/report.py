"""An allocation as people, items and groups: for the screen, and as the sheets of a download."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from propfair.algorithms.allocation import Comparison
from propfair.algorithms.allocation.presets import population
from propfair.formats.edge_table import RANK
from propfair.formats.spreadsheets import Cell, Rows
from propfair.model import Instance, Matching, Outcome
from propfair.model.allocation import NO_BOUNDS
from propfair.model.columns import find_column
from propfair.model.sides import Sides
from propfair.model.words import count, decimal, listed

_CHOICES = ("1st", "2nd", "3rd", "Lower")


@dataclass(frozen=True)
class Report:
    """Without two sides, every vertex counts as a person and as an item."""

    problem: Instance
    price: Comparison

    @property
    def outcome(self) -> Outcome:
        return self.price.outcome

    @property
    def sides(self) -> Sides | None:
        return self.problem.sides

    @cached_property
    def pairs(self) -> list[tuple[int, int]]:
        """Each edge as its person and its item."""
        sides, edges = self.sides, self.problem.graph.edges
        return [(v, u) if sides and sides.is_person[v] else (u, v) for u, v, _ in edges]

    @cached_property
    def ranks(self) -> list[int] | None:
        """Each edge's place among its person's choices. Equal scores share a place."""
        graph, weights = self.problem.graph, self.problem.gains
        if not self.sides:
            return None
        if column := find_column(graph.edge_attributes, RANK):
            texts = [str(value) for value in graph.edge_attributes[column]]
            if all(text.isdecimal() and len(text) < 9 and int(text) for text in texts):
                return list(map(int, texts))
        if not weights:
            return None
        scored = [(pair[0], w) for pair, w in zip(self.pairs, weights, strict=True)]
        seen: Counter[int] = Counter()
        rank = {}
        for person, weight in sorted(set(scored), reverse=True):
            seen[person] += 1
            rank[person, weight] = seen[person]
        return [rank[each] for each in scored]

    @cached_property
    def choice_names(self) -> tuple[str, ...]:
        return _CHOICES[: max(self.ranks or [0])]

    def score(self, edges: Matching) -> Fraction | None:
        """The total in the user's own numbers."""
        weights = self.problem.weights
        return weights.total(edges) if weights else None

    def choices(self, edges: Matching) -> list[list[int]]:
        """For each group, how many people's best item is their first, second, … choice."""
        graph, ranks = self.problem.graph, self.ranks
        table = [[0] * len(self.choice_names) for _ in graph.colors]
        if ranks:
            worst_first = sorted(edges, key=lambda edge: -ranks[edge])
            for edge in {self.pairs[edge][0]: edge for edge in worst_first}.values():
                table[graph.edges[edge][2]][min(ranks[edge], len(_CHOICES)) - 1] += 1
        return table

    @cached_property
    def members(self) -> list[int]:
        return population(self.problem.graph)

    @cached_property
    def loads(self) -> dict[int, Counter[int]]:
        """For each vertex that has edges in the allocation, how many of each group."""
        loads: dict[int, Counter[int]] = defaultdict(Counter)
        for u, v, group in map(self.problem.graph.edges.__getitem__, self.outcome.matching):
            loads[u][group] += 1
            loads[v][group] += 1
        return dict(loads)

    def vertices(self, *, people: bool) -> list[int]:
        every = range(len(self.problem.graph.vertices))
        return [v for v in every if not self.sides or self.sides.is_person[v] == people]

    def name(self, vertex: int) -> str:
        """Two sides are shown apart, so a label that stands on both needs no number."""
        graph = self.problem.graph
        return str(graph.vertices[vertex]) if graph.sides else graph.vertex_names[vertex]

    def placements(self) -> Rows:
        graph, ranks = self.problem.graph, self.ranks
        head = ["Person", "Item"] if self.sides else ["Source", "Target"]
        rows: list[list[Cell]] = [
            [*head, "Group", *["Choice"] * bool(ranks), *["Score"] * bool(self.problem.weights)]
        ]
        for edge in sorted(self.outcome.matching, key=self.pairs.__getitem__):
            score = self.score((edge,))
            rows.append(
                [*map(self.name, self.pairs[edge]), graph.color_names[graph.edges[edge][2]]]
            )
            rows[-1] += [ranks[edge]] if ranks else []
            rows[-1] += [] if score is None else [_number(score)]
        return rows

    def left_out(self) -> Rows:
        graph, ranks = self.problem.graph, self.ranks
        wishes: dict[int, list[tuple[int, int]]] = {
            vertex: [] for vertex in self.vertices(people=True) if vertex not in self.loads
        }
        for edge in sorted(range(len(graph.edges)), key=lambda edge: ranks[edge] if ranks else 0):
            for end, other in (self.pairs[edge], self.pairs[edge][::-1]):
                if end in wishes:
                    wishes[end].append((other, graph.edges[edge][2]))
        return [
            ["Person", "Group", "Asked for"] if self.sides else ["Vertex", "Groups", "Neighbors"],
            *(
                [
                    self.name(vertex),
                    listed(list(dict.fromkeys(graph.color_names[group] for _, group in asked))),
                    listed([self.name(other) for other, _ in asked], 5),
                ]
                for vertex, asked in wishes.items()
            ),
        ]

    def sheets(self) -> dict[str, Rows]:
        graph, edges = self.problem.graph, self.outcome.matching
        groups: list[list[Cell]] = [["Group", "Placed", "Share", "Floor", "Ceiling"]]
        groups[0] += [f"{choice} choice" for choice in self.choice_names]
        for name, placed, band, choices in zip(
            graph.color_names,
            graph.color_counts(edges),
            self.problem.bands,
            self.choices(edges),
            strict=True,
        ):
            shares = (Fraction(placed, len(edges) or 1), band.alpha, band.beta)
            groups.append([name, placed, *map(_number, shares), *choices])
        items: list[list[Cell]] = [["Item" if self.sides else "Vertex", "Taken", "Capacity"]]
        for item in self.vertices(people=False):
            taken = self.loads.get(item, Counter()).total()
            items.append([self.name(item), taken, self.problem.capacities[item]])
        return {
            "Allocation": self.placements(),
            "Left out": self.left_out(),
            "Groups": groups,
            "Items": items,
            "Summary": [["Summary"], [self.headline()], [self.claim()], [self.cost()]],
        }

    def headline(self) -> str:
        edges, people = self.outcome.matching, self.vertices(people=True)
        if not edges:
            return "No allocation is fair" if self.outcome.status == "none" else "No allocation yet"
        placed = sum(person in self.loads for person in people)
        text = f"{placed:,} of {count(len(people), 'person', 'people')} placed"
        if not self.sides:
            text = f"{count(len(edges), 'edge')} chosen"
        elif placed < len(edges):
            text += f", in {count(len(edges), 'place')}"
        score = self.score(edges)
        return text if score is None else f"{text}, with a total score of {decimal(score)}"

    def claim(self) -> str:
        if self.outcome.status != "optimal":
            return self.outcome.explanation.removeprefix("No allocation is fair.")
        scored = ", and none as large scores better" if self.problem.weights else ""
        return f"Proved: no fair allocation is larger{scored}."

    def cost(self) -> str:
        """What the bounds cost against the best allocation without them."""
        fair, free = self.outcome.matching, self.price.unbounded.matching
        if set(self.problem.bands) == {NO_BOUNDS}:
            return "There are no bounds, so they cost nothing."
        if self.price.unbounded.status == "none":
            return ""
        if {self.outcome.status, self.price.unbounded.status} & {"found", "unknown"}:
            return "What the bounds cost is not known, since the search did not finish."
        ours, best = self.score(fair), self.score(free)
        without = count(len(free), "place")
        without += "" if best is None else f" and a score of {decimal(best)}"
        if len(fair) < len(free):
            return (
                f"The bounds cost {count(len(free) - len(fair), 'place')}. Without them: {without}."
            )
        if ours is not None and best is not None and ours != best:
            return f"The bounds cost no place, but {decimal(abs(best - ours))} of the score."
        return "The bounds cost nothing: no allocation is better without them."


def _number(exact: Fraction) -> int | float:
    return exact.numerator if exact.denominator == 1 else float(exact)
