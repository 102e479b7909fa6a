from django.urls import path

from reports import views
from reports.formats import FORMATS

urlpatterns = [
    *(
        path(
            f"analyses/<int:pk>/{stem}.{extension}",
            views.study,
            {"extension": extension, "short": short},
            name=f"{stem}_{extension}",
        )
        for extension in FORMATS
        for stem, short in (("study", False), ("short", True))
    ),
    *(
        path(f"reviews/<int:pk>/memo.{kind}", views.review_memo, {"extension": kind}, name=f"memo_{kind}")
        for kind in FORMATS
    ),
    path("analyses/<int:pk>/signs.pdf", views.signs, name="signs"),
    path("analyses/<int:pk>/file/", views.mark_filed, name="mark_filed"),
    path("analyses/<int:pk>/filing/", views.change_filing, name="change_filing"),
    path("withdrawn/<int:pk>.pdf", views.withdrawn_pdf, name="withdrawn_pdf"),
    *(
        path(f"stations/<int:pk>/changes.{kind}", views.comparison, {"extension": kind}, name=f"changes_{kind}")
        for kind in FORMATS
    ),
    path("studies.zip", views.batch, name="batch"),
]
