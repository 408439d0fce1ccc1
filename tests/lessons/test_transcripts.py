"""Whole lessons against transcripts whose numbers were checked against their graphs.

After a change of wording, run this with PROPFAIR_REWRITE=1, and read the difference in git.
"""

import os
from pathlib import Path

import pytest

from propfair.algorithms.color_coding import Plan
from propfair.algorithms.hardness import SAMPLES
from propfair.lessons.color_coding import Series, Tally, color_coding_lesson
from propfair.lessons.color_coding.sieve import sieve_lesson, with_colors
from propfair.lessons.hardness import hardness_lesson
from propfair.lessons.path import STOPS, as_stop
from propfair.model import Budget
from propfair.samples import sample
from tests.lessons.catalog import GRAPH_LESSONS
from tests.oracles import disjoint_edges


def on(lesson, name):
    return lambda: GRAPH_LESSONS[lesson](sample(name).graph, sample(name).bounds, Budget())


def two_trials():
    instance = sample("trials-can-fail")
    series = Series(Plan(instance.graph, instance.bounds, 6), False, 0)
    return color_coding_lesson(series, series.runner(Budget()).extend(Tally(), 2), 1, Budget())


LESSONS = {
    "home": lambda: as_stop(on("challenge", "customers-and-products")(), STOPS["problem"]),
    "no-larger": on("no larger", "fairness-costs-size"),
    "keep-peeling": on("keep-peeling", "customers-and-products"),
    "section-3": on("peel, knowing OPT", "last-round-cut-short"),
    "section-3-small": on("peel, knowing OPT", "a-dozen-edges"),
    "section-4": on("peel, knowing OPT", "printed-bound-fails"),
    "probing": on("peel", "last-round-cut-short"),
    "guarantee": on("guarantee", "two-for-one"),
    "guarantee-no-floor": on("guarantee", "printed-bound-fails"),
    "nearly-fair": on("nearly fair", "two-for-one"),
    "trials-fail": two_trials,
    "trials-succeed": on("color-coding", "greedy-misses-a-group"),
    "sieve": lambda: sieve_lesson(with_colors(disjoint_edges(4, 2), 3)),
    "hardness": lambda: hardness_lesson(SAMPLES["Satisfiable"], Budget())[0],
    "repeated": on("repeated", "a-dozen-edges"),
}


def transcript(lesson):
    yield lesson.title
    for frame in lesson.frames:
        changes = {**frame.looks, **{f"{name}!": edges for name, edges in frame.flashes.items()}}
        marks = [f"{name} {' '.join(map(str, edges))}" for name, edges in changes.items() if edges]
        marks += [f"shades {' '.join(str(shade) for _, shade in frame.shades)}"] * bool(
            frame.shades
        )
        marks += [f"right: {c.text}" for c in getattr(frame.question, "choices", ()) if c.right]
        yield (
            f"{frame.chapter + ': ' if frame.chapter else ''}{frame.say} [{'; '.join(marks)}]"
        ).removesuffix(" []")
    for panel in lesson.panels:
        for block in panel.blocks:
            lines = [" | ".join(row) for row in getattr(block, "rows", ())]
            yield from (
                f"({panel.title}) {line}" for line in [*lines, getattr(block, "text", "")] if line
            )


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_reads_as_its_transcript(name):
    file, lines = (
        Path(__file__).parent / f"transcripts/{name}.txt",
        list(transcript(LESSONS[name]())),
    )
    if os.environ.get("PROPFAIR_REWRITE"):
        file.write_text("\n".join(lines) + "\n", "utf-8")
        pytest.skip("rewritten")
    assert lines == file.read_text("utf-8").splitlines()
