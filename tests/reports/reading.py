"""Reading a rendered study."""

import re

import pytest

from reports.formats import render_study
from tests.support import docx_text, pdf_text

both_formats = pytest.mark.parametrize("extension", ["pdf", "docx"])


def text_of(subject, extension="pdf", **options):
    content = render_study(subject, extension, **options)
    if extension == "docx":
        return docx_text(content)
    # Running headers and footers would break a sentence that crosses pages.
    return re.sub(
        r" (Exhibit B · |DRAFT: NOT FOR FILING )?Radiation Hazard Study · .*? Page \d+ of \d+", "", pdf_text(content)
    )


def assert_says(text, *phrases):
    missing = [phrase for phrase in phrases if phrase not in text]
    assert not missing, missing
