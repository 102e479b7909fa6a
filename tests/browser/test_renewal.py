from tests.browser.actions import download, fill, press, shows
from tests.samples import FENCED
from tests.stations.old_studies.layouts import LAYOUTS, as_pdf
from tests.support import pdf_text

DROP = """(content) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(content)], "Prairie.pdf"));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def test_from_a_dropped_pdf_to_a_renewed_study(page):
    press(page, "Review a study")
    page.wait_for_load_state()
    page.evaluate(DROP, list(as_pdf(LAYOUTS["label, value, unit"].text)))
    shows(page, "2P/A was used in place of 4P/A")
    press(page, "Renew")
    shows(page, "3.537", "#results")
    fill(page, {"power_w": "80"})
    for code in FENCED:
        page.check(f"[value={code}]")
    press(page, "Save and analyze")
    text = pdf_text(download(page, "Download PDF"))
    assert all(words in text for words in ("Prairie Uplink LLC", "Reflector surface 7.074", "complies with"))
    press(page, "Compare old and new")
    shows(page, "1.768 mW/cm²")
