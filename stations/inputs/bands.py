"""The usual satellite bands."""

import re

UPLINK_BANDS = {
    "1626.5–1660.5 MHz": "L band",
    "2025–2110 MHz": "S band",
    "5925–6425 MHz": "C band",
    "5850–6725 MHz": "Extended C band",
    "7.9–8.4 GHz": "X band",
    "13.75–14.5 GHz": "Extended Ku band",
    "14.0–14.5 GHz": "Ku band",
    "17.3–17.8 GHz": "DBS feeder links",
    "27.5–30.0 GHz": "Ka band",
    "29.5–30.0 GHz": "Ka band, user terminals",
    "47.2–50.2 GHz": "Q/V band",
}
DOWNLINKS_MHZ = ((3400, 4200), (7250, 7750), (10_700, 12_700), (17_800, 21_200))
# Not L or S: each has several uplinks, and L band is also what the modem sends to the amplifier.
BAND_NAME = re.compile(
    r"(?i)(?:\b(ext(?:ended|\.)?|std\.?|standard)[ -]?)?(?<![\w/])(c|x|ku|ka)(?:[ -]?band)?(?![\w/])"
)


def is_downlink(frequency_mhz: float) -> bool:
    return any(low <= frequency_mhz <= high for low, high in DOWNLINKS_MHZ)


def usual_uplink(name: re.Match[str]) -> str:
    """The usual range of the band that a match of `BAND_NAME` names; empty if there is no such band."""
    label = f"{'Extended ' if (name[1] or '').lower().startswith('ext') else ''}{name[2].capitalize()} band"
    return next((ends for ends, named in UPLINK_BANDS.items() if named == label), "")
