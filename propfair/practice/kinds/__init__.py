"""The kinds of problem. A kind and a seed must give the same problem in every release.

So a generator draws only from `SeededRandom`, and asks no solver or layout, whose ties may change.
"""

from collections.abc import Callable
from dataclasses import dataclass

from propfair.model import InputError
from propfair.model.settings import whole_number
from propfair.model.words import listed, shorten
from propfair.practice.kinds import charging, fair, gadget, largest, proof, rainbow, rounds, trials
from propfair.practice.problem import Problem
from propfair.practice.seeded import SeededRandom

MAX_SEED = 10**15 - 1  # JavaScript counts exactly up to here, and a little beyond.


@dataclass(frozen=True)
class Kind:
    """A kind's name for people, and its generator."""

    title: str
    generate: Callable[[SeededRandom], Problem]


KINDS = {
    "fair": Kind("Is it fair?", fair.generate),
    "largest": Kind("A largest fair matching", largest.generate),
    "round": Kind("Rounds by hand", rounds.generate),
    "charging": Kind("Counting the harm", charging.generate),
    "rainbow": Kind("A rainbow matching", rainbow.generate),
    "trials": Kind("How many trials?", trials.generate),
    "gadget": Kind("The gadget", gadget.generate),
    "proof": Kind("A proof in order", proof.generate),
}


def checked_kind(kind: object) -> str:
    """Raises `InputError` unless this is the name of a kind."""
    if not (isinstance(kind, str) and kind in KINDS):
        raise InputError(
            f"There is no kind of problem called “{shorten(str(kind))}”. "
            f"The kinds are {listed(list(KINDS), len(KINDS))}."
        )
    return kind


def checked_seed(seed: object) -> int:
    """Raises `InputError` unless this is a seed."""
    if isinstance(seed, int) and abs(seed) > MAX_SEED:
        raise InputError(f"The seed must be a whole number of at most {len(str(MAX_SEED))} digits.")
    number = whole_number(seed, "The seed", least=0)
    return number if number <= MAX_SEED else checked_seed(number)


def problem_of(kind: str, seed: int) -> Problem:
    """The problem that a kind and a seed stand for."""
    return KINDS[checked_kind(kind)].generate(SeededRandom(kind, checked_seed(seed)))
