"""Why the optimum is the optimum, told as frames."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from propfair.algorithms.explore.covers import Cover, arguments_against_larger, edges_needed
from propfair.algorithms.obstacles import counting_obstacle
from propfair.lessons.frames import Frame, Legend, Lesson
from propfair.lessons.phrases import group_name, number, spans
from propfair.model import Bounds, Budget, ColoredGraph, Outcome
from propfair.model.limits import MAX_EDGES_DRAWN
from propfair.model.words import count, listed, shorten

LEGEND: Legend = (("picked", "in the matching"), ("ring", "takes only one edge"))


def no_larger_lesson(
    graph: ColoredGraph, bounds: Bounds, optimum: Outcome, budget: Budget
) -> Lesson:
    frames = [optimum_frame(optimum), *no_larger_frames(graph, bounds, optimum, budget)]
    best = optimum.matching
    return Lesson("Why no larger", frames, legend=LEGEND, spotlight=best, matching=best)


def optimum_frame(optimum: Outcome) -> Frame:
    edges = count(len(optimum.matching), "edge")
    say = {
        "optimal": f"A largest fair matching has {edges}. We call that size OPT.",
        "found": f"The largest fair matching found in time has {edges}.",
        "none": f"No fair matching exists. {optimum.explanation}",
        "unknown": optimum.explanation,
    }[optimum.status]
    return Frame(say, chapter="OPT", reset="idle", looks={"picked": optimum.matching})


def no_larger_frames(
    graph: ColoredGraph, bounds: Bounds, optimum: Outcome, budget: Budget
) -> list[Frame]:
    if optimum.status == "unknown" or (not optimum.matching and counting_obstacle(graph, bounds)):
        return []
    frames = list(_reasons(graph, bounds, optimum, budget))
    return [replace(frames[0], chapter="Why"), *frames[1:]]


def _reasons(
    graph: ColoredGraph, bounds: Bounds, optimum: Outcome, budget: Budget
) -> Iterator[Frame]:
    best, half = len(optimum.matching), len(graph.vertices) // 2
    shown = Frame("", reset="idle", looks={"picked": optimum.matching})
    if best == half:
        say = (
            f"An edge takes two vertices, and there are {len(graph.vertices):,}. So no matching "
            f"at all has more than {count(half, 'edge')}."
        )
        yield replace(shown, say=say)
        return
    if len(graph.edges) > MAX_EDGES_DRAWN:
        yield replace(
            shown,
            say=f"This graph is too large to draw the reason. {_rest(optimum, 'a larger one')}",
        )
        return
    arguments = arguments_against_larger(graph, bounds, best, budget)
    for cover, sizes in arguments.covered:
        yield from _cover_frames(graph, bounds, cover, sizes)
    if sizes := arguments.unsplittable:
        say = (
            f"{_sizes(sizes, half).capitalize()} cannot be divided among "
            f"{count(len(graph.colors), 'group')} in whole edges with every share between α and "
            "β, whatever the graph."
        )
        yield replace(shown, say=say)
    if arguments.others:
        say = (
            f"We found no such picture for {_sizes(arguments.others, half)}. "
            f"{_rest(optimum, 'that')}"
        )
    elif best:
        say = f"No larger size is left, so OPT = {best:,}. No search is needed to believe it."
    else:
        say = "That rules out every size, so no fair matching exists."
    yield replace(shown, say=say)


def _rest(optimum: Outcome, what: str) -> str:
    if optimum.status == "found":
        return f"The solver did not rule {what} out in time, so a larger fair matching may exist."
    if optimum.proof == "certificate":
        return f"The solver rules {what} out with a certificate, checked in whole numbers."
    return f"Only the solver's search rules {what} out."


def _sizes(sizes: Sequence[int], largest: int) -> str:
    if len(sizes) > 1 and sizes[-1] == largest and len(sizes) == largest - sizes[0] + 1:
        return f"every size from {sizes[0]:,} up"
    return f"size{'s' * (len(sizes) > 1)} {spans(sizes, 6)}"


def _cover_frames(
    graph: ColoredGraph, bounds: Bounds, cover: Cover, sizes: Sequence[int]
) -> Iterator[Frame]:
    groups, chosen = len(graph.colors), set(cover.groups)
    edges = [at for at, (_, _, color) in enumerate(graph.edges) if color in chosen]
    inside = {vertex for cluster in cover.clusters for vertex in cluster}
    clustered = [at for at in edges if inside.issuperset(graph.edges[at][:2])]
    names = "" if len(chosen) == groups else listed([group_name(graph, g) for g in cover.groups], 3)
    frame = Frame(
        _limit(graph, cover, names, len(edges)),
        reset="gone",
        looks={"idle": edges},
        flashes={"focus": clustered} if clustered else {},
        rings=cover.vertices,
        group=cover.groups[0] if len(chosen) == 1 else None,
    )
    ruled_out = f"That rules out {_sizes(sizes, len(graph.vertices) // 2)}."
    if not names:
        yield replace(frame, say=f"{frame.say} {ruled_out}")
        return
    yield frame
    size = next(size for size in sizes if bounds.allows_size(size, groups))
    fewest, most = bounds.quotas(size)
    needed = edges_needed(len(chosen), groups, size, bounds)
    if needed == fewest * len(chosen):
        rule = f"α = {number(bounds.alpha)} asks for at least {fewest:,} from each group"
    else:
        rule = f"β = {number(bounds.beta)} allows each other group only {most:,}"
    say = (
        f"But in a matching of {count(size, 'edge')}, {rule}, so {names} would need {needed:,}. "
        f"{ruled_out}"
    )
    yield replace(frame, say=say)


def _limit(graph: ColoredGraph, cover: Cover, names: str, edges: int) -> str:
    subject = f"Every edge of {names}" if names else "Every edge"
    if not edges:
        return f"There is no edge of {names}, so a matching has none."
    named = [shorten(graph.vertex_names[vertex], 20) for vertex in cover.vertices[:4]]
    ways = []
    if named:
        few = (
            " or ".join(named)
            if len(named) < 4
            else f"one of the {len(cover.vertices):,} red vertices"
        )
        ways.append(f"touches {few}, and a vertex takes only one")
    if cover.clusters:
        clusters = count(len(cover.clusters), "gray cluster")
        ways.append(f"lies within {clusters}, where each edge uses two vertices")
    return f"{subject} {'; or it '.join(ways)}. So a matching has at most {cover.limit:,} of them."
