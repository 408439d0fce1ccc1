"""The trials around the one in focus, the strip of all of them, and what they add up to."""

from contextlib import suppress

from propfair.algorithms.color_coding import Plan, size_obstacle
from propfair.algorithms.rainbow.steps import SearchStep
from propfair.lessons.color_coding import odds, search
from propfair.lessons.color_coding.series import Runner, Series, Tally
from propfair.lessons.color_coding.trial import FOLLOW, GIVE_UP, RETURN, pseudocode, trial_frames
from propfair.lessons.frames import Frame, Lesson, Switch
from propfair.lessons.widgets import TrialsWidget
from propfair.model import Bounds, Budget, ColoredGraph, Matching, OutOfTimeError
from propfair.model.words import count

TITLE = "Color coding (Section 5)"
_MAX_TOLD = 20
_MAX_SHADES_TOLD = 20_000


def obstacle_lesson(obstacle: str) -> Lesson:
    return Lesson(TITLE, [Frame(f"No trial is needed. {obstacle}")])


def until_success(
    graph: ColoredGraph, bounds: Bounds, size: int, seed: int, derandomized: bool, budget: Budget
) -> Lesson:
    """The whole lesson in one call, where there are no controls to ask for more trials."""
    if obstacle := size_obstacle(graph, bounds, size):
        return obstacle_lesson(obstacle)
    series = Series(Plan(graph, bounds, size), derandomized, seed)
    tally = series.runner(budget.part(budget.seconds_left / 2)).extend(Tally(), None)
    return color_coding_lesson(series, tally, len(tally.verdicts), budget)


def color_coding_lesson(
    series: Series, tally: Tally, focus: int, budget: Budget, *, follow: bool = False
) -> Lesson:
    """Only the trials near `focus` get frames; the strip asks for others when they are wanted."""
    runner, plan = series.runner(budget), series.plan
    pinned = runner.known_solution(tally)
    opening = (
        f"Wanted: a fair matching of k = {count(plan.size, 'edge')}. Break each group's color into "
        "shades, so that a rainbow matching, one that uses no shade twice, is fair."
    )
    frames = [Frame(opening, 0)]
    with suppress(OutOfTimeError):
        for number in _numbers_told(focus, len(tally.verdicts), len(plan.graph.edges)):
            frames += _told(runner, number, pinned)
    frames.append(_conclusion(series, tally, exists=bool(pinned)))
    switches = [Switch(search.SWITCH, "Open up the search")]
    if pinned:
        switches.insert(0, Switch(FOLLOW, "Follow one solution", follow))
    verdicts = "".join("1" if won else "0" for won in tally.verdicts)
    return Lesson(
        TITLE,
        frames,
        code=pseudocode(series),
        panels=odds.panels(series, tally),
        legend=[
            ("picked", "picked"),
            ("pinned", "one solution"),
            ("focus", "candidate"),
            ("clash", "clash"),
            ("gone", "ruled out"),
        ],
        chapter_noun=series.noun,
        switches=switches,
        widget=TrialsWidget(verdicts, series.noun, pinned or (), len(verdicts) == tally.members),
        spotlight=pinned or (),
        matching=tally.found or (),
        values={"k": f"{plan.size:,}", "ℓ": f"{len(plan.graph.colors):,}"},
    )


def _numbers_told(focus: int, trials: int, edges: int) -> range:
    room = max(1, min(_MAX_TOLD, _MAX_SHADES_TOLD // edges))
    first = max(1, min(focus - room // 2, trials - room + 1))
    return range(first, min(trials, first + room - 1) + 1)


def _told(runner: Runner, number: int, pinned: Matching | None) -> list[Frame]:
    steps: list[SearchStep] = []

    def keep(step: SearchStep) -> None:
        if len(steps) <= search.MAX_STEPS:
            steps.append(step)

    trial = runner.trial(number, keep)
    return list(trial_frames(runner.series, trial, steps, pinned))


def _conclusion(series: Series, tally: Tally, *, exists: bool) -> Frame:
    trials, size = len(tally.verdicts), series.plan.size
    tried = count(trials, series.noun)
    if tally.found:
        first, wins = tally.verdicts.index(True) + 1, sum(tally.verdicts)
        others = f" In all, {wins:,} of {tried} succeeded." if trials > 1 else ""
        say = f"Found by {series.noun} {first:,}.{others} One success is enough."
        return Frame(say, RETURN, "End", "idle", {"picked": tally.found}, panel=odds.RATE)
    if not trials:
        return Frame(f"Nothing has been run yet. {odds.forecast(series, tally)}", 0, "End", "idle")
    if trials == tally.members:
        every = f"All {tried}" if trials > 1 else "The only member"
        say = f"{every} failed, which proves that no fair matching of size {size} exists."
    elif series.derandomized:
        say = f"Not found by the first {tried}. Only the whole family settles it."
    elif series.one_trial_decides and tally.complete:
        say = (
            f"No fair matching of size {size} exists. One would be rainbow under any shading, and "
            "a complete search found no rainbow matching."
        )
    else:
        miss = odds.percent_at_most(series.plan.miss_chance_after(trials))
        if exists:
            say = (
                f"Not found in {tried}, although a solution exists. Such bad luck has a chance of "
                f"at most {miss}. Run more trials."
            )
        else:
            why = (
                "The rainbow test is random too" if series.one_trial_decides else "That is no proof"
            )
            say = (
                f"Not found in {tried}. {why}: if a solution exists, the chance of missing it so "
                f"far was at most {miss}. The hash family would settle it."
            )
    rate_only = series.derandomized or series.one_trial_decides
    return Frame(say, GIVE_UP, "End", "idle", panel=odds.RATE if rate_only else odds.MISS)
