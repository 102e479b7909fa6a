"""What the page shows is what is read, and nothing else."""

from io import BytesIO

import docx
import pytest
from docx.oxml import parse_xml
from reportlab.pdfgen.canvas import Canvas

from stations.old_studies.outcome import AGREES
from tests.stations.old_studies.layouts import FAR, FAR_START, INPUTS, NEAR, SOUND, checked

pytestmark = pytest.mark.usefixtures("in_this_process")

ROWS = [line.split("\t") for line in SOUND.splitlines()[1:]]
NAMESPACES = " ".join(
    f'xmlns:{prefix}="{name}"'
    for prefix, name in {
        "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
        "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
        "mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
    }.items()
)


def pdf(draw, rows=ROWS):
    output = BytesIO()
    canvas = Canvas(output)
    canvas.drawString(50, 800, "Radiation hazard analysis")
    for number, (label, value) in enumerate(rows):
        canvas.drawString(50, 770 - 30 * number, label)
        canvas.drawString(260, 770 - 30 * number, value)
    draw(canvas)
    canvas.save()
    (outcome,) = checked(output.getvalue())
    return outcome


def test_form_fields():
    def fields(canvas):
        for number, (_, value) in enumerate(ROWS):
            canvas.acroForm.textfield(
                name=f"f{number}", value=value, x=260, y=765 - 30 * number, height=18, fontSize=11
            )

    assert pdf(fields, [(label, "") for label, _ in ROWS]).summary.startswith("5 figures checked. Each agrees")


def test_text_outside_the_crop_box_or_struck_through_is_not_read():
    def old_figures(canvas):
        canvas.setCropBox((0, 300, 595, 842))
        for y in (100, 400):
            canvas.drawString(50, y, "Near field power density   0.111 mW/cm2")
        canvas.line(48, 403.5, 300, 403.5)
        # An underline strikes nothing.
        canvas.line(48, 588, 400, 588)

    assert pdf(old_figures).summary.startswith("5 figures checked. Each agrees")


def test_labels_that_wrap_in_rows_with_no_gap():
    def wrapped(canvas):
        for y, words in ((600, "Distance to Far"), (586, "Field:"), (572, "Near Field"), (558, "Power Density:")):
            canvas.drawString(50, y, words)
        canvas.drawString(260, 600, "99 m")
        canvas.drawString(260, 572, "2.29 mW/cm2")
        canvas.drawString(50, 544, "Prepared for filing")

    outcome = pdf(wrapped, ROWS[:4])
    assert outcome.study["printed"] == {FAR_START: "99 m", NEAR: "2.29 mW/cm²"}


def test_a_mu_in_a_pdf_s_symbol_font():
    def micro(canvas):
        text = canvas.beginText(50, 400)
        for font, words in (("Helvetica", "Far field power density  981 "), ("Symbol", "µ"), ("Helvetica", "W/cm2")):
            text.setFont(font, 12)
            text.textOut(words)
        canvas.drawText(text)

    assert pdf(micro, ROWS[:4]).findings[FAR]["status"] == "agrees"


def run(text, style=""):
    return f'<w:r><w:rPr>{style}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def word(*pieces, header=""):
    document, output = docx.Document(), BytesIO()
    document.sections[0].header.paragraphs[0].text = header
    for line in INPUTS.splitlines():
        document.add_paragraph(line)
    document.element.body.insert(-1, parse_xml(f"<w:p {NAMESPACES}>{''.join(pieces)}</w:p>"))
    document.save(output)
    (outcome,) = checked(output.getvalue())
    return outcome


LABEL = run("Far field power density: ")
BOX = f"<w:txbxContent><w:p>{LABEL}{run('0.981 mW/cm2')}</w:p></w:txbxContent>"


def math(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


SQUARED = f"<m:sSup><m:e>{math('cm')}</m:e><m:sup>{math('2')}</m:sup></m:sSup>"
WORD_PIECES = {
    "text box": [
        f"<w:r><mc:AlternateContent><mc:Choice>{BOX}</mc:Choice>"
        f"<mc:Fallback>{BOX.replace('0.981', '0.111')}</mc:Fallback></mc:AlternateContent></w:r>"
    ],
    "equation": [
        LABEL,
        f"<m:oMath>{math('S = 0.981 ')}<m:f><m:num>{math('mW')}</m:num><m:den>{SQUARED}</m:den></m:f></m:oMath>",
    ],
    "tracked change": [
        LABEL,
        "<w:del><w:r><w:delText>0.111</w:delText></w:r></w:del>",
        f"<w:moveFrom>{run('0.222')}</w:moveFrom><w:ins>{run('0.981')}</w:ins>",
        run(" mW/cm2"),
    ],
    "struck through": [LABEL, run("0.111 mW/cm2 ", "<w:strike/>"), run("0.981 mW/cm2", '<w:strike w:val="0"/>')],
    "Symbol font": [LABEL, run("981 "), run("m", '<w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/>'), run("W/cm2")],
    "inserted symbol": [LABEL, run("981 "), '<w:r><w:sym w:font="Symbol" w:char="F06D"/></w:r>', run("W/cm2")],
}


@pytest.mark.parametrize("name", WORD_PIECES)
def test_word_is_read_as_it_shows(name):
    outcome = word(*WORD_PIECES[name])
    assert list(outcome.findings) == [FAR]
    assert outcome.severity == AGREES


def test_word_s_header():
    assert word(LABEL, run("0.981 mW/cm2"), header="Call sign: E990123").values["call_sign"] == "E990123"
