"""One trial, told as frames: split, recolor, search, verdict, map back."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from propfair.algorithms.color_coding import Trial, collisions
from propfair.algorithms.rainbow.steps import SearchStep
from propfair.lessons.color_coding.odds import about
from propfair.lessons.color_coding.search import SearchNarrator
from propfair.lessons.color_coding.series import Series
from propfair.lessons.frames import Frame
from propfair.lessons.phrases import edge_name, group_name
from propfair.lessons.questions import Choice, ChoiceQuestion
from propfair.model import Matching
from propfair.model.words import count, listed

FOLLOW = "follow"
SPLIT, RECOLOR, SEARCH, RETURN, GIVE_UP = range(1, 6)
_MAX_GROUPS_ONE_BY_ONE = 6


def pseudocode(series: Series) -> list[str]:
    fixed = series.derandomized
    return [
        "for each member of a perfect hash family:" if fixed else "repeat 2^{O(k)} times:",
        "  give every group ⌊βk⌋ shades"
        if series.plan.beta_limited
        else "  split k = k_{1} + … + k_{ℓ}, with αk ≤ k_{j} ≤ βk",
        "  shade each edge as the member says"
        if fixed
        else "  give each edge a random shade of its group",
        "  search for a rainbow matching of size k",
        "  if found, return it in the original colors",
        "report that none exists" if fixed else "report “not found”",
    ]


def trial_frames(
    series: Series, trial: Trial, steps: Sequence[SearchStep], pinned: Matching | None
) -> Iterator[Frame]:
    frames = [_split(series, trial), *_recoloring(series, trial)]
    if pinned:
        frames.append(_following(series, trial, pinned))
    say = f"Search for {count(trial.size, 'edge')} that share no vertex and no shade."
    frames.append(Frame(say, SEARCH))
    narrator = SearchNarrator(series.plan.graph, trial.shading)
    frames += narrator.tell(steps, SEARCH)
    frames += _verdict(series, trial, narrator, pinned)
    shades = " + ".join(map(str, trial.shading.split[:8])) + " + …" * (len(trial.shading.split) > 8)
    values = {series.noun: f"{trial.number:,}", "shades": shades}
    return (replace(frame, trial=trial.number, values=values) for frame in frames)


def _split(series: Series, trial: Trial) -> Frame:
    plan, split = series.plan, trial.shading.split
    title = f"{series.noun.capitalize()} {trial.number}"
    if plan.beta_limited:
        say = (
            f"Every group gets ⌊βk⌋ = {count(plan.max_per_group, 'shade')}, so a rainbow matching "
            f"cannot take more than {plan.max_per_group} from any group."
        )
    else:
        parts = [f"{shades} from {group_name(plan.graph, at)}" for at, shades in enumerate(split)]
        which = (
            "the only fair split"
            if plan.split_count == 1
            else f"one of {about(plan.split_count)} fair splits"
        )
        short = min(plan.group_sizes) < min(plan.max_per_group, plan.size)
        enough = " that the groups have enough edges for" if short else ""
        say = (
            f"Take {listed(parts)}: {which} of k = {plan.size}{enough}. Each group gets that many "
            "shades."
        )
    return Frame(f"{title}. {say}", SPLIT, chapter=title, number=trial.number, reset="idle")


def _recoloring(series: Series, trial: Trial) -> Iterator[Frame]:
    graph, shading = series.plan.graph, trial.shading
    shades = [(edge, shade + 1) for edge, shade in enumerate(shading.shades)]
    how = "the member fixes" if series.derandomized else "chance gives"
    if len(graph.colors) > _MAX_GROUPS_ONE_BY_ONE:
        yield Frame(f"In every group, {how} each edge one of the shades.", RECOLOR, shades=shades)
        return
    for group, available in enumerate(shading.split):
        own = [pair for pair in shades if graph.edges[pair[0]][2] == group]
        name, edges = group_name(graph, group), count(len(own), "edge")
        say = (
            f"{name} has a single shade, so every edge of it gets number 1."
            if available == 1
            else f"{name} has {edges}; {how} each a shade from 1 to {available}."
        )
        if own:
            yield Frame(say, RECOLOR, shades=own, group=group)


def _following(series: Series, trial: Trial, pinned: Matching) -> Frame:
    graph = series.plan.graph
    pairs = collisions(graph, pinned, trial)
    if pairs:
        first, second = pairs[0]
        group = graph.edges[first][2]
        why = (
            f"{edge_name(graph, first)} and {edge_name(graph, second)} both got shade "
            f"{group_name(graph, group)} {trial.shading.shades[first] + 1}."
        )
        doomed = graph.color_counts(pinned)[group] > trial.shading.split[group]
        say = f"The purple solution is not rainbow: {why}"
        say += " This split has too few shades for it." if doomed else " The search cannot see it."
    else:
        why = "No two of its edges have the same shade."
        say = f"The purple solution turned rainbow. {why}"
    choices = [Choice("Rainbow", not pairs, why), Choice("Not rainbow", bool(pairs), why)]
    return Frame(
        say,
        RECOLOR,
        flashes={"clash": pairs[0]} if pairs else {},
        only=FOLLOW,
        question=ChoiceQuestion(choices, ask="Is the purple matching rainbow under these shades?"),
    )


def _verdict(
    series: Series, trial: Trial, narrator: SearchNarrator, pinned: Matching | None
) -> Iterator[Frame]:
    matching = trial.matching
    looks = narrator.changes_to(matching or (), rule_out=False)
    if matching is None:
        sure = "The algebraic test finds no" if trial.error_chance else "These shades allow no"
        lesson = (
            "A fair one exists, but two of its edges share a shade."
            if pinned
            else "A solution would be rainbow under any shading, so no other could do better."
            if series.one_trial_decides
            else "That alone says nothing about fair ones."
        )
        say = f"✗ {sure} rainbow matching of size {trial.size}. {lesson}"
        yield Frame(say, SEARCH, looks=looks)
        return
    say = f"✓ A rainbow matching: {count(trial.size, 'edge')}, no two of the same shade."
    yield Frame(say, RETURN, looks=looks, flashes={"new": matching})
    reason = (
        f"No group has more than {count(series.plan.max_per_group, 'shade')}, "
        "so none has more edges"
        if series.plan.beta_limited
        else "Each shade was used once, so each group has just what the split gave it"
    )
    say = f"Back in the original colors. {reason}: the matching is fair."
    yield Frame(say, RETURN, reset="idle", looks={"picked": matching})
