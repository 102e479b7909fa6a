from unittest import mock

import pytest
from django.db.models import ProtectedError
from django.utils import timezone

from reports.filing import mark_as_filed
from stations.calculation import RefusedError
from stations.models import Analysis, Site, Station
from stations.models.analysis import ImmutableError
from stations.storage.sites import changes_since, current_snapshots, save_exhibit, save_site
from stations.storage.stations import Author, StaleError, save_station
from tests.samples import COVERED_HUB, HUB, PANEL, YAGI
from tests.support import edited, saved

pytestmark = pytest.mark.django_db
GATE = {"name": "Gate", "east_m": 0.0, "north_m": -20.0, "height_m": 2.0, "tier": "uncontrolled"}


def test_a_save_makes_an_analysis_only_if_something_changed():
    station = edited(edited(saved(), power_w="0.2 kW"), power_w=100)
    assert [analysis.snapshot.inputs["power_w"] for analysis in station.analyses.order_by("number")] == [200, 100]


def test_station_and_analysis_are_saved_together_or_not_at_all():
    with mock.patch.object(Analysis, "save", side_effect=OSError), pytest.raises(OSError):  # noqa: PT011
        saved(site="North")
    assert (Station.objects.count(), Site.objects.count()) == (0, 0)


def test_a_stale_edit_is_refused():
    station = saved()
    edited(station, power_w=100)
    with pytest.raises(StaleError):
        save_station(HUB, Author(), station.pk, 1)


def test_a_name_is_unique_within_its_site():
    saved(), saved(site="North")
    with pytest.raises(RefusedError, match="already a station of this name at North"):
        saved(site="North")


def test_an_analysis_cannot_be_changed():
    analysis = saved().latest_analysis()
    with pytest.raises(ImmutableError):
        analysis.save()
    with pytest.raises(ImmutableError):
        Analysis.objects.update(status="meets")


def test_a_filed_analysis_cannot_be_deleted():
    station = saved(COVERED_HUB)
    filing = mark_as_filed(station.latest_analysis(), "SES-1", timezone.localdate(), short=False, author="")
    for record, error in ((station, ProtectedError), (filing.analysis, ProtectedError), (filing, ImmutableError)):
        with pytest.raises(error):
            record.delete()


def test_stations_follow_their_site_unless_they_give_their_own():
    site = save_site({"name": "North", "latitude_deg": 33, "longitude_deg": -117}, [], Author())
    follower, own = (
        saved(site="North", satellite_longitude_deg="101 W"),
        saved(PANEL, site="North", latitude_deg=1, longitude_deg=2),
    )
    assert follower.latest_analysis().snapshot.aperture["min_elevation_deg"] == pytest.approx(47.93, abs=0.05)
    save_site({"name": "North", "latitude_deg": 61, "longitude_deg": -150}, [], Author(), site.pk, site.version)
    follower.refresh_from_db(), own.refresh_from_db()
    assert follower.latest_analysis().snapshot.aperture["min_elevation_deg"] == pytest.approx(10, abs=0.05)
    assert (follower.revision, own.revision) == (2, 1)
    with pytest.raises(RefusedError, match="below the horizon"):
        save_site({"name": "North", "latitude_deg": 61, "longitude_deg": 80}, [], Author(), site.pk, site.version + 1)
    assert Site.objects.get().longitude_deg == -150


def test_an_exhibit_stands_still_and_knows_what_changed_since():
    site = save_site({"name": "North"}, [GATE], Author())
    hub = saved(COVERED_HUB, site="North", azimuth_deg=0, centerline_height_m=2.85)
    first, _ = save_exhibit(site.pk, Author())
    assert (first.status, save_exhibit(site.pk, Author())) == ("mitigated", (first, False))
    edited(hub, azimuth_deg=180), saved(YAGI, site="North")
    assert changes_since(first.exhibit, site, current_snapshots(site)) == [
        "Hub has changed: revision 1 is now 2.",
        "Yagi was added.",
    ]
    second, _ = save_exhibit(site.pk, Author())
    assert (second.status, second.exhibit.sites[0]["exceeded_points"]) == ("draft", ["Gate"])
    assert Analysis.objects.get(pk=first.pk).exhibit.stations[0].inputs["azimuth_deg"] == 0


def test_an_exhibit_first_brings_its_stations_up_to_today_s_method():
    with mock.patch("stations.calculation.analysis.METHOD_VERSION", 0):
        site = saved(site="North").site
    saved(YAGI, site="North")
    stations = save_exhibit(site.pk, Author())[0].exhibit.stations
    assert [(station.stamp.revision, station.results["method_version"]) for station in stations] == [(2, 3), (1, 3)]
