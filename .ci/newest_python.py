"""Print the newest Python on the path or under pyenv, if it is newer than this one."""

import os
import re
import subprocess
import sys
from pathlib import Path


def minor_version(python: Path) -> int:
    """A pyenv shim may stand for a version that is not active, and then counts as 0."""
    command = [str(python), "-c", "import ensurepip, sys; print(sys.version_info.minor)"]
    return int(subprocess.run(command, capture_output=True, text=True).stdout or 0)


pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
folders = [*map(Path, os.get_exec_path()), *pyenv.glob("versions/*/bin")]
pythons = [path for folder in folders for path in folder.glob("python3.*")]
minor, newest = max(
    ((minor_version(path), path) for path in pythons if re.fullmatch(r"python3\.\d+", path.name)),
    default=(0, Path()),
)
if minor > sys.version_info.minor:
    print(newest)
