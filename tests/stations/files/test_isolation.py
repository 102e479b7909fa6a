import os
import sys
import time

import pytest

from stations.files.isolation import isolated
from stations.files.source import FileError


def test_a_reader_that_crashes_or_hangs_gives_a_message():
    assert isolated(len, b"abc") == 3
    with pytest.raises(FileError, match="damaged"):
        isolated(os._exit, 3)
    with pytest.raises(FileError, match="was stopped"):
        isolated(time.sleep, 60, seconds=0.3)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
def test_a_reader_s_memory_is_capped():
    with pytest.raises(FileError, match="more memory"):
        isolated(bytearray, 2**31)
