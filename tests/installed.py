"""Checks an installed radhaz from outside the checkout: python -m tests.installed PATH_TO_RADHAZ"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.servers import Installation, Visitor

PATHS = {
    "/": b"3.7 m Ku-band hub",
    "/stations/1/": b"<svg",
    "/static/radhaz.css": b":root",
    "/static/django_htmx/htmx-2.min.js": b"htmx",
    "/static/fonts/SourceSansPro-Regular.ttf": b"glyf",
    "/analyses/1/study.pdf": b"%PDF",
    "/analyses/1/study.docx": b"word/document.xml",
    "/export.xlsx": b"xl/workbook.xml",
    "/sites/1/": b"Example teleport",
}


def run_python_page(python, folder):
    """What the manual's Python example prints with Django out of reach, and what the manual says that it prints."""
    page = (Path(__file__).parent.parent / "docs/python.md").read_text(encoding="utf-8")
    code, promised = re.findall(r"```\w+\n(.*?)```", page, re.DOTALL)
    words = [python, "-X", "utf8", "-c", f"import sys; sys.modules['django'] = None\n{code}"]
    return subprocess.check_output(words, cwd=folder, encoding="utf-8"), promised


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, Installation(Path(folder), [sys.argv[1]]) as installation:
        visitor = Visitor(installation.serve())
        for examples in ("/stations/examples/", "/sites/example/"):
            assert visitor.post(examples).status == 302, installation.log
        for path, expected in PATHS.items():
            assert expected in visitor.get(path).content, (path, installation.log)
        printed, promised = run_python_page(Path(sys.argv[1]).with_name("python"), folder)
        assert printed == promised, printed
    print(f"The installed radhaz serves all {len(PATHS)} pages and files, and runs the manual's Python page.")
