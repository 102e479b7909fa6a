"""A station, and what its application says."""

from typing import TYPE_CHECKING, Any, Self

from django.apps import apps
from django.db import models
from django.db.models.functions import Coalesce, NullIf
from django.urls import reverse
from django.utils import timezone

from stations.findings import clearances
from stations.findings import station as findings
from stations.inputs.catalog import NOTES, STATION_FIELDS
from stations.inputs.records import Values
from stations.models.columns import number, read_columns, text, write_columns
from stations.models.site import Site
from stations.snapshots.station import Snapshot

if TYPE_CHECKING:
    from stations.models.analysis import Analysis

COLUMN_KEYS = tuple(key for key in STATION_FIELDS if key != "site")
# The column `eirp_dbw` is the result, which every station has.
_RENAMED_COLUMNS = {"eirp_dbw": "stated_eirp_dbw"}
SEARCHED_KEYS = (
    "name",
    "site",
    "premises",
    "applicant",
    "city",
    "state",
    "call_sign",
    "file_number",
    "reference",
    "manufacturer",
    "model",
)
SORT_COLUMNS = {
    "name": "sort_name",
    "site": "sort_site",
    "frequency": "frequency_mhz",
    "eirp": "eirp_dbw",
    "verdict": "status",
    "saved": "saved_at",
}
MOST_SEARCH_WORDS = 10


def _filings() -> "models.QuerySet[Any]":
    # Its module imports this one.
    filings: models.QuerySet[Any] = apps.get_model("stations", "Filing").objects.all()
    return filings


def _members() -> "models.QuerySet[Any]":
    members: models.QuerySet[Any] = apps.get_model("stations", "ApplicationMember").objects.all()
    return members


def _among(members: "models.QuerySet[Any]") -> models.Q:
    return models.Q(pk__in=members.values("station")) | models.Q(site__in=members.values("site"))


def _filed_as(word: str) -> models.Q:
    """The station's own study, or the exhibit of its site or of an application that it is on."""
    filed = _filings().filter(file_number__icontains=word)
    # Most words are no file number, and then the search need not ask of every station.
    if not filed.exists():
        return models.Q()
    own = models.Q(pk__in=filed.values("analysis__station")) | models.Q(site__in=filed.values("analysis__site"))
    return own | _among(_members().filter(application__in=filed.values("analysis__application")))


class StationQuerySet(models.QuerySet["Station"]):
    def active(self) -> Self:
        return self.filter(archived=False)

    def verdict_changed(self) -> Self:
        return self.exclude(changed_status="")

    def matching(self, search: str) -> Self:
        words = search.replace("\x00", " ").casefold().split()[:MOST_SEARCH_WORDS]
        return self.filter(*(models.Q(search_text__contains=word[:200]) | _filed_as(word[:200]) for word in words))

    def on_application(self, pk: int) -> Self:
        return self.filter(_among(_members().filter(application=pk)))

    def of_applicant(self, applicant: str) -> Self:
        return self.filter(models.Q(applicant=applicant) | models.Q(applicant="", site__applicant=applicant))

    def grouped_by(self, group: str) -> Self:
        """The stations in order of a `group_name`: their applicant, or the first application that they are on."""
        name: Any = Coalesce(NullIf("applicant", models.Value("")), "site__applicant", output_field=models.TextField())
        if group == "application":
            own = _members().filter(models.Q(station=models.OuterRef("pk")) | models.Q(site=models.OuterRef("site")))
            name = models.Subquery(own.order_by("application__name").values("application__name")[:1])
        named: Self = self.annotate(group_name=NullIf(name, models.Value(""), output_field=models.TextField()))
        return named.order_by(models.F("group_name").asc(nulls_last=True), *self.query.order_by)

    def by_filing(self, state: str) -> Self:
        """The stations in one state of filing.

        `state` is "yes", "no", or "changed" for those with a revision after the last that was filed.
        """
        filings = _filings().filter(analysis__station__isnull=False)
        is_filed = models.Q(pk__in=filings.values("analysis__station"))
        current = filings.filter(analysis__number=models.F("analysis__station__revision")).values("analysis__station")
        return self.filter({"yes": is_filed, "no": ~is_filed, "changed": is_filed & ~models.Q(pk__in=current)}[state])

    def sorted_by(self, sort: str) -> Self:
        """The stations in the list's order.

        `sort` is a key of `SORT_COLUMNS`, behind a minus sign for descending order.
        """
        sign = "-" if sort.startswith("-") else ""
        return self.order_by(sign + SORT_COLUMNS[sort.removeprefix("-")], f"{sign}id")

    def for_list(self) -> Self:
        shown = (
            "name",
            "site__name",
            "archived",
            "antenna",
            "frequency_mhz",
            "eirp_dbw",
            "keep_out",
            "status",
            "changed_status",
            "saved_at",
            "revision",
        )
        filed = _filings().filter(analysis__station=models.OuterRef("pk")).order_by("-analysis__number")
        listed: Self = (
            self.select_related("site")
            .only(*shown)
            .annotate(filed_revision=filed.values("analysis__number")[:1], filed_as=filed.values("file_number")[:1])
        )
        return listed

    def identified(self, site: Site | None, name: str) -> Self:
        return self.filter(site=site, name=name)


class Station(models.Model):
    """One antenna transmitting in one band. Input columns bear the station file's keys."""

    name = models.TextField()
    site = models.ForeignKey(Site, models.PROTECT, null=True, blank=True, related_name="stations")
    premises = text()
    applicant = text()
    address = text()
    city = text()
    county = text()
    state = text()
    postal_code = text()
    call_sign = text()
    file_number = text()
    reference = text()
    notes = text()
    exhibit_label = text()
    condition_number = text()
    condition_text = text()
    opening_text = text()
    closing_text = text()

    antenna_type = text()
    diameter_m = number()
    major_axis_m = number()
    minor_axis_m = number()
    width_m = number()
    height_m = number()
    gain_dbi = number()
    efficiency = number()
    feed_type = text()
    feed_diameter_cm = number()
    manufacturer = text()
    model = text()
    radome_loss_db = number()
    antenna_count = models.PositiveIntegerField(null=True, blank=True)
    ground_reflection = models.BooleanField(null=True, blank=True)

    frequency_mhz = models.FloatField()
    frequency_range_mhz = models.JSONField(default=list, blank=True)
    power_w = number()
    stated_eirp_dbw = number()
    carriers = models.PositiveIntegerField(null=True, blank=True)
    line_loss_db = number()
    backoff_db = number()
    duty_cycle = number()
    duty_cycle_basis = text()

    installation = text()
    min_elevation_deg = number()
    centerline_height_m = number()
    base_height_m = number()
    public_distance_m = number()
    object_height_m = number()
    ground_rise_m = number()
    ground_elevation_m = number()
    elevation_angles_deg = models.JSONField(default=list, blank=True)
    latitude_deg = number()
    longitude_deg = number()
    satellite_longitude_deg = number()
    arc_end_longitude_deg = number()
    azimuth_deg = number()
    azimuth_end_deg = number()
    east_m = number()
    north_m = number()

    measures = models.JSONField(default=list, blank=True)
    mitigation_notes = text()
    safety_contact = text()
    contact_hazard = models.BooleanField(null=True, blank=True)

    archived = models.BooleanField(default=False)
    # Its next analysis says which filed one it amends.
    is_amending = models.BooleanField(default=False)
    # Numbers as they were typed, so that the form shows 8' again and not 2.4384.
    typed = models.JSONField(default=dict, blank=True)
    # The inputs and printed figures of the old study that this one renews.
    baseline = models.JSONField(default=dict, blank=True)

    # Copied from the latest analysis, so that the list reads one table.
    revision = models.PositiveIntegerField(default=0)
    saved_at = models.DateTimeField(default=timezone.now)
    status = text()
    antenna = text()
    eirp_dbw = models.FloatField(default=0)
    keep_out = text()
    sort_name = text()
    sort_site = text()
    search_text = text()
    # The newest method that has judged these inputs, and its status if its verdict is not the saved one.
    checked_method = models.PositiveSmallIntegerField(default=1, db_index=True)
    changed_status = text()

    objects = StationQuerySet.as_manager()

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["site", "name"], name="station_name_on_site"),
            models.UniqueConstraint(fields=["name"], condition=models.Q(site=None), name="station_name_alone"),
        )
        indexes = (
            *(models.Index(fields=[column, "id"], name=f"station_by_{sort}") for sort, column in SORT_COLUMNS.items()),
            models.Index(fields=["applicant"], name="station_by_applicant"),
            models.Index(fields=["id"], condition=models.Q(archived=True), name="station_archived"),
            models.Index(fields=["id"], condition=~models.Q(changed_status=""), name="station_verdict_changed"),
        )

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("station", args=[self.pk])

    def own_values(self) -> Values:
        return read_columns(self, COLUMN_KEYS, _RENAMED_COLUMNS) | ({"site": self.site.name} if self.site else {})

    def values(self) -> Values:
        return (self.site.shared_values() if self.site else {}) | self.own_values()

    def latest_analysis(self) -> "Analysis":
        return self.analyses.with_filing().get(number=self.revision)

    def last_filed(self) -> "Analysis | None":
        return self.analyses.last_filed()

    def adopt(self, snapshot: Snapshot, notes: str | None = None) -> None:
        """Take the inputs and summary of a new analysis. What equals the site's value follows the site."""
        inputs, results = snapshot.inputs, snapshot.results
        shared = self.site.shared_values() if self.site else {}
        own = {key: value for key, value in inputs.items() if shared.get(key) != value}
        write_columns(self, COLUMN_KEYS, own | {NOTES: self.notes if notes is None else notes}, _RENAMED_COLUMNS)
        self.revision, self.saved_at = snapshot.stamp.revision or 0, timezone.now()
        self.status, self.eirp_dbw = results["status"], results["derived"]["eirp_dbw"]
        self.antenna = findings.antenna_size(snapshot)
        self.keep_out = clearances.public_keep_out(snapshot)
        self.checked_method, self.changed_status = results["method_version"], ""
        self.sort_name, self.sort_site = self.name.casefold(), inputs.get("site", "").casefold()
        words = [*(inputs.get(key, "") for key in SEARCHED_KEYS), f"{results['derived']['band']}-band"]
        self.search_text = " ".join(filter(None, words)).casefold()


class Application(models.Model):
    """What the engineer says that Schedule B states. It is checked against the study and is no part of it."""

    station = models.OneToOneField(Station, models.CASCADE, related_name="application")
    flange_power_w = number()
    eirp_dbw = number()
    emissions = models.JSONField(default=list, blank=True)
    version = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"Application for {self.station}"
