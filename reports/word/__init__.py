"""Renders a document as a Word file."""

from reports.word.body import render_docx

__all__ = ["render_docx"]
