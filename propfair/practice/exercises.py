"""A problem for a notebook or a grading script."""

import re
from copy import deepcopy
from fractions import Fraction
from typing import Any, NamedTuple

from propfair.model import ColoredGraph
from propfair.practice.kinds import KINDS, checked_kind, checked_seed, problem_of
from propfair.practice.reading import MalformedError


class Verdict(NamedTuple):
    """Whether an answer is correct, and why. As a condition, it is `correct`."""

    correct: bool
    why: str

    def __bool__(self) -> bool:
        return self.correct


class Exercise:
    """One problem. It shows itself in Jupyter, where it is marked with no network."""

    def __init__(self, kind: str, seed: int) -> None:
        self._kind, self._seed = checked_kind(kind), checked_seed(seed)
        self._problem = problem_of(self._kind, self._seed)

    @property
    def question(self) -> str:
        """The whole problem as text: what is asked, the graph, and the form of the answer."""
        problem = self._problem
        asked = [part.say for part in problem.parts]
        if len(asked) > 1:
            asked = [f"{number}. {say}" for number, say in enumerate(asked, 1)]
        text = "\n\n".join(["\n".join(asked), problem.given, problem.form])
        return re.sub(r"\^\{(\w+)\}", r"^\1", text)

    @property
    def graph(self) -> ColoredGraph:
        """The graph that the problem is about."""
        return self._problem.instance.graph

    @property
    def alpha(self) -> Fraction:
        """The least share of a group in a fair matching."""
        return self._problem.instance.bounds.alpha

    @property
    def beta(self) -> Fraction:
        """The most share of a group in a fair matching."""
        return self._problem.instance.bounds.beta

    @property
    def answer(self) -> Any:
        """One right answer. `check` accepts every other one too."""
        return deepcopy(self._problem.answer)

    def check(self, answer: object) -> Verdict:
        """Mark an answer. One of the wrong form is incorrect with that reason, and never raises."""
        try:
            marking = self._problem.mark(answer)
        except MalformedError as error:
            return self._wrong_form(str(error))
        except Exception:  # Reading an answer runs its own code, such as a generator's.
            return self._wrong_form("It could not be read.")
        if marking.outcome == "malformed":
            return self._wrong_form(marking.why)
        return Verdict(marking.outcome == "right", marking.why)

    def _wrong_form(self, reason: str) -> Verdict:
        return Verdict(False, f"The answer has the wrong form. {reason} {self._problem.form}")

    def _repr_html_(self) -> str:
        from propfair.practice.picture import scene_picture
        from propfair.practice.traces import problem_trace
        from propfair.view.standalone import notebook_frame, standalone_page

        title = f"{KINDS[self._kind].title} (problem {self._seed})"
        page = standalone_page(problem_trace(self._kind, self._seed), title)
        return notebook_frame(page, title, scene_picture(self._problem), self.question)

    def __repr__(self) -> str:
        return f"<Exercise: {self._kind}, seed {self._seed}>"


def exercise(kind: str, seed: int) -> Exercise:
    """The problem of this kind and seed, which is the same in the app and in every later release.

    The kinds are fair, largest, round, charging, rainbow, trials, gadget and proof. A seed is a
    whole number from 0 up, of at most 15 digits. Anything else raises `InputError`.

    >>> problem = exercise("largest", 7)
    >>> problem.check(problem.answer).correct
    True
    """
    return Exercise(kind, seed)
