"""What the subcommands share: messages, tables, and files in and out."""

import os
import sys
from argparse import Namespace
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import IO, TypeVar

from radhaz_site.time_zone import today
from stations.files.source import FileError
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.fields import nearest_hint
from stations.inputs.records import read_fields
from stations.sheets.parts import MEANINGS
from stations.sheets.reader import open_stations, read_bytes
from stations.sheets.station_file import Decisions, StationFile, given_for_all

T = TypeVar("T")

DONE, REFUSED = 0, 1


class UsageError(Exception):
    """Arguments that do not go together."""


def tell(*messages: str) -> None:
    for message in messages:
        print(message, file=sys.stderr)


def progress(items: Iterable[T], total: int, noun: str) -> Iterator[T]:
    """A count that rewrites itself on a terminal. A log gets a line for each tenth of a long job."""
    for done, item in enumerate(items, 1):
        count = f"{done:,} of {total:,} {noun}"
        if sys.stderr.isatty():
            print(f"\r{count}", end="\n" if done == total else "", file=sys.stderr, flush=True)
        elif total >= 10 and 10 * done // total > 10 * (done - 1) // total:
            tell(count)
        yield item


def print_table(rows: Sequence[Sequence[str]], align: str) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.rjust(width) if side == "r" else cell.ljust(width)
            for cell, width, side in zip(row, widths, align, strict=True)
        )
        print(f"  {'  '.join(cells)}".replace("\u00a0", " ").rstrip())


def station_file(options: Namespace) -> StationFile:
    return open_stations(read_bytes(options.file), decisions_in(options)).decided()


def decisions_in(options: Namespace) -> Decisions:
    given, decisions = vars(options), Decisions.ignoring(options.ignore_column, options.sheet)
    decisions.encoding, decisions.skipped_rows = given.get("encoding", ""), set(given.get("skip_row", []))
    for choice in given.get("column", []):
        heading, _, meaning = choice.rpartition("=")
        key, _, unit = meaning.strip().partition(":")
        if not heading or key not in MEANINGS:
            raise UsageError(f"--column takes HEADING=KEY or HEADING=KEY:UNIT.{nearest_hint(key, list(MEANINGS))}")
        decisions.columns[heading] = key, unit
    typed = {key.strip(): value for key, _, value in (one.partition("=") for one in given.get("set", []))}
    reading = read_fields({key: replace(spec, required=False) for key, spec in STATION_FIELDS.items()}, typed)
    if reading.errors:
        raise UsageError(f"--set {reading.faults}")
    decisions.for_all = given_for_all(reading.values, typed)
    return decisions


def day_of(options: Namespace) -> date:
    try:
        return getattr(options, "date", None) or today()
    except ValueError as error:
        raise FileError(str(error)) from None


def extension_of(output: Path, allowed: Collection[str]) -> str:
    if (extension := output.suffix.lower().removeprefix(".")) not in allowed:
        raise UsageError(f"the output's name must end in {' or '.join(f'.{name}' for name in allowed)}")
    return extension


@contextmanager
def replacing(output: Path, mode: int = 0o666) -> Iterator[IO[bytes]]:
    """A stream that becomes the output only once it is whole, so that a failure spoils no earlier file."""
    partial = output.parent / f".radhaz-{os.getpid()}.partial"
    try:
        with open(partial, "wb", opener=lambda path, flags: os.open(path, flags, mode)) as stream:
            yield stream
        partial.replace(output)
    except OSError as error:
        if error.filename and Path(error.filename) == partial:
            error.filename = output
        raise
    finally:
        partial.unlink(missing_ok=True)
