"""The `radhaz` command. Each subcommand loads only what it needs, so `analyze` starts without Django."""

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from radhaz_site.cli.arguments import COMMANDS, parser
from radhaz_site.cli.console import REFUSED, UsageError, tell
from stations.files.source import EncodingError, FileError


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A Windows console may lack λ and its kin.
            stream.reconfigure(errors="backslashreplace")
    try:
        return _run(list(sys.argv[1:] if argv is None else argv))
    except UsageError as error:
        parser().error(str(error))
    except FileError as error:
        tell(*error.messages)
        if error.ignorable:
            name = error.ignorable[0]
            tell(f'Say what it is with --column "{name}=KEY:UNIT", or leave it out with --ignore-column "{name}".')
        if isinstance(error, EncodingError):
            tell("Or name its encoding, as with --encoding cp1251.")
        if error.sheets:
            tell(f'Name it with --sheet "{error.sheets[0]}".')
    except BrokenPipeError:
        # The reader, such as `head`, has all that it wants.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        tell(f"Cannot use {error.filename}: {error.strerror}." if error.filename else str(error))
    except KeyboardInterrupt:
        return 130
    return REFUSED


def _run(words: list[str]) -> int:
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words.insert(0, "serve")
    if words[0] not in COMMANDS and not words[0].startswith("-"):
        from radhaz_site.cli.database import manage

        return manage(words)
    options = parser().parse_args(words)
    module, function = COMMANDS[options.command]
    return int(getattr(import_module(f"{__name__}.{module}"), function)(options))
