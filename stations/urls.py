from django.urls import path, re_path

from stations.files.writer import WRITERS
from stations.views import analyses, editing, plans, profile, repeating, review, schedule_b, sites, stations, transfer

_EXTENSION = f"(?P<extension>{'|'.join(WRITERS)})"

urlpatterns = [
    path("", stations.station_list, name="stations"),
    path("stations/examples/", stations.add_examples, name="add_examples"),
    path("stations/reanalyze/", stations.reanalyze_all, name="reanalyze_changed"),
    path("stations/new/", editing.new, name="new_station"),
    path("stations/<int:pk>/", analyses.station, name="station"),
    path("stations/<int:pk>/edit/", editing.edit, name="edit_station"),
    path("stations/<int:pk>/duplicate/", editing.duplicate, name="duplicate_station"),
    path("stations/<int:pk>/repeat/", repeating.repeat, name="repeat_station"),
    path("stations/<int:pk>/archive/", stations.set_archived, {"archived": True}, name="archive_station"),
    path("stations/<int:pk>/restore/", stations.set_archived, {"archived": False}, name="restore_station"),
    path("stations/<int:pk>/reanalyze/", stations.reanalyze, name="reanalyze_station"),
    path("stations/<int:pk>/delete/", stations.delete, name="delete_station"),
    path("stations/<int:pk>/compare/", analyses.comparison, name="compare"),
    path("stations/<int:pk>/schedule-b/", schedule_b.edit, name="schedule_b"),
    path("analyses/<int:pk>/", analyses.analysis, name="analysis"),
    path("sites/", sites.site_list, name="sites"),
    path("sites/example/", sites.add_example, name="add_example_site"),
    path("sites/new/", sites.edit, name="new_site"),
    path("sites/<int:pk>/", sites.site, name="site"),
    path("sites/<int:pk>/edit/", sites.edit, name="edit_site"),
    path("sites/<int:pk>/exhibit/", sites.make_exhibit, name="make_exhibit"),
    path("sites/<int:pk>/delete/", sites.delete, name="delete_site"),
    path("pictures/<slug:sha256>.jpg", plans.picture, name="picture"),
    path("review/", review.review, name="review"),
    path("reviews/<int:pk>/", review.saved_review, name="saved_review"),
    path("reviews/<int:pk>/source/", review.source, name="review_source"),
    path("reviews/<int:pk>/pages/<int:number>.png", review.page_picture, name="review_page"),
    path("reviews/<int:pk>/delete/", review.delete, name="delete_review"),
    path("import/", transfer.choose_file, name="import"),
    path("import/<uuid:pk>/", transfer.preview, name="preview_import"),
    re_path(rf"^import/template\.{_EXTENSION}$", transfer.template, name="template"),
    re_path(rf"^export\.{_EXTENSION}$", transfer.export, name="export"),
    path("profile/", profile.profile, name="profile"),
    path("logos/<slug:sha256>.png", profile.logo, name="logo"),
]
