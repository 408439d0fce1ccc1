"""How far peeling's shares can leave the band, and why it need not know OPT."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from propfair.algorithms.peeling import peel
from propfair.algorithms.peeling.claims import repaired_band, widened_band
from propfair.algorithms.peeling.paper import plan_for
from propfair.algorithms.peeling.steps import Probed, Step
from propfair.lessons.frames import Frame, Lesson
from propfair.lessons.peeling.scorecard import probe_blocks
from propfair.lessons.phrases import fairness, without_optimum
from propfair.lessons.widgets import SawtoothPoint, SawtoothWidget
from propfair.model import Bounds, Budget, ColoredGraph, Outcome
from propfair.model.words import count

TITLE = "Nearly fair"
SLIDER = "slider"
TURNS, ROUNDING, WIDEN, PROBE, CHECK = range(5)
_TEETH = 6
_MAX_POINTS = 500


def nearly_fair_lesson(
    graph: ColoredGraph, bounds: Bounds, optimum: Outcome, budget: Budget
) -> Lesson:
    if optimum.status != "optimal":
        return Lesson(TITLE, [Frame(without_optimum(optimum))])
    opt, groups = len(optimum.matching), len(graph.colors)
    steps: list[Step] = []
    informed, probed = (
        peel(graph, bounds, budget, opt=opt),
        peel(graph, bounds, budget, record=steps.append),
    )
    if not (informed.matching and probed.matching):
        return Lesson(
            TITLE, [Frame("Peeling did not finish in time, so there is no run to measure.")]
        )
    band, counts = widened_band(opt, groups, bounds), graph.color_counts(informed.matching)
    slack = "4ℓ/OPT" if bounds.alpha else "2ℓ/OPT"
    points = list(sawtooth(groups, bounds))
    start = min(range(len(points)), key=lambda at: abs(points[at].opt - opt))
    frames = [
        Frame(
            f"With OPT = {opt:,}, peeling stops at these {count(len(informed.matching), 'edge')}. "
            + fairness(graph, bounds, informed.matching),
            TURNS,
            looks={"picked": informed.matching},
        ),
        Frame(
            "Shares add up to 1, so a band that can be met contains the equal share 1/ℓ, which "
            "is what turns give. But the last Round may be cut short, and put a group one edge "
            "ahead or behind.",
            ROUNDING,
        ),
        Frame(_scarce_group(bounds), ROUNDING),
        Frame(
            f"One edge is 1/{len(informed.matching):,} of this matching. To allow for that, the "
            f"paper promises only the purple band, which is wider by the factor 1 + {slack}. "
            + (
                "This run keeps that promise."
                if _within(counts, band)
                else "This run misses even that."
            ),
            WIDEN,
            chapter="Widen",
            band=_floats(band),
        ),
        Frame("Drag OPT.", WIDEN, chapter="Grow OPT", name=SLIDER),
        Frame(
            _repair(bounds, not all(point.holds for point in points)),
            WIDEN,
            name=f"{SLIDER}-repair",
            ours=True,
        ),
        *_probing(
            next(step for step in steps if isinstance(step, Probed)), opt, groups, bounds, probed
        ),
    ]
    return Lesson(
        f"{TITLE} (Section {3 if bounds.alpha else 4})",
        frames,
        code=[
            "turns keep the groups level",
            "stopping early leaves each about one edge off",
            f"so widen the band by 1 + {slack}",
            "OPT is unknown: try every guess T",
            "keep the largest run inside its own band",
        ],
        code_title="Proof",
        legend=[("picked", "picked"), ("idle", "not picked")],
        widget=SawtoothWidget(points, start),
        values={"ℓ": str(groups)},
    )


def sawtooth(groups: int, bounds: Bounds) -> Iterator[SawtoothPoint]:
    """Runs with T = OPT on disjoint edges in equal groups, where no group ever runs out."""
    step = (4 if bounds.alpha else 2) * groups  # The matching grows by one edge in so many.
    first = step * groups + 1 if bounds.alpha else step + 1
    sizes = range(first, first + _TEETH * step * groups)
    if len(sizes) > _MAX_POINTS:  # A multiple of ℓ can always be split fairly.
        sizes = range(
            first + groups - 1, sizes.stop, groups * (len(sizes) // groups // _MAX_POINTS + 1)
        )
    for opt in (size for size in sizes if bounds.allows_size(size, groups)):
        size, printed = plan_for(opt, groups, bounds).target, widened_band(opt, groups, bounds)
        fewest, most = size // groups, -(-size // groups)
        holds = printed[0] * size <= fewest and most <= printed[1] * size
        yield SawtoothPoint(
            opt, size, _floats(printed), _floats(repaired_band(opt, groups, bounds)), holds
        )


def _floats(band: tuple[Fraction, Fraction]) -> tuple[float, float]:
    return float(band[0]), float(min(band[1], Fraction(1)))


def _within(counts: list[int], band: tuple[Fraction, Fraction]) -> bool:
    return Bounds(*band).is_fair(counts)


def _scarce_group(bounds: Bounds) -> str:
    if not bounds.alpha:
        return (
            "What if the other groups run out, and one takes everything? It cannot: it stops at "
            "its cap, which is about a share β of the size promised."
        )
    return (
        "What if a scarce group runs out? By then it has at least 1/4ℓ of its optimal edges, and "
        "the paper aims for only 1/4ℓ of OPT. That is why peeling stops early."
    )


def _repair(bounds: Bounds, fails: bool) -> str:
    printed = (
        "The printed bound fails at each ✕."
        if fails
        else "The printed bound holds here, but not for every band."
    )
    if bounds.alpha:
        return (
            f"{printed} Our repair lets a group, and the total, be one edge off. An edge is at "
            "most x = 4ℓ/OPT of the total, so shares lie from (α − x)/(1 + x) to β + x."
        )
    return (
        f"{printed} Our repair divides a group's cap by the size to stop at, both rounded up. Both "
        "close in on β as OPT grows."
    )


def _probing(probed: Probed, opt: int, groups: int, bounds: Bounds, result: Outcome) -> list[Frame]:
    best = probed.best
    chart = Frame(
        "",
        card=probe_blocks(probed, bounds, opt),
        reset="idle",
        looks={"picked": result.matching},
        band=_floats(widened_band(best.guess, groups, bounds)),
        values={"OPT": f"{opt:,}", "T": f"{best.guess:,}"},
    )
    whose = "" if bounds.alpha else " (for α = 0 this is our extension)"
    if next(probe.kept for probe in probed.probes if probe.guess == opt):
        here = (
            f"Here T = OPT = {opt:,} is kept, and T = {best.guess:,} wins with "
            f"{count(best.size, 'edge')}; a guess may exceed OPT. On graphs where the paper's band "
            "fails, T = OPT is discarded: a gap in its proof."
        )
    else:
        here = (
            "That needs the run with T = OPT to be kept. Here the printed band discards it, a "
            f"gap in the paper's argument. T = {best.guess:,} wins, with "
            f"{count(best.size, 'edge')}."
        )
    return [
        replace(
            chart,
            say=(
                f"But nobody knows OPT in advance. So run peeling for every guess T{whose}, keep "
                "a run only if it is inside the widened band for its own T, and return the "
                "largest."
            ),
            line=PROBE,
            chapter="Probing",
        ),
        replace(
            chart,
            say=(
                "One of the guesses is T = OPT. If that run is kept, the winner is at least as "
                "large. A run that beats it has a larger T, and so passed a narrower band."
            ),
            line=CHECK,
        ),
        replace(chart, say=here, line=CHECK, chapter="End"),
    ]
