"""A damaged file gives a sound graph or an InputError, and never another exception."""

import os
import random
import re

import pytest

from propfair.formats import ReadOptions, build, from_saved, read_table, to_saved
from propfair.model import Bounds, InputError, Instance
from tests.formats.helpers import (
    CLUB_FILES,
    CLUB_ROWS,
    FIXTURES,
    HEADER,
    as_bytes,
    parts_of,
    workbook,
    zipped,
)

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "150"))
TOKENS = re.compile(rb'"[^"\n]*"|\w+|\s+|.')
NOISE = [
    *b'" "" \' [ ] { } [] {} < > / \\ & ; : , -- -> * # % = - 0 -1 1e999 nan null true'.split(),
    *(b"\n", b" ", b"\t", b"\0", b"\xff", b'"\\ud800"', b"&#0;", "²".encode(), b"9" * 5000),
]
OPTIONS = [
    *[ReadOptions()] * 4,
    ReadOptions(bipartite=True),
    ReadOptions(color_from="target"),
    ReadOptions(source=3),
    ReadOptions(color=1, color_from="source"),
    ReadOptions(2, 1, 3, header=True),
]


def mutated(data, rng):
    tokens = TOKENS.findall(data)
    for _ in range(rng.randint(1, 3)):
        at, other = rng.randrange(len(tokens)), rng.choice(tokens)
        tokens[at] = rng.choice([b"", other, rng.choice(NOISE), tokens[at] + rng.choice(NOISE)])
    return b"".join(tokens[: rng.randrange(len(tokens))] if rng.random() < 0.05 else tokens)


def opens(data, name, rng):
    options = rng.choice(OPTIONS)
    try:
        graph = build(read_table(data, name, options), options).graph
    except InputError as error:
        assert str(error).encode().endswith(b".")  # noqa: PT017
        return False
    instance = Instance(graph, Bounds.parse(0, 1))
    assert from_saved(to_saved(instance).encode()) == instance  # the strict reader is the judge
    return True


@pytest.mark.parametrize("path", [*CLUB_FILES, FIXTURES / "version-1.json"], ids=lambda p: p.name)
def test_damaged_text(path):
    rng, data = random.Random(path.name), path.read_bytes()
    assert {opens(mutated(data, rng), path.name, rng) for _ in range(ROUNDS)} == {True, False}


def test_damaged_workbooks():
    book = workbook(Pairs=[HEADER, *CLUB_ROWS, (1.5, 2, True)], Other=[["x"]])
    book["Pairs"]["A7"].number_format = "yyyy-mm-dd"
    parts = {name: part for name, part in parts_of(as_bytes(book)).items() if "theme" not in name}
    rng, whole, results = random.Random(0), zipped(parts), set()
    for _ in range(2 * ROUNDS):
        name = rng.choice([name for name in parts if name.startswith("xl/")])
        flipped = bytearray(whole)
        flipped[rng.randrange(len(whole))] = rng.randrange(256)
        for data in (zipped(parts | {name: mutated(parts[name], rng)}), bytes(flipped)):
            results.add(opens(data, "", rng))
    assert results == {True, False}
