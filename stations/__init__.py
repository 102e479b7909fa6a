"""Earth stations: their inputs, the calculation, what is saved, and the pages. Each package is one layer."""

from stations import moved

moved.install()
