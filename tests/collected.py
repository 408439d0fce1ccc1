"""A pytest plugin that writes down the name of each collected test, and a digest of its data.

`test_determinism.py` loads it. COLLECTED_TO names the file, and CLOCK_SHIFT moves the clock.
"""

import dataclasses
import hashlib
import json
import os
import re
import time
from collections.abc import Mapping, Set
from pathlib import Path


def pytest_configure():
    now, shift = time.time, float(os.environ["CLOCK_SHIFT"])
    time.time = lambda: now() + shift


def described(value):
    """The value as text, without addresses in memory, and without the order within a set."""
    if isinstance(value, str | bytes):
        return repr(value)
    if isinstance(value, int):
        return f"{value:x}"  # Python refuses to write a very long number in decimal.
    if isinstance(value, Set):
        return repr(sorted(map(described, value)))
    if isinstance(value, Mapping):
        return described(list(value.items()))
    if isinstance(value, list | tuple):
        return repr([described(part) for part in value])
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return described([getattr(value, field.name) for field in dataclasses.fields(value)])
    return re.sub(r"0x[0-9a-fA-F]{6,}", "", repr(value))


def pytest_collection_finish(session):
    tests = []
    for item in session.items:
        data = item.callspec.params if hasattr(item, "callspec") else {}
        tests.append([item.nodeid, hashlib.sha256(described(data).encode()).hexdigest()])
    Path(os.environ["COLLECTED_TO"]).write_text(json.dumps(tests))
