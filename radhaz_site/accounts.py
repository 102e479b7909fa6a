"""Pages on which an administrator manages colleagues' accounts."""

from axes.utils import reset
from django import forms
from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.forms import SetPasswordForm, UserCreationForm
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from radhaz_site import daily_backups
from radhaz_site.access import is_administrator, is_open
from stations.models import Profile
from stations.storage.transactions import writing


class NewAccountForm(UserCreationForm):  # type: ignore[type-arg]
    administrator = forms.BooleanField(required=False, help_text="Can manage accounts and download backups.")


def require_administrator(request: HttpRequest) -> None:
    if not is_administrator(request):
        raise PermissionDenied("Only an administrator can do this.")


def people(request: HttpRequest) -> HttpResponse:
    require_administrator(request)
    is_first, form = is_open(request), NewAccountForm(request.POST or None)
    form.fields["username"].widget.attrs.pop("autofocus")
    if is_first:
        del form.fields["administrator"]
    if form.is_valid():
        form.instance.is_superuser = is_first or form.cleaned_data["administrator"]
        with writing():
            account = form.save()
            if is_first:
                Profile.objects.filter(owner="").update(owner=account.username)
        if is_first:
            login(request, account, "django.contrib.auth.backends.ModelBackend")
        messages.success(request, f"Added {account.username}.")
        return redirect("people")
    context = {
        "form": form,
        "accounts": User.objects.order_by("username"),
        "backup_folder": daily_backups.folder(),
        "backups": daily_backups.kept(),
    }
    return render(request, "accounts/people.html", context)


@require_POST
def set_active(request: HttpRequest, pk: int, active: bool) -> HttpResponse:
    require_administrator(request)
    account = get_object_or_404(User, pk=pk)
    if account == request.user:
        messages.error(request, "You cannot disable your own account.")
    else:
        account.is_active = active
        account.save(update_fields=["is_active"])
        messages.success(request, f"{'Enabled' if active else 'Disabled'} {account.username}.")
    return redirect("people")


def set_password(request: HttpRequest, pk: int) -> HttpResponse:
    require_administrator(request)
    account = get_object_or_404(User, pk=pk)
    form = SetPasswordForm(account, request.POST or None)
    if form.is_valid():
        form.save()
        reset(username=account.username)
        update_session_auth_hash(request, account)
        messages.success(request, f"Set a new password for {account.username}.")
        return redirect("people")
    return render(request, "accounts/password.html", {"form": form, "account": account})
