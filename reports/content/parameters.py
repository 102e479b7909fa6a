"""The tables of inputs and calculated parameters."""

from collections.abc import Collection, Iterator

from reports.blocks import Block, Bullets, Heading, Paragraph, Table, in_two_columns
from reports.content.symbols import A_FEED, D_EQUIVALENT, P_BEAM, P_FLANGE, P_TOTAL, R_FAR, R_NEAR
from stations import display
from stations.calculation.cautions import IN_STUDIES
from stations.calculation.rounding import decibels, nearest, plain, up_to_whole
from stations.calculation.units import METERS_PER_FOOT, to_db
from stations.findings import station as findings
from stations.inputs.catalog import ANTENNA, TRANSMITTER
from stations.inputs.records import Values
from stations.inputs.siting import SITE
from stations.snapshots.station import Snapshot

ParameterRow = tuple[str, str, str, str, str]
# The title block and the table of clearances have these.
_SHOWN_ELSEWHERE = ("manufacturer", "model", "installation", "elevation_angles_deg")


def inputs_and_parameters(snapshot: Snapshot) -> Iterator[Block]:
    yield Heading("Inputs and calculated parameters")
    yield in_two_columns(input_rows(snapshot), "Inputs.")
    calculated = [*_antenna(snapshot), *_power(snapshot), *_regions(snapshot)]
    header = ("Parameter", "Symbol", "Formula", "Value", "Unit")
    yield Table("Calculated parameters.", header, calculated, (24, 9, 35, 19, 13), "lllrl")


def warnings(snapshot: Snapshot) -> Iterator[Block]:
    if notes := notes_on(snapshot):
        yield Paragraph("Notes on the figures:", "lead_in")
        yield Bullets(notes)


def notes_on(snapshot: Snapshot) -> list[str]:
    results = snapshot.results
    # An open item is listed as such.
    printed = set(IN_STUDIES) - set(results.get("draft_warnings", []))
    notes = [notice["message"] for notice in results["warnings"] if notice["code"] in printed]
    return list(filter(None, [findings.assumed_gain_note(snapshot), *notes]))


def input_rows(snapshot: Snapshot) -> list[tuple[str, str]]:
    """Every input that the calculation took, with those marked that the engineer did not give."""
    assumed = dict(snapshot.assumed)
    if findings.centerline_note(snapshot):
        assumed["centerline_height_m"] = round(snapshot.aperture["centerline_height_m"], 3)
    return _rows(assumed | snapshot.inputs, assumed)


def _rows(values: Values, assumed: Collection[str]) -> list[tuple[str, str]]:
    rows = []
    for key, spec in (ANTENNA | TRANSMITTER | SITE).items():
        # With an EIRP for all carriers, an assumed number of them plays no part.
        is_idle = key == "carriers" and key in assumed and "power_w" not in values
        if key in values and key not in _SHOWN_ELSEWHERE and not is_idle:
            value, remarks = values[key], ["assumed"] if key in assumed else []
            if spec.unit == "m" and value:
                remarks.insert(0, display.feet(value))
            elif spec.unit == "W":
                remarks.insert(0, f"{decibels(to_db(value))} dBW")
            rows.append((spec.label, spec.show(value) + (f" ({', '.join(remarks)})" if remarks else "")))
    return rows


def _length(name: str, symbol: str, formula: str, length_m: float) -> ParameterRow:
    return name, symbol, formula, f"{nearest(length_m)} ({display.feet(length_m).split()[0]})", "m (ft)"


def _watts(name: str, symbol: str, formula: str, power_w: float) -> ParameterRow:
    return name, symbol, formula, f"{nearest(power_w)} ({decibels(to_db(power_w))})", "W (dBW)"


def _antenna(snapshot: Snapshot) -> Iterator[ParameterRow]:
    derived = snapshot.results["derived"]
    yield "Wavelength", "λ", "c / f, with c = 299,792,458 m/s", nearest(derived["wavelength_m"]), "m"
    if not snapshot.is_point_source:
        yield from _aperture(snapshot)
    formula = "from the gain in dBi" if snapshot.value("gain_dbi") is not None else "4πηA / λ²"
    yield "Gain", "G", formula, f"{nearest(derived['gain_ratio'])} ({decibels(derived['gain_dbi'])})", "ratio (dBi)"
    if snapshot.is_point_source:
        source = "with ground reflection" if snapshot.value("ground_reflection") else "no ground reflection"
        yield "Reflection factor", "F", source, plain(snapshot.point_source["reflection_factor"]), "ratio"
    else:
        formula = "as given" if "efficiency" in snapshot.inputs else "Gλ² / 4πA"
        formula = "assumed" if snapshot.gain_is_assumed else formula
        yield "Aperture efficiency", "η", formula, nearest(snapshot.aperture["efficiency"]), "ratio"


def _aperture(snapshot: Snapshot) -> Iterator[ParameterRow]:
    derived, antenna_type = snapshot.aperture, snapshot.value("antenna_type")
    largest, area = {
        "circular": ("diameter", "πD² / 4"),
        "round_panel": ("diameter", "πD² / 4"),
        "elliptical": ("major axis", "π × major × minor / 4"),
        "rectangular": ("diagonal", "width × height"),
    }[antenna_type]
    yield _length("Largest dimension", "D", largest, derived["aperture_m"])
    yield "Aperture area", "A", area, nearest(derived["area_m2"]), "m²"
    if "diameter_m" not in snapshot.inputs:
        yield _length("Equivalent diameter", D_EQUIVALENT, "√(4A / π)", derived["equivalent_diameter_m"])
    if derived["feed_area_cm2"] is not None:
        part = "Subreflector" if snapshot.value("feed_type") == "subreflector" else "Feed flange"
        yield f"{part} area", A_FEED, "π × diameter² / 4", nearest(derived["feed_area_cm2"]), "cm²"


def _power(snapshot: Snapshot) -> Iterator[ParameterRow]:
    derived = snapshot.results["derived"]

    def given(key: str) -> str:
        return (ANTENNA | TRANSMITTER)[key].show(snapshot.value(key))

    losses = f"{given('line_loss_db')} line loss and {given('backoff_db')} backoff"
    antennas = display.counted(snapshot.value("antenna_count"), "antenna")
    beam = f"P less {given('radome_loss_db')} radome loss, × {antennas}"
    if "power_w" in snapshot.inputs:
        carriers = display.counted(snapshot.value("carriers"), "carrier")
        yield _watts("Total power", P_TOTAL, f"{given('power_w')} × {carriers}", derived["total_power_w"])
        yield _watts("Power at the flange", P_FLANGE, f"{P_TOTAL} less {losses}", derived["flange_power_w"])
        yield "EIRP of one antenna", "EIRP", f"{P_FLANGE} in dBW + G in dBi", decibels(derived["eirp_dbw"]), "dBW"
    else:
        yield _watts("Power at the flange", P_FLANGE, f"{given('eirp_dbw')} EIRP − G in dBi", derived["flange_power_w"])
        yield _watts("Total power", P_TOTAL, f"{P_FLANGE} plus {losses}", derived["total_power_w"])
    yield _watts(
        "Power at the antenna", "P", f"{P_FLANGE} × {given('duty_cycle')} duty cycle", derived["antenna_power_w"]
    )
    yield _watts("Power in the beam", P_BEAM, beam, derived["beam_power_w"])


def _regions(snapshot: Snapshot) -> Iterator[ParameterRow]:
    if snapshot.is_point_source:
        yield _length("Closest range", "R", "greater of 0.2 m and λ / 2π", snapshot.point_source["nearest_range_m"])
        return
    derived = snapshot.aperture
    yield _length("End of the near field", R_NEAR, "D² / 4λ", derived["near_field_extent_m"])
    # A safe distance often ends here, so its feet are rounded up as that one's are.
    far_m = derived["far_field_start_m"]
    yield (
        "Start of the far field",
        R_FAR,
        "0.6D² / λ",
        f"{nearest(far_m)} ({up_to_whole(far_m / METERS_PER_FOOT)})",
        "m (ft)",
    )
    if "satellite_longitude_deg" in snapshot.inputs:
        source = "geostationary look angle"
        yield "Minimum elevation", "a", source, nearest(derived["min_elevation_deg"]), "degrees"
        yield "Azimuth", "", source, findings.pointing_in_words(snapshot), "true"
