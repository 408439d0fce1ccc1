"""α and β as exact fractions, and the fairness check."""

import math
import numbers
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from propfair.model.errors import InputError
from propfair.model.limits import MAX_GROUPS
from propfair.model.quotas import Size, has_whole_quotas, rounded_down, rounded_up
from propfair.model.words import shorten

Share = Fraction | int | float | str

# Lengths are capped because "1e999999999" would keep Fraction busy for minutes.
_DECIMAL = r"(?:\d{1,40}\.?\d{0,40}|\.\d{1,40})(?:e[+-]?\d{1,2})?"
_SHARE_TEXT = re.compile(rf"([+-]?{_DECIMAL})\s*(?:/\s*({_DECIMAL}))?\s*(%?)")


def parse_share(value: Share, name: str = "A share") -> Fraction:
    """Read a number from 0 to 1 exactly.

    >>> [str(parse_share(value)) for value in ("1/3", "25%", 0.29, 1 / 3)]
    ['1/3', '1/4', '29/100', '1/3']
    """
    share = _as_fraction(value)
    if share is None:
        raise InputError(
            f"{name} must be a number such as 1/3, 0.25 or 25%, not “{shorten(str(value))}”."
        )
    if not 0 <= share <= 1:
        hint = f" For a percentage, write {share}%." if 1 < share <= 100 else ""
        raise InputError(f"{name} must lie between 0 and 1, not {shorten(str(value))}.{hint}")
    return share


def _as_fraction(value: object) -> Fraction | None:
    if isinstance(value, bool):
        return None
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, float):
        return _from_float(float(value))
    if isinstance(value, str | Decimal | numbers.Real):
        return _from_text(str(value))
    return None


def _from_float(value: float) -> Fraction | None:
    if not math.isfinite(value):
        return None
    simple = Fraction(value).limit_denominator(100 * MAX_GROUPS)
    return simple if float(simple) == value else Fraction(repr(value))


def _from_text(text: str) -> Fraction | None:
    plain = unicodedata.normalize("NFKC", text).replace("⁄", "/").replace(",", ".")
    match = _SHARE_TEXT.fullmatch(plain.strip().lower())
    if not match or not (denominator := Fraction(match[2] or 1)):
        return None
    return Fraction(match[1]) / denominator / (100 if match[3] else 1)


@dataclass(frozen=True)
class Bounds:
    """Every group's share must lie in [alpha, beta]."""

    alpha: Fraction
    beta: Fraction

    @classmethod
    def parse(cls, alpha: Share, beta: Share) -> "Bounds":
        low, high = parse_share(alpha, "α (alpha)"), parse_share(beta, "β (beta)")
        if low > high:
            raise InputError(f"α (alpha) = {low} must not be larger than β (beta) = {high}.")
        return cls(low, high)

    @classmethod
    def around_equal_shares(cls, groups: int) -> "Bounds":
        """Half to one and a half times an equal share: a start for a graph without bounds."""
        equal = Fraction(1, max(groups, 1))
        return cls(equal / 2, min(Fraction(1), equal * 3 / 2))

    def quotas(self, size: Size) -> tuple[Size, Size]:
        """The fewest and the most edges that a group may have in a fair matching of this size."""
        return rounded_up(self.alpha, size), rounded_down(self.beta, size)

    def allows_size(self, size: int, groups: int) -> bool:
        """Whether `size` splits into whole quotas at all, whatever the graph."""
        return bool(has_whole_quotas([(self, groups)], size))

    def is_fair(self, counts: Sequence[int]) -> bool:
        """Whether these edge counts, one for each group, are fair. No edges are not."""
        size = sum(counts)
        fewest, most = self.quotas(size)
        return size > 0 and fewest <= min(counts) and max(counts) <= most
