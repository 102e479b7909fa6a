"""Reading a file in a process of its own, so that one which crashes or hangs a library takes nothing with it."""

import logging
import os
import pickle
import subprocess
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar, cast

from stations.files.source import DAMAGED, FileError
from stations.inputs.numbers import Coded, code_of

T = TypeVar("T")

MOST_SECONDS = 20
# Windows has no such limit on a process, so there only the time is bounded.
MOST_MEMORY_BYTES = 1500 * 2**20
OUR_FAULT = "our_fault"
A_BUG = Coded(
    "radhaz failed while reading this file. That is a bug in radhaz, and the file may be sound. "
    "The log has the details.",
    OUR_FAULT,
)

logger = logging.getLogger("radhaz.reading")


def isolated(read: Callable[..., T], *arguments: object, seconds: float = MOST_SECONDS) -> T:
    """Call a module's function there. Raises the `FileError` that it raises, or one that says how it ended."""
    root = str(Path(__file__).parents[2])
    # OpenBLAS reserves memory for each core, and reading has no use for it.
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    # The root goes first unless it is installed, or another copy of radhaz could answer.
    start = f"import sys; {root!r} in sys.path or sys.path.insert(0, {root!r}); from {__name__} import _serve; _serve()"
    try:
        done = subprocess.run(  # noqa: S603 (this interpreter, and our own words)
            [sys.executable, "-P", "-c", start],
            input=pickle.dumps((read, arguments)),
            capture_output=True,
            timeout=seconds,
            env=environment,
        )
    except subprocess.TimeoutExpired:
        raise FileError(
            f"Reading the file took over {seconds:g} seconds, and was stopped. It may be damaged."
        ) from None
    said = done.stderr[-4000:].decode(errors="replace")
    if done.returncode:
        logger.debug("A reading process ended with status %s.\n%s", done.returncode, said)
        raise FileError("The file is damaged, or needs more memory than is allowed to read it.")
    refusal, answer = pickle.loads(done.stdout)  # noqa: S301 (from our own process)
    if refusal and done.stderr:
        # A damaged file is bad input, which gets no traceback unless the log asks for all.
        level = logging.ERROR if code_of(refusal[0]) == OUR_FAULT else logging.DEBUG
        logger.log(level, "A reading process failed.\n%s", said)
    if refusal:
        raise FileError(*refusal)
    return cast(T, answer)


def is_ours(error: Exception) -> bool:
    """Whether our own code raised it. The libraries raise nearly anything on a damaged file."""
    raised_in = Path(traceback.extract_tb(error.__traceback__)[-1].filename)
    return raised_in.is_relative_to(Path(__file__).parents[1])


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _serve() -> None:
    if sys.platform != "win32":
        import resource

        # macOS may refuse the limit.
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY_BYTES, MOST_MEMORY_BYTES))
    # A library may print, and must not do so into the answer.
    with os.fdopen(os.dup(1), "wb") as channel:
        os.dup2(2, 1)
        read, arguments = pickle.load(sys.stdin.buffer)  # noqa: S301 (from our own process)
        try:
            reply = pickle.dumps(((), read(*arguments)))
        except FileError as error:
            reply = pickle.dumps((error.messages, None))
        except MemoryError:
            reply = pickle.dumps((["The file needs more memory than is allowed to read it."], None))
        except Exception as error:
            traceback.print_exc()
            reply = pickle.dumps(([A_BUG if is_ours(error) else DAMAGED], None))
        channel.write(reply)
