"""The sample on which Section 3, with probing as printed, misses the size of Theorem 2."""

from fractions import Fraction

from propfair.algorithms.peeling import peel
from propfair.algorithms.peeling.claims import printed_claims, repaired_band
from propfair.algorithms.peeling.steps import Probed
from propfair.formats import from_saved
from propfair.model import Bounds, Budget
from tests.algorithms.exact.references import plain_optimum
from tests.oracles import ROOT, is_fair_matching

SAMPLE = from_saved((ROOT / "sample_graphs/probing-falls-short.json").read_bytes())
GRAPH, BOUNDS = SAMPLE.graph, SAMPLE.bounds
GUESSES = range(3, len(GRAPH.vertices) + 1)
PROMISED = Fraction(38, 12)


def run_with(guess):
    return peel(GRAPH, BOUNDS, Budget(), opt=guess).matching


def printed_band(guess):
    factor = 1 + Fraction(12, guess)
    return Bounds(Fraction(1, 4) / factor, Fraction(3, 8) * factor)


def test_the_graph_and_its_optimum():
    assert Bounds.parse("1/4", "3/8") == BOUNDS
    assert len(GRAPH.edges) == 43
    assert GRAPH.color_counts(range(43)) == [16, 16, 11]
    assert [GRAPH.labeled(edge)[2] for edge in range(5)] == list("ABCAB")
    all_but_the_middles = range(5, 43)
    assert GRAPH.color_counts(all_but_the_middles) == [14, 14, 10]
    assert is_fair_matching(GRAPH, BOUNDS, all_but_the_middles)
    assert plain_optimum(GRAPH, BOUNDS) == 38


def test_probing_returns_only_the_seed():
    steps = []
    matching = peel(GRAPH, BOUNDS, Budget(), record=steps.append).matching
    assert matching == (0, 1, 2)
    assert len(matching) < PROMISED
    (probed,) = (step for step in steps if isinstance(step, Probed))
    assert [probe.guess for probe in probed.probes if not probe.kept] == list(GUESSES[34:])
    claims = printed_claims([1, 1, 1], [14, 14, 10], BOUNDS, probed=True)
    assert [(c.source, c.quantity) for c in claims if not c.holds] == [("Theorem 2", "size")]


def test_every_longer_run_is_outside_its_printed_band():
    longer = [guess for guess in GUESSES if len(run_with(guess)) > 3]
    assert longer == list(range(37, 77))
    assert not any(is_fair_matching(GRAPH, printed_band(t), run_with(t)) for t in longer)


def test_the_true_optimum_gives_the_size_but_not_the_band():
    assert GRAPH.color_counts(run_with(38)) == [2, 1, 1]
    assert printed_band(38).beta == Fraction(75, 152) < Fraction(1, 2)


def test_probing_by_the_repaired_band_gives_the_size():
    kept = [
        guess
        for guess in GUESSES
        if is_fair_matching(GRAPH, Bounds(*repaired_band(guess, 3, BOUNDS)), run_with(guess))
    ]
    assert 38 in kept
    assert max(len(run_with(guess)) for guess in kept) >= PROMISED
