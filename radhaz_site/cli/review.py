"""`radhaz review`: station files with printed figures, the studies themselves, or folders of them."""

import json
from argparse import Namespace
from collections.abc import Iterator
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

from radhaz_site.cli.console import (
    DONE,
    REFUSED,
    UsageError,
    day_of,
    decisions_in,
    extension_of,
    print_table,
    progress,
    replacing,
    tell,
)
from stations.files.source import FileError, printable_name
from stations.inputs.catalog import STATION_FIELDS
from stations.old_studies.archive import Checked, check_files, findings_workbook
from stations.old_studies.documents import read_document
from stations.old_studies.outcome import Outcome, label_of, outcomes_of, where
from stations.sheets.reader import read_bytes

# In a folder, other files are passed over.
SUFFIXES = (".pdf", ".docx", ".doc", ".rtf", ".txt", ".md", ".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".json")


def review(options: Namespace) -> int:
    output, more = getattr(options, "output", None), getattr(options, "more_files", [])
    extension = extension_of(output, ["xlsx", "pdf", "docx"]) if output else ""
    if output and any(output.resolve() == path.resolve() for path in (options.file, *more)):
        raise UsageError("the output would replace a file under review")
    decisions, today = decisions_in(options), day_of(options)
    if more or options.file.is_dir():
        paths = list(_files([options.file, *more], output))
        files = [(printable_name(str(path)), partial(read_bytes, path)) for path in paths]
        each_file = progress(check_files(files, today, decisions), len(files), "files")
        checked = [one for antennas in each_file for one in antennas]
    else:
        found = read_document(read_bytes(options.file), options.file.name, decisions)
        checked = [Checked(printable_name(options.file.name), one) for one in outcomes_of(found, today)]
    status = report(checked, as_json=options.json, in_full=not output)
    if output:
        with replacing(output) as stream:
            stream.write(_rendered(sorted(checked, key=lambda one: one.rank), extension, today))
        tell(f"Wrote {output}")
    return status


def report(checked: list[Checked], *, as_json: bool, in_full: bool = True) -> int:
    """Print the reviews, as JSON in their order or as text with the worst first. Returns the exit status."""
    tell(*(f"{one.file_name}: {one.problem}" for one in checked if one.problem))
    tell(*dict.fromkeys(note for one in checked if one.outcome for note in one.outcome.study.get("notes", [])))
    if as_json:
        print("[", ",\n".join(json.dumps(_as_json(one), allow_nan=False) for one in checked), "]", sep="\n")
    else:
        for one in sorted(checked, key=lambda one: one.rank):
            if one.outcome:
                _print(one, one.outcome, in_full=in_full)
    return REFUSED if any(not one.outcome or one.outcome.errors for one in checked) else DONE


def _files(paths: list[Path], output: Path | None) -> Iterator[Path]:
    for path in paths:
        if not path.is_dir():
            yield path
            continue
        # Office keeps a lock file, named with ~$, beside each document that is open.
        within = [
            one
            for one in sorted(path.rglob("*"))
            if one.is_file()
            and not one.name.startswith((".", "~$"))
            and not (output and one.resolve() == output.resolve())
        ]
        studies = [one for one in within if one.suffix.lower() in SUFFIXES]
        if not studies and len(paths) == 1:
            raise FileError(f"There is no PDF, Word, text or spreadsheet file in {path}.")
        if others := len(within) - len(studies):
            tell(f"Files of other kinds in {path} were passed over: {others:,}.")
        yield from studies


def _rendered(checked: list[Checked], extension: str, day: date) -> bytes:
    if extension == "xlsx":
        return findings_workbook(checked)
    from reports.content.memo import memo
    from reports.formats import render_document

    return render_document(memo(checked, day), extension)


def _as_json(checked: Checked) -> dict[str, Any]:
    entry: dict[str, Any] = {"name": checked.name, "file": checked.file_name}
    if not (outcome := checked.outcome):
        return entry | {"errors": {"file": [checked.problem]}}
    entry |= {"remarks": {}, **outcome.study, "inputs": outcome.values}
    if outcome.errors and not outcome.findings:
        entry["errors"] = outcome.errors
    if not (snapshot := outcome.snapshot):
        return entry
    entry |= {**snapshot.results, "assumed": snapshot.assumed, "review": outcome.findings}
    entry |= {"summary": outcome.summary, "not_found": outcome.missing, "unconfirmed": outcome.withheld}
    study = outcome.study
    unchecked = (path for path in study["printed"] if path not in outcome.findings and path in study["sources"])
    entry["unread"] = [
        *study.get("unread", []),
        *({**study["sources"][path], "printed": study["printed"][path]} for path in unchecked),
    ]
    return entry | ({"review_errors": outcome.errors} if outcome.errors else {})


def _print(checked: Checked, outcome: Outcome, *, in_full: bool) -> None:
    print(f"{outcome.name} ({checked.file_name}): {outcome.summary}")
    if not in_full:
        return
    sources = outcome.study["sources"]
    for key, remark in outcome.study.get("remarks", {}).items():
        print(f"  {key}: {remark}")
    inputs = [
        (label_of(key), STATION_FIELDS[key].show(value), where(sources[key]))
        for key, value in outcome.values.items()
        if key in sources
    ]
    figures = [
        (
            item.row.label,
            item.row.printed,
            item.row.ours,
            item.row.difference,
            item.finding,
            item.where,
            f"{item.row.explanation} {item.repeats}".strip(),
        )
        for item in outcome.items
    ]
    for header, rows, align in (
        (("Input", "Value", "Where"), inputs, "lll"),
        (("Figure", "Printed", "Ours", "Difference", "Finding", "Where", "Likely cause"), figures, "lrrrlll"),
    ):
        if rows:
            print()
            print_table([header, *rows], align)
    notes = [f"  Check. {caution}" for caution in outcome.cautions]
    if unused := outcome.study.get("unused"):
        notes.append("  Not used: " + "; ".join(f"{one['printed']} ({where(one)})" for one in unused) + ".")
    print(*notes, "", sep="\n")
