"""Each figure, drawn once with reportlab.graphics: SVG on pages, vector in the PDF."""

from reportlab import rl_config

# Checking each shape's attributes and ASCII-encoding each stream cost time and change nothing that is seen.
rl_config.shapeChecking = rl_config.useA85 = 0
