"""Measures speed and memory against the targets: `make bench`, or `make bench ARGS="pdf pages"` for some."""

import os
import platform
import sys

from tests.benchmarks import applications, commands, documents, imports, old_studies, pages, sites

SUITES = {
    "pages": pages.measure,
    "pdf": documents.measure_pdf,
    "sites": sites.measure,
    "busy": sites.measure_busy,
    "applications": applications.measure,
    "reviews": old_studies.measure,
    "imports": imports.measure,
    "commands": commands.measure,
}

if __name__ == "__main__":
    database = "PostgreSQL" if os.environ.get("DATABASE_URL") else "SQLite"
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores, {database}")
    for name in sys.argv[1:] or SUITES:
        for figure in SUITES[name]():
            print(figure, flush=True)
