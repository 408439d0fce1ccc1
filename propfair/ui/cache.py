"""Finished results, shared by all visitors. Keys hold the whole input, and the size is bounded."""

import pickle
import threading
from collections import OrderedDict
from collections.abc import Hashable
from typing import Any


class BoundedCache:
    """Values are kept pickled: their size is then known, and nobody can change another's copy."""

    def __init__(self, most_bytes: int) -> None:
        self.most_bytes = most_bytes
        self.bytes = 0
        self._entries: OrderedDict[Hashable, bytes] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> Any:
        """Raises KeyError."""
        with self._lock:
            self._entries.move_to_end(key)
            packed = self._entries[key]
        return pickle.loads(packed)

    def put(self, key: Hashable, value: object) -> None:
        packed = pickle.dumps(value).ljust(1024)  # A small entry still costs its key.
        if len(packed) > self.most_bytes // 4:
            return
        with self._lock:
            self.bytes += len(packed) - len(self._entries.pop(key, b""))
            self._entries[key] = packed
            while self.bytes > self.most_bytes:
                self.bytes -= len(self._entries.popitem(last=False)[1])


RESULTS = BoundedCache(32 * 1024 * 1024)
