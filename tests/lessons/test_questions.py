"""A lesson refuses a question that it could not act on, and a student's run has its wording."""

import json
import re
import shutil
import subprocess
from dataclasses import MISSING, fields

import pytest

from propfair.algorithms.exact import largest_fair_matching
from propfair.layout import positions_of
from propfair.lessons import questions
from propfair.lessons.frames import Frame, Lesson
from propfair.lessons.peeling import PeelingChoices, peeling_lesson
from propfair.lessons.questions import Choice, ChoiceQuestion, EdgeQuestion, FairTask, TakeQuestion
from propfair.model import Bounds, Budget, Instance
from propfair.practice import problem
from propfair.view.trace import trace_of
from tests.oracles import ROOT, disjoint_edges, random_instance

SCRIPTS = ROOT / "propfair/view/js"
OWN_RUNS = """
import { readFileSync } from "node:fs";
import { Graph } from "./graph/graph.js";
import { framesOfOwnRun } from "./player/own-run.js";
const runs = JSON.parse(readFileSync(0)).map((trace) => {
  const first = trace.frames.find(({ question }) => question?.kind === "take").question.edge;
  return framesOfOwnRun(new Graph(trace.drawing), trace, trace.rounds, [first]);
});
console.log(JSON.stringify(runs));
"""


@pytest.mark.parametrize(
    ("frame", "cause"),
    [
        (Frame("", question=TakeQuestion(0, 0, ask="Click.")), "a lesson that has `rounds`"),
        (Frame("", task=TakeQuestion(0, 0)), "only be asked in Predict"),
        (Frame("", question=FairTask(1, True)), "only be a frame's task"),
        (Frame("", question=ChoiceQuestion([Choice("a", True, "")])), "needs `ask`"),
        (Frame("", task=ChoiceQuestion([Choice("a", False, "")])), "needs a right choice"),
        (Frame("", task=EdgeQuestion([1], {2: "No."}, "No.")), "each with its reply"),
    ],
)
def test_a_question_that_the_lesson_cannot_support_is_an_error(frame, cause):
    with pytest.raises(ValueError, match=cause):
        Lesson("A lesson", [frame])


def test_each_kind_has_its_class_in_the_player():
    in_python = {
        field.default: name
        for name, kind in {**vars(questions), **vars(problem)}.items()
        if isinstance(kind, type) and issubclass(kind, questions.Question)
        for field in fields(kind)
        if field.name == "kind" and field.default is not MISSING
    }
    listed = re.findall(r"^  (\w+): (\w+),$", (SCRIPTS / "questions/kinds.js").read_text(), re.M)
    assert dict(listed) == in_python


def told(frames):
    return [
        (f["say"], f.get("line"), f.get("chapter"), f.get("question", {}).get("ask"))
        for f in frames
    ]


@pytest.mark.skipif(not shutil.which("node"), reason="needs Node")
def test_a_students_run_with_the_lessons_picks_is_told_in_the_same_words():
    traces = []
    capped = (disjoint_edges(9, 1), Bounds.parse(0, "1/2"), PeelingChoices(guess=24))
    seeded = (
        (*random_instance(seed, 24, 30, 3), PeelingChoices(seed % 3 == 0, seed % 50 + 1))
        for seed in range(120)
    )
    for graph, bounds, choices in [capped, *seeded]:
        optimum = largest_fair_matching(graph, bounds, Budget())
        lesson = peeling_lesson(graph, bounds, choices, optimum, Budget())
        if any(frame.question for frame in lesson.frames):
            positions = positions_of(graph)
            traces.append(json.loads(trace_of(lesson, Instance(graph, bounds), positions).text))
    command = ["node", "--input-type=module", "--eval", OWN_RUNS]
    run = subprocess.run(
        command, input=json.dumps(traces).encode(), cwd=SCRIPTS, capture_output=True, check=True
    )
    for own, trace in zip(json.loads(run.stdout), traces, strict=True):
        assert told(own) == told(trace["frames"])
    said = " ".join(frame["say"] for trace in traces for frame in trace["frames"])
    for part in ("its cap of", "reaches the target", "short of", "Any one edge", "give back"):
        assert part in said
