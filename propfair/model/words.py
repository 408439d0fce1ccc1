"""Small pieces of English that messages share."""

from collections.abc import Sequence
from fractions import Fraction


def count(number: int, noun: str, plural: str | None = None) -> str:
    """`count(1, "edge")` is "1 edge"; `count(1200, "edge")` is "1,200 edges"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(names: Sequence[str], most: int = 4) -> str:
    """ "a, b and c", or "a, b, c, d and 9 more"."""
    if len(names) > most:
        return f"{', '.join(names[:most])} and {len(names) - most:,} more"
    if len(names) < 2:
        return "".join(names)
    return f"{', '.join(names[:-1])} and {names[-1]}"


def shorten(text: str, most: int = 40) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def percent(share: Fraction) -> str:
    """ "12.5%", or "33.33%" for a third."""
    return f"{float(100 * share):.4g}%"


def decimal(number: Fraction) -> str:
    """ "1,087.5", with up to 15 digits unless the number is whole."""
    return f"{number.numerator:,}" if number.denominator == 1 else f"{float(number):,.15g}"
