"""Pins, and the reasons that pinning a wish gives, against exhaustive search."""

from collections import Counter

import pytest

from propfair.algorithms.allocation import allocate, allocate_and_compare
from propfair.algorithms.allocation.reasons import explain
from propfair.model import Budget
from propfair.model.allocation import Pin
from tests.algorithms.allocation.exhaustive import (
    allocations,
    best_of,
    fair,
    keeps,
    random_problem,
    value,
    with_random_pins,
)


@pytest.mark.parametrize("two_sided", [True, False])
def test_size_and_total_with_pins_and_the_pins_to_blame(two_sided):
    seen = Counter()
    for seed in range(120):
        problem = with_random_pins(random_problem(seed, two_sided), seed).with_rules(seed=seed % 2)
        every = list(allocations(problem))
        just = [each for each in every if fair(problem, problem.bands, each)]
        allowed = [each for each in just if keeps(problem, problem.pins, each)]
        found = allocate_and_compare(problem, Budget())
        assert found.outcome.status == ("optimal" if allowed else "none"), seed
        assert not allowed or found.outcome.matching in allowed
        pinned = [each for each in every if keeps(problem, problem.pins, each)]
        for outcome, among in (
            (found.outcome, allowed),
            (found.unbounded, pinned),
            (found.unpinned, just),
        ):
            assert value(problem, outcome.matching) == best_of(problem, among), seed
        assert found.conflict or allowed or not just
        if found.conflict:
            blamed = set(found.conflict.pins)
            assert not any(keeps(problem, blamed, each) for each in just)
            if "within the bounds" in found.conflict.text:
                assert any(keeps(problem, blamed, each) for each in every)
                for pin in blamed:
                    assert any(keeps(problem, blamed - {pin}, each) for each in just)
                seen["bounds"] += 1
            else:
                assert not any(keeps(problem, blamed, each) for each in every)
                seen["capacity"] += 1
        seen[found.outcome.status] += 1
    assert min(seen[kind] for kind in ("optimal", "bounds", "capacity")) > 2


@pytest.mark.parametrize(("two_sided", "problems"), [(True, 160), (False, 60)])
def test_every_reason_is_true(two_sided, problems):
    seen = Counter()
    for seed in range(problems):
        problem = random_problem(seed, two_sided)
        problem = with_random_pins(problem, seed) if seed % 3 == 0 else problem
        if not (chosen := allocate(problem, Budget()).matching):
            continue
        every = [each for each in allocations(problem) if keeps(problem, problem.pins, each)]
        pins = {edge: [Pin(u, v, True)] for edge, (u, v, _) in enumerate(problem.graph.edges)}
        wishes = [edge for edge in pins if not keeps(problem, pins[edge], chosen)]
        reasons = explain(problem, chosen, wishes, Budget())
        assert set(reasons) == set(wishes)
        for wish, reason in reasons.items():
            meeting = [each for each in every if keeps(problem, pins[wish], each)]
            check_reason(problem, chosen, reason, every, meeting)
            seen.update([reason.kind, *["broken"] * bool(reason.broken)])
    kinds = ("tie", "score", "places", "unfair", "pinned", "no place", "broken")
    assert min(seen[kind] for kind in kinds) > 0


def check_reason(problem, chosen, reason, every, meeting):
    size, total = value(problem, chosen)
    other = best_of(problem, [each for each in meeting if fair(problem, problem.bands, each)])
    if not meeting:
        assert reason.kind in ("pinned", "no place")
    elif not other[0]:
        assert reason.kind == "unfair"
    elif other[0] < size:
        assert (reason.kind, reason.loss) == ("places", size - other[0])
    else:
        assert (reason.kind, reason.loss) == (
            "score" if other[1] < total else "tie",
            total - other[1],
        )
    if reason.kind in ("unfair", "places", "score"):
        best = best_of(problem, meeting)
        assert bool(reason.broken) == (reason.kind == "unfair" or best == best_of(problem, every))
        assert not reason.broken or any(
            {*reason.broken} == breaks(problem, each)
            for each in meeting
            if value(problem, each) == best
        )


def breaks(problem, chosen):
    counts, size = Counter(problem.graph.edges[edge][2] for edge in chosen), len(chosen)
    bands = list(enumerate(problem.bands))
    return {(at, "floor") for at, band in bands if counts[at] < band.alpha * size} | {
        (at, "ceiling") for at, band in bands if counts[at] > band.beta * size
    }
