"""Whether a study's own figures bear out the inputs that were read from it.

If none does, the likelier fault is in the reading, and a finding would be a false accusation.
"""

import re
from collections.abc import Collection, Mapping

from stations.calculation.inputs import ALL_SIZE_KEYS
from stations.calculation.review import Finding

# The figures that follow from the power. The rest need only the size, the frequency and the gain.
_OF_THE_POWER = re.compile(r"mw_cm2|dbw|power_w|^safe_distance")
_MAIN_INPUTS = {*ALL_SIZE_KEYS, "frequency_mhz", "gain_dbi", "power_w", "eirp_dbw"}
# These say nothing of the size.
_NOT_OF_THE_SIZE = re.compile(r"wavelength|gain_ratio|eirp|power_w|feed")


def without_evidence(
    findings: Mapping[str, Finding], doubted: Collection[str], *, has_aperture: bool
) -> dict[str, Finding]:
    """The findings that rest on inputs which no figure bears out. `doubted` are the keys of the inputs in doubt.

    A figure bears them out if it agrees. So does one that a known mistake explains, unless an input is in doubt.
    """

    def is_evidence(finding: Finding) -> bool:
        return finding["status"] == "agrees" or (finding["cause"] != "unexplained" and _MAIN_INPUTS.isdisjoint(doubted))

    evidence = [path for path, finding in findings.items() if is_evidence(finding)]
    # An EIRP only says the power again, and may be another carrier's just as that is.
    has_power = any(
        _OF_THE_POWER.search(path) and not (path.endswith(("eirp_dbw", "power_w")) and "power_w" in doubted)
        for path in evidence
    )
    has_size = any(not _NOT_OF_THE_SIZE.search(path) for path in evidence)

    def is_borne_out(path: str) -> bool:
        is_size_settled = has_size or not has_aperture or bool(_NOT_OF_THE_SIZE.search(path) and evidence)
        return is_size_settled and (has_power or not _OF_THE_POWER.search(path))

    return {path: one for path, one in findings.items() if one["status"] != "agrees" and not is_borne_out(path)}
