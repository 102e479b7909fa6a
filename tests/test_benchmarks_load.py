"""The benchmarks are run by hand, so nothing else would notice that they no longer start."""

import subprocess
import sys


def test_the_benchmarks_load_without_settings(installation):
    done = subprocess.run(
        [sys.executable, "-c", "import tests.benchmarks.__main__"],
        env=installation.environment,
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stderr) == (0, "")
