"""Puts the times of a form's answers in order, however its dates are written."""

import contextlib
import re
from collections.abc import Sequence
from datetime import datetime

from propfair.formats.numeric import is_number, to_float

_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()  # noqa: SIM905
_MONTH = re.compile(rf"\b({'|'.join(_MONTHS)})[a-z]*")
_ZONE = re.compile(r"\s*(?:gmt|utc).*")
_HALF_DAY = re.compile(r"(?<![a-z])([ap])\.? ?m\b")
# These are the places of the year, the month and the day among a date's numbers.
_ORDERS = ((0, 1, 2), (2, 1, 0), (2, 0, 1))


def moments(cells: Sequence[str]) -> list[datetime] | list[float] | None:
    """The time in each cell, or None if they are not all times. An empty cell is the earliest.

    Where 01/02 could be in January or in February, the reading counts in which the answers lie
    closest together, as a form is open for days and not for months.
    """
    if all(map(is_number, filter(None, cells))):  # These count days or seconds.
        return [to_float(cell or "0") for cell in cells] if any(cells) else None
    readings = []
    for order in _ORDERS:
        with contextlib.suppress(ValueError, IndexError):
            readings.append({cell: _moment(cell, order) for cell in set(cells) - {""}})
    if not any(readings):
        return None
    best = min(readings, key=lambda times: max(times.values()) - min(times.values()))
    return [best.get(cell, datetime.min) for cell in cells]


def _moment(cell: str, order: tuple[int, int, int]) -> datetime:
    text = _ZONE.sub("", cell.lower())
    numbered = _MONTH.sub(lambda month: f" {_MONTHS.index(month[1]) + 1} ", text)
    numbers = [int(number) for number in re.findall(r"\d{1,4}", numbered)]
    year, month, day = (numbers[at] for at in order)
    hour, minute, second = (*numbers[3:6], 0, 0, 0)[:3]
    if half := _HALF_DAY.search(text):
        hour = hour % 12 + 12 * (half[1] == "p")
    return datetime(year if year > 99 else 2000 + year, month, day, hour, minute, second)
