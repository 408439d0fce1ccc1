"""Which cells are numbers."""

import re

_NUMBER = re.compile(r"[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?")


def is_number(cell: str) -> bool:
    """Whether the cell is a decimal number, with a point or a comma. “nan” and “inf” are not."""
    return _NUMBER.fullmatch(cell) is not None


def to_float(number: str) -> float:
    return float(number.replace(",", "."))


def is_zero(cell: str) -> bool:
    return is_number(cell) and to_float(cell) == 0
