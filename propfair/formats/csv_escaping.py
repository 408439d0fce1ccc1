"""Prevents CSV injection: an apostrophe keeps a spreadsheet from running a label as a formula."""

import re

# A spreadsheet set to another separator starts a new cell after `;`, a tab or a line end.
# A formula that already starts with apostrophes gets one more, so that unescaping removes just one.
_FORMULA = re.compile(r"(?:\A|(?<=[;\t\r\n]))(?='* *[=+\-@＝＋－＠])")
_ESCAPE = re.compile(r"(?:\A|(?<=[;\t\r\n]))'(?='* *[=+\-@＝＋－＠])")
_NUMBER = re.compile(r"-[0-9]+(?:\.[0-9]+)?")


def escape_formula(label: str) -> str:
    """The label with an apostrophe wherever a spreadsheet would see the start of a formula.

    >>> [escape_formula(label) for label in ("=1+1", "-5", "'t Hart")]
    ["'=1+1", '-5', "'t Hart"]
    """
    return label if _NUMBER.fullmatch(label) else _FORMULA.sub("'", label)


def unescape_formula(cell: str) -> str:
    """Undo `escape_formula`."""
    return _ESCAPE.sub("", cell) if "'" in cell else cell
