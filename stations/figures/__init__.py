"""Each figure, drawn once with reportlab.graphics: SVG on pages, vector in the PDF."""
