"""What someone sent and could not save yet, kept on their own page until it can be sent again.

Nothing is stored here, so one who is not signed in can fill no disk. Work that came from another site is not kept,
since one click would then send it as the user's own.
"""

import logging
from typing import NamedTuple, Self
from urllib.parse import urlsplit

from django.conf import settings
from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.deprecation import MiddlewareMixin

from radhaz_site.sent_twice import TOKEN
from stations.storage.failures import STORAGE_ERRORS, cause_of

logger = logging.getLogger("radhaz.storage")


class Work(NamedTuple):
    path: str
    fields: list[tuple[str, str]]
    # A page cannot hold a file for its user.
    file_names: list[str]

    @classmethod
    def in_request(cls, request: HttpRequest, path: str = "") -> Self | None:
        """The form that a page of ours sent, to this path or else the request's own. A password is never kept."""
        is_a_form = request.method == "POST" and TOKEN in request.POST and "HX-Request" not in request.headers
        has_password = any("password" in name for name in request.POST)
        if not is_a_form or has_password or request.path == reverse("sign_out") or _is_from_elsewhere(request):
            return None
        fields = [(name, text) for name in request.POST if name != TOKEN for text in request.POST.getlist(name)]
        file_names = [str(file.name) for name in request.FILES for file in request.FILES.getlist(name)]
        return cls(path or request.get_full_path(), fields, file_names)

    @classmethod
    def unpacked(cls, packed: str) -> Self | None:
        try:
            return cls(*signing.loads(packed, salt=__name__))
        except signing.BadSignature:
            return None

    def packed(self) -> str:
        """All of it as one field, to go through the sign-in form."""
        return signing.dumps(self, salt=__name__, compress=True)


def _is_from_elsewhere(request: HttpRequest) -> bool:
    origin = request.headers.get("Origin")
    is_foreign = origin is not None and origin != settings.PUBLIC_URL and urlsplit(origin).netloc != request.get_host()
    return is_foreign or request.headers.get("Sec-Fetch-Site", "same-origin") not in ("same-origin", "none")


def offer_again(request: HttpRequest, work: Work | None, title: str, why: str, status: int = 200) -> HttpResponse:
    return render(request, "kept_work.html", {"work": work, "title": title, "why": why}, status=status)


def expired_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Django's view for a form that fails its CSRF check."""
    if work := Work.in_request(request):
        why = "Nothing was saved. That happens after you sign in on another tab, or if cookies are off."
        return offer_again(request, work, "The form has expired", why, status=403)
    return render(request, "403_csrf.html", status=403)


class KeepOnFailure(MiddlewareMixin):
    """Answers a full disk or a lost database with its cause, and a request that no page makes with a way back."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, STORAGE_ERRORS) or not (cause := cause_of(error)):
            return None
        logger.error("%s %s: %s", request.method, request.path.encode("unicode_escape").decode(), error)
        why = f"{cause} Nothing is half saved."
        return offer_again(request, Work.in_request(request), "That could not be finished", why, status=503)

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if response.status_code == 405 and not response.content:
            response.content = render(request, "405.html").content
        return response
