"""Put the lines of one of the path's proofs in order, and leave out the false ones."""

from dataclasses import replace
from string import ascii_uppercase

from propfair.lessons.frames import Frame, Math
from propfair.model.words import listed
from propfair.practice.kinds.proofs import PROOFS
from propfair.practice.parts.ordering import OrderPart
from propfair.practice.problem import Problem
from propfair.practice.seeded import SeededRandom

_FALSE_LINES = 2


def generate(random: SeededRandom) -> Problem:
    """Seeds in a row go through all the proofs. The graph is only an example to think of."""
    proof = PROOFS[random.seed % len(PROOFS)]
    true = range(len(proof.lines))
    written = [*proof.lines, *random.shuffled(proof.false_lines)[:_FALSE_LINES]]
    while True:
        order = random.shuffled(range(len(written)))
        place = [order.index(line) for line in range(len(written))]
        if any(place[need] > place[line] for line in true for need in written[line].needs):
            break
    letters = [ascii_uppercase[at] for at in place]
    texts = [f"{letter}. {line.text}" for letter, line in zip(letters, written, strict=True)]
    lines = [replace(written[at], needs=[place[n] for n in written[at].needs]) for at in order]
    part = OrderPart(
        f"{proof.claim} Prove this: put the true lines in order, and leave out the false ones.",
        f"{_FALSE_LINES} of the lines are false. {proof.hint}",
        lines,
    )
    example = proof.example.generate(random)
    false = range(len(true), len(written))
    solution = [
        replace(example.key, say=f"Keep an example in mind. Here is {proof.example.shows}."),
        *(
            Frame(
                f"Line {letters[at]} is false. {written[at].flaw}",
                card=[Math(texts[at], "bad")],
                math=True,
            )
            for at in false
        ),
        *(
            Frame(
                _reason(letters[at], [letters[need] for need in written[at].needs]),
                card=[Math(texts[line], "" if line == at else "quiet") for line in range(at + 1)],
            )
            for at in true
        ),
    ]
    return Problem(
        example.instance,
        Frame("", card=[Math(proof.claim)], math=True, ours=proof.ours),
        "\n".join(sorted(texts)),
        [part],
        'Answer with the letters of the lines in their order, as in ["C", "A", "B"].',
        letters[: len(true)],
        solution,
        Frame(
            f"One order is {', '.join(letters[: len(true)])}. The false lines are "
            f"{listed(sorted(letters[len(true) :]))}. Any order is right in which each line comes "
            "after those that it rests on.",
            card=[Math(texts[at]) for at in true],
            ours=proof.ours,
        ),
        example.legend,
    )


def _reason(letter: str, needed: list[str]) -> str:
    if not needed:
        return f"Line {letter} rests on no other line."
    return f"Line {letter} rests on {listed(needed)}, so it can come now."
