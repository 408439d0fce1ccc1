"""The settings that a solving method may read."""

from dataclasses import dataclass
from numbers import Integral

from propfair.model.errors import InputError
from propfair.model.words import shorten


@dataclass(frozen=True)
class Settings:
    """`size` is color coding's k, `opt` is peeling's guess T, and `seed` drives random choices."""

    size: int | None = None
    opt: int | None = None
    seed: int = 0

    @classmethod
    def checked(cls, size: int | None, opt: int | None, seed: int) -> "Settings":
        return cls(
            None if size is None else whole_number(size, "size", least=1),
            None if opt is None else whole_number(opt, "opt", least=1),
            whole_number(seed, "seed"),
        )


def whole_number(value: object, name: str, least: int | None = None) -> int:
    if isinstance(value, Integral) and not isinstance(value, bool):
        number = int(value)
        if least is None or number >= least:
            return number
    wanted = "a whole number" if least is None else f"a whole number from {least} up"
    raise InputError(f"{name} must be {wanted}, not {shorten(repr(value))}.")
