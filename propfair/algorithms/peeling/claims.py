"""Each bound that Sections 3 and 4 print, beside what a run measured."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from propfair.algorithms.peeling.paper import plan_for, slack
from propfair.model import Bounds

Quantity = Literal["size", "smallest share", "largest share", "smallest group", "largest group"]


@dataclass(frozen=True)
class Claim:
    source: str
    quantity: Quantity
    formula: str
    printed: Fraction
    measured: Fraction

    @property
    def is_upper(self) -> bool:
        return self.quantity.startswith("largest")

    @property
    def holds(self) -> bool:
        return self.measured <= self.printed if self.is_upper else self.measured >= self.printed


def printed_claims(
    counts: Sequence[int], optimal_counts: Sequence[int], bounds: Bounds, *, probed: bool
) -> list[Claim]:
    """The lemmas speak of a run of Rounds with T = OPT, the theorems of the whole algorithm."""
    groups, size, opt = len(counts), Fraction(sum(counts)), sum(optimal_counts)
    fewest, most = Fraction(min(counts)), Fraction(max(counts))
    low, high = widened_band(opt, groups, bounds)
    if not bounds.alpha:
        return [
            Claim("Theorem 3", "size", "OPT/2ℓ − 1", Fraction(opt, 2 * groups) - 1, size),
            Claim("Theorem 3", "largest share", "β(1 + 2ℓ/OPT)", high, most / size),
        ]
    part = Fraction(opt, 4 * groups)
    lemmas_apply = not probed and opt > 4 * groups**2
    sources = ["Lemma 1", "Corollary 1", "Corollary 2"] if lemmas_apply else ["Theorem 2"] * 3
    claims = [
        Claim(sources[0], "size", "OPT/4ℓ", part, size),
        Claim(sources[1], "smallest share", "α/(1 + 4ℓ/OPT)", low, fewest / size),
        Claim(sources[2], "largest share", "β(1 + 4ℓ/OPT)", high, most / size),
    ]
    if not lemmas_apply:
        return claims
    scarcest = Fraction(min(optimal_counts), 4 * groups)
    return [
        *claims,
        Claim("Lemma 2", "smallest group", "OPT(c*)/4ℓ", scarcest, fewest),
        Claim("Lemma 3", "largest group", "β·OPT/4ℓ + 1", bounds.beta * part + 1, most),
    ]


def widened_band(opt: int, groups: int, bounds: Bounds) -> tuple[Fraction, Fraction]:
    """The least and the most share, as Theorems 2 and 3 print them."""
    factor = slack(opt, groups, bounds)
    return bounds.alpha / factor, bounds.beta * factor


def repaired_band(opt: int, groups: int, bounds: Bounds) -> tuple[Fraction, Fraction]:
    """Our bounds for a run with T = OPT, which allow for rounding. `docs/algorithms.md` has why."""
    if bounds.alpha:
        x = Fraction(4 * groups, opt)
        return max(Fraction(0), (bounds.alpha - x) / (1 + x)), min(Fraction(1), bounds.beta + x)
    plan = plan_for(opt, groups, bounds)
    return Fraction(0), min(Fraction(1), Fraction(plan.cap or 0, plan.target))
