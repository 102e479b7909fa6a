"""Stamping a study or an exhibit with the filed one that it amends."""

from dataclasses import replace
from typing import TypeVar

from stations.findings.amendments import changes_since_filing
from stations.models import LicenseApplication, Site, Station
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Amendment, Snapshot

Subject = TypeVar("Subject", Snapshot, Exhibit)


def as_amendment(owner: Station | Site | LicenseApplication, subject: Subject) -> Subject:
    """The subject, with the owner's last filing and what has changed since, if it is to amend that."""
    if not owner.is_amending or not (analysis := owner.analyses.last_filed()):
        return subject
    amends: Amendment = {
        "file_number": analysis.filing.file_number,
        "filed_on": analysis.filing.filed_on.isoformat(),
        "changes": changes_since_filing(analysis.subject, subject),
    }
    return replace(subject, stamp=replace(subject.stamp, amends=amends))
