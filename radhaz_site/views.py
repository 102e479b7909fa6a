"""Routes that belong to the installation as a whole."""

import tempfile

from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.models import User
from django.contrib.auth.views import LoginView, PasswordChangeView
from django.contrib.messages.views import SuccessMessageMixin
from django.db import DatabaseError
from django.http import FileResponse, HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse_lazy
from django.utils import timezone
from django.utils.http import url_has_allowed_host_and_scheme

from radhaz_site.access import KEEP
from radhaz_site.accounts import require_administrator
from radhaz_site.kept_work import Work, offer_again
from stations.models import Station
from stations.storage.backup import write_backup


class ChangePassword(SuccessMessageMixin, PasswordChangeView):  # type: ignore[type-arg]
    template_name = "accounts/password.html"
    success_url = reverse_lazy("stations")
    success_message = "Your password is changed."


def sign_in(request: HttpRequest) -> HttpResponseBase:
    """The sign-in page. A form that was sent while signed out comes here whole, and is carried through."""
    path = request.GET.get("next", "")
    if KEEP in request.GET and url_has_allowed_host_and_scheme(path, allowed_hosts=None):
        work = Work.in_request(request, path)
        return _sign_in_form(request, work, path)
    work = Work.unpacked(request.POST.get("work", ""))
    context = {"has_accounts": User.objects.exists(), "work": work}
    response = LoginView.as_view(template_name="accounts/sign_in.html", extra_context=context)(request)
    if work and isinstance(response, HttpResponseRedirect):
        return offer_again(
            request, work, "You are signed in", "What you sent while you were signed out is not saved yet."
        )
    return response


def _sign_in_form(request: HttpRequest, work: Work | None, path: str) -> HttpResponse:
    context = {"form": AuthenticationForm(request), "has_accounts": User.objects.exists(), "work": work, "next": path}
    return render(request, "accounts/sign_in.html", context)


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
