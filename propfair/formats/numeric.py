"""Which cells are numbers."""

import re

_NUMBER = re.compile(r"[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?")


def is_number(cell: str) -> bool:
    """Whether the cell is a decimal number, with a point or a comma. “nan” and “inf” are not."""
    return _NUMBER.fullmatch(cell) is not None
