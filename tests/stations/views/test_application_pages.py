"""Applications, alternatives, bands and amendments, through their pages."""

import io

import pytest
from django.utils import timezone

from stations.models import Analysis, LicenseApplication, Site, Station
from stations.storage.backup import restore_backup, write_backup
from tests.samples import COVERED_HUB, SWEEPING_HUB, YAGI, stores
from tests.support import edited, page_text, pdf_text, saved

pytestmark = pytest.mark.django_db
SHEET = """Location,Name,Diameter (m),Frequency (MHz),Gain (dBi),Power (W)
Mall,VSAT,1.2,14250,43,0.1
Mall,Spare,1.2,14250,43,0.1
Depot,VSAT,1.2,14250,43,0.1"""


def application_of(client, *stations, sites=(), **particulars):
    keys = {"stations": " ".join(str(one.pk) for one in stations), "sites": " ".join(str(one.pk) for one in sites)}
    client.post("/applications/new/", keys | {"name": "License", **particulars})
    return LicenseApplication.objects.latest("pk")


def exhibit_of(client, application):
    client.post(f"/applications/{application.pk}/exhibit/")
    return application.analyses.latest("number")


def text_of(client, analysis):
    return pdf_text(client.get(f"/analyses/{analysis.pk}/study.pdf").content)


def file(client, analysis, number="SES-LIC-1"):
    client.post(f"/analyses/{analysis.pk}/file/", {"file_number": number, "filed_on": timezone.localdate()})


def test_the_form_starts_from_what_the_stations_share(client):
    pks = [saved(one, applicant="Acme", call_sign=f"E{n}").pk for n, one in enumerate(stores(2))]
    page = client.post("/applications/new/", {"station": pks}).content.decode()
    assert ('value="Acme"' in page, 'value="E0"' in page, LicenseApplication.objects.count()) == (True, False, 0)


def test_an_exhibit_bears_the_application_s_particulars_and_not_a_station_s_old_number(client):
    station = saved(COVERED_HUB, applicant="Seller", file_number="SES-OLD-9")
    text = text_of(client, exhibit_of(client, application_of(client, station, applicant="Buyer", call_sign="E77")))
    assert ("Buyer agrees" in text, "E77" in text, "SES-OLD-9" in text) == (True, True, False)


def test_a_station_on_a_site_is_judged_with_the_whole_site(client):
    # Each reaches its limit at 10.59 m, so at 13 m each is at 66% of it.
    own, _ = (
        saved(YAGI | {"measures": COVERED_HUB["measures"]}, name=name, site="North", public_distance_m=13)
        for name in "AB"
    )
    application = application_of(client, own)
    page = page_text(client.get(application.get_absolute_url()))
    assert ("a neighbor: counted, not applied for" in page, exhibit_of(client, application).status) == (True, "draft")


def test_stations_at_one_address_that_share_no_site_get_a_warning(client):
    application = application_of(client, *(saved(COVERED_HUB, name=name, address="1 Elm") for name in "AB"))
    assert "have one location and share no site" in page_text(client.get(application.get_absolute_url()))


def test_an_exhibit_is_a_draft_while_its_application_is_and_the_page_says_what_changed(client):
    first, second = map(saved, stores(2))
    application = application_of(client, first, second)
    analysis = exhibit_of(client, application)
    assert exhibit_of(client, application) == analysis
    edited(second, measures=[])
    page = page_text(client.get(application.get_absolute_url()))
    assert "Store 2 at Store 2 has changed: revision 1 is now 2" in page
    file(client, analysis)
    assert ("DRAFT" in text_of(client, analysis), Analysis.objects.last_filed()) == (True, None)


def test_a_plan_drawn_later_for_a_lone_site_is_a_change(client):
    application = application_of(client, *map(saved, stores(2)))
    exhibit_of(client, application)
    Site.objects.filter(name="Store 1").update(
        points=[{"name": "Door", "east_m": 9, "north_m": 9, "height_m": 2, "tier": "uncontrolled"}]
    )
    assert "Store 1 now has a plan" in page_text(client.get(application.get_absolute_url()))


def test_an_archived_station_is_said_to_be_left_out(client):
    first, second = map(saved, stores(2))
    application = application_of(client, first, second)
    client.post(f"/stations/{second.pk}/archive/")
    assert "Archived, and so left out of the exhibit: Store 2" in page_text(client.get(application.get_absolute_url()))


def test_an_amendment_names_the_filing_and_what_changed_but_nothing_private(client):
    first, second = map(saved, stores(2))
    application = application_of(client, first, second)
    file(client, exhibit_of(client, application))
    edited(second, power_w=5, safety_contact="Night desk", notes="Client is late")
    client.post(f"/analyses/{exhibit_of(client, application).pk}/options/", {"is_amending": "yes"})
    amendment = application.analyses.latest("number")
    text = text_of(client, amendment)
    assert ("amends the one in SES-LIC-1" in text, "(antenna 2: Store 2) 6 W 5 W" in text) == (True, True)
    assert ("Night desk" in text, "late" in text.split()) == (False, False)
    file(client, amendment, "SES-AMD-2")
    edited(first, power_w=1)
    assert "amends" not in text_of(client, exhibit_of(client, application))


def test_a_station_s_study_can_amend_its_filing_and_cease_to(client):
    station = saved(COVERED_HUB)
    file(client, station.latest_analysis())
    station = edited(station, power_w=100)
    assert "Make this an amendment" in page_text(client.get(station.get_absolute_url()))
    for answer in ("yes", "no"):
        client.post(f"/analyses/{station.latest_analysis().pk}/options/", {"is_amending": answer})
        station.refresh_from_db()
        assert ("Power per carrier 200 W 100 W" in text_of(client, station.latest_analysis())) == (answer == "yes")


def test_a_site_s_appendix_is_turned_on_from_its_page(client):
    site = saved(SWEEPING_HUB, site="North").site
    client.post(f"/sites/{site.pk}/exhibit/")
    client.post(f"/analyses/{site.analyses.get().pk}/options/", {"with_appendix": "yes"})
    assert ["Appendix, antenna 1" in text_of(client, one) for one in site.analyses.order_by("number")] == [False, True]


def test_a_short_form_that_would_be_refused_is_not_offered(client):
    for count, is_offered in ((2, True), (18, False)):
        application = application_of(
            client,
            *(saved(one, name=f"Of {count}", site=f"{one['site']}/{count}") for one in stores(count)),
            name=f"For {count}",
        )
        analysis = exhibit_of(client, application)
        assert ("Short PDF" in page_text(client.get(application.get_absolute_url()))) == is_offered
        assert ("short form was filed" in page_text(client.get(f"/analyses/{analysis.pk}/file/"))) == is_offered


def test_alternatives_join_no_site_and_keep_no_gain_of_another_size(client):
    first = saved(COVERED_HUB, site="North", manufacturer="Acme", model="H370")
    typed = {"powers": "50; 20 dBW", "row0-diameter_m": "8 ft", "row0-gain_dbi": "49", "application": "Blanket"}
    client.post(f"/stations/{first.pk}/alternatives/", typed)
    made = Station.objects.exclude(pk=first.pk).order_by("pk")
    assert [(one.site, round(one.diameter_m, 2), one.gain_dbi, one.power_w, one.model) for one in made] == [
        *((None, 3.7, 52.9, watts, "H370") for watts in (50, 100)),
        *((None, 2.44, 49, watts, "") for watts in (200, 50, 100)),
    ]
    assert [one.manufacturer for one in made] == ["Acme", "Acme", "", "", ""]
    assert LicenseApplication.objects.get().stations().count() == 6


def test_alternatives_are_made_all_or_none(client):
    first = saved(COVERED_HUB)
    page = page_text(
        client.post(
            f"/stations/{first.pk}/alternatives/", {"powers": "50", "row0-diameter_m": "1", "row0-gain_dbi": "60"}
        )
    )
    assert ("transmit gain" in page, Station.objects.count()) == (True, 1)


def test_a_second_band_is_added_up_and_the_antenna_s_exhibit_is_the_main_download(client):
    first = saved(SWEEPING_HUB, latitude_deg=40, longitude_deg=-100)
    typed = {"name": "Hub C", "frequency_mhz": "6175", "power_w": "100", "gain_dbi": "45.5"}
    page = page_text(client.post(f"/stations/{first.pk}/band/", typed, follow=True))
    exhibit = Site.objects.get().analyses.get().exhibit
    # 4 × (180.3 W + 100 W) / 10.75 m² is 10.43 mW/cm².
    assert ("Download the antenna’s exhibit" in page, "1,043%" in page, exhibit.antennas.count) == (True, True, 1)
    assert "also transmits as “Hub C”" in page_text(client.get(f"/stations/{first.pk}/alternatives/"))


def test_lists_filter_and_group_by_application_and_applicant(client):
    first, second, _ = (saved(one, applicant=name) for one, name in zip(stores(3), ("Acme", "Best", ""), strict=True))
    application = application_of(client, first, sites=[second.site])

    def shown(query):
        return [
            (one.name, getattr(one, "group_name", ""))
            for one in client.get(f"/?sort=name&{query}").context["page"].stations
        ]

    assert shown(f"application={application.pk}") == [("Store 1", ""), ("Store 2", "")]
    assert shown("applicant=Best") == [("Store 2", "")]
    assert shown("group=applicant") == [("Store 1", "Acme"), ("Store 2", "Best"), ("Store 3", None)]
    assert shown("group=application") == [("Store 1", "License"), ("Store 2", "License"), ("Store 3", None)]


def imported(client, answer="", sheet=SHEET):
    url = client.post("/import/", {"pasted": sheet}).url
    if answer:
        client.post(url, {"location": f"A {answer}", "update": ""})
    return client.post(url, {"basis": client.get(url).context["plan"].basis, "application": "Chain"}, follow=True)


def test_an_import_asks_whether_rows_at_one_location_share_ground(client):
    assert ("Say whether they share ground" in page_text(imported(client)), Station.objects.count()) == (True, 0)
    imported(client, "premises")
    assert sorted(LicenseApplication.objects.get().stations().values_list("name", "premises", "site")) == [
        ("Depot: VSAT", "Depot", None),
        ("Mall: VSAT", "Mall", None),
        ("Spare", "Mall", None),
    ]


def test_a_second_import_finds_its_stations_whichever_way_it_is_answered(client):
    imported(client, "premises")
    assert "0 new, 0 changed, 3 unchanged" in page_text(imported(client))
    assert "0 new, 0 changed, 1 unchanged" in page_text(imported(client, sheet="\n".join(SHEET.splitlines()[:2])))
    assert "0 new, 3 changed" in page_text(imported(client, "site"))
    assert sorted(Station.objects.values_list("site__name", "name")) == [
        ("Depot", "VSAT"),
        ("Mall", "Spare"),
        ("Mall", "VSAT"),
    ]
    assert "0 new, 3 changed" in page_text(imported(client, "premises"))


@pytest.mark.django_db(transaction=True)
def test_a_backup_carries_an_application_and_its_filed_exhibit(client):
    application, backup = application_of(client, *map(saved, stores(2))), io.BytesIO()
    file(client, analysis := exhibit_of(client, application))
    before = client.get(f"/analyses/{analysis.pk}/study.pdf").content
    write_backup(backup)
    restore_backup(backup, replace=True)
    assert (client.get(f"/analyses/{analysis.pk}/study.pdf").content, application.stations().count()) == (before, 2)
    assert "cannot be deleted" in page_text(client.post(f"/applications/{application.pk}/delete/", follow=True))
