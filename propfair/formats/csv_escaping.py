"""The apostrophe that keeps a spreadsheet from running a label as a formula."""

import re

# A spreadsheet set to another separator starts a new cell after `;`, a tab or a line end.
# Apostrophes already there get one more, so that exactly one can always be taken off.
_FORMULA = re.compile(r"(?:\A|(?<=[;\t\r\n]))(?='* *[=+\-@＝＋－＠])")
_GUARD = re.compile(r"(?:\A|(?<=[;\t\r\n]))'(?='* *[=+\-@＝＋－＠])")
_NUMBER = re.compile(r"-[0-9]+(?:\.[0-9]+)?")


def guard(label: str) -> str:
    """
    >>> [guard(label) for label in ("=1+1", "-5", "'t Hart")]
    ["'=1+1", '-5', "'t Hart"]
    """
    return label if _NUMBER.fullmatch(label) else _FORMULA.sub("'", label)


def unguard(cell: str) -> str:
    return _GUARD.sub("", cell) if "'" in cell else cell
