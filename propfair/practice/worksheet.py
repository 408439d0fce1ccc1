"""A sheet to print: one problem of each kind, and the key on a page of its own."""

import re
from collections.abc import Iterator
from html import escape
from string import ascii_uppercase
from typing import Any

from propfair.practice.kinds import KINDS, checked_seed, problem_of
from propfair.practice.parts.choices import ChoicesPart, Row
from propfair.practice.parts.coloring import ColoringPart
from propfair.practice.parts.edges import RainbowPart, RunPart
from propfair.practice.parts.numbers import NumberPart
from propfair.practice.parts.ordering import OrderPart
from propfair.practice.parts.part import Part
from propfair.practice.picture import frame_picture, scene_picture
from propfair.practice.problem import Problem
from propfair.view.assets import styles

_BLANK = '<span class="blank"></span>'
_HOW_TO_READ = (
    "An edge's letter is its group: B is Blue, O is Orange, G is Green and P is Pink. A digit "
    "after it is its shade. Purple edges are those with an outline. To pick or mark an edge, "
    "circle its letter."
)


def worksheet_html(seed: int) -> str:
    """A whole page with no script. Each problem is that of its kind and this seed."""
    title = f"Proportionally fair matching: worksheet {checked_seed(seed)}"
    problems = [
        (f"{number}. {escape(kind.title)}", problem_of(name, seed))
        for number, (name, kind) in enumerate(KINDS.items(), 1)
    ]
    questions = "\n".join(_question(heading, problem) for heading, problem in problems)
    answers = "\n".join(_answer(heading, problem) for heading, problem in problems)
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{styles("worksheet")}</style>
<main>
<h1>{title}</h1>
<p class="answer">Name: {_BLANK}</p>
<p>{_HOW_TO_READ}</p>
{questions}
<div class="key">
<h1>Key to worksheet {seed}</h1>
<p>Many problems have other right answers. In Practice, problem {seed} of each kind is the same
problem. It marks any answer, and has the worked solution.</p>
<div>
{answers}
</div>
</div>
</main>
</html>
"""


def _typeset(text: str) -> str:
    return re.sub(r"\^\{(\w+)\}", r"<sup>\1</sup>", escape(text).replace(" = ", "&nbsp;=&nbsp;"))


def _figure(svg: str, words: str) -> str:
    return f'<div class="figure" role="img" aria-label="{escape(words)}">{svg}</div>'


def _question(heading: str, problem: Problem) -> str:
    letters = [f"({letter}) " for letter in "ab"] if len(problem.parts) > 1 else [""]
    asked = "".join(
        f"<p>{letter}{_typeset(part.say)}</p>{''.join(_room_to_answer(part))}"
        for letter, part in zip(letters, problem.parts, strict=True)
    )
    figure = "" if problem.scene.card else _figure(scene_picture(problem), problem.given)
    ours = "<p><small>This claim is our own, and is not in the paper.</small></p>"
    text = asked + ours if problem.scene.ours else asked
    return f"<section><div><h2>{heading}</h2>{text}</div>{figure}</section>"


def _room_to_answer(part: Part[Any]) -> Iterator[str]:
    """Edges are marked in the picture, so some parts need nothing."""
    match part:
        case ChoicesPart():
            yield from (_boxes(row, labeled=len(part.rows) > 1) for row in part.rows)
        case NumberPart():
            yield f'<p class="answer">{part.label}: {_BLANK}</p>'
        case RunPart():
            yield f'<p class="answer">Picks: {_BLANK}</p>'
        case RainbowPart():
            yield "<p>☐ There is none.</p>"
        case ColoringPart():
            clauses = (f"<span>C{at}: {text}</span>" for at, text in enumerate(part.clauses, 1))
            yield f'<p class="options">{"".join(clauses)}</p>'
        case OrderPart():
            for letter, line in zip(ascii_uppercase, part.lines, strict=False):
                yield f'<p class="line"><b>{letter}</b><span>{_typeset(line.text)}</span></p>'
            yield f'<p class="answer">Order: {_BLANK}</p>'


def _boxes(row: Row, *, labeled: bool) -> str:
    label = f"{row.label} " if labeled else ""
    boxes = (f"<span>☐ {label}{option.text}</span>" for option in row.options)
    return f'<p class="options">{"".join(boxes)}</p>'


def _answer(heading: str, problem: Problem) -> str:
    """A picture is added where the answer is one."""
    key, figure = problem.key, ""
    if (key.looks.get("picked") and key.looks != problem.scene.looks) or problem.uncolored:
        figure = _figure(frame_picture(problem.instance.graph, key), "The answer")
    return f"<section><div><h2>{heading}</h2><p>{_typeset(key.say)}</p></div>{figure}</section>"
