"""The chances of color coding, in words and plots."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate

from propfair.algorithms.color_coding import Plan
from propfair.lessons.color_coding.series import MISS_CHANCE, Series, Tally
from propfair.lessons.colors import BLUE, ORANGE
from propfair.lessons.frames import Block, Figure, Math, Panel, Text
from propfair.model.words import count

RATE, MISS = "Success rate", "Miss chance"


def about(number: Fraction | int) -> str:
    """Rounded up, since these are costs."""
    whole = math.ceil(number)
    return f"{whole:,}" if whole < 10**12 else f"10^{math.ceil(math.log10(whole))}"


def percent_at_most(chance: float) -> str:
    if chance < 1e-4:
        return "0.01%"
    digits = 0 if chance >= 0.1 else 1 if chance >= 0.01 else 2
    return f"{math.ceil(chance * 10 ** (digits + 2)) / 10**digits:g}%"


def members_text(members: int) -> str:
    return f"{about(members)} member{'s' * (members != 1)}"


def forecast(series: Series, tally: Tally) -> str:
    if series.derandomized:
        uncounted = (
            "could not be counted in time" if tally.tried_counting else "is counted when you run it"
        )
        size = f"has {members_text(tally.members)}" if tally.members else uncounted
        return f"The hash family {size}. If a solution exists, some member finds it."
    plan = series.plan
    if series.one_trial_decides:
        return "At this size a solution has at most one edge of each group, so one trial decides."
    return (
        f"If a solution exists, expect at most {about(plan.expected_trials)} trials; "
        f"{about(plan.trials_needed(MISS_CHANCE))} bring the chance of a miss under 1%."
    )


def panels(series: Series, tally: Tally) -> list[Panel]:
    if series.derandomized:
        return [Panel(RATE, _rate(series, tally)), Panel("Why it works", _why_a_family(tally))]
    if series.one_trial_decides:
        return [Panel(RATE, _rate(series, tally))]
    return [
        Panel(RATE, _rate(series, tally)),
        Panel(MISS, _miss(series.plan, len(tally.verdicts))),
        Panel("Why enough", _why_enough(series.plan)),
    ]


def _some(last: int) -> Sequence[int]:
    return sorted({*range(1, last + 1, last // 400 + 1), last}) if last else ()


def _rate(series: Series, tally: Tally) -> list[Block]:
    wins, trials = [0, *accumulate(tally.verdicts)], len(tally.verdicts)
    numbers = _some(trials)
    measured = {
        "x": numbers,
        "y": [wins[number] / number for number in numbers],
        "name": "measured",
        "mode": "lines+markers" if trials < 40 else "lines",
        "line": {"color": BLUE},
    }
    lines = [measured]
    if not series.derandomized:
        lines.append(
            {
                "x": [0, max(trials, 1)],
                "y": [float(series.plan.success_rate_bound)] * 2,
                "name": "lower bound, if a solution exists",
                "mode": "lines",
                "line": {"color": ORANGE, "dash": "dash"},
            }
        )
    layout = {
        "xaxis": {"title": {"text": f"{series.noun}s"}, "dtick": 1 if trials < 8 else None},
        "yaxis": {"tickformat": ".1~%", "rangemode": "tozero"},
        "showlegend": True,
    }
    told = f"{wins[-1]:,} of {count(trials, series.noun)} succeeded."
    more = "" if series.derandomized else " The bound is on the long-run rate; a short run may dip."
    return [Figure(told, lines, layout), Text(told + more, "quiet")]


def _miss(plan: Plan, trials: int) -> list[Block]:
    numbers = [0, *_some(max(trials, min(plan.trials_needed(MISS_CHANCE), 10**9)))]
    now = plan.miss_chance_after(trials)
    lines = [
        {"x": numbers, "y": [plan.miss_chance_after(n) for n in numbers], "line": {"color": BLUE}},
        {"x": [trials], "y": [now], "mode": "markers", "marker": {"color": "ink", "size": 11}},
    ]
    layout = {
        "xaxis": {"title": {"text": "trials"}},
        "yaxis": {"tickformat": ".0%", "range": [-0.04, 1.04]},
        "showlegend": False,
    }
    told = (
        f"If a solution exists, the chance of missing it in {count(trials, 'trial')} is at most "
        f"{percent_at_most(now)} (the dot)."
    )
    return [Figure(told, [{"mode": "lines", **lines[0]}, lines[1]], layout), Text(told, "quiet")]


def _why_enough(plan: Plan) -> list[Block]:
    splits = (
        "With α = 0 there is nothing to guess."
        if plan.beta_limited
        else (
            "A split cuts a row of k edges at some of its k − 1 gaps, so there are under 2^{k} "
            f"to guess (here {about(plan.split_count)})."
        )
    )
    ways = (
        "the group has at least s shades, and more only help. With just s, s! of the s^{s} ways "
        "to shade those edges use no shade twice"
        if plan.beta_limited
        else "the right split gives the group s shades. Then s! of the s^{s} ways to shade those "
        "edges use no shade twice"
    )
    return [
        Math(
            f"Fix one solution. If it has s edges in a group, {ways}. By Stirling's formula that "
            "is more than 1/e^{s}."
        ),
        Math(
            "Groups draw independently, so it turns rainbow with chance above 1/e^{k}. That is "
            f"cautious: the chance here is at least 1 in {about(1 / plan.success_bound)}."
        ),
        Math(splits + " So 2^{O(k)} trials are enough, however large the graph is."),
    ]


def _why_a_family(tally: Tally) -> list[Block]:
    here = f" Here it has {members_text(tally.members)}." if tally.members else ""
    return [
        Text(
            "A perfect hash family is a fixed list of shadings. Every set of k edges with fair "
            "counts gets all different shades from at least one of them."
        ),
        Text(f"So if a complete search fails on every member, no solution exists.{here}"),
    ]
