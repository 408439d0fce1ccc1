"""Where the public data files are, and what tests and benchmarks expect of them.

The files are not in the repository. docs/test-data.md says where to get each one.
"""

import json
import os
from pathlib import Path
from typing import Any

_BESIDE_THE_CHECKOUT = Path(__file__).resolve().parents[2] / "shared"
FOLDER = Path(os.environ.get("PROPFAIR_DATA") or _BESIDE_THE_CHECKOUT).expanduser().resolve()
REAL, LARGE = FOLDER / "real", FOLDER / "bench" / "real"

_CASES = json.loads(Path(__file__).with_suffix(".json").read_bytes())
REAL_CASES: list[dict[str, Any]] = _CASES["real"]
LARGE_CASES: list[dict[str, Any]] = _CASES["large"]
