"""Results that were costly to find, kept by all that they depend on.

A plan is judged again after each keystroke, and most edits change few of its sums or none. No key holds a name.
"""

import threading
from collections import OrderedDict
from collections.abc import Callable
from copy import deepcopy
from hashlib import sha256
from typing import Generic, TypeVar

T = TypeVar("T")


def digest_of(*parts: object) -> bytes:
    """A short key for parts whose `repr` says all there is to them."""
    return sha256(repr(parts).encode()).digest()


class Memory(Generic[T]):
    """The results that were used last, for all threads."""

    def __init__(self, most: int) -> None:
        self._most, self._results, self._lock = most, OrderedDict[bytes, T](), threading.Lock()

    def recall(self, key: bytes, work_out: Callable[[], T]) -> T:
        """The result under this key, worked out if it is not kept. The caller may change its copy."""
        with self._lock:
            result = self._results.get(key)
        if result is None:
            result = work_out()
        with self._lock:
            self._results[key] = result
            self._results.move_to_end(key)
            if len(self._results) > self._most:
                self._results.popitem(last=False)
        return deepcopy(result)
