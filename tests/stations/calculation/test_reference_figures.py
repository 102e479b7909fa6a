from decimal import Decimal

import pytest

from stations.calculation.paths import figures_of
from tests.support import FILINGS, WORKED, results_of


def near(printed):
    """Within 1% or half the last printed digit; a printed zero must be exact."""
    if not isinstance(printed, str) or not printed[0].isdigit():
        return printed
    rounding = 0.5 * 10.0 ** Decimal(printed).as_tuple().exponent if float(printed) else 0
    return pytest.approx(float(printed), rel=0.01, abs=rounding)


@pytest.mark.parametrize("case", FILINGS + WORKED, ids=lambda case: case["inputs"]["name"])
def test_figures_match(case):
    wanted = case["figures"] | {path: wrong["correct"] for path, wrong in case.get("misprinted", {}).items()}
    figures = figures_of(results_of(case["inputs"]))
    assert {path: figures[path] for path in wanted} == {path: near(printed) for path, printed in wanted.items()}
