"""Opening someone else's PDF. Call this only through `isolated`."""

import pypdfium2
from pypdfium2.raw import FORMTYPE_ACRO_FORM, FPDF_ERR_PASSWORD, FPDF_ERR_SECURITY

from stations.files.source import FileError


def open_pdf(content: bytes) -> pypdfium2.PdfDocument:
    try:
        pdf = pypdfium2.PdfDocument(content)
        # This draws the form fields that the file leaves to its viewer.
        if pdf.get_formtype() == FORMTYPE_ACRO_FORM:
            pdf.init_forms()
    except pypdfium2.PdfiumError as error:
        if error.err_code in (FPDF_ERR_PASSWORD, FPDF_ERR_SECURITY):
            raise FileError("The PDF has a password. Save or print a copy without one.") from None
        raise FileError("The PDF is damaged, and cannot be opened. Download or save it again.") from None
    return pdf
