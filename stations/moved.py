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
    "stations.sheets.words": "stations.inputs.names",
    "stations.site_findings": "stations.findings.site",
    "stations.site_saving": "stations.storage.sites",
    "stations.transactions": "stations.storage.transactions",
    "stations.upgrading.flags": "stations.storage.upgrades",
    "stations.upgrading.verdicts": "stations.findings.upgrades",
}
# By the module that answers for them now: where its old names went. “Old=New” was renamed too.
NAMES = {
    "radhaz_site.cli.analyze": {
        "radhaz_site.old_callers": "Outcome=RowOutcome review_table",
        "radhaz_site.cli.review": "review",
    },
    "reports.batch": {"reports.batch": "Entry=ZipEntry"},
    "reports.content.distances": {"stations.findings.clearances": "legend"},
    "reports.content.exhibit": {
        "reports.content.antenna_tables": "ANTENNAS_ACROSS",
        "reports.content.short_exhibit": "short_exhibit",
    },
    "reports.content.parameters": {
        "reports.content.parameters": "Row=ParameterRow",
        "reports.old_callers": "given_inputs",
    },
    "reports.content.study": {"reports.old_callers": "make_and_model"},
    "reports.content.zones": {"reports.old_callers": "Working"},
    "reports.filing": {"stations.storage.standing": "MOST_SITE_ITEMS"},
    "reports.pdf.flowables": {"reports.pdf.flowables": "Command=TableCommand"},
    "reports.pdf.signs": {"stations.figures.rf_symbol": "COLORS=SIGN_COLORS"},
    "reports.pdf.tables": {"reports.pdf.tables": "Column=MeasuredColumn Row=MeasuredRow"},
    "reports.pdf.text": {"reports.pdf.text": "Line=RunLine"},
    "stations.calculation.rounding": {"stations.old_callers": "up_briefly"},
    "stations.calculation.section": {"stations.calculation.section": "Place=SectionPoint"},
    "stations.calculation.site.exposure_map": {
        "stations.calculation.site.bounds": "Array",
        "stations.calculation.inputs": "HEAD_HEIGHT_M=STANDING_HEIGHT_M",
        "stations.calculation.site.areas": "Place",
        "stations.old_callers": "highest_mw_cm2",
    },
    "stations.calculation.site.peaks": {"stations.old_callers": "fenced_ground"},
    "stations.figures.plan_view": {"stations.figures.plan_view": "Box=LabelBox"},
    "stations.figures.side_view": {"stations.calculation.inputs": "STANDING_HEIGHT_M"},
    "stations.files.delimited": {
        "stations.sheets.delimited": "DELIMITERS open_delimited",
        "stations.old_callers": "read_delimited",
    },
    "stations.files.lines": {"stations.files.lines": "Line=GridLine"},
    "stations.files.source": {
        "stations.sheets.station_file": "Decisions Heading=ColumnHeading Row=StationRow StationFile column_letter"
    },
    "stations.files.text_lines": {"stations.files.text_lines": "Line=TextLine"},
    "stations.files.workbook": {
        "stations.files.grids": "LAST_ROW MOST_CELLS",
        "stations.sheets.workbook": "open_workbook",
        "stations.old_callers": "read_workbook",
    },
    "stations.findings": {
        "stations.findings.station": "PRESUMED ZoneRow antenna_in_words antenna_size assumed_gain_note assumptions "
        "band_in_words centerline_note frequency_in_words key_figures measures_in_words open_items open_need "
        "pointing_in_words sign_for verdict_sentence wanted_measures warnings zone_name zone_rows "
        "zones_in_brief zones_in_words zones_over",
        "stations.findings.clearances": "ANTENNA_ITSELF BEAM_MEETS CLEAR NO_DISTANCE OCCUPANCY_HEADER TierRow "
        "beam_distance clearance distance_rows occupancy_rows public_keep_out transition_formula_note",
    },
    "stations.findings.remedies": {"stations.findings.remedies": "Choice=RemedyChoice"},
    "stations.findings.site": {
        "stations.findings.site_tables": "MOST_LISTED_COPIES PlacementRow ShareRow PointTable PlaceRow SummedRow "
        "SummedTable antenna_label design_label position place_rows summed_tables placement_rows "
        "antenna_numbers point_tables"
    },
    "stations.forms.plan": {"stations.forms.plan": "Row=PlanRow", "stations.forms.picture": "SPOT_FIELDS"},
    "stations.inputs.catalog": {
        "stations.inputs.siting": "APERTURES SITE",
        "stations.calculation.inputs": "REFLECTORS",
        "stations.inputs.bands": "UPLINK_BANDS",
    },
    "stations.inputs.dimensions": {"stations.calculation.formulas": "DIPOLE_GAIN_DBI", "stations.old_callers": "LEVEL"},
    "stations.inputs.names": {"stations.inputs.names": "Rule=NameRule"},
    "stations.inputs.points": {"stations.inputs.places": "SITE_REACH_M"},
    "stations.old_studies.checking": {"stations.old_studies.checking": "Figure=CheckedFigure"},
    "stations.old_studies.choices": {"stations.old_studies.choices": "Reading=Candidate"},
    "stations.old_studies.mentions": {"stations.old_studies.mentions": "Row=TextRow"},
    "stations.old_studies.own_files": {"stations.old_callers": "with_inputs"},
    "stations.old_studies.reading": {"stations.old_studies.study": "LONGEST_EXCERPT"},
    "stations.old_studies.reviewing": {"stations.old_callers": "review_station"},
    "stations.old_studies.units": {"stations.inputs.units": "BARE Kind Unit"},
    "stations.old_studies.words": {
        "stations.old_callers": "PARTICULARS",
        "stations.old_studies.words": "Rule=LabelRule",
    },
    "stations.plans.kml_reading": {
        "stations.plans.kml_document": "MOST_KML_BYTES MOST_KMZ_BYTES MOST_TAGS",
        "stations.plans.paths": "CLOSING_GAP",
        "stations.plans.kml_shapes": "DATA_PREFIX",
    },
    "stations.plans.placement": {"stations.plans.placement": "Placement=PicturePlacement"},
    "stations.sheets.assembling": {"stations.sheets.station_file": "given_for_all"},
    "stations.sheets.heading_words": {"stations.inputs.names": "words_of"},
    "stations.sheets.layout": {"stations.sheets.layout": "Layout=SheetLayout Table=SheetTable"},
    "stations.sheets.table": {
        "stations.sheets.layout": "FEWEST_HEADINGS MOST_TITLE_ROWS find_header",
        "stations.files.lines": "Line=GridLine lines_of",
        "stations.sheets.station_file": "column_letter",
        "stations.old_callers": "number_texts read_table",
    },
    "stations.sheets.writer": {"stations.files.workbook_writing": "Sheet workbook"},
    "stations.snapshots": {"stations.snapshots.station": "FORMAT_VERSION Snapshot Stamp study_inputs"},
    "stations.snapshots.cautions": {
        "stations.snapshots.positions": "COORDINATE_SLACK_M place_by_coordinates_m",
        "stations.snapshots.members": "MOST_NAMED",
        "stations.old_callers": "is_fenced site_warnings",
    },
    "stations.snapshots.exhibit": {"stations.snapshots.combined": "Combined Placement SharedPosition"},
    "stations.storage.changing": {"stations.forms.change": "ChangeForm FIELDS plan_change"},
    "stations.views.plans": {"stations.vocabulary": "PROPOSED_FENCE"},
    "stations.views.transfer": {"stations.forms.import_preview": "PREVIEW_ROWS=MOST_ROWS_SHOWN"},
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
