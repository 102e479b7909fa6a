"""The radiation hazard calculation: plain typed Python, with no Django and no I/O."""

from stations.calculation.analysis import METHOD_VERSION, analyze
from stations.calculation.inputs import Inputs
from stations.calculation.refusals import RefusedError
from stations.calculation.results import Results

__all__ = ["METHOD_VERSION", "Inputs", "RefusedError", "Results", "analyze"]
