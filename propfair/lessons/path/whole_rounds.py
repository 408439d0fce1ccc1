"""Stop 4: an early Round ends exactly fair, even if a scarce group has run out.

The claim and its proof are ours. `docs/algorithms.md` has them in full.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby

from propfair.algorithms.exact import largest_fair_matching
from propfair.algorithms.peeling import keep_peeling, peel
from propfair.algorithms.peeling.steps import Picked, Seeded, Step
from propfair.lessons.diagrams import Bar, Bars, Segment
from propfair.lessons.frames import Frame, Legend, Lesson, blocked_by
from propfair.lessons.path.stops import learned_frame
from propfair.lessons.phrases import group_name
from propfair.lessons.questions import Choice, ChoiceQuestion, StoppingTask
from propfair.model import Bounds, Budget, ColoredGraph, Matching
from propfair.model.words import count

_WHY = ChoiceQuestion(
    [
        Choice(
            "Later picks destroy more purple edges.",
            False,
            "Every pick destroys at most two, early or late.",
        ),
        Choice(
            "The share of a group that ran out keeps falling.",
            True,
            "Up to OPT/4ℓ edges, that share is sure to be enough.",
        ),
        Choice(
            "The counts of the groups that still pick drift apart.",
            False,
            "They are level at the end of every Round, however late.",
        ),
    ]
)


def whole_rounds_lesson(graph: ColoredGraph, bounds: Bounds) -> Lesson:
    """The graph must have one group that runs out in the seed, as the stop's example does."""
    budget = Budget()
    optimum = largest_fair_matching(graph, bounds, budget)
    steps: list[Step] = []
    kept = keep_peeling(graph, bounds, budget, record=steps.append).matching
    rounds = _rounds_up_to(steps, len(kept))
    groups, opt = len(graph.colors), len(optimum.matching)
    limit = Fraction(opt, 4 * groups)
    picks = [edge for picks in rounds for edge in picks]
    ends = [sum(map(len, rounds[: at + 1])) for at in range(len(rounds))]
    safe = picks[: max(end for end in ends if end <= limit)]
    papers = peel(graph, bounds, budget, opt=opt).matching
    counts, best = graph.color_counts(safe), graph.color_counts(optimum.matching)
    scarce = counts.index(min(counts))
    name = group_name(graph, scarce)
    lost = [edge for edge in optimum.matching if graph.edges[edge][2] == scarce]

    def after(picked: Sequence[int]) -> Frame:
        return Frame("", reset="idle", looks={"picked": picked, "gone": blocked_by(graph, picked)})

    frames = [
        replace(
            after(rounds[0]),
            say=f"Here the seed removes all other edges of {name}, and the others peel on. Where "
            "could they stop and be fair? Try some of the numbered picks.",
            flashes={"leaving": blocked_by(graph, rounds[0])},
            task=StoppingTask(rounds),
            name="try",
        ),
        replace(
            after(picks),
            say=f"Here it is fair at the end of each Round, until {name}'s share falls below α.",
            task=StoppingTask(rounds, solved=True),
            name="pattern",
        ),
        replace(
            after(safe),
            say="We claim that on any graph, a Round that ends with at most OPT/4ℓ edges in all "
            f"ends fair. Here that is {opt}/{4 * groups} = {float(limit):g}, so take these "
            f"{len(safe)}. The optimum is purple.",
            pinned=[edge for edge in optimum.matching if edge not in safe],
            name="claim",
            ours=True,
        ),
        Frame(
            f"{name} ran out. But as we saw, it first got at least one pick for every 4ℓ = "
            f"{4 * groups} of its purple edges. Here it has {best[scarce]} of those, and got "
            f"{count(counts[scarce], 'pick')}.",
            reset="idle",
            looks={"picked": safe},
            pinned=lost,
            group=scarce,
            name="ran-out",
        ),
        *_proof(graph, bounds, counts, best),
        replace(
            after(papers),
            say="The paper stops on reaching OPT/4ℓ edges, even inside a Round. So it has a fair "
            "matching plus at most one edge for each group. We call that nearly fair.",
            flashes={"new": papers[len(safe) :]},
            name="inside",
        ),
        learned_frame("whole-rounds", Frame("")),
        replace(
            after(kept),
            say="We need not know OPT. Peel until no edge is left, then go back to the last place "
            "that was fair. We call this Keep peeling.",
            name="keep-peeling",
            ours=True,
        ),
        *_half(rounds, ends.index(len(safe)) + 1, limit),
        replace(
            after(picks),
            say="Why is a late Round not sure to end fair?",
            task=_WHY,
            name="why",
        ),
    ]
    legend: Legend = [("picked", "picked"), ("gone", "removed")]
    return Lesson("Whole Rounds", frames, legend=legend, matching=kept)


def _rounds_up_to(steps: Sequence[Step], size: int) -> list[Matching]:
    """The seed and the Rounds after it, up to the first that goes beyond `size` picks."""
    rounds = [step.edges for step in steps if isinstance(step, Seeded)]
    picks = (step for step in steps if isinstance(step, Picked))
    for _, turns in groupby(picks, key=lambda step: step.round_number):
        if sum(map(len, rounds)) > size:
            break
        rounds.append(tuple(step.edge for step in turns))
    return rounds


def _proof(
    graph: ColoredGraph, bounds: Bounds, counts: Sequence[int], best: Sequence[int]
) -> Iterator[Frame]:
    """Both matchings as bars of shares. The scarce group comes first, so that its ends compare."""
    order = sorted(range(len(counts)), key=counts.__getitem__)
    scarce, name = order[0], group_name(graph, order[0])

    def bar(label: str, shares: Sequence[Fraction], note: str, lit: Sequence[int]) -> Bar:
        parts = [
            Segment(float(shares[g]), g, f"{float(shares[g]):.0%}", hollow=g not in lit)
            for g in order
        ]
        return Bar(label, parts, note)

    ours = [Fraction(edges, sum(counts)) for edges in counts]
    optimal = [Fraction(edges, sum(best)) for edges in best]
    equal = [Fraction(1, len(counts))] * len(counts)
    too_many = [
        share if group == scarce else bounds.beta + Fraction(1, 50)
        for group, share in enumerate(ours)
    ]
    picked, purple = f"has {sum(counts)} edges.", f"has {sum(best)} edges, and is fair."
    others = order[1:]
    proof = (
        (
            "scarce-share",
            f"So {name} has at least {best[scarce]}/4ℓ edges, and all groups together at most "
            f"{sum(best)}/4ℓ. Its share is then at least {best[scarce]} in {sum(best)}, as in the "
            "optimum. And there it is at least α.",
            [bar("The optimum", optimal, purple, [scarce]), bar("Peeling", ours, picked, [scarce])],
        ),
        (
            "not-too-few",
            "The groups that still pick are level, and have the most edges. So each has at least "
            "an equal share. That lies between α and β, or no matching could be fair.",
            [bar("Equal shares", equal, "", others), bar("Peeling", ours, picked, others)],
        ),
        (
            "not-too-many",
            "If any group passed β, these leaders would. Each would then have a larger share than "
            f"in the optimum, and {name} has no smaller one. The shares would add up to over 100%.",
            [
                bar("The optimum", optimal, purple, order),
                bar("If they passed β", too_many, "", order),
            ],
        ),
    )
    length = float(sum(too_many))
    for frame_name, say, bars in proof:
        yield Frame(say, card=[Bars(bars, length, [(1, "100%")])], name=frame_name, ours=True)


def _half(rounds: Sequence[Matching], safe: int, limit: Fraction) -> Iterator[Frame]:
    """The first `safe` Rounds end within the limit, and so make up more than half of it."""
    parts = [
        Segment(len(picks), "gray", f"Round {at + 1}" if at else "The seed", hollow=at == safe)
        for at, picks in enumerate(rounds[: safe + 1])
    ]
    bar = Bar("The picks.", parts, "The filled Rounds are sure to end fair.")
    bars = Bars([bar], sum(part.size for part in parts), [(float(limit), "OPT/4ℓ")])
    yield Frame(
        "How much does it keep? At least the Rounds that end within OPT/4ℓ. If even the seed goes "
        "past that, the seed alone is large enough. With equal shares, it is fair.",
        card=[bars],
        name="kept",
        ours=True,
    )
    yield Frame(
        "The gap up to OPT/4ℓ is less than one Round, and the seed is a full Round. So more is "
        "kept than is missing: at least half, or OPT/8ℓ edges.",
        card=[replace(bars, marks=[*bars.marks, (float(limit / 2), "half: OPT/8ℓ")])],
        name="half",
        ours=True,
    )
