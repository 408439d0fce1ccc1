"""Set up `.venv` beside this file, then open the app or run the tests.

python3 run.py [streamlit options]
python3 run.py test [pytest options]       all but the slow and browser tests
python3 run.py test-slow [pytest options]  the slow and browser tests
"""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
BROWSERS = ("chromium", "chromium-browser", "google-chrome")


def call(*command: str) -> int:
    return subprocess.call(command, cwd=ROOT)


def install(*lists: str) -> None:
    """Install the requirement lists, unless these very ones already are."""
    content = b"".join((ROOT / name).read_bytes() for name in lists)
    stamp = VENV / f"installed-{hashlib.sha256(content).hexdigest()[:16]}"
    if stamp.exists():
        return
    print(f"Installing {' and '.join(lists)} into {VENV} …", flush=True)
    has_pip = Path(PYTHON).exists() and any(VENV.glob("*/pip*"))
    if not has_pip and call(sys.executable, "-m", "venv", str(VENV)):
        sys.exit("Python could not make a virtual environment. On Debian, install python3-venv.")
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if call(*pip, *(f"-r{name}" for name in lists)):
        sys.exit("The packages could not be installed; pip says why above.")
    stamp.touch()


def system_browser() -> str | None:
    """Without one, tests and benchmarks use the Chromium that Playwright downloads."""
    named = os.environ.get("PROPFAIR_BROWSER")
    return named or next(filter(None, map(shutil.which, BROWSERS)), None)


def test(options: list[str], *, slow: bool) -> int:
    install("requirements.txt", "requirements-dev.txt")
    if slow and not system_browser() and call(PYTHON, "-m", "playwright", "install", "chromium"):
        print("Chromium could not be downloaded. Install it to run the browser tests.", flush=True)
    marks = "slow or browser" if slow else "not slow and not browser"
    return call(PYTHON, "-m", "pytest", "-n", "2", "-m", marks, *options)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"propfair needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    if arguments[:1] in (["test"], ["test-slow"]):
        return test(arguments[1:], slow=arguments[0] == "test-slow")
    install("requirements.txt")
    app = [PYTHON, "-m", "propfair", "app", *arguments]
    if os.name == "posix":  # Stopping this process then stops the server.
        os.chdir(ROOT)
        os.execv(PYTHON, app)
    return call(*app)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
