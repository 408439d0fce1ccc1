"""The end of the peeling lesson: size against OPT, and each printed bound against the run."""

from collections.abc import Sequence
from fractions import Fraction

from propfair.algorithms.peeling.claims import Claim, printed_claims
from propfair.algorithms.peeling.steps import Probed
from propfair.lessons.colors import BLUE, ORANGE
from propfair.lessons.frames import Block, Figure, Table, Text
from propfair.lessons.phrases import number, optimum_text
from propfair.model import Bounds, ColoredGraph, Outcome
from propfair.model.words import count


def size_against_optimum(outcome: Outcome, optimum: Outcome) -> str:
    size, best = len(outcome.matching), len(optimum.matching)
    part = f", {size / best:.0%} of " if optimum.status == "optimal" else "; "
    return f"{count(size, 'edge')}{part}{optimum_text(optimum)}"


def paper_scorecard(
    graph: ColoredGraph, bounds: Bounds, outcome: Outcome, optimum: Outcome, guess: int | None
) -> list[Block]:
    """`guess` is the T that was given, or None if T was probed."""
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
    grid = Table(("Bound", "Printed", "Measured"), rows, ["" if c.holds else "bad" for c in claims])
    failed = [claim for claim in claims if not claim.holds]
    if guess not in (None, opt):
        remark = f"The paper's bounds assume T = OPT = {opt:,}; this run used T = {guess:,}."
    elif failed:
        remark = _why_it_fails(failed, bounds, opt, len(counts), probed=guess is None)
    else:
        remark = "Every printed bound holds here. They close in on α and β only as OPT grows."
    return [grid, Text(remark, "" if failed else "quiet")]


def _with_decimal(value: Fraction) -> str:
    text = number(value)
    return f"{text} ({float(value):.3g})" if "/" in text else text


def _why_it_fails(
    failed: Sequence[Claim], bounds: Bounds, opt: int, groups: int, *, probed: bool
) -> str:
    printed = f"{failed[0].quantity.capitalize()}: the printed {failed[0].formula} fails here. "
    if probed:
        return printed + "Probing judges each run by its own T, which need not be OPT."
    if bounds.alpha and all(claim.quantity.startswith("smallest") for claim in failed):
        return (
            "The last Round was cut short, which leaves a group one edge behind what Lemma 2 "
            "counts on. The gap is in the lemma; it is no counterexample to Theorem 2."
        )
    if bounds.alpha or failed[0].quantity == "size":
        return printed + "We know of no cause: this instance is worth a closer look."
    if opt <= 2 * groups:
        return printed + "With OPT ≤ 2ℓ the answer is one edge, and its group has all of it."
    return printed + (
        "The last inequality of its proof points the other way, and the cap βT/2ℓ rounds up. "
        "The bound ⌈βT/2ℓ⌉ / ⌈T/2ℓ − 1⌉ takes both into account."
    )


def probe_blocks(probed: Probed, bounds: Bounds) -> list[Block]:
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
    layout = {
        "xaxis": {"title": {"text": "T" if every == 1 else f"T (one in {every} is plotted)"}},
        "yaxis": {"title": {"text": "edges"}, "rangemode": "tozero"},
    }
    rule = "α/(1 + 4ℓ/T) and β(1 + 4ℓ/T)" if bounds.alpha else "0 and β(1 + 2ℓ/T)"
    return [
        Figure("Edges picked for each guess T, kept or discarded", [*series, chosen], layout),
        Text(f"A run is kept if all shares lie between {rule}.", "quiet"),
    ]
