"""Run peeling, and put its frames, pseudocode and scorecard together."""

from dataclasses import dataclass, replace

from propfair.algorithms.peeling import keep_peeling, peel
from propfair.algorithms.peeling.steps import Probed, Step, Stopped
from propfair.lessons.frames import Block, Frame, Lesson, Panel, RoundRule, Text
from propfair.lessons.peeling import pseudocode, scorecard
from propfair.lessons.peeling.narrator import PROBES, Narrator
from propfair.lessons.peeling.sentences import SENTENCES
from propfair.lessons.phrases import fairness, number, optimum_text
from propfair.model import Bounds, Budget, ColoredGraph, Matching, Outcome
from propfair.model.words import count

SCORECARD = "Scorecard"


@dataclass(frozen=True)
class PeelingChoices:
    keep_peeling: bool = False
    guess: int | None = None  # This is T. Without it, T is probed.
    seed: int = 0
    rainbow_start: bool = True


def peeling_lesson(
    graph: ColoredGraph, bounds: Bounds, choices: PeelingChoices, optimum: Outcome, budget: Budget
) -> Lesson:
    steps: list[Step] = []
    if choices.keep_peeling:
        seeded = choices.rainbow_start and bounds.alpha > 0
        outcome = keep_peeling(
            graph, bounds, budget, seed=choices.seed, rainbow_start=seeded, record=steps.append
        )
        title, code = "Keep peeling (our extension)", pseudocode.keep_peeling_code(seeded)
    else:
        outcome = peel(
            graph, bounds, budget, opt=choices.guess, seed=choices.seed, record=steps.append
        )
        title = f"Round peeling (Section {3 if bounds.alpha else 4})"
        code = pseudocode.SECTION_3 if bounds.alpha else pseudocode.SECTION_4
    narrator = Narrator(graph, bounds, code)
    frames = [Frame(_opening(graph, bounds)), *narrator.tell(steps)]
    panels = [
        Panel(PROBES, scorecard.probe_blocks(step, bounds))
        for step in steps
        if isinstance(step, Probed)
    ]
    measure = (
        optimum_text(optimum)
        if choices.keep_peeling
        else scorecard.promise(len(graph.colors), bounds, optimum)
    )
    sentences = SENTENCES | {"result": SENTENCES["result"].format(edges="{edges}", measure=measure)}
    finished = any(isinstance(step, Stopped) for step in steps)
    if not narrator.picks:
        lead = "No fair matching exists. " if outcome.status == "none" else ""
        frames = [Frame(lead + outcome.explanation)]
    elif not finished:
        frames.append(Frame(f"{outcome.explanation} These are its picks so far.", chapter="End"))
    else:
        if choices.keep_peeling:
            frames.append(_cut_back(narrator, outcome))
            score = scorecard.size_against_optimum(outcome, optimum)
            blocks = _extension_blocks(outcome)
        else:
            score = scorecard.size_against_promise(len(graph.colors), bounds, outcome, optimum)
            informed = _informed_run(graph, bounds, choices, outcome, optimum, budget)
            blocks = scorecard.paper_scorecard(
                graph, bounds, outcome, optimum, choices.guess, informed
            )
        say = sentences["result"].format(edges=count(len(outcome.matching), "edge"))
        say += f" {fairness(graph, bounds, outcome.matching)}"
        frames.append(Frame(say, chapter="End", panel=SCORECARD))
        panels.append(Panel(SCORECARD, [Text(score, "lead"), *blocks], about_run=True))
    plan, lines = narrator.plan, {str(name): at for at, name in enumerate(code)}
    return Lesson(
        title,
        frames,
        code=list(code.values()),
        panels=panels,
        legend=[
            ("idle", "left"),
            ("new", "just picked"),
            ("picked", "picked"),
            ("leaving", "being removed"),
            ("gone", "gone"),
        ],
        chapter_noun="Round",
        values={"ℓ": str(len(graph.colors))} | ({"T": f"{plan.guess:,}"} if plan.guess else {}),
        rounds=RoundRule(plan.target or None, plan.cap, lines, sentences),
        matching=outcome.matching,
    )


def _opening(graph: ColoredGraph, bounds: Bounds) -> str:
    alpha, beta = number(bounds.alpha), number(bounds.beta)
    band = f"between {alpha} and {beta}" if bounds.alpha else f"at most {beta}"
    return (
        f"Each of ℓ = {count(len(graph.colors), 'group')} should have "
        f"{f'exactly {beta}' if alpha == beta else band} of the matching. "
        "A Round gives every group one edge in turn."
    )


def _cut_back(narrator: Narrator, outcome: Outcome) -> Frame:
    kept, dropped = len(outcome.matching), narrator.picks[len(outcome.matching) :]
    name = "all fair" if not dropped else "cut back" if kept else "none fair"
    say = SENTENCES[name].format(kept=count(kept, "pick"), dropped=f"{len(dropped):,}")
    frame = narrator.frame("return", say)
    return replace(frame, looks={"gone": dropped}, flashes={"leaving": dropped})


def _informed_run(
    graph: ColoredGraph,
    bounds: Bounds,
    choices: PeelingChoices,
    outcome: Outcome,
    optimum: Outcome,
    budget: Budget,
) -> Matching:
    """The run with T = OPT, which tells whether probing is to blame for a bound that fails."""
    if choices.guess or optimum.status != "optimal":
        return outcome.matching
    return peel(graph, bounds, budget, opt=len(optimum.matching), seed=choices.seed).matching


def _extension_blocks(outcome: Outcome) -> list[Block]:
    return [
        Text(outcome.explanation),
        Text(
            "Keep peeling is our extension. Whenever it returns a matching, that is exactly fair "
            "and has at least OPT/8ℓ edges. With α > 0 and the seed, it returns one whenever one "
            "exists. The proof is ours, and has not been peer reviewed.",
            "quiet",
        ),
    ]
