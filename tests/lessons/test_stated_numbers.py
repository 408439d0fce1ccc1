"""Every number that the proofs state, against a calculation of our own on random graphs.

Names have no digits here, so all digits in a sentence are claims. OPT comes from a plain integer
program or from exhaustive search, and the rest from the paper's formulas and the pictures.
"""

import math
import random
import re
from fractions import Fraction
from functools import cache
from itertools import product
from string import ascii_lowercase

import pytest

from propfair.model import Bounds, Budget, ColoredGraph
from tests.algorithms.exact.references import plain_optimum
from tests.lessons.catalog import build
from tests.lessons.replay import picked, replay
from tests.oracles import all_matchings, fair_sizes, is_fair_matching, random_instance

NAMES = ["".join(letters) for letters in product(ascii_lowercase, repeat=2)]
# These digits belong to a formula or name a part of the paper.
NOT_A_VALUE = re.compile(r"OPT/2ℓ − 1|1 \+ [24]ℓ|1/[24]?ℓ|[24]ℓ|α [=>] 0\b(?!\.)|Lemma 1|1 \+ x")


def numbers_in(text):
    found = re.findall(r"−?\d+(?:/\d+)?", NOT_A_VALUE.sub("", re.sub(r"(?<=\d),(?=\d)", "", text)))
    return [Fraction(number.replace("−", "-")) for number in found]


def lettered(graph):
    colors = tuple(name.upper() for name in NAMES[: len(graph.colors)])
    return ColoredGraph(tuple(NAMES[: len(graph.vertices)]), colors, graph.edges)


@cache
def solvable_instances():
    """Sparse graphs, from too small for a Round to large enough for batches, half with α = 0."""
    found = []
    for seed in range(48):
        rng = random.Random(seed)
        groups, edges = rng.randint(1, 3), rng.choice([5, 12, 30, 70, 150])
        triples = [
            (*rng.sample(range(2 * edges), 2), min(rng.randrange(groups + 1), groups - 1))
            for _ in range(edges)
        ]
        graph = lettered(ColoredGraph.from_edges(triples, colors=range(groups)))
        alpha = Fraction(rng.choice([3, 4]), 4 * groups) if seed % 2 else Fraction(0)
        bounds = Bounds(alpha, min(Fraction(1), Fraction(rng.choice([4, 5, 7]), 4 * groups)))
        if opt := plain_optimum(graph, bounds):
            found.append((graph, bounds, opt))
    assert len(found) > 40
    return found


def stopping_size(guess, groups, bounds):
    if bounds.alpha:
        return max(groups, math.ceil(Fraction(guess, 4 * groups)))
    return max(1, math.ceil(Fraction(guess, 2 * groups) - 1))


def printed_band(guess, groups, bounds):
    factor = 1 + Fraction((4 if bounds.alpha else 2) * groups, guess)
    return Bounds(bounds.alpha / factor, bounds.beta * factor)


def as_drawn(band):
    return pytest.approx((float(band.alpha), min(1.0, float(band.beta))))


def test_the_guarantee():
    for graph, bounds, opt in solvable_instances():
        lesson, groups = build("guarantee", graph, bounds, Budget()), len(graph.colors)
        optimal, target = lesson.widget.optimal, stopping_size(opt, groups, bounds)
        assert (len(optimal), is_fair_matching(graph, bounds, optimal)) == (opt, True)
        assert lesson.values == {"ℓ": str(groups), "OPT": str(opt)}
        assert lesson.title.endswith("3)" if bounds.alpha else "4)")
        assert ("OPT/4ℓ" if bounds.alpha else "OPT/2ℓ − 1") in lesson.code[-1]
        story = list(replay(lesson.frames, len(graph.edges)))
        why = next(at for at, (frame, _, _) in enumerate(story) if frame.chapter == "Why")
        expected, stops = [[opt], []], []
        for frame, before, looks in story[2:why]:
            new = [edge for edge in picked(looks) if before[edge] != "picked"]
            lost = sum(before[edge] == "idle" != looks[edge] for edge in optimal)
            assert frame.values == {"|M|": str(len(picked(looks)))}
            if not new:
                stops.append(len(picked(looks)))
                expected.append([target])
            elif frame.question:
                turns = graph.color_counts(picked(looks))[graph.edges[new[0]][2]]
                harm = [lost] if lost and new[0] not in optimal else []
                expected.append([turns - (bounds.alpha > 0), *harm])
            else:
                expected.append([len(new)] * (frame.chapter != "Seed") + [lost, 2 * len(new)])
        assert stops == [target]
        expected.append([groups, 2 * groups])
        if bounds.alpha:
            expected += [[2 * groups], [], [], [Fraction(opt, 4 * groups), target]]
        else:
            expected += [[], [Fraction(opt, 2 * groups) - 1, target]]
        expected.append([2 * groups, 4 * groups + 1])
        assert [numbers_in(frame.say) for frame in lesson.frames] == expected
        assert lesson.frames[-1].task.picks == 2 * groups


def test_the_blocks_of_the_guarantee_add_up():
    for graph, bounds, _ in solvable_instances():
        lesson, block = build("guarantee", graph, bounds, Budget()), 2 * len(graph.colors)
        bars = [bar for frame in lesson.frames for card in frame.card for bar in card.bars]
        sizes = [*graph.color_counts(lesson.widget.optimal), 2 * block - 1, 2 * block, block - 1]
        assert len(bars) == (len(sizes) if bounds.alpha else 0)
        for bar, edges in zip(bars, sizes, strict=False):
            assert numbers_in(bar.note) == [edges, max(1, edges // block)]
            assert sum(part.size for part in bar.segments) == edges
            assert sum(part.size for part in bar.segments if part.hollow) == edges % block


def peeled(graph, bounds, seed, guess):
    """Sections 3 and 4 from a given seed, with each group's first edge left."""
    groups, picks = len(graph.colors), list(seed)
    cap = math.inf if bounds.alpha else bounds.beta * guess / (2 * groups)
    used = {end for edge in picks for end in graph.edges[edge][:2]}
    for _, group in product(graph.edges, range(groups)):
        if len(picks) >= stopping_size(guess, groups, bounds):
            break
        left = (
            at for at, (*ends, c) in enumerate(graph.edges) if c == group and not used & {*ends}
        )
        if graph.color_counts(picks)[group] < cap and (edge := next(left, None)) is not None:
            picks.append(edge)
            used |= {*graph.edges[edge][:2]}
    return picks


def test_nearly_fair():
    verdicts = set()
    for graph, bounds, opt in solvable_instances()[:30]:
        lesson, groups = build("nearly-fair", graph, bounds, Budget()), len(graph.colors)
        first, _, _, widen, *_, end = lesson.frames
        seed = first.looks["picked"][: groups if bounds.alpha else 0]
        run = peeled(graph, bounds, seed, opt)
        counts, band = graph.color_counts(run), printed_band(opt, groups, bounds)
        assert list(first.looks["picked"]) == run
        fault = []
        if not is_fair_matching(graph, bounds, run):
            over = max(counts) > bounds.beta * len(run)
            fault = (
                [max(counts), len(run), bounds.beta]
                if over
                else [min(counts), len(run), bounds.alpha]
            )
        assert numbers_in(first.say) == [opt, len(run), *fault]

        inside = is_fair_matching(graph, band, run)
        assert (numbers_in(widen.say), widen.band) == ([Fraction(1, len(run))], as_drawn(band))
        assert ("keeps that promise" in widen.say, "is kept" in end.say) == (inside, inside)
        assert f"1 + {4 if bounds.alpha else 2}ℓ/OPT" in widen.say
        verdicts.add((bounds.alpha > 0, inside))

        guesses = range(groups if bounds.alpha else 1, len(graph.vertices) + 1)
        runs = {guess: peeled(graph, bounds, seed, guess) for guess in guesses}
        kept = [
            t for t in guesses if is_fair_matching(graph, printed_band(t, groups, bounds), runs[t])
        ]
        best = max(kept, key=lambda guess: len(runs[guess]))
        assert numbers_in(end.say) == [opt] * inside + [best, len(runs[best])]
        assert (list(end.looks["picked"]), end.values) == (
            runs[best],
            {"OPT": str(opt), "T": str(best)},
        )
        assert end.band == as_drawn(printed_band(best, groups, bounds))

        assert lesson.title.endswith("3)" if bounds.alpha else "4)")
        assert ("our extension" in lesson.frames[-3].say) == (not bounds.alpha)
        points = lesson.widget.points
        # The chart starts where the paper's rule first runs Rounds, and spans six more Rounds.
        per_edge = (4 if bounds.alpha else 2) * groups
        least = per_edge * (groups if bounds.alpha else 1) + 1
        span = range(least, least + 6 * groups * per_edge)
        assert [p.opt for p in points] == [n for n in span if bounds.allows_size(n, groups)]
        assert abs(points[lesson.widget.start].opt - opt) == min(abs(p.opt - opt) for p in points)
        for point in points[::7]:
            assert point.printed == as_drawn(printed_band(point.opt, groups, bounds))
            x, size = Fraction(4 * groups, point.opt), stopping_size(point.opt, groups, bounds)
            repaired = (
                Bounds(max(0, (bounds.alpha - x) / (1 + x)), bounds.beta + x)
                if bounds.alpha
                else Bounds(0, Fraction(math.ceil(bounds.beta * point.opt / (2 * groups)), size))
            )
            assert (point.size, point.repaired) == (size, as_drawn(repaired))
    assert verdicts >= {(True, True), (False, True), (False, False)}


def sizes_in(text, largest):
    """The sizes that a phrase such as "sizes 4, 6–8 and 10" names."""
    if start := re.search(r"every size from (\d+) up", text, re.IGNORECASE):
        return set(range(int(start[1]), largest + 1))
    listed = re.search(r"sizes? ((?:\d+(?:–\d+)?(?:, | and )?)+)", text, re.IGNORECASE)[1]
    spans = re.findall(r"(\d+)(?:–(\d+))?", listed)
    return {size for low, high in spans for size in range(int(low), int(high or low) + 1)}


def fair_counts(size, groups, bounds):
    within = [n for n in range(size + 1) if bounds.alpha * size <= n <= bounds.beta * size]
    return [counts for counts in product(within, repeat=groups) if sum(counts) == size]


def check_cover(frame, graph, bounds):
    """Returns the sizes that the frame rules out, and the bound that it blames if it names one."""
    groups, edges = len(graph.colors), [graph.edges[edge] for edge in frame.looks["idle"]]
    chosen = [group for group, name in enumerate(graph.colors) if name in frame.say]
    chosen = chosen or range(groups)
    assert edges == [edge for edge in graph.edges if edge[2] in chosen]
    most = max(map(len, all_matchings(edges)))

    def needed(size):
        splits = fair_counts(size, groups, bounds)
        return min((sum(counts[group] for group in chosen) for counts in splits), default=math.inf)

    claim, _, conclusion = frame.say.partition("That rules out")
    sizes = sizes_in(conclusion, len(graph.vertices) // 2) if conclusion else set()
    assert all(needed(size) > most for size in sizes)
    rule = re.search(r"matching of (\d+) edges?, ([αβ]) = ", claim)
    if not rule:
        assert re.findall(r"has at most (\d+) of them", claim) == [str(most)] * bool(edges)
        return sizes, None
    size = int(rule[1])
    fewest, at_most = math.ceil(bounds.alpha * size), math.floor(bounds.beta * size)
    stated, forced = {
        "α": ([bounds.alpha, fewest], fewest * len(chosen)),
        "β": ([bounds.beta, at_most], size - at_most * (groups - len(chosen))),
    }[rule[2]]
    assert numbers_in(claim) == [size, *stated, forced]
    assert size in sizes
    assert forced == needed(size)
    return sizes, rule[2]


def test_why_no_larger():
    blamed = set()
    for seed in range(150):
        graph, bounds = random_instance(seed, 18, 13)
        graph, groups = lettered(graph), len(graph.colors)
        opt, half = max(fair_sizes(graph, bounds), default=0), len(graph.vertices) // 2
        first, *reasons = build("why", graph, bounds, Budget()).frames
        assert not opt or numbers_in(first.say) == [opt]
        ruled_out = set()
        for frame in reasons:
            if frame.reset == "gone":
                sizes, bound = check_cover(frame, graph, bounds)
                ruled_out |= sizes
                blamed.add(bound)
            elif "cannot be divided" in frame.say:
                sizes = sizes_in(frame.say, half)
                assert f"among {groups} group" in frame.say
                assert not any(fair_counts(size, groups, bounds) for size in sizes)
                ruled_out |= sizes
            elif "no such picture" in frame.say:
                ruled_out |= sizes_in(frame.say, half)
            elif "takes two vertices" in frame.say:
                assert numbers_in(frame.say) == [len(graph.vertices), opt]
            else:
                assert numbers_in(frame.say) == [opt] * bool(opt)
            assert ("takes two vertices" in frame.say) == (opt == half)
        assert not reasons or ruled_out == set(range(opt + 1, half + 1))
    assert blamed == {"α", "β", None}
