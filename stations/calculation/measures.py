"""Which mitigation measures the zones over a limit need."""

from collections.abc import Collection, Iterable, Mapping

from stations.calculation.results import ZONES, Need, Tier, Zone

BARRIERS = ("restricted_access", "out_of_reach")
BEAM_ZONES = ("near_field", "transition", "far_field", "far_field_off_axis")


def needs(levels: Mapping[str, Zone], keep_out_m: float, measures: Collection[str]) -> list[Need]:
    def over(zones: Iterable[str], tier: Tier = "uncontrolled") -> list[str]:
        return [zone for zone in zones if zone in levels and levels[zone][tier] == "exceeds"]

    rules: list[tuple[list[str], tuple[str, ...]]] = [
        (over(["feed", "surface"]), (*BARRIERS, "radome_enclosure")),
        (over(["antenna", "ground", "near_field_off_axis"]), BARRIERS),
        (over(BEAM_ZONES) if keep_out_m > 0 else [], BARRIERS),
        (over(BEAM_ZONES), ("beam_clear_of_buildings",)),
        (over(ZONES), ("warning_signs",)),
        (over(ZONES, "controlled"), ("trained_personnel",)),
        (over(ZONES, "controlled"), ("power_off_for_maintenance",)),
        (over(["public_point"]), ()),
    ]
    zones_by_choice: dict[tuple[str, ...], list[str]] = {}
    for zones, any_of in rules:
        if zones:
            zones_by_choice.setdefault(any_of, []).extend(zones)
    return [
        {
            "zones": sorted(zones, key=ZONES.index),
            "any_of": list(any_of),
            "met_by": [measure for measure in any_of if measure in measures],
        }
        for any_of, zones in zones_by_choice.items()
    ]
