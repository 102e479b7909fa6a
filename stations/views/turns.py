"""Turns at heavy work, so that it never takes all of the server's threads."""

import threading
from collections.abc import Hashable, Iterator
from contextlib import contextmanager

# Of the eight threads of `radhaz serve`.
MOST_AT_ONCE = 3

_lock, _under_way = threading.Lock(), set[Hashable]()


@contextmanager
def turn(page: Hashable) -> Iterator[bool]:
    """Whether this page may compute now. It may not while it already is, or too many others are.

    Nothing waits here, since a request that waited would hold its thread all the same.
    """
    with _lock:
        is_granted = page not in _under_way and len(_under_way) < MOST_AT_ONCE
        if is_granted:
            _under_way.add(page)
    try:
        yield is_granted
    finally:
        if is_granted:
            with _lock:
                _under_way.remove(page)
