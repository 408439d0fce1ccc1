"""Servers and a browser that stay on this machine, for benchmarks and browser tests."""

import json
import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from playwright.sync_api import Browser, BrowserContext, Page, Playwright, ViewportSize

from propfair.formats import to_saved
from propfair.model import Instance
from run import ROOT, system_browser

HOST = "127.0.0.1"
_VIEWPORT: ViewportSize = {"width": 1366, "height": 768}
_CHROMIUM_FLAGS = (
    f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE {HOST}",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--disable-gpu",
)


@dataclass(frozen=True)
class Server:
    url: str
    pid: int
    log_file: Path

    @property
    def log(self) -> str:
        return self.log_file.read_text("utf-8", "replace")


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return int(probe.getsockname()[1])


@contextmanager
def serving(
    command: Sequence[str], port: int, folder: Path = ROOT, env: Mapping[str, str] | None = None
) -> Iterator[Server]:
    """Run a command until the block ends. The block starts once the port answers."""
    with tempfile.TemporaryDirectory() as scratch:
        log_file = Path(scratch) / "log"
        with log_file.open("wb") as log:
            process = subprocess.Popen(
                command, cwd=folder, stdout=log, stderr=log, env={**os.environ, **(env or {})}
            )
        server = Server(f"http://{HOST}:{port}", process.pid, log_file)
        try:
            deadline = time.monotonic() + 120
            while not _answers(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{server.log}")
                time.sleep(0.1)
            yield server
        finally:
            process.terminate()
            try:
                process.wait(10)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()


def _answers(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0


@contextmanager
def streamlit_server(
    *options: str,
    script: str = "app.py",
    command: Sequence[str] = (),
    folder: Path = ROOT,
    env: Mapping[str, str] | None = None,
) -> Iterator[Server]:
    """`streamlit run` on the script, or else a command that takes the same options."""
    command = command or (sys.executable, "-m", "streamlit", "run", script)
    port = free_port()
    quiet = ["--server.headless", "true", "--browser.gatherUsageStats", "false"]
    place = ["--server.address", HOST, "--server.port", str(port)]
    with serving([*command, *quiet, *place, *options], port, folder, env) as server:
        yield server


@contextmanager
def static_server(folder: Path) -> Iterator[Server]:
    """Serve a folder's files, as a static host does."""
    port = free_port()
    command = [sys.executable, "-m", "http.server", "--bind", HOST, str(port)]
    with serving(command, port, folder) as server:
        yield server


def launch_browser(playwright: Playwright) -> Browser:
    """No host name resolves in it."""
    return playwright.chromium.launch(executable_path=system_browser(), args=_CHROMIUM_FLAGS)


def leaves_machine(url: str) -> bool:
    parts = urlsplit(url)
    return parts.scheme in ("http", "https", "ws", "wss") and parts.hostname != HOST


def guarded_context(browser: Browser, problems: list[str], **options: Any) -> BrowserContext:
    """A fresh profile. Requests that would leave loopback, and script errors, go to `problems`."""
    return guard(browser.new_context(**{"viewport": _VIEWPORT, **options}), problems)


def guarded_profile(browser: Browser, folder: Path, problems: list[str]) -> BrowserContext:
    """Like `guarded_context`, but in a browser of its own that keeps its cache on disk."""
    context = browser.browser_type.launch_persistent_context(
        folder, executable_path=system_browser(), args=_CHROMIUM_FLAGS, viewport=_VIEWPORT
    )
    return guard(context, problems)


def guard(context: BrowserContext, problems: list[str]) -> BrowserContext:
    def note(url: str) -> None:
        if leaves_machine(url):
            problems.append(f"request to {url}")

    context.on("request", lambda request: note(request.url))
    context.on("page", lambda page: page.on("websocket", lambda socket: note(socket.url)))
    context.on("weberror", lambda error: problems.append(f"script error: {error.error}"))
    return context


def start_with(page: Page, instance: Instance) -> None:
    """Hand the app a graph as a reload does, through the browser's storage."""
    keep = f"sessionStorage.setItem('propfair.current', {json.dumps(to_saved(instance))})"
    page.add_init_script(f"if (location.hostname) {keep}")
