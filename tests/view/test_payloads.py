"""What Python sends has the types that the JS declares."""

import re
import shutil
import subprocess
from typing import get_args

import pytest

from propfair.layout import positions_of
from propfair.lessons.widgets import Widget
from propfair.practice import KINDS
from propfair.practice.traces import problem_trace
from propfair.view.payloads import Event, Payload
from propfair.view.trace import trace_of
from tests.lessons.catalog import every_lesson
from tests.oracles import ROOT

TYPES = ROOT / "propfair/view/js/types.d.ts"
COMPILER = ROOT / "node_modules/typescript/bin/tsc"


@pytest.mark.parametrize("payload", get_args(Payload))
def test_a_component_is_mounted_with_the_declared_fields(payload):
    body = re.search(rf"type {payload.__name__} = {{(.*?)}};", TYPES.read_text("utf-8"), re.DOTALL)
    declared = dict(re.findall(r"(\w+)\??: (\w+)", body[1]))
    names = {str: "string", int: "number", bool: "boolean"}
    hints = {name: (get_args(hint) or [hint])[0] for name, hint in payload.__annotations__.items()}
    assert declared == {name: names[hint] for name, hint in hints.items()}


def declared_fields(name):
    pattern = rf"type {name} = (?:(\w+) & )?{{(.*?)}};"
    base, body = re.search(pattern, TYPES.read_text("utf-8"), re.DOTALL).groups()
    return set(re.findall(r"(\w+)\??: ", body)) | (declared_fields(base) if base else set())


@pytest.mark.parametrize("event", get_args(Event))
def test_an_event_has_the_declared_fields(event):
    assert declared_fields(event.__name__) == set(event.__annotations__)


@pytest.mark.slow
@pytest.mark.skipif(not (shutil.which("node") and COMPILER.exists()), reason="needs `npm ci`")
def test_every_trace_passes_the_type_checker(tmp_path):
    lessons = list(every_lesson())
    assert {type(lesson.widget) for lesson, _ in lessons} >= set(get_args(Widget))
    traces = [trace_of(lesson, on, positions_of(on.graph)).text for lesson, on in lessons]
    traces += [problem_trace(kind, seed).text for kind in KINDS for seed in (1, 3, 4)]
    source = "".join(f"const trace{at}: Trace = {text};\n" for at, text in enumerate(traces))
    (tmp_path / "traces.ts").write_text(source, "utf-8")
    options = ["--noEmit", "--strict", "--skipLibCheck", "--target", "es2023"]
    command = ["node", COMPILER, *options, TYPES, TYPES.with_name("lesson.d.ts"), "traces.ts"]
    checked = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (checked.stdout, checked.returncode) == ("", 0)
