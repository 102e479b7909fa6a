import re

from tests.manual.first_study import follow
from tests.manual.samples import SAMPLES
from tests.support import pdf_text


def levels_in(pdf):
    return set(re.findall(r"\d+\.\d{3,}", pdf_text(pdf)))


def test_the_first_study_works_as_the_manual_says_and_gives_its_samples_figures(page):
    for made, name in zip(follow(page), ("study.pdf", "application.pdf"), strict=True):
        assert "compl" in pdf_text(made)
        assert "DRAFT" not in pdf_text(made)
        assert levels_in(made) == levels_in((SAMPLES / name).read_bytes())
