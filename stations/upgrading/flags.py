"""Flagging the stations whose verdict has changed, and analyzing them again."""

from stations import findings
from stations.calculation import METHOD_VERSION
from stations.models import Analysis, Station
from stations.saving import Author, reanalyze
from stations.transactions import writing
from stations.upgrading.verdicts import changed_verdict

# Other people's saves get their turn between chunks.
CHUNK = 200


def flag_changed_verdicts() -> None:
    """Check each station that today's method has not seen, whether it came by an upgrade or from a backup."""
    unchecked = Station.objects.filter(checked_method__lt=METHOD_VERSION)
    while unchecked.exists():
        with writing():
            chunk = Station.objects.filter(pk__in=list(unchecked.values_list("pk", flat=True)[:CHUNK]))
            for analysis in Analysis.objects.latest_of(chunk):
                changed = changed_verdict(analysis.snapshot)
                chunk.filter(pk=analysis.station_id or 0).update(
                    changed_status=changed.status if changed else "",
                    keep_out=findings.public_keep_out(analysis.snapshot),
                )
            chunk.update(checked_method=METHOD_VERSION)


def reanalyze_changed(author: Author) -> int:
    """Returns how many stations got a new analysis."""
    flag_changed_verdicts()
    return sum(
        reanalyze(pk, author) for pk in list(Station.objects.active().verdict_changed().values_list("pk", flat=True))
    )
