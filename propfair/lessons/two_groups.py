"""Two groups: a walk between two matchings, which cannot jump over a fair count.

The method and its proof are ours. `docs/algorithms.md` has them in full.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from html import escape
from typing import TypeVar

from propfair.algorithms.two_groups import two_groups
from propfair.algorithms.two_groups.steps import (
    Component,
    EndsFound,
    PairsTried,
    SizeTried,
    Step,
    Swapped,
    Trimmed,
)
from propfair.lessons.colors import BLUE, GRAY, GREEN
from propfair.lessons.diagrams import Bar, Bars, Segment
from propfair.lessons.frames import Figure, Frame, Legend, Lesson
from propfair.lessons.phrases import edge_name, edge_names, fairness, group_name
from propfair.lessons.questions import EdgeQuestion
from propfair.model import Bounds, Budget, ColoredGraph, Outcome
from propfair.model.limits import MAX_EDGES_DRAWN
from propfair.model.words import count, listed

_TITLE = "Two groups"
_SWAPS_SHOWN = 4
_MAX_POINTS_CHARTED = 200
_MAX_EDGES_COUNTED = 30  # A bar of more edges is drawn in one piece.
_LEGEND: Legend = [
    ("picked", "in the matching"),
    ("pinned", "still to come in"),
    ("new", "comes in"),
    ("leaving", "leaves"),
]
_Kind = TypeVar("_Kind")


def two_groups_lesson(graph: ColoredGraph, bounds: Bounds, budget: Budget) -> Lesson:
    """The run on this graph. If there is no walk to show, it is one frame that says why."""
    if len(graph.colors) != 2:
        say = f"This method is for exactly two groups, and this graph has {len(graph.colors):,}."
        return Lesson(_TITLE, [Frame(say, name="start")])
    steps: list[Step] = []
    outcome = two_groups(graph, bounds, budget, record=steps.append)
    if steps and isinstance(steps[-1], Trimmed | PairsTried):
        frames = _Narrator(graph, bounds, steps, outcome).frames()
    else:
        frames = [Frame(outcome.explanation, looks={"picked": outcome.matching}, name="result")]
    return Lesson(_TITLE, frames, legend=_LEGEND, matching=outcome.matching)


@dataclass
class _Narrator:
    """The frames of a finished run. They call A the start and B the goal, as a group may be A."""

    graph: ColoredGraph
    bounds: Bounds
    steps: Sequence[Step]
    outcome: Outcome

    def __post_init__(self) -> None:
        self.tried, (self.ends,) = self._all(SizeTried)[-1], self._all(EndsFound)
        self.swaps, self.counted = self._all(Swapped), group_name(self.graph, 0)
        self.best = next((step.swaps for step in self._all(Trimmed)), 0)

    def _all(self, kind: type[_Kind]) -> list[_Kind]:
        return [step for step in self.steps if isinstance(step, kind)]

    def frames(self) -> list[Frame]:
        walk = [self._overlay(), *self._walk(), self._no_jump()] if self.swaps else []
        return [*self._ends(), *walk, self._result(), _THREE_GROUPS]

    def _at(self, swaps: int, say: str, name: str) -> Frame:
        """The matching after so many swaps, with the rest of the goal in purple."""
        done, to_do = self.swaps[:swaps], self.swaps[swaps:]
        edges = {*self.ends.start, *(swap.added for swap in done)} - {s.dropped for s in done}
        return Frame(
            say,
            reset="idle",
            looks={"picked": sorted(edge for edge in edges if edge is not None)},
            pinned=[swap.added for swap in to_do if swap.added is not None],
            name=name,
        )

    def _ends(self) -> Iterator[Frame]:
        tried, counted = self.tried, self.counted
        edges = count(tried.size, "edge")
        yield Frame(
            f"With two groups we can walk from one matching to another. The start has {edges}, "
            f"and as few of {counted} as that size allows: {tried.fewest:,}.",
            looks={"picked": self.ends.start},
            name="start",
            ours=True,
        )
        yield Frame(
            f"The goal also has {edges}, but as many of {counted} as possible: {tried.most:,}. "
            "Both are quick to find, by weighted matching.",
            reset="idle",
            looks={"picked": self.ends.end},
            name="goal",
        )
        fair = max(tried.fewest, tried.fair[0])
        rows = ("Start", tried.fewest), ("Fair would be", fair), ("Goal", tried.most)
        yield Frame(
            f"At this size, the count of {counted} ranges from {tried.fewest:,} to {tried.most:,}, "
            f"and {fair:,} would be fair. No larger size has a fair count in its range, so OPT is "
            f"at most {tried.size:,}.",
            card=[Bars([self._bar(label, red) for label, red in rows], tried.size)],
            wide=True,
            name="between",
        )

    def _bar(self, label: str, red: int) -> Bar:
        size = self.tried.size
        parts = [(group, edges) for group, edges in enumerate((red, size - red)) if edges]
        segments = [Segment(n, group, counted=size <= _MAX_EDGES_COUNTED) for group, n in parts]
        return Bar(label, segments, f"{self.counted}: {red:,} of {size:,}")

    def _overlay(self) -> Frame:
        cycles = sum(component.is_cycle for component in self._all(Component))
        paths = len(self._all(Component)) - cycles
        kinds = [count(n, noun) for n, noun in ((paths, "path"), (cycles, "cycle")) if n]
        say = (
            "Lay the goal, in purple, over the start. A vertex has at most one edge of each. So "
            f"where they differ, their edges alternate: here along {listed(kinds)}."
        )
        return self._at(0, say, "overlay")

    def _walk(self) -> Iterator[Frame]:
        first = self.swaps[0].dropped
        assert first is not None
        say = f"To make room, drop {edge_name(self.graph, first)} from the start."
        yield replace(self._at(1, say, "drop"), flashes={"leaving": [first]})
        if len(self.graph.edges) <= MAX_EDGES_DRAWN:
            yield self._task()
        last = len(self.swaps)
        wanted = [2, last, self.best, self.best + 1, *range(3, last)]
        shown = sorted([at for at in dict.fromkeys(wanted) if 2 <= at <= last][:_SWAPS_SHOWN])
        for before, after in zip([1, *shown], shown, strict=False):
            yield self._swaps(before, after)

    def _task(self) -> Frame:
        """Ask which edge must leave for the first swap or, if none must, which edge fits."""
        graph, added, dropped = self.graph, self.swaps[1].added, self.swaps[1].dropped
        assert added is not None
        frame = self._at(1, "", "task")
        picked = frame.looks["picked"]
        if dropped is not None and not graph.is_matching([added, dropped]):
            name = edge_name(graph, added)
            replies = dict.fromkeys(picked, f"That edge does not touch {name}, so it can stay.")
            replies[dropped] = "One edge in and one out: the size stays the same."
            question = EdgeQuestion([dropped], replies, "That edge is not in the matching now.")
            say = f"Now {name} is to come in. Click the edge of the matching that must leave."
            return replace(frame, say=say, flashes={"focus": [added]}, task=question)
        taken = {end for edge in picked for end in graph.edges[edge][:2]}
        fitting = [edge for edge in frame.pinned if taken.isdisjoint(graph.edges[edge][:2])]
        replies = dict.fromkeys(frame.pinned, "That edge still touches an edge of the matching.")
        replies |= dict.fromkeys(fitting, "Both its ends are free.")
        question = EdgeQuestion(fitting, replies, "That edge is not purple.")
        return replace(frame, say="Click a purple edge that can come in now.", task=question)

    def _swaps(self, before: int, after: int) -> Frame:
        """The swaps between two points of the walk, in one frame."""
        graph, made = self.graph, self.swaps[before:after]
        added = [swap.added for swap in made if swap.added is not None]
        dropped = [swap.dropped for swap in made if swap.dropped is not None]
        if len(made) > 1:
            say = f"Make {len(made):,} more swaps."
        elif dropped:
            say = f"Swap: {edge_names(graph, added)} comes in, {edge_names(graph, dropped)} leaves."
        else:
            say = f"Now {edge_names(graph, added)} comes in, and nothing has to leave."
        frame = self._at(after, "", f"swap-{after - 1}")
        red, blue = made[-1].counts
        if after == len(self.swaps):
            say += f" That is the goal, where {self.counted} has {red:,} of {red + blue:,}."
        elif self.bounds.is_fair((red, blue)):
            say += f" {self.counted} has {red:,} of {red + blue:,}, which is fair."
        else:
            say += f" {fairness(graph, self.bounds, frame.looks['picked'])}"
        return replace(frame, say=say, flashes={"new": added, "leaving": dropped})

    def _no_jump(self) -> Frame:
        reds = [self.tried.fewest, *(swap.counts[0] for swap in self.swaps)]
        return Frame(
            "A swap changes a count by at most one. So the walk cannot jump over a fair count, "
            "and it gets there with at most one edge missing.",
            card=[_count_chart(reds, self.tried, self.counted)],
            wide=True,
            name="no-jump",
            ours=True,
        )

    def _result(self) -> Frame:
        graph, last, matching = self.graph, self.steps[-1], self.outcome.matching
        frame = Frame("", reset="idle", looks={"picked": matching}, name="result", ours=True)
        if not isinstance(last, Trimmed):
            found = "This one is fair." if matching else "None is fair, so no fair matching exists."
            say = f"With only two edges, the walk leaves too few. So we try every pair. {found}"
            return replace(frame, say=say)
        free = [] if last.free_edge is None else [last.free_edge]
        changes = [f"add the free edge {edge_names(graph, free)}"] if free else []
        changes += [f"drop {edge_names(graph, last.dropped)}"] if last.dropped else []
        point = "the best point of the walk" if last.swaps else "the start"
        say = (
            f"Take {listed([point, *changes])}. That is exactly fair, with "
            f"{len(matching):,} of at most {count(self.tried.size, 'edge')}. On any graph it is "
            "at most two short: the missing edge, and one more if that has tipped the balance."
        )
        return replace(frame, say=say, flashes={"new": free, "leaving": last.dropped})


def _count_chart(reds: Sequence[int], tried: SizeTried, group: str) -> Figure:
    """The first group's count at each point of the walk, over the counts that are fair."""
    fair = tried.fair
    stride = 1 + len(reds) // _MAX_POINTS_CHARTED
    points = sorted({*range(0, len(reds), stride), len(reds) - 1})
    band = {
        "xref": "paper",
        "x0": 0,
        "x1": 1,
        "y0": fair[0] - 0.5,
        "y1": fair[-1] + 0.5,
        "fillcolor": GRAY,
        "opacity": 0.3,
        "line": {"width": 0},
    }
    label = {
        "text": f"fair for {count(tried.size, 'edge')}",
        "xref": "paper",
        "x": 0.02,
        "y": (fair[0] + fair[-1]) / 2,
        "showarrow": False,
    }
    walk = {
        "x": points,
        "y": [reds[at] for at in points],
        "mode": "lines+markers",
        "line": {"color": BLUE},
    }
    layout = {
        "shapes": [band],
        "annotations": [label],
        "xaxis": {"tickvals": [0, len(reds) - 1], "ticktext": ["start", "goal"], "zeroline": False},
        "yaxis": {
            "title": {"text": f"edges of {escape(group, quote=False)}"},
            "dtick": 1 + max(*reds, fair[-1]) // 10,
        },
    }
    alt = f"The count goes from {reds[0]:,} to {reds[-1]:,} in steps of at most one."
    return Figure(alt, [walk], layout)


def _three_groups_chart() -> Figure:
    """Two cycles of twelve edges: one trades the first group for the second, one for the third."""
    walk = [*((count, 0) for count in range(7)), *((6, count) for count in range(1, 7))]
    labels = ["start", *[""] * (len(walk) - 2), "goal"]
    seconds, thirds = zip(*walk, strict=True)
    labeled = {"mode": "lines+markers+text", "textposition": "top center"}
    data: list[dict[str, object]] = [
        {**labeled, "x": seconds, "y": thirds, "text": labels, "line": {"color": BLUE}},
        {**labeled, "x": [4], "y": [4], "text": ["fair"], "marker": {"color": GREEN, "size": 18}},
    ]
    layout = {
        "showlegend": False,
        "xaxis": {"title": {"text": "edges of the second group"}, "range": [-0.5, 6.5], "dtick": 1},
        "yaxis": {"title": {"text": "edges of the third group"}, "range": [-0.5, 6.8], "dtick": 1},
    }
    alt = "A walk from (0, 0) to (6, 6) goes around the fair point (4, 4), which lies between them."
    return Figure(alt, data, layout)


_THREE_GROUPS = Frame(
    "With three groups, two counts must be right at the same moment. One walk cannot steer both, "
    "so it may pass the fair point by. That is why two groups are the easier case.",
    card=[_three_groups_chart()],
    wide=True,
    name="three-groups",
)
