"""Names for a sheet's stations that have none."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import Any

from stations.files.lines import cell_text
from stations.inputs.numbers import BadValueError

STOOD_IN = "Where a row has no station name, its ID, call sign or site stands in."


def give_names(rows: Iterable[dict[str, Any]]) -> str:
    """Name the rows that have no name. Returns a note, if any row needed one."""
    unnamed = []
    for raw in rows:
        identifier = cell_text(raw.pop("identifier", None))
        # A bare number says less than a call sign does.
        choices = (
            identifier if re.search(r"\D", identifier) else "",
            cell_text(raw.get("call_sign")),
            identifier,
            cell_text(raw.get("site")),
        )
        if any(choices) and not cell_text(raw.get("name")) and not isinstance(raw.get("name"), BadValueError):
            unnamed.append((raw, cell_text(raw.get("site")).casefold(), next(filter(None, choices))))
    counts, seen = Counter((site, name) for _, site, name in unnamed), Counter[tuple[str, str]]()
    for raw, site, name in unnamed:
        # Antennas that share it are told apart by what they are, and only then by their order.
        if counts[site, name] > 1:
            name = " ".join(
                filter(None, [name, *(cell_text(raw.get(key)) for key in ("model", "diameter_m", "frequency_mhz"))])
            )
        seen[site, name] += 1
        raw["name"] = name if seen[site, name] == 1 else f"{name} ({seen[site, name]})"
    return STOOD_IN if unnamed else ""
