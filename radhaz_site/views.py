"""Routes that belong to the installation as a whole."""

import tempfile

from django.contrib.auth.models import User
from django.contrib.auth.views import LoginView, PasswordChangeView
from django.contrib.messages.views import SuccessMessageMixin
from django.db import DatabaseError
from django.http import FileResponse, HttpRequest, HttpResponse, HttpResponseBase
from django.urls import reverse_lazy
from django.utils import timezone

from radhaz_site.accounts import require_administrator
from stations.models import Station
from stations.storage.backup import write_backup


class ChangePassword(SuccessMessageMixin, PasswordChangeView):  # type: ignore[type-arg]
    template_name = "accounts/password.html"
    success_url = reverse_lazy("stations")
    success_message = "Your password is changed."


def sign_in(request: HttpRequest) -> HttpResponseBase:
    context = {"has_accounts": User.objects.exists()}
    return LoginView.as_view(template_name="accounts/sign_in.html", extra_context=context)(request)


def health(request: HttpRequest) -> HttpResponse:
    try:
        Station.objects.exists()
    except DatabaseError:
        return HttpResponse("database unavailable\n", content_type="text/plain", status=503)
    return HttpResponse("ok\n", content_type="text/plain")


def backup(request: HttpRequest) -> FileResponse:
    require_administrator(request)
    file = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    write_backup(file)
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=f"radhaz-backup-{timezone.localdate()}.zip")
