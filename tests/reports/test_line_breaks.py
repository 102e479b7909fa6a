import pytest

from reports.pdf.text import Style, break_lines


@pytest.mark.parametrize("citation", ["47 CFR 1.1310.", "(47 CFR 25.228(d))"])
def test_a_citation_stays_on_one_line(citation):
    for width_pt in range(110, 260, 5):
        lines = break_lines(f"The station as described here complies with {citation}", Style(10), width_pt)
        assert lines[-1][0].text.endswith(citation)
