"""Progress and Ctrl+C for long work on the command line."""

import os
import shutil
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from propfair.model import Budget

_REDRAW_SECONDS = 0.25


@contextmanager
def stopped_by_ctrl_c(budget: Budget) -> Iterator[None]:
    """The first Ctrl+C stops the budget, so the work returns what it has. A second one aborts."""
    usual = signal.getsignal(signal.SIGINT)
    if (
        usual is not signal.default_int_handler
        or threading.current_thread() is not threading.main_thread()
    ):
        yield
        return

    def stop(*_: object) -> None:
        signal.signal(signal.SIGINT, usual)
        budget.stop()

    signal.signal(signal.SIGINT, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)


@contextmanager
def showing_progress(budget: Budget) -> Iterator[None]:
    """If standard error is a terminal, keep one line there with the budget's latest report."""
    if not sys.stderr.isatty():
        yield
        return
    finished, start = threading.Event(), time.monotonic()

    def redraw() -> None:
        line = ""
        while not finished.wait(_REDRAW_SECONDS):
            text = f"{time.monotonic() - start:.0f} s  {budget.doing or 'Starting'}"
            # A line that wraps could not be overwritten.
            line = text.ljust(len(line))[: shutil.get_terminal_size().columns - 1]
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        if line:
            print(
                f"\r{' ' * (len(line) + 2)}"[: shutil.get_terminal_size().columns],
                end="\r",
                file=sys.stderr,
                flush=True,
            )

    thread = threading.Thread(target=redraw, daemon=True)
    thread.start()
    try:
        yield
    finally:
        finished.set()
        thread.join()


def exit_if_highs_lingers(code: int) -> None:
    """End the process now if Python would wait for a cancelled HiGHS, which can take minutes."""
    if any(thread.name.startswith("highs") for thread in threading.enumerate()):
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(code)
