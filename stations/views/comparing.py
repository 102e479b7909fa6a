"""Which two versions of a station a comparison is of."""

from typing import NamedTuple

from django.http import QueryDict
from django.shortcuts import get_object_or_404

from stations.findings.comparison import Comparison, compare
from stations.models import Analysis, Station
from stations.old_studies.baseline import compare_with_baseline
from stations.views.common import whole_number


class Compared(NamedTuple):
    # None for the old study that the station renews.
    before: Analysis | None
    after: Analysis
    changes: Comparison

    @property
    def titles(self) -> list[str]:
        return [_title(self.before) if self.before else "Old study, as printed", _title(self.after)]


def _title(analysis: Analysis) -> str:
    return f"{analysis}, as filed" if analysis.filed else str(analysis)


def compared(station: Station, query: QueryDict) -> Compared:
    """The two versions that a query asks to compare.

    Unless it is told otherwise, it starts from the revision that was filed, or else from the one before.
    """
    analyses, number = station.analyses.with_filing(), whole_number(query.get("before"))
    after = get_object_or_404(analyses, number=whole_number(query.get("after")) or station.revision)
    if number is None:
        filed = None if "after" in query else station.last_filed()
        number = filed.number if filed and filed != after else after.number - 1
    if station.baseline and not number:
        return Compared(None, after, compare_with_baseline(station.baseline, after.snapshot))
    before = get_object_or_404(analyses, number=max(1, number))
    return Compared(before, after, compare(before.snapshot, after.snapshot))
