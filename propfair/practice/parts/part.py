"""What every part has."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Generic, Literal, TypeVar

from propfair.model import ColoredGraph, Instance

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Marking:
    """The reply to an answer. `edges` and `rings` are what the picture then points at."""

    outcome: Literal["right", "wrong", "malformed"]
    why: str
    edges: Sequence[int] = ()
    rings: Sequence[int] = ()


@dataclass(frozen=True)
class Part(Generic[Answer]):
    """`say` asks. `wording` has the replies, with {fields} to fill in.

    `replies` is the same as a field, so that the player is sent it.
    """

    say: str
    hint: str
    wording: ClassVar[Mapping[str, str]]
    replies: Mapping[str, str] = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "replies", self.wording)

    def read(self, answer: object, graph: ColoredGraph) -> Answer:
        """The answer as the page would give it. Raises `MalformedError`."""
        raise NotImplementedError

    def mark(self, answer: Answer, instance: Instance) -> Marking:
        """Say whether the answer is right, and why."""
        raise NotImplementedError

    def after(self, answer: Answer, instance: Instance) -> Instance:
        """What the next part is asked about, once this one has been answered rightly."""
        return instance

    def right(self, reply: str = "right", **fields: object) -> Marking:
        """The marking of a right answer."""
        return Marking("right", self.replies[reply].format(**fields))

    def wrong(
        self, reply: str, edges: Sequence[int] = (), rings: Sequence[int] = (), **fields: object
    ) -> Marking:
        """The marking of a wrong answer, with what shows the mistake."""
        return Marking("wrong", self.replies[reply].format(**fields), edges, rings)

    def malformed(self, reply: str, **fields: object) -> Marking:
        """The marking of something that is no answer yet, and so costs no attempt."""
        return Marking("malformed", self.replies[reply].format(**fields))
