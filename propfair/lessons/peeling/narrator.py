"""Peeling's steps, told as frames."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby

from propfair.algorithms.peeling.steps import Picked, Planned, Probed, RanOut, Seeded, Step, Stopped
from propfair.lessons.frames import Frame
from propfair.lessons.peeling.pseudocode import Line, Pseudocode
from propfair.lessons.peeling.sentences import SENTENCES
from propfair.lessons.phrases import edge_name, edge_names, group_name, number
from propfair.lessons.questions import TakeQuestion, VanishQuestion
from propfair.model import Bounds, ColoredGraph
from propfair.model.words import count, shorten

PROBES = "Probes"
_MAX_SINGLE_STEPS = 800
_MAX_BATCHES = 200


class Narrator:
    def __init__(self, graph: ColoredGraph, bounds: Bounds, code: Pseudocode) -> None:
        self.graph, self.bounds, self.groups = graph, bounds, len(graph.colors)
        self.lines = {name: at for at, name in enumerate(code)}
        self.picks: list[int] = []
        self.plan = Planned(0, 0)
        self.round_number = 0

    def frame(self, line: Line, say: str) -> Frame:
        return Frame(say, self.lines[line], values={"|M|": f"{len(self.picks):,}"})

    def tell(self, steps: Sequence[Step]) -> Iterator[Frame]:
        for in_round, run in groupby(steps, key=lambda step: isinstance(step, Picked | RanOut)):
            stretch = list(run)
            if in_round and len(stretch) > _MAX_SINGLE_STEPS:
                yield from self._in_batches([step for step in stretch if isinstance(step, Picked)])
            else:
                for step in stretch:
                    yield from self._frames_of(step)

    def _frames_of(self, step: Step) -> Iterator[Frame]:
        match step:
            case Probed():
                yield self._probed(step)
            case Planned():
                self.plan = step
                yield self._planned(step)
            case Seeded():
                yield from self._seeded(step)
            case Picked():
                yield from self._picked(step)
            case RanOut():
                say = SENTENCES["ran out"].format(group=group_name(self.graph, step.color))
                yield self._in_round(step.round_number, self.frame("turn", say), step.color)
            case Stopped():
                yield self._stopped(step)

    def _probed(self, step: Probed) -> Frame:
        first, last, best = step.probes[0], step.probes[-1], step.best
        kept = sum(probe.kept for probe in step.probes)
        whose = "" if self.bounds.alpha else " (our extension, as in Section 3)"
        say = (
            f"OPT is not given, so try each T from {first.guess} to {last.guess:,}{whose}. "
            f"Runs that end near enough to the band are kept: {kept:,} of {len(step.probes):,}. "
            f"T = {best.guess:,} gives the most edges, {best.size:,}."
        )
        return replace(self.frame("guess", say), panel=PROBES)

    def _planned(self, plan: Planned) -> Frame:
        guess, groups = plan.guess, self.groups
        if self.bounds.alpha and guess <= 4 * groups**2:
            then = f"That is at most 4ℓ² = {4 * groups**2:,}, so no Round will run."
        elif self.bounds.alpha:
            then = f"That is over 4ℓ² = {4 * groups**2:,}: Rounds run until ⌈T/4ℓ⌉ = "
            then += f"{plan.target:,} edges are picked."
        elif guess <= 2 * groups:
            then = f"That is at most 2ℓ = {2 * groups}, so one edge is enough."
        else:
            part = Fraction(guess, 2 * groups)
            then = (
                f"Stop once T/2ℓ − 1 = {number(part - 1)} edges are reached, and close a group "
                f"once it has βT/2ℓ = {number(self.bounds.beta * part)}."
            )
        return self.frame(
            "guess", f"Take T = {guess:,} as the guess at OPT, the largest fair size. {then}"
        )

    def _seeded(self, step: Seeded) -> Iterator[Frame]:
        self.picks += step.edges
        say = (
            f"A complete search finds the seed, a rainbow matching (one edge of each group): "
            f"{edge_names(self.graph, step.edges)}. Greedy picks alone could shut a group out."
        )
        yield replace(
            self.frame("seed", say),
            chapter="Seed",
            looks={"picked": step.edges},
            flashes={"new": step.edges},
        )
        if step.removed and not 0 < self.plan.guess <= 4 * self.groups**2:
            say = f"Remove the {count(len(step.removed), 'edge')} sharing a vertex with the seed."
            yield _removing(self.frame("loop", say), step.removed)

    def _picked(self, step: Picked) -> Iterator[Frame]:
        graph, edge, color = self.graph, step.edge, self.graph.edges[step.edge][2]
        self.picks.append(edge)
        u, v = (shorten(graph.vertex_names[end], 24) for end in graph.edges[edge][:2])
        blanks = {
            "round": step.round_number,
            "group": group_name(graph, color),
            "edge": edge_name(graph, edge),
            "u": u,
            "v": v,
            "removed": edge_names(graph, sorted(step.removed)),
        }

        def said(name: str) -> str:
            return SENTENCES[name].format_map(blanks)

        values = {
            "|M|": f"{len(self.picks):,}",
            "c": str(blanks["group"]),
            "e": str(blanks["edge"]),
        }
        if not self.bounds.alpha and 0 < self.plan.guess <= 2 * self.groups:
            say, question = said("take any"), TakeQuestion(None, edge, ask=said("ask any"))
        else:
            say = said("take" if step.removed else "take alone")
            question = TakeQuestion(color, edge, ask=said("ask"))
        taking = replace(
            self.frame("pick", say),
            values=values,
            looks={"picked": [edge]},
            flashes={"new": [edge]},
            question=question,
        )
        yield self._in_round(step.round_number, taking, color)
        if step.removed:
            yield replace(
                _removing(self.frame("remove", said("remove")), step.removed),
                flashes={"new": [edge], "leaving": step.removed},
                group=color,
                values=values,
                question=VanishQuestion(edge, ask=said("ask vanish")),
            )

    def _in_round(self, round_number: int, frame: Frame, color: int) -> Frame:
        begins, self.round_number = round_number != self.round_number, round_number
        if begins:
            frame = replace(frame, chapter=f"Round {round_number}", number=round_number)
        return replace(frame, group=color)

    def _in_batches(self, steps: Sequence[Picked]) -> Iterator[Frame]:
        """A long run is told a Round, or several Rounds, at a time."""
        if not steps:
            return
        rounds_each = math.ceil(steps[-1].round_number / _MAX_BATCHES)
        for _, run in groupby(steps, key=lambda step: (step.round_number - 1) // rounds_each):
            batch = list(run)
            edges = [step.edge for step in batch]
            removed = [edge for step in batch for edge in step.removed]
            self.picks += edges
            first, last = batch[0].round_number, batch[-1].round_number
            rounds = f"Round {first} takes" if first == last else f"Rounds {first} to {last} take"
            say = (
                f"{rounds} {count(len(edges), 'edge')}, which removes {len(removed):,} more. "
                "This run is too long to show pick by pick."
            )
            yield replace(
                self.frame("loop", say),
                chapter=f"Round {first}",
                number=first,
                looks={"picked": edges, "gone": removed},
                flashes={"new": edges, "leaving": removed},
            )

    def _stopped(self, step: Stopped) -> Frame:
        edges = count(len(self.picks), "edge")
        if not self.plan.guess:
            return self.frame("loop", SENTENCES["peeled"].format(edges=edges))
        say = SENTENCES[step.reason].format(
            edges=edges,
            answer="the seed" if self.bounds.alpha else "this one edge",
            cap=self.plan.cap,
            target=f"{self.plan.target:,}",
        )
        return self.frame("small" if step.reason == "small T" else "stop", say)


def _removing(frame: Frame, removed: Sequence[int]) -> Frame:
    return replace(frame, looks={"gone": removed}, flashes={"leaving": removed})
