"""From a document's lines to what it says of each antenna."""

import math
import re
from contextlib import suppress
from datetime import date

from stations.files.source import FileError
from stations.files.text_lines import TextLine
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.numbers import BadValueError
from stations.inputs.station import read_station
from stations.old_studies import words
from stations.old_studies.antennas import MOST_ANTENNAS, antennas_of
from stations.old_studies.checking import AGREES, Checker
from stations.old_studies.figures import as_typed
from stations.old_studies.labeling import Claim, Strength, claims_of
from stations.old_studies.mentions import TextRow, rows_of
from stations.old_studies.particulars import particulars_of
from stations.old_studies.printed import read_figure
from stations.old_studies.solving import Solution, solve
from stations.old_studies.study import DUTY_BASIS, OldStudy, Repeat, source_of, typed_study
from stations.snapshots.station import Snapshot, Stamp

NO_STUDY = "This does not read as a radiation hazard study: no antenna’s size, frequency, gain and power were found."
MOST_UNREAD = 6
# No figure that we check depends on these, so only a clear label counts.
_SITING_KEYS = (
    "min_elevation_deg",
    "centerline_height_m",
    "object_height_m",
    "ground_elevation_m",
    "public_distance_m",
)


def read_lines(lines: list[TextLine], name: str) -> list[OldStudy]:
    """A study for each antenna in a document.

    `name` stands in for the station's, which studies seldom give. Raises `FileError`.
    """
    rows, text = rows_of(lines), " ".join(line.text for line in lines).lower().replace("-", " ")
    antennas = antennas_of(claims_of(rows), rows)
    if len(antennas) > MOST_ANTENNAS:
        raise FileError(f"The document seems to hold {len(antennas)} antennas; the most is {MOST_ANTENNAS}. Split it.")
    solutions = [_with_siting(solve(claims, text), claims) for _, claims in antennas]
    core = {"diameter_m", "major_axis_m", "width_m", "frequency_mhz", "gain_dbi", "power_w", "eirp_dbw"}
    fewest = 2 if re.search(words.STUDY, text) else 4
    zones = {claim.slot for _, claims in antennas for claim in claims if claim.slot.startswith("zones.")}
    if len(zones) < 3 and all(len(core & solution.values.keys()) < fewest for solution in solutions):
        raise FileError(NO_STUDY)
    checkers, particulars, studies = [Checker(_snapshot(one)) for one in solutions], list(particulars_of(lines)), []
    for number, ((heading, _), solution, claims) in enumerate(
        zip(antennas, solutions, _reassigned([claims for _, claims in antennas], checkers), strict=True), 1
    ):
        study = _study(solution, checkers[number - 1], claims)
        study["inputs"]["name"] = (name if len(antennas) == 1 else f"{name[:100]}, {heading or f'antenna {number}'}")[
            :200
        ]
        for key, cells, line in particulars:
            value = cells[number - 1] if len(cells) == len(antennas) else cells[0]
            study["inputs"][key], study["sources"][key] = value, source_of(line, value)
        studies.append(study)
    if unread := _unread(rows, studies, checkers):
        for study in studies:
            study["unread"] = unread
    return studies


def _unread(rows: list[TextRow], studies: list[OldStudy], checkers: list[Checker]) -> list[Repeat]:
    known = [0.2, 1.0, 5.0] + [
        read_figure(path, text).number or 0
        for study in studies
        for path in study["printed"]
        for text in (study["printed"][path], *(repeat["printed"] for repeat in study["repeats"].get(path, [])))
        if "mw_cm2" in path
    ]
    unread: list[Repeat] = []
    for one in (one for row in rows for one in row.mentions if one.unit.kind == "level" and one.has_own_unit):
        level = one.unit.value(one.number)
        is_known = any(math.isclose(level, other, rel_tol=0.06) for other in known)
        if level > 0 and not is_known and not any(checker.is_accounted_for(level) for checker in checkers):
            known.append(level)
            unread.append({**source_of(one.line, one.digits), "printed": f"{one.digits} {one.unit.name}"})
        if len(unread) == MOST_UNREAD:
            break
    return unread


def _with_siting(solution: Solution, claims: list[Claim]) -> Solution:
    # Negative watts are a fault of the study, to be shown and not passed over.
    for claim in claims:
        is_negative = claim.slot.endswith("power_w") and claim.mention.unit.name == "W" and claim.mention.number < 0
        if is_negative and "power_w" not in solution.values:
            solution.values["power_w"], solution.claims["power_w"] = claim.mention.number, claim
    if solution.values.get("antenna_type") == "point_source":
        solution.values = {
            key: value for key, value in solution.values.items() if "point_source" in STATION_FIELDS[key].antenna_types
        }
        return solution
    for key in _SITING_KEYS:
        given = {
            round(one.mention.unit.value(one.mention.number), 4): one
            for one in reversed(claims)
            if one.slot == key and one.strength == Strength.LABEL and one.mention.unit.is_metric
        }
        if len(given) == 1:
            with suppress(BadValueError):
                solution.values[key] = STATION_FIELDS[key].read(next(iter(given))).value
                solution.claims[key] = next(iter(given.values()))
    if angles := {
        float(claim.slot.removeprefix("occupancy.").rpartition(".")[0])
        for claim in claims
        if claim.slot.startswith("occupancy.")
    }:
        solution.values["elevation_angles_deg"] = sorted(angles)[:30]
    if "duty_cycle" in solution.values:
        solution.values["duty_cycle_basis"] = DUTY_BASIS
    return solution


def _snapshot(solution: Solution) -> Snapshot | None:
    reading = read_station(solution.values | {"name": "Old study"})
    return None if reading.errors else Snapshot.take(reading.values, Stamp(date.min))


def _reassigned(claims_by_antenna: list[list[Claim]], checkers: list[Checker]) -> list[list[Claim]]:
    """Each antenna's claims, with any figure that is exactly another antenna's given to that one.

    A summary may mix them.
    """

    def agrees(checker: Checker, claim: Claim) -> bool:
        return bool((best := checker.best(claim)) and best[1].fit == AGREES)

    if len(checkers) == 1:
        return claims_by_antenna
    kept: list[list[Claim]] = [[] for _ in checkers]
    for own, claims in enumerate(claims_by_antenna):
        for claim in claims:
            others = () if claim.is_in_a_column or agrees(checkers[own], claim) else enumerate(checkers)
            kept[next((other for other, checker in others if agrees(checker, claim)), own)].append(claim)
    return kept


def _study(solution: Solution, checker: Checker, claims: list[Claim]) -> OldStudy:
    study = typed_study(solution.values, {})
    study["sources"] = {
        key: source_of(claim.mention.line, claim.mention.digits)
        for key, claim in solution.claims.items()
        if key in solution.values
    }
    study["doubts"] = {key: doubt for key, doubt in solution.doubts.items() if key in solution.values}
    # An input is not also a result. Nor is the amplifier's flange, where the power given is that at the feed.
    skipped: set[str] = {key for key in ("efficiency", "eirp_dbw") if key in solution.values}
    if not solution.values.keys() & {"line_loss_db", "backoff_db", "carriers"}:
        skipped.add("flange_power_w")
    results = [claim for claim in claims if claim not in solution.claims.values() and claim.slot not in skipped]
    for path, (figure, *others) in checker.figures(results).items():
        study["printed"][path], study["sources"][path] = (
            as_typed(figure.claim),
            source_of(figure.claim.mention.line, figure.claim.mention.digits),
        )
        if others:
            study["repeats"][path] = [
                {**source_of(other.claim.mention.line, other.claim.mention.digits), "printed": as_typed(other.claim)}
                for other in others[:3]
            ]
        if checker.snapshot and not figure.fit and figure.claim.strength < Strength.LABEL:
            study["doubts"][path] = "Only the lines around it say which figure this is."
    return study
