"""The command's arguments and help."""

import argparse
from datetime import date
from pathlib import Path

# The module and function that run each subcommand.
COMMANDS = {
    "serve": ("serve", "serve"),
    "analyze": ("analyze", "analyze"),
    "review": ("review", "review"),
    "study": ("study", "study"),
    "site": ("site", "site"),
    "import": ("saved", "import_file"),
    "export": ("saved", "export"),
    "backup": ("saved", "backup"),
    "restore": ("saved", "restore"),
}


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        from stations.calculation import METHOD_VERSION

        print(f"radhaz {version('radhaz')}, method {METHOD_VERSION}")
        parser.exit()


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="radhaz",
        description="Radiation hazard studies for satellite earth stations. With no command, it serves the app.",
        epilog="Any Django management command works too, such as createsuperuser. "
        "Exit status: 0 done, 1 some input refused, 2 wrong usage.",
    )
    top.add_argument("--version", action=_Version, nargs=0, help="show the release and the method version")
    commands = top.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, help: str, *, reads_stations: bool = False) -> argparse.ArgumentParser:
        made = commands.add_parser(name, help=help, description=help)
        if reads_stations:
            made.add_argument("file", type=Path, metavar="FILE", help="stations as JSON, CSV, .xlsx, .xls or .ods")
            made.add_argument("--sheet", default="", help="the sheet to read, if several hold stations")
            made.add_argument(
                "--ignore-column", action="append", default=[], metavar="HEADING", help="leave a column out; repeatable"
            )
            for flag, metavar, about in (
                ("--column", "HEADING=KEY[:UNIT]", "say what a column is, or notes to keep it as one"),
                ("--set", "KEY=VALUE", "a value for every station that has none"),
            ):
                made.add_argument(flag, action="append", default=[], metavar=metavar, help=f"{about}; repeatable")
            made.add_argument("--skip-row", action="append", default=[], type=int, metavar="N", help="repeatable")
            made.add_argument("--encoding", default="", type=_encoding, help="of a text file, such as cp932")
        return made

    serve = command("serve", "serve the app and open it in the browser")
    serve.add_argument("--host", default="127.0.0.1", help="any but a loopback address requires sign-in")
    serve.add_argument("--port", type=_port, default=8000, help="default 8000; 0 picks a free one")
    serve.add_argument("--no-browser", action="store_true", help="do not open the browser")

    analyze = command("analyze", "print each station's results", reads_stations=True)
    review = command(
        "review", "check old studies: PDF, Word, text, workbooks, station files or folders", reads_stations=True
    )
    review.add_argument("more_files", type=Path, nargs="*", metavar="MORE", help="more files or folders")
    review.add_argument(
        "-o", "--output", type=Path, metavar="OUT", help="findings as .xlsx, or a memo as .pdf or .docx"
    )
    for made in (analyze, review):
        made.add_argument("--json", action="store_true", help="print JSON")

    study = command("study", "write a study, an exhibit for several stations, or a ZIP of studies", reads_stations=True)
    study.add_argument("-o", "--output", type=Path, required=True, metavar="OUT", help=".pdf, .docx or .zip")
    kind = study.add_mutually_exclusive_group()
    kind.add_argument("--short", action="store_true", help="the two-page form")
    kind.add_argument("--signs", action="store_true", help="a station's or a site's signs, as a PDF")
    kind.add_argument("--appendix", action="store_true", help="add each antenna's arithmetic and figures to an exhibit")
    study.add_argument("--format", choices=["pdf", "docx"], default="pdf", help="of the studies in a ZIP")
    study.add_argument(
        "--profile", type=Path, metavar="JSON", help="the preparer's profile, for letterhead and certification"
    )
    study.add_argument("--date", type=date.fromisoformat, metavar="YYYY-MM-DD", help="default today")
    study.add_argument(
        "--jobs", type=int, default=0, metavar="N", help="processes for a ZIP; default one for each core"
    )

    site = command("site", "print each site's combined exposure", reads_stations=True)
    site.add_argument("--json", action="store_true", help="print JSON")
    site.add_argument("-o", "--output", type=Path, metavar="OUT", help="write the plan as .kml or .kmz")
    for made in (study, site):
        made.add_argument("--kml", type=Path, help="fences, buildings and points from Google Earth, as KML or KMZ")
        made.add_argument(
            "--shape",
            action="append",
            default=[],
            metavar="NAME=KIND",
            help="say what a shape of the KML is: fence, building:HEIGHT, lot or skip; repeatable",
        )

    importing = command("import", "save a file's stations, all or none", reads_stations=True)
    importing.add_argument("--dry-run", action="store_true", help="show how the file is read, and save nothing")
    importing.add_argument("--application", default="", metavar="NAME", help="put the stations on this application")
    importing.add_argument("--author", default="", metavar="USERNAME", help="record this account and use its profile")

    export = command("export", "write saved stations with their results")
    export.add_argument("output", type=Path, metavar="OUT", help=".csv, .xlsx or .json")
    export.add_argument("--search", default="", help="only stations that match these words")
    export.add_argument("--include-archived", action="store_true", help="archived stations too")

    command("backup", "write everything to one file").add_argument("output", type=Path, metavar="OUT")
    restore = command("restore", "load a backup")
    restore.add_argument("file", type=Path, metavar="FILE")
    restore.add_argument("--replace", action="store_true", help="replace existing data, after backing it up")
    return top


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError("a port is a number from 0 to 65535")
    return int(text)


def _encoding(name: str) -> str:
    try:
        " ".encode(name or "utf-8")
    except (LookupError, ValueError):
        raise argparse.ArgumentTypeError("name an encoding such as cp1252, cp932 or gb18030") from None
    return name
