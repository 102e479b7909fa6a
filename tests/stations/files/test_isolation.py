import json
import os
import sys
import time

import pytest

from stations.files.isolation import is_ours, isolated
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


def test_a_bug_in_a_reading_process_is_logged_and_is_not_called_damage(caplog):
    with pytest.raises(FileError, match="a bug in radhaz"):
        isolated(is_ours, "no exception")
    assert "Traceback" in caplog.text
    assert "AttributeError" in caplog.text


def test_a_library_s_failure_is_damage_and_gets_no_traceback(caplog):
    with pytest.raises(FileError, match="damaged"):
        isolated(json.loads, "{")
    assert caplog.text == ""
