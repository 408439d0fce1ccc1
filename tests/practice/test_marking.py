"""Exactly the valid answers are accepted, in Python and in the browser alike."""

import json
import shutil
import subprocess

import pytest

from propfair import exercise
from propfair.practice import KINDS
from propfair.practice.traces import problem_trace
from propfair.view.trace import to_json
from tests.oracles import ROOT
from tests.practice.answers import ANSWERS

IN_THE_BROWSER = """
import { readFileSync } from "node:fs";
import { Graph } from "./graph/graph.js";
import { mark } from "./practice/marking.js";
const markings = JSON.parse(readFileSync(0)).map(({ trace, cases }) =>
  cases.map(([part, answer, groupOf]) => {
    const graph = new Graph({ ...trace.drawing, groupOf });
    return mark(trace.frames[0].task.parts[part], answer, graph, trace.bounds);
  }),
);
console.log(JSON.stringify(markings));
"""
NUMBERS = (
    *("", " ", "x", "-3", "3.", "3.0", "3.5", " 3 ", "3%", "1/0", "0/5", "1 in 8", "1IN8", "1e-2"),
    *("1,234", "1,23", "0,125", "1 in 1,214", "1,234,567", "12,345,67", ".5", "1/2/3", "٣", "inf"),
)


def check_every_answer(kind, seed):
    problem = exercise(kind, seed)
    judged = list(ANSWERS[kind](problem))
    assert {valid for _, valid in judged} == {True, False}
    assert [answer for answer, valid in judged if problem.check(answer).correct != valid] == []


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", KINDS)
def test_the_marking_agrees_with_exhaustive_search(kind, seed):
    check_every_answer(kind, seed)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_the_marking_agrees_with_exhaustive_search_on_more_seeds(kind):
    for seed in range(3, 30):
        check_every_answer(kind, seed)


def marked_parts(kind, seed):
    """Each part's answer as the page would hand it in, with the graph that it is about."""
    problem, full = exercise(kind, seed)._problem, exercise(kind, seed)
    answers = [answer for answer, _ in ANSWERS[kind](full)]
    answers = [*answers[:: len(answers) // 250 + 1], answers[-1], full.answer]
    for answer in answers:
        instance = problem.instance
        for at, given in enumerate(answer if len(problem.parts) > 1 else [answer]):
            part = problem.parts[at]
            yield at, (read := part.read(given, instance.graph)), instance
            if part.mark(read, instance).outcome != "right":
                break
            instance = part.after(read, instance)
    for at, part in enumerate(problem.parts):
        nothing = {"number": NUMBERS, "coloring": [{}], "choices": []}.get(part.kind, [[]])
        unchosen = [[None] * len(part.rows)] if part.kind == "choices" else []
        yield from ((at, each, problem.instance) for each in (*nothing, *unchosen))


@pytest.mark.skipif(not shutil.which("node"), reason="needs Node")
@pytest.mark.parametrize("kind", KINDS)
def test_the_browser_gives_the_same_replies(kind):
    sent, expected = [], []
    for seed in range(1, 5):
        parts, cases = exercise(kind, seed)._problem.parts, list(marked_parts(kind, seed))
        colored = [(at, answer, [e[2] for e in on.graph.edges]) for at, answer, on in cases]
        sent.append({"trace": json.loads(problem_trace(kind, seed).text), "cases": colored})
        expected.append([parts[at].mark(answer, on) for at, answer, on in cases])
    run = subprocess.run(
        ["node", "--input-type=module", "--eval", IN_THE_BROWSER],
        input=json.dumps(sent).encode(),
        cwd=ROOT / "propfair/view/js",
        capture_output=True,
        check=True,
    )
    assert json.loads(run.stdout) == json.loads(to_json(expected))
    assert {marking.outcome for marking in expected[0]} == {"right", "wrong", "malformed"}
