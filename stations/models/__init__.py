"""What is stored. Every change goes through `stations.storage.stations` or its neighbors, under one write lock."""

from stations.models.analysis import Analysis, Filing, FilingChange
from stations.models.application import ApplicationMember, LicenseApplication
from stations.models.picture import Picture
from stations.models.profile import Logo, Profile
from stations.models.review import Review, SourceDocument
from stations.models.site import Site
from stations.models.station import Application, Station
from stations.models.upload import ColumnChoices, Upload

__all__ = [
    "Analysis",
    "Application",
    "ApplicationMember",
    "ColumnChoices",
    "Filing",
    "FilingChange",
    "LicenseApplication",
    "Logo",
    "Picture",
    "Profile",
    "Review",
    "Site",
    "SourceDocument",
    "Station",
    "Upload",
]
