"""Why peeling works: each pick is charged to the at most two optimal edges that it destroys."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from propfair.algorithms.peeling import keep_peeling
from propfair.algorithms.peeling.paper import plan_for
from propfair.algorithms.peeling.steps import Picked, Seeded, Step
from propfair.lessons.frames import Frame, Legend, Lesson
from propfair.lessons.peeling.lasting import lasting_frames
from propfair.lessons.phrases import edge_name, edge_names, group_name, number, without_optimum
from propfair.lessons.questions import AdversaryTask, Choice, ChoiceQuestion
from propfair.lessons.widgets import GaugesWidget
from propfair.model import Bounds, Budget, ColoredGraph, Matching, Outcome
from propfair.model.limits import MAX_EDGES_DRAWN
from propfair.model.words import count

TITLE = "Why peeling works"
LEGEND: Legend = (("pinned", "optimal"), ("struck", "optimal, destroyed"), ("picked", "picked"))
OPTIMUM, PICK, ROUND, GROUP, TOTAL = range(5)
_MAX_SINGLE_PICKS = 12
_MAX_BATCHES = 8


def guarantee_lesson(
    graph: ColoredGraph, bounds: Bounds, optimum: Outcome, budget: Budget
) -> Lesson:
    if optimum.status != "optimal":
        return Lesson(TITLE, [Frame(without_optimum(optimum))])
    steps: list[Step] = []
    keep_peeling(graph, bounds, budget, record=steps.append)
    if budget.expired:
        return Lesson(
            TITLE, [Frame("Peeling did not finish in time, so there is no run to follow.")]
        )
    charging, opt = _Charging(graph, bounds, optimum), len(optimum.matching)
    frames = [
        Frame(
            f"The purple edges are a largest fair matching, of OPT = {count(opt, 'edge')}. Peeling "
            "never sees them. We only use them to count how much harm its picks can do.",
            OPTIMUM,
        ),
        Frame(
            "A pick destroys the purple edges that it touches: at most two, one at each end. The "
            "bars show how many each group has left.",
            PICK,
        ),
        *charging.frames(steps),
        *_conclusion(graph, bounds, optimum.matching, charging.target),
    ]
    if len(graph.edges) <= MAX_EDGES_DRAWN:
        fresh = Frame("", PICK, chapter="Try it", reset="idle")
        frames.append(adversary_frame(graph, optimum.matching, fresh))
    return Lesson(
        f"{TITLE} (Section {3 if bounds.alpha else 4})",
        frames,
        code=_outline(bounds),
        code_title="Proof",
        legend=LEGEND,
        chapter_noun="Round",
        widget=GaugesWidget(optimum.matching),
        spotlight=optimum.matching,
        values={"ℓ": str(len(graph.colors)), "OPT": f"{opt:,}"},
        shares=False,
    )


def _outline(bounds: Bounds) -> list[str]:
    return [
        "fix an optimum; group c has OPT_{c} edges in it",
        "a pick destroys at most 2 of its edges",
        "a Round has ℓ picks, so destroys at most 2ℓ",
        *(
            ("so c could get OPT_{c}/4ℓ picks", "and Rounds can reach OPT/4ℓ (Lemma 1)")
            if bounds.alpha
            else (
                "a group gets its cap, or a pick each Round",
                "so all get at least OPT/2ℓ − 1 (Theorem 3)",
            )
        ),
    ]


class _Charging:
    """Tells the picks until the paper's rule has stopped and any group could have run out."""

    def __init__(self, graph: ColoredGraph, bounds: Bounds, optimum: Outcome) -> None:
        self.graph, self.optimal, self.picks = graph, set(optimum.matching), 0
        self.target = plan_for(len(optimum.matching), len(graph.colors), bounds).target
        self.largest_group = max(graph.color_counts(optimum.matching))

    def frames(self, steps: Sequence[Step]) -> Iterator[Frame]:
        for step in steps:
            if isinstance(step, Seeded):
                yield from self._with_stop(self._seed(step), len(step.edges))
        wanted = max(self.target, math.ceil(self.largest_group / 2)) - self.picks
        picks = [step for step in steps if isinstance(step, Picked)][
            : max(wanted, len(self.graph.colors))
        ]
        round_number = 0
        for pick in picks[:_MAX_SINGLE_PICKS]:
            chapter = f"Round {pick.round_number}" if pick.round_number > round_number else None
            round_number = pick.round_number
            number_shown = round_number if chapter else None
            frame = replace(self._pick(pick), chapter=chapter, number=number_shown)
            yield from self._with_stop(frame, 1)
        rest = picks[_MAX_SINGLE_PICKS:]
        each = math.ceil(len(rest) / _MAX_BATCHES)
        while rest:
            size = min(each, self.target - self.picks) if self.picks < self.target else each
            batch, rest = rest[:size], rest[size:]
            yield from self._with_stop(self._batch(batch), len(batch))

    def _with_stop(self, frame: Frame, picks: int) -> Iterator[Frame]:
        self.picks += picks
        values = {"|M|": f"{self.picks:,}"}
        yield replace(frame, values=values)
        if self.picks == self.target:
            say = (
                f"Given OPT, the paper's algorithm stops here, at {count(self.target, 'edge')}. We "
                "go on only to watch the purple edges."
            )
            yield Frame(say, TOTAL, values=values)

    def _taking(self, say: str, line: int, edges: Sequence[int], removed: Sequence[int]) -> Frame:
        destroyed = [edge for edge in removed if edge in self.optimal]
        return Frame(
            say,
            line,
            looks={"picked": edges, "gone": removed},
            flashes={"new": edges, "leaving": destroyed},
        )

    def _lost(self, *edges: int) -> int:
        return len(self.optimal.intersection(edges))

    def _seed(self, step: Seeded) -> Frame:
        say = (
            "Greedy picks could shut a group out, which α > 0 forbids. So the paper first "
            "searches for a seed: one edge of each group. It destroys "
            f"{count(self._lost(*step.edges, *step.removed), 'purple edge')}, of at most "
            f"{2 * len(step.edges):,}."
        )
        return replace(self._taking(say, ROUND, step.edges, step.removed), chapter="Seed")

    def _pick(self, step: Picked) -> Frame:
        graph, color = self.graph, self.graph.edges[step.edge][2]
        name, lost = edge_name(graph, step.edge), self._lost(step.edge, *step.removed)
        if step.edge in self.optimal:
            harm = "It is purple itself, so it uses up just that one."
        elif lost:
            harm = (
                f"It destroys {count(lost, 'purple edge')}: "
                f"{edge_names(graph, [e for e in step.removed if e in self.optimal])}."
            )
        else:
            harm = "No purple edge is left at its ends, so it destroys none."
        choices = [Choice(str(guess), guess == lost, harm) for guess in range(4)]
        say = f"Round {step.round_number}: {group_name(graph, color)} takes {name}. {harm}"
        ask = f"The next pick is {name}. How many purple edges will it use up or destroy?"
        frame = self._taking(say, PICK, [step.edge], step.removed)
        return replace(frame, group=color, question=ChoiceQuestion(choices, [step.edge], ask=ask))

    def _batch(self, batch: Sequence[Picked]) -> Frame:
        edges = [step.edge for step in batch]
        removed = [edge for step in batch for edge in step.removed]
        say = (
            f"After {count(len(edges), 'more pick')}, we have lost "
            f"{count(self._lost(*edges, *removed), 'purple edge')}, of at most {2 * len(edges):,}."
        )
        return self._taking(say, PICK, edges, removed)


def adversary_frame(graph: ColoredGraph, optimal: Matching, picture: Frame) -> Frame:
    """A game of two Rounds that cannot be won."""
    picks = 2 * len(graph.colors)
    say = (
        f"Now pick as badly as you can. You have up to {picks:,} picks, and you win if they "
        f"destroy {2 * picks + 1:,} purple edges."
    )
    return replace(picture, say=say, task=AdversaryTask(optimal, picks), name="adversary")


def harm_of_a_round(groups: int) -> str:
    """The step from one pick to a Round."""
    return (
        f"A Round has at most ℓ = {count(groups, 'pick')}, so it destroys at most 2ℓ = "
        f"{2 * groups:,} purple edges. And a group that has a purple edge left can still pick."
    )


def _conclusion(graph: ColoredGraph, bounds: Bounds, optimal: Matching, target: int) -> list[Frame]:
    groups, opt = len(graph.colors), len(optimal)
    per_round = Frame(harm_of_a_round(groups), ROUND, chapter="Why")
    if bounds.alpha:
        total = (
            "Add that up over the groups: however the picks are made, Rounds can reach OPT/4ℓ "
            f"edges. Here that is {opt:,}/{4 * groups:,}, and the paper stops at {target:,}. This "
            "is Lemma 1."
        )
        lasting = lasting_frames(graph, graph.color_counts(optimal), GROUP, GROUP)
        return [per_round, *lasting, Frame(total, TOTAL)]
    each = (
        "With α = 0, a group stops picking at β·OPT/2ℓ edges, its cap. That is at least 1/2ℓ "
        "of its purple ones. As for the other groups, one of them gains an edge in each "
        "Round, while they lose at most 2ℓ purple ones."
    )
    total = (
        "So both kinds could get 1/2ℓ of their purple edges. The others are counted together, so "
        "rounding loses only one: OPT/2ℓ − 1 in all. Here that is "
        f"{number(Fraction(opt, 2 * groups) - 1)}, and the paper stops at {target:,}. With no seed "
        "to find, the time is polynomial."
    )
    return [per_round, Frame(each, GROUP), Frame(total, TOTAL)]
