"""Which mitigation measures the zones over a limit need."""

from collections.abc import Collection, Iterable, Mapping

from stations.calculation.results import ZONES, Need, Tier, Zone

BARRIERS = ("restricted_access", "out_of_reach")
NO_TRANSMIT_ZONES = "no_transmit_zones"
POWER_OFF = "power_off_for_maintenance"
BEAM_ZONES = ("near_field", "transition", "far_field", "far_field_off_axis")


def contact_zone(zones: Collection[str]) -> str:
    """The zone at the antenna, which a contact hazard puts in category 4."""
    return next(zone for zone in ("antenna", "feed", "surface") if zone in zones)


def with_contact_hazard(zones: Mapping[str, Zone]) -> dict[str, Zone]:
    touched = contact_zone(zones)
    return {**zones, touched: {**zones[touched], "category": 4}}


def needs(
    levels: Mapping[str, Zone],
    keep_out_m: float,
    measures: Collection[str],
    contact_hazard: bool = False,
    *,
    can_set_zones: bool = False,
) -> list[Need]:
    """What each zone that is over a limit needs.

    `measures` are those that count: "out of reach" only where it is borne out.
    """

    def over(zones: Iterable[str], tier: Tier = "uncontrolled") -> list[str]:
        return [zone for zone in zones if zone in levels and levels[zone][tier] == "exceeds"]

    contact = [contact_zone(levels)] if contact_hazard else []
    by_zones = (NO_TRANSMIT_ZONES,) if can_set_zones else ()
    rules: list[tuple[list[str], tuple[str, ...]]] = [
        ([zone for zone in over(["feed", "surface"]) if zone not in contact], (*BARRIERS, "radome_enclosure")),
        (over(["antenna", "ground", "near_field_off_axis"]) + contact, BARRIERS),
        (over(BEAM_ZONES) if keep_out_m > 0 else [], (*BARRIERS, *by_zones)),
        (over(BEAM_ZONES), ("beam_clear_of_buildings", *by_zones)),
        (over(ZONES) + contact, ("warning_signs",)),
        (over(ZONES) + contact, ("trained_personnel",)),
        (over(ZONES, "controlled") + contact, (POWER_OFF,)),
        (over(["public_point"]), ()),
    ]
    zones_by_choice: dict[tuple[str, ...], list[str]] = {}
    for zones, any_of in rules:
        if zones:
            zones_by_choice.setdefault(any_of, []).extend(zones)
    return [
        {
            "zones": sorted(set(zones), key=ZONES.index),
            "any_of": list(any_of),
            "met_by": [measure for measure in any_of if measure in measures],
        }
        for any_of, zones in zones_by_choice.items()
    ]
