"""The rainbow search inside one trial, told as frames."""

from collections.abc import Iterator, Sequence

from propfair.algorithms.color_coding import Shading
from propfair.algorithms.rainbow import steps as search
from propfair.lessons.frames import Flash, Frame, Look
from propfair.lessons.phrases import edge_name, edge_names, group_name
from propfair.model import ColoredGraph, Matching
from propfair.model.words import count, listed

SWITCH = "search"
MAX_STEPS = 80


class SearchNarrator:
    def __init__(self, graph: ColoredGraph, shading: Shading) -> None:
        self.graph, self.shading = graph, shading
        self.shade_of = [color for _, _, color in shading.recolored(graph)]
        self.looks: list[Look] = ["idle"] * len(graph.edges)

    def tell(self, steps: Sequence[search.SearchStep], line: int) -> Iterator[Frame]:
        for step in steps[:MAX_STEPS]:
            if told := self._told(step):
                say, flashes = told
                looks = self.changes_to(getattr(step, "chosen", ()) + _tried(step))
                yield Frame(say, line, looks=looks, flashes=flashes, only=SWITCH)
        if len(steps) > MAX_STEPS:
            yield Frame("The search goes on like this; the rest is not shown.", line, only=SWITCH)

    def changes_to(self, chosen: Matching, *, rule_out: bool = True) -> dict[Look, list[int]]:
        """What must change to show these edges picked, and those that they rule out gone."""
        edges, picked = self.graph.edges, set(chosen)
        ends = {end for edge in chosen for end in edges[edge][:2]}
        shades = {self.shade_of[edge] for edge in chosen}
        changes: dict[Look, list[int]] = {}
        for edge, (u, v, _) in enumerate(edges):
            out = rule_out and (u in ends or v in ends or self.shade_of[edge] in shades)
            look: Look = "picked" if edge in picked else "gone" if out else "idle"
            if look != self.looks[edge]:
                self.looks[edge] = look
                changes.setdefault(look, []).append(edge)
        return changes

    def _shade(self, color: int) -> str:
        group, shade = self.shading.group_and_shade(color)
        return f"{group_name(self.graph, group)} {shade + 1}"

    def _told(self, step: search.SearchStep) -> tuple[str, dict[Flash, Sequence[int]]] | None:
        graph = self.graph
        match step:
            case search.Branch():
                skip = ", or do without it" if step.may_skip else ""
                say = (
                    f"Shade {self._shade(step.color)} has the fewest edges left: "
                    f"{edge_names(graph, step.candidates)}. Try each{skip}."
                )
                return say, {"focus": step.candidates}
            case search.TryEdge():
                blocks = f" It rules out {edge_names(graph, step.blocked)}." if step.blocked else ""
                shade = self._shade(self.shade_of[step.edge])
                say = f"Try {edge_name(graph, step.edge)} for shade {shade}.{blocks}"
                return say, {"new": [step.edge], "leaving": step.blocked}
            case search.SkipColor():
                return f"Go on without shade {self._shade(step.color)}.", {}
            case search.DeadEnd():
                starved = listed([self._shade(color) for color in step.blocked_colors], 3)
                cause = f"no edge is left for {starved}" if starved else "too few shades have edges"
                say = f"Dead end: {count(step.needed, 'more edge')} needed, but {cause}."
                lost = [
                    edge for edge, shade in enumerate(self.shade_of) if shade in step.blocked_colors
                ]
                return say, {"clash": lost}
            case search.Pruned():
                needed = count(step.needed, "more edge")
                return (
                    f"Dead end: {needed} needed, but only {step.upper_bound} fit on the vertices.",
                    {},
                )
            case search.Backtrack() if step.edge is not None:
                return f"Take {edge_name(graph, step.edge)} back.", {"focus": [step.edge]}
            case search.AlgebraicVerdict():
                answer = "yes" if step.exists else "no, which is very likely but no proof"
                return f"Branching is slow here, so the algebraic test decides: {answer}.", {}
        return None


def _tried(step: search.SearchStep) -> Matching:
    return (step.edge,) if isinstance(step, search.TryEdge) and step.edge not in step.chosen else ()
