"""Formulas in conjunctive normal form: DIMACS as it is published, or typed text."""

from dataclasses import replace

from propfair.formats.decoding import decode_with_note
from propfair.formats.formulas.dimacs import is_dimacs, read_dimacs
from propfair.formats.formulas.typed import read_typed
from propfair.formats.limits import check_file_size
from propfair.model import InputError
from propfair.model.formula import Formula

_ARCHIVE_SIGNATURES = (b"\x1f\x8b", b"\xfd7zXZ", b"BZh91AY", b"PK\x03\x04", b"\x28\xb5\x2f\xfd")


def read_formula(data: bytes | str) -> Formula:
    """Read DIMACS or typed text, whichever this is. See `notes` for anything assumed.

    >>> read_formula("p cnf 2 2\\n1 -2 0\\n2 0") == read_formula("(x1 or not x2) and x2")
    True
    """
    check_file_size(len(data))
    raw = data.encode(errors="replace") if isinstance(data, str) else data
    if raw.startswith(_ARCHIVE_SIGNATURES):
        raise InputError("The file is compressed. Unpack it first.")
    text, note = decode_with_note(raw)
    if is_dimacs(text):
        return read_dimacs(text)
    formula = read_typed(text)
    return replace(formula, notes=(note, *formula.notes)) if note else formula
