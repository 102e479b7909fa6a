"""Renders a document as a PDF."""

from reports.pdf.pages import Rendered, render_pdf

__all__ = ["Rendered", "render_pdf"]
