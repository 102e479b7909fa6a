"""Every released module and name that has moved, and the import hook that keeps the old ones working.

Nothing is loaded until an old name is used. An old module path gives the very module that is at the new one.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

GONE_PACKAGES = (
    "stations.fleets",
    "stations.geography",
    "stations.upgrading",
)
MODULES = {
    "stations.backup": "stations.storage.backup",
    "stations.calculation.areas": "stations.calculation.site.areas",
    "stations.calculation.bounds": "stations.calculation.site.bounds",
    "stations.calculation.combined": "stations.calculation.site.combined",
    "stations.calculation.contours": "stations.calculation.site.contours",
    "stations.calculation.exposure_map": "stations.calculation.site.exposure_map",
    "stations.calculation.fencing": "stations.calculation.site.fencing",
    "stations.calculation.peaks": "stations.calculation.site.peaks",
    "stations.calculation.search": "stations.calculation.site.search",
    "stations.comparison": "stations.findings.comparison",
    "stations.examples": "stations.storage.examples",
    "stations.exhibits": "stations.snapshots.exhibit",
    "stations.exporting": "stations.storage.exporting",
    "stations.files.alignment": "stations.sheets.alignment",
    "stations.files.headings": "stations.sheets.headings",
    "stations.files.json_file": "stations.sheets.json_file",
    "stations.files.reader": "stations.sheets.reader",
    "stations.files.table": "stations.sheets.table",
    "stations.files.writer": "stations.sheets.writer",
    "stations.fleets.antennas": "stations.forms.antennas",
    "stations.fleets.changing": "stations.storage.changing",
    "stations.fleets.staging": "stations.storage.staging",
    "stations.geography.geodesy": "stations.calculation.site.geodesy",
    "stations.geography.kml_reading": "stations.plans.kml_reading",
    "stations.geography.kml_writing": "stations.plans.kml_writing",
    "stations.geography.pictures": "stations.plans.pictures",
    "stations.geography.placement": "stations.plans.placement",
    "stations.importing": "stations.storage.importing",
    "stations.logos": "stations.files.logos",
    "stations.old_studies.form": "stations.forms.review",
    "stations.old_studies.keeping": "stations.storage.reviews",
    "stations.old_studies.lines": "stations.files.text_lines",
    "stations.old_studies.pdf_text": "stations.files.pdf_text",
    "stations.old_studies.typesetting": "stations.files.typesetting",
    "stations.old_studies.word_text": "stations.files.word_text",
    "stations.plans.antennas": "stations.snapshots.antennas",
    "stations.plans.canvas": "stations.figures.canvas",
    "stations.plans.cautions": "stations.snapshots.cautions",
    "stations.plans.combined": "stations.snapshots.combined",
    "stations.plans.combining": "stations.snapshots.combining",
    "stations.plans.form": "stations.forms.plan",
    "stations.plans.grounds": "stations.snapshots.grounds",
    "stations.plans.storing": "stations.storage.plans",
    "stations.readiness": "stations.views.readiness",
    "stations.remedy_findings": "stations.findings.remedies",
    "stations.reviewing": "stations.old_studies.reviewing",
    "stations.saving": "stations.storage.stations",
    "stations.sheets.preview": "stations.forms.import_preview",
    "stations.site_findings": "stations.findings.site",
    "stations.site_saving": "stations.storage.sites",
    "stations.transactions": "stations.storage.transactions",
    "stations.upgrading.flags": "stations.storage.upgrades",
    "stations.upgrading.verdicts": "stations.findings.upgrades",
}
# By the module that answers for them now: where its old names went. “Old=New” was renamed too.
NAMES = {
    "reports.filing": {"stations.storage.standing": "MOST_SITE_ITEMS"},
    "stations.calculation.site.exposure_map": {
        "stations.calculation.site.bounds": "Array",
        "stations.calculation.site.areas": "Place",
    },
    "stations.figures.side_view": {"stations.calculation.inputs": "STANDING_HEIGHT_M"},
    "stations.files.workbook": {"stations.files.grids": "LAST_ROW MOST_CELLS"},
    "stations.findings": {
        "stations.findings.station": "ANTENNA_ITSELF BEAM_MEETS CLEAR NO_DISTANCE OCCUPANCY_HEADER PRESUMED "
        "TierRow ZoneRow antenna_in_words antenna_size assumed_gain_note assumptions "
        "band_in_words beam_distance centerline_note clearance distance_rows "
        "frequency_in_words key_figures measures_in_words occupancy_rows open_items "
        "open_need pointing_in_words public_keep_out sign_for transition_formula_note "
        "verdict_sentence wanted_measures warnings zone_name zone_rows zones_in_brief "
        "zones_in_words zones_over"
    },
    "stations.inputs.catalog": {
        "stations.inputs.siting": "APERTURES SITE",
        "stations.calculation.inputs": "REFLECTORS",
        "stations.inputs.bands": "UPLINK_BANDS",
    },
    "stations.inputs.points": {"stations.inputs.places": "SITE_REACH_M"},
    "stations.old_studies.reading": {"stations.old_studies.study": "LONGEST_EXCERPT"},
    "stations.sheets.table": {
        "stations.sheets.layout": "FEWEST_HEADINGS MOST_TITLE_ROWS find_header",
        "stations.files.lines": "Line lines_of",
        "stations.files.source": "column_letter",
    },
    "stations.snapshots": {"stations.snapshots.station": "FORMAT_VERSION Snapshot Stamp study_inputs"},
    "stations.snapshots.cautions": {
        "stations.snapshots.positions": "COORDINATE_SLACK_M place_by_coordinates_m",
        "stations.snapshots.members": "MOST_NAMED",
    },
    "stations.snapshots.exhibit": {"stations.snapshots.combined": "Combined Placement SharedPosition"},
    "stations.views.plans": {"stations.vocabulary": "PROPOSED_FENCE"},
}


class _Finder:
    """It must come first, since it also steps in for modules that are still there."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name in GONE_PACKAGES:
            return ModuleSpec(name, None, is_package=True)
        if name in MODULES:
            return ModuleSpec(name, _Alias(name, MODULES[name]))
        if name in NAMES and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _Forwarding(name, spec.origin)
            return spec
        return None


class _Alias(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        sys.modules[self.name] = import_module(MODULES[self.name])


class _Forwarding(SourceFileLoader):
    """Loads a module as usual, and has it answer for the names that it has lost."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        places = {
            entry.partition("=")[0]: (new_module, entry.rpartition("=")[2])
            for new_module, entries in NAMES[self.name].items()
            for entry in entries.split()
        }

        def old_name(name: str) -> Any:
            # A star import asks for this, and would otherwise take only what the module still holds.
            if name == "__all__":
                return [*(own for own in vars(module) if not own.startswith("_")), *places]
            if name not in places:
                raise AttributeError(f"module {self.name!r} has no attribute {name!r}")
            return getattr(import_module(places[name][0]), places[name][1])

        vars(module)["__getattr__"] = old_name


def install() -> None:
    sys.meta_path.insert(0, _Finder())
