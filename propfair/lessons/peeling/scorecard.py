"""The end of the peeling lesson: size against OPT, and each printed bound against the run."""

import math
from collections.abc import Sequence
from fractions import Fraction

from propfair.algorithms.peeling.claims import Claim, printed_claims, repaired_band, widened_band
from propfair.algorithms.peeling.steps import Probed
from propfair.lessons.colors import BLUE, ORANGE
from propfair.lessons.frames import Block, Figure, Table, Text
from propfair.lessons.phrases import number, optimum_text
from propfair.model import Bounds, ColoredGraph, Matching, Outcome
from propfair.model.words import count


def size_against_optimum(outcome: Outcome, optimum: Outcome) -> str:
    size, best = len(outcome.matching), len(optimum.matching)
    part = f", {size / best:.0%} of " if optimum.status == "optimal" else "; "
    return f"{count(size, 'edge')}{part}{optimum_text(optimum)}"


def _promised(groups: int, bounds: Bounds, opt: int) -> tuple[str, Fraction]:
    if bounds.alpha:
        return "OPT/4ℓ", Fraction(opt, 4 * groups)
    return "OPT/2ℓ − 1", Fraction(opt, 2 * groups) - 1


def promise(groups: int, bounds: Bounds, optimum: Outcome) -> str:
    """The paper's rule aims for a part of OPT, so that part is its measure."""
    if optimum.status != "optimal":
        return optimum_text(optimum)
    formula, size = _promised(groups, bounds, len(optimum.matching))
    return f"the paper promises {formula} = {_short(size)}, where {optimum_text(optimum)}"


def size_against_promise(groups: int, bounds: Bounds, outcome: Outcome, optimum: Outcome) -> str:
    """The scorecard's first line for the paper's rule."""
    size = len(outcome.matching)
    if optimum.status != "optimal":
        return size_against_optimum(outcome, optimum)
    formula, promised = _promised(groups, bounds, len(optimum.matching))
    verb = "keeps" if size >= promised else "misses"
    return (
        f"{count(size, 'edge')}, which {verb} the promise of {formula} = {_short(promised)}, "
        f"where {optimum_text(optimum)}"
    )


def paper_scorecard(
    graph: ColoredGraph,
    bounds: Bounds,
    outcome: Outcome,
    optimum: Outcome,
    guess: int | None,
    informed: Matching,
) -> list[Block]:
    """`guess` is the T given, or None if T was probed. `informed` is the run with T = OPT."""
    if optimum.status != "optimal":
        return [Text("The printed bounds are stated in terms of OPT, so none can be checked.")]
    opt = len(optimum.matching)
    counts, best = graph.color_counts(outcome.matching), graph.color_counts(optimum.matching)
    claims = printed_claims(counts, best, bounds, probed=guess is None)
    rows = [
        (
            f"{claim.source}: {claim.quantity}",
            f"{'≤' if claim.is_upper else '≥'} {_with_decimal(claim.printed)}",
            f"{_with_decimal(claim.measured)} {'✓' if claim.holds else '✗'}",
        )
        for claim in claims
    ]
    table = Table(
        ("Bound", "The paper says", "This run"), rows, ["" if c.holds else "bad" for c in claims]
    )
    failed = [claim for claim in claims if not claim.holds]
    if guess not in (None, opt):
        return [
            table,
            Text(f"The paper's bounds assume T = OPT = {opt:,}; this run used T = {guess:,}."),
        ]
    informed_counts = graph.color_counts(informed)
    probing = _fate_in_probing(informed_counts, opt, bounds, probed=guess is None)
    if not failed:
        holds = "Every bound holds here. They close in on α and β only as OPT grows."
        return [table, *probing, Text(holds, "quiet")]
    if not informed:
        return [table]
    if guess is None and not probing:
        return [
            table,
            Text("With T = OPT it holds. Probing judges each run by its own T, and chose another."),
        ]
    if guess is None:
        failed = [
            c for c in printed_claims(informed_counts, best, bounds, probed=True) if not c.holds
        ]
    causes = (cause_of(claim, informed_counts, opt, bounds) for claim in failed)
    blocks: list[Block] = [table, *probing, *map(Text, dict.fromkeys(filter(None, causes)))]
    if bounds.alpha or opt > 2 * len(counts):
        low, high = map(_with_decimal, repaired_band(opt, len(counts), bounds))
        blocks.append(
            Text(f"Our repaired bounds for T = OPT allow shares from {low} to {high}.", "quiet")
        )
    return blocks


def _fate_in_probing(
    counts: Sequence[int], opt: int, bounds: Bounds, *, probed: bool
) -> list[Text]:
    """A sentence if probing rejects the run with T = OPT, whose counts these are."""
    if not sum(counts) or Bounds(*widened_band(opt, len(counts), bounds)).is_fair(counts):
        return []
    if not probed:
        return [Text("Probing would discard this run, as it is outside the printed band.")]
    return [
        Text(
            f"The run with T = OPT = {opt:,} has {count(sum(counts), 'edge')}, but it was "
            "discarded: it is outside the printed band."
        )
    ]


def _short(value: Fraction) -> str:
    return f"{float(value):,.2f}".rstrip("0").rstrip(".").replace("-", "−")


def _with_decimal(value: Fraction) -> str:
    text = number(value)
    return f"{text} ({float(value):.3g})" if "/" in text else text


def cause_of(failed: Claim, counts: Sequence[int], opt: int, bounds: Bounds) -> str:
    """Why a printed bound fails on the run with T = OPT, whose counts these are."""
    if failed.quantity.startswith("smallest"):
        return (
            "The last Round was cut short, which leaves a group one edge behind what Lemma 2 "
            "counts on."
        )
    if failed.quantity != "largest share":
        return ""
    if bounds.alpha:
        return (
            "The proof of Corollary 2 takes out the factor 1 + 4ℓ/OPT, but Lemma 3 gives a "
            "larger one, with the optimum's smallest group in place of OPT."
        )
    if opt <= 2 * len(counts):
        return "With OPT ≤ 2ℓ the answer is one edge, and its group has all of it."
    cap = bounds.beta * opt / (2 * len(counts))
    causes = []
    if min(cap, Fraction(max(counts))) / sum(counts) > failed.printed:
        causes.append("The last inequality in the proof of this bound points the wrong way.")
    if max(counts) > cap:
        causes.append(
            f"The cap β·OPT/2ℓ = {number(cap)} rounds up to {count(math.ceil(cap), 'edge')}."
        )
    return " ".join(causes)


def probe_blocks(probed: Probed, bounds: Bounds, opt: int | None = None) -> list[Block]:
    every = len(probed.probes) // 1500 + 1
    series = [
        {
            "x": [probe.guess for probe in probed.probes[::every] if probe.kept == kept],
            "y": [probe.size for probe in probed.probes[::every] if probe.kept == kept],
            "name": name,
            "mode": "markers",
            "marker": {"symbol": symbol, "color": color, "size": 6},
        }
        for kept, name, symbol, color in (
            (True, "kept", "circle", BLUE),
            (False, "discarded", "x", ORANGE),
        )
    ]
    chosen = {
        "x": [probed.best.guess],
        "y": [probed.best.size],
        "name": "chosen",
        "mode": "markers",
        "marker": {"symbol": "circle-open", "color": "ink", "size": 15, "line": {"width": 2}},
    }
    layout: dict[str, object] = {
        "xaxis": {
            "title": {"text": "the guess T" if every == 1 else f"T (one in {every} is plotted)"}
        },
        "yaxis": {"title": {"text": "edges"}, "rangemode": "tozero"},
    }
    if opt:
        line = {"type": "line", "x0": opt, "x1": opt, "yref": "paper", "y0": 0, "y1": 1}
        label = {
            "text": "OPT ",
            "textangle": 0,
            "textposition": "end",
            "xanchor": "right",
            "yanchor": "top",
        }
        layout["shapes"] = [
            {**line, "label": label, "line": {"color": "ink", "width": 1, "dash": "dot"}}
        ]
    rule = "α/(1 + 4ℓ/T) and β(1 + 4ℓ/T)" if bounds.alpha else "0 and β(1 + 2ℓ/T)"
    return [
        Figure("Edges picked for each guess T, kept or discarded", [*series, chosen], layout),
        Text(f"A run is kept if all shares lie between {rule}.", "quiet"),
    ]
