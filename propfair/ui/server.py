"""What the server needs whatever options its host has set.

It reaches into Streamlit, which is one reason why `requirements.txt` holds it to one version.
"""

import gc
import importlib
import os
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from streamlit import config, runtime

from propfair.samples import APP_FOLDER

_PACKAGE = Path(__file__).resolve().parents[1]
_CHECK_SECONDS = 2


def skip_forced_collections() -> None:
    """Streamlit collects all garbage after each run, which takes many times as long as the run."""
    if config.get_option("runner.postScriptGC"):
        config.set_option("runner.postScriptGC", False)


def drop_departed_sessions() -> None:
    """Free the sessions whose time to reconnect has run out.

    Streamlit does so only when another visitor leaves, which on a quiet server may be never.
    """
    if runtime.exists():
        manager: Any = runtime.get_instance()._session_mgr
        with manager._storage_lock:
            manager._session_storage._cache.expire()
    gc.collect()


def _source_stamps() -> dict[str, int]:
    stamps = {}
    for top in (_PACKAGE, APP_FOLDER / "pages", APP_FOLDER / "sample_graphs"):
        for folder, folders, files in os.walk(top):
            folders[:] = [name for name in folders if name != "__pycache__"]
            for name in files:
                with suppress(FileNotFoundError):
                    stamps[f"{folder}/{name}"] = Path(folder, name).stat().st_mtime_ns
    return stamps


_loaded = _source_stamps()
_next_check = 0.0
_lock = threading.Lock()


def unload_if_updated() -> bool:
    """If our files have changed, as after a push to a hosted app, forget all their code at once.

    Streamlit's own watcher costs time in every session, and misses changes while nobody visits.
    """
    global _next_check
    with _lock:
        if time.monotonic() < _next_check:
            return False
        _next_check = time.monotonic() + _CHECK_SECONDS
        if _source_stamps() == _loaded:
            return False
        _next_check = float("inf")
        for name in [name for name in list(sys.modules) if name.partition(".")[0] == "propfair"]:
            del sys.modules[name]
        importlib.invalidate_caches()
        runtime.get_instance()._script_cache.clear()
    return True
