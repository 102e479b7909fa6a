"""What a page asks of the reports before it offers one."""

from functools import lru_cache

from django import template

from reports.formats import has_short_form
from stations.models import Analysis, Logo
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot

register = template.Library()


class _Asked:
    """An analysis as it stands today. Two are equal if their short forms would be."""

    def __init__(self, analysis: Analysis, today: Snapshot | Exhibit) -> None:
        self.today: Snapshot | Exhibit | None = today
        self.key = analysis.pk, analysis.created_at, today.objections, getattr(today, "caveat", "")

    def __hash__(self) -> int:
        return hash(self.key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Asked) and self.key == other.key


@lru_cache(maxsize=500)
def _fits(asked: _Asked) -> bool:
    # The cache keeps the question, and need not keep a whole exhibit with it.
    today, asked.today = asked.today, None
    return today is not None and has_short_form(today, Logo.objects.png_for(today.stamp))


@register.filter
def fits_short(analysis: Analysis, today: Snapshot | Exhibit) -> bool:
    return bool(analysis.filed and analysis.filed.short) or _fits(_Asked(analysis, today))
