"""Small pieces of English that messages share."""

from collections.abc import Sequence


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
