import io
import json

import openpyxl
import pytest

from stations.files.source import FileError
from stations.models import Analysis, Site, Station
from stations.sheets.reader import read_stations
from stations.sheets.writer import template
from stations.storage.examples import add_example_site
from stations.storage.exporting import export_stations
from stations.storage.importing import import_stations
from stations.storage.stations import Author
from tests.samples import FENCED, HUB, YAGI
from tests.support import saved

pytestmark = pytest.mark.django_db
SHEET = "name,site,diameter_m,frequency_mhz,power_w,efficiency\nA,North,2.4,14250,100,0.6\nA,,1.2,14250,8,0.6\n"
AWKWARD_NAMES = ["=SUM(A1)", "'=1", "+1", "-", "@x", "007", "#REF!", 'AT&T <Łódź>, "1"; 2']


def load(content):
    return import_stations(read_stations(content.encode() if isinstance(content, str) else content), Author()).summary


def exported(extension):
    return b"".join(export_stations(Station.objects.all(), extension))


def everything():
    stations = {(str(station.site), station.name): station.values() for station in Station.objects.all()}
    return stations, dict(Site.objects.values_list("name", "points"))


def test_importing_twice_adds_nothing_and_a_changed_row_adds_an_analysis():
    assert load(SHEET) == "2 new, 0 changed, 0 unchanged"
    assert load(SHEET) == "0 new, 0 changed, 2 unchanged"
    assert load(SHEET.replace(",100,", ",150,")) == "0 new, 1 changed, 1 unchanged"
    assert (Station.objects.count(), Analysis.objects.count()) == (2, 3)
    assert Station.objects.get(site__name="North").latest_analysis().snapshot.inputs["power_w"] == 150


def test_every_error_is_reported_and_nothing_is_saved():
    with pytest.raises(FileError) as refused:
        load(SHEET + "B,,2.4,14.25,-1,0.6\nA,North,3,14250,1,0.6\n")
    places = [message.split(":")[0] for message in refused.value.messages]
    assert places == ["Row 4, column D (frequency_mhz)", "Row 4, column E (power_w)", "Row 5, column A (name)"]
    assert (Station.objects.count(), Site.objects.count()) == (0, 0)


def test_a_missing_column_keeps_the_saved_value_aloud_and_a_blank_cell_clears_it():
    saved(measures=FENCED, carriers=4)
    plan = import_stations(read_stations(b"name,call_sign,line_loss_db\nHub,E1,"), Author())
    station = Station.objects.get()
    assert (station.measures, station.carriers, station.call_sign, station.line_loss_db) == (FENCED, 4, "E1", None)
    assert "Carriers 4" in plan.notes[0]


def test_a_json_station_sets_every_figure():
    saved(measures=FENCED, carriers=4)
    plan = import_stations(read_stations(json.dumps(HUB).encode()), Author())
    assert (plan.steps[0].changes, Station.objects.get().measures) == ({"carriers": "Carriers from 4 to blank"}, FENCED)


def test_a_site_is_one_site_in_any_letter_case():
    load(SHEET + "B,NORTH,3,14250,1,0.6\n")
    saved(site="north")
    assert load(SHEET.replace("North", "NoRTH")) == "0 new, 0 changed, 2 unchanged"
    assert [station.latest_analysis().snapshot.inputs["site"] for station in Site.objects.get().stations.all()] == [
        "North"
    ] * 3


@pytest.mark.parametrize("extension", ["csv", "xlsx", "json"])
def test_an_export_imports_again_unchanged(extension):
    add_example_site(Author())
    for name in AWKWARD_NAMES:
        saved(
            name=name,
            power_w="3.4 dBW",
            ground_rise_m=-1.125,
            elevation_angles_deg=[7.5],
            postal_code="01234",
            mitigation_notes="- one\n\n- two",
        )
    saved(YAGI, ground_reflection=False, latitude_deg="33 12 31 S", longitude_deg="1 2 3 W")
    before, content = everything(), exported(extension)
    assert load(content) == "0 new, 0 changed, 13 unchanged"
    Station.objects.all().delete()
    Site.objects.all().delete()
    load(content)
    assert everything() == before


def test_names_stay_text_in_a_spreadsheet_and_results_come_along():
    saved(name="=SUM(A1)")
    header, row = openpyxl.load_workbook(io.BytesIO(exported("xlsx"))).active.rows
    cells = {heading.value: cell for heading, cell in zip(header, row, strict=True)}
    assert (cells["name"].value, cells["name"].data_type) == ("=SUM(A1)", "s")
    assert cells["result.zones.surface.density_mw_cm2"].value == pytest.approx(6.708, abs=1e-3)
    assert b"\r\n'=SUM(A1)," in exported("csv")


def test_the_template_imports_once_it_is_filled_in():
    assert load(template("csv") + b"A,,2.4,14250,100,49.2\r\n") == "1 new, 0 changed, 0 unchanged"
