"""A page's settings. Each is a widget, lasts through page switches, and travels in links."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import streamlit as st

from propfair.model import InputError
from propfair.model.words import listed, shorten
from propfair.ui.session import session
from propfair.ui.widgets import key_showing, select_box

Value = TypeVar("Value")
MAX_NUMBER = 10**9


@dataclass(frozen=True)
class Option(Generic[Value]):
    """`name` is the link's word for it, and so is public."""

    page: str
    name: str
    default: Value
    read: Callable[[str], Value]
    write: Callable[[Value], str] = str

    @property
    def key(self) -> str:
        return f"{self.page} {self.name}"

    @property
    def value(self) -> Value:
        value: Value = session().settings.get(self.key, self.default)
        return value

    def set(self, value: Value) -> None:
        session().settings[self.key] = value

    def fix(self, value: Value) -> None:
        """Set it as the visitor's own choice, which the page leaves alone until the next graph."""
        self.set(value)
        session().fixed.add(self.key)

    def suggest(self, value: Value) -> None:
        self.set(value)
        session().fixed.discard(self.key)

    @property
    def is_fixed(self) -> bool:
        return self.key in session().fixed


def one_of(*names: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if text not in names:
            raise InputError(f"“{shorten(text)}” is none of {listed(names, 8)}.")
        return text

    return read


def number_from(least: int, most: int = MAX_NUMBER) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (
            text.isascii() and text.isdigit() and len(text) < 12 and least <= int(text) <= most
        ):
            raise InputError(f"“{shorten(text)}” is not a whole number from {least} to {most:,}.")
        return int(text)

    return read


def yes_or_no(page: str, name: str, default: bool) -> Option[bool]:
    read = one_of("0", "1")
    return Option(page, name, default, lambda text: read(text) == "1", lambda on: str(int(on)))


def select(option: Option[str], label: str, labels: Mapping[str, str], width: int) -> str:
    select_box(option.name, label, labels, option.value, width=width)
    return option.value


def number_input(
    option: Option[Any], label: str, least: int, most: int = MAX_NUMBER, **options: Any
) -> int:
    value: int = option.value
    st.number_input(label, least, most, value, key=key_showing(option.name, value), **options)
    return value


def toggle(option: Option[bool], label: str, **options: Any) -> bool:
    st.toggle(label, option.value, key=key_showing(option.name, option.value), **options)
    return option.value
