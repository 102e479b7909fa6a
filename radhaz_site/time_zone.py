"""The zone that dates a study, for the server and the command alike."""

import os
from datetime import date, datetime
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError


def chosen_zone() -> ZoneInfo | None:
    """The time zone to use.

    Raises `ValueError`. Django checks the name only on systems that have `time.tzset`, and Windows has none.
    """
    if not (name := os.environ.get("RADHAZ_TIME_ZONE")):
        return None
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError(f"RADHAZ_TIME_ZONE must be a zone such as America/New_York, not {name!r}.") from None


def zone_name() -> str:
    if zone := chosen_zone():
        return zone.key
    import tzlocal

    try:
        return ZoneInfo(tzlocal.get_localzone_name() or "UTC").key
    except (ZoneInfoNotFoundError, ValueError, OSError):
        # The machine's zone has no name, or two that disagree.
        return "UTC"


def today() -> date:
    return datetime.now(chosen_zone()).date()
