"""What a student can be asked. Each kind has a class of the same name in `view/js/questions/`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from propfair.model import Matching

if TYPE_CHECKING:
    from propfair.lessons.frames import Lesson


@dataclass(frozen=True)
class Question:
    """`ask` stands in for the sentence in Predict. A task needs none: its frame's sentence asks.

    `needs_whole_graph` leaves the question out where a graph is too large to draw whole.
    """

    ask: str = field(default="", kw_only=True)
    needs_whole_graph: ClassVar[bool] = True

    def check(self, lesson: "Lesson", *, as_task: bool) -> None:
        """Raise ValueError if the lesson could not ask this, or could not act on the answer."""
        if not (as_task or self.ask):
            raise ValueError(f"A {type(self).__name__} for Predict needs `ask`.")


@dataclass(frozen=True)
class Choice:
    """`why` is the reply to a student who chooses it."""

    text: str
    right: bool
    why: str


@dataclass(frozen=True)
class ChoiceQuestion(Question):
    """Choose a right answer. `edges` are highlighted meanwhile, and `math` typesets the texts."""

    choices: Sequence[Choice]
    edges: Sequence[int] = ()
    math: bool = False
    kind: str = "choice"
    needs_whole_graph: ClassVar[bool] = False

    def check(self, lesson: "Lesson", *, as_task: bool) -> None:
        super().check(lesson, as_task=as_task)
        if not any(choice.right for choice in self.choices):
            raise ValueError("A ChoiceQuestion needs a right choice.")


@dataclass(frozen=True)
class EdgeQuestion(Question):
    """Click one of the `right` edges. Each edge has its reply in `replies`, or gets `otherwise`."""

    right: Sequence[int]
    replies: Mapping[int, str]
    otherwise: str
    kind: str = "edge"

    def check(self, lesson: "Lesson", *, as_task: bool) -> None:
        super().check(lesson, as_task=as_task)
        if not self.right or not set(self.right) <= set(self.replies):
            raise ValueError("An EdgeQuestion needs right edges, each with its reply.")


@dataclass(frozen=True)
class TakeQuestion(Question):
    """Click any edge that `group` has left, or with no group any edge. The run goes on from it.

    `edge` is the run's own pick.
    """

    group: int | None
    edge: int
    kind: str = "take"

    def check(self, lesson: "Lesson", *, as_task: bool) -> None:
        super().check(lesson, as_task=as_task)
        if as_task or lesson.rounds is None:
            raise ValueError(
                "A TakeQuestion goes on from the student's edge, so it can only be asked in "
                "Predict, by a lesson that has `rounds`. Use an EdgeQuestion."
            )


@dataclass(frozen=True)
class VanishQuestion(Question):
    """Mark the edges that leave the graph once `edge` is picked.

    With `own_pick`, the student's first pick in a `RoundsTask` stands in for `edge`.
    """

    edge: int
    own_pick: bool = False
    kind: str = "vanish"


@dataclass(frozen=True)
class Task(Question):
    """A question that draws on its own frame, and so cannot be asked ahead of it in Predict."""

    def check(self, lesson: "Lesson", *, as_task: bool) -> None:
        if not as_task:
            raise ValueError(f"A {type(self).__name__} can only be a frame's task.")


@dataclass(frozen=True)
class FairTask(Task):
    """Build a largest fair matching, starting from the frame's own.

    `best` is the size of the solver's, and `proved` says that none is larger.
    """

    best: int
    proved: bool
    kind: str = "fair"
    needs_whole_graph: ClassVar[bool] = False


@dataclass(frozen=True)
class RainbowTask(Task):
    """Build a rainbow matching of `size` edges under the frame's shades."""

    size: int
    kind: str = "rainbow"


@dataclass(frozen=True)
class VariableTask(Task):
    """Try both values of a variable on its three edges, of which the middle one means `middle`."""

    edges: tuple[int, int, int]
    middle: str
    outer: str
    kind: str = "variable"


@dataclass(frozen=True)
class RoundsTask(Task):
    """Make the picks of Rounds. All such tasks of a lesson go on with one run.

    The first `first` turns are shown as made, with the first edge left where the student made
    none. The student then picks until turn `last`, or with None until no edge is left.
    """

    first: int
    last: int | None
    kind: str = "rounds"


@dataclass(frozen=True)
class AdversaryTask(Task):
    """Try to destroy more than two `optimal` edges a pick, in `picks` picks."""

    optimal: Matching
    picks: int
    kind: str = "adversary"


@dataclass(frozen=True)
class StoppingTask(Task):
    """Try places to stop in `rounds`, each a list of picks. `solved` shows every verdict."""

    rounds: Sequence[Sequence[int]]
    solved: bool = False
    kind: str = "stopping"


@dataclass(frozen=True)
class DealingTask(Task):
    """Deal shades again and again, and count how often `solution` turns rainbow.

    Each group has its number of shades in `split`. At least `least` deals are shown as made.
    """

    solution: Matching
    split: Sequence[int]
    chance: float
    least: int = 0
    kind: str = "dealing"
