"""Past a limit comes a refusal, under caps on memory and processor time that the kernel enforces."""

import io
import zipfile

import pytest

from tests.samples import fleet_csv
from tests.stations.sheets.test_reading import HEADER, ROW, workbook
from tests.workbooks import ods, xls

resource = pytest.importorskip("resource", reason="caps on memory and time need a Unix system")


def swollen_workbook():
    output = io.BytesIO(workbook(ROW))
    with zipfile.ZipFile(output, "a", zipfile.ZIP_DEFLATED) as archive, archive.open("xl/padding.xml", "w") as member:
        for _ in range(101):
            member.write(bytes(2**20))
    return output.getvalue()


def capped():
    resource.setrlimit(resource.RLIMIT_DATA, (500 * 2**20,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


OVERSIZED = {
    "bytes": (lambda: b"x" * (20 * 2**20 + 1), "over 20 MB"),
    "rows": (lambda: fleet_csv(20_001).encode(), "more than 20,000 stations"),
    "workbook rows": (lambda: workbook(*[["A"]] * 20_001), "more than 20,000 stations"),
    "xls rows": (lambda: xls(HEADER.split(","), *[["A"]] * 20_300), "more than 20,000 stations"),
    "ods rows": (lambda: ods(HEADER.split(","), ROW, repeats=10**9), "more than 20,000 stations"),
    "ods cells": (lambda: ods(HEADER.split(","), ["A"] * 900, repeats=10**9), "cells"),
    "json rows": (lambda: b"[" + b"{}," * 20_000 + b"{}]", "more than 20,000 stations"),
    "json values": (lambda: b"[" + b"[]," * 6_000_000 + b"[]]", "more values"),
    "json nesting": (lambda: b"[" * 1_000_000, "nested more than 10"),
    "one long line": (lambda: HEADER.encode() + b"\n" + b"," * 19_000_000, "characters long"),
    "unpacked size": (swollen_workbook, "unpacks to over 100 MB"),
    "far-off row": (lambda: workbook(ROW, xml=('<row r="2"', '<row r="99999999999"')), "cells"),
}


@pytest.mark.parametrize("kind", OVERSIZED)
def test_oversized_files_are_refused(installation, kind):
    make, message = OVERSIZED[kind]
    (installation.folder / "stations").write_bytes(make())
    installation.environment["OPENBLAS_NUM_THREADS"] = "1"
    done = installation.run("analyze", "stations", preexec_fn=capped)
    assert (done.returncode, done.stdout) == (1, "")
    assert message in done.stderr
