"""Who may come in. Everything needs sign-in unless it is listed here, so a new route is closed by default."""

import ipaddress
from urllib.parse import urlencode, urlsplit

from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponseBase
from django.http.request import split_domain_port
from django.shortcuts import redirect, render
from django.urls import reverse

from radhaz_site.kept_work import Work
from radhaz_site.loopback import LOOPBACK_SERVER, is_loopback
from radhaz_site.middleware import Handler

PROXY_HEADER_PREFIXES = (
    *("HTTP_FORWARDED", "HTTP_X_FORWARDED", "HTTP_X_REAL_IP", "HTTP_VIA", "HTTP_CF_CONNECTING_IP", "HTTP_CDN_LOOP"),
    *("HTTP_X_ORIGINAL", "HTTP_X_CLIENT_IP", "HTTP_TRUE_CLIENT_IP", "HTTP_X_ENVOY", "HTTP_X_ARR", "HTTP_TAILSCALE"),
)
# In the sign-in page's address, this says that the request holds a form to keep.
KEEP = "keep"
NOT_DIRECT = (
    "This request seems to come from another computer or site, or through a proxy, and radhaz has no accounts to sign "
    "in with. To share it, run radhaz createsuperuser and set RADHAZ_URL. Until then, anyone who can reach its port "
    "may get in: not every proxy can be told."
)


def require_sign_in(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.path == reverse("health") or request.user.is_authenticated:
            return get_response(request)
        if is_open(request):
            if _is_direct(request):
                return get_response(request)
            return _refuse(request, NOT_DIRECT)
        if request.path == reverse("sign_in"):
            return get_response(request)
        if request.headers.get("HX-Request"):
            # A redirect would put the sign-in page where the results belong.
            return _refuse(request, "You are signed out.")
        if Work.in_request(request):
            query = urlencode({"next": request.get_full_path(), KEEP: 1})
            return redirect(f"{reverse('sign_in')}?{query}", preserve_request=True)
        return redirect_to_login(request.get_full_path())

    return middleware


def is_open(request: HttpRequest) -> bool:
    """One engineer on their own computer: our server, on loopback, with no accounts and no public address."""
    return bool(request.META.get(LOOPBACK_SERVER)) and not settings.PUBLIC_URL and not User.objects.exists()


def is_administrator(request: HttpRequest) -> bool:
    return bool(getattr(request.user, "is_superuser", False)) or is_open(request)


def client_address(request: HttpRequest) -> str:
    """Behind the proxy, the last forwarded address: the only one that the client cannot choose."""
    forwarded = request.headers.get("X-Forwarded-For", "").rpartition(",")[2].strip() if settings.PUBLIC_URL else ""
    try:
        return str(ipaddress.ip_address(forwarded))
    except ValueError:
        return str(request.META.get("REMOTE_ADDR", ""))


def _is_direct(request: HttpRequest) -> bool:
    """Whether a request came through no proxy, as far as can be told.

    One that adds no header looks just like a client on this computer.
    """
    # A link from another site says that it is one. Any other foreign page is ours, under a proxy's name.
    referrer = request.headers.get("Referer") if request.headers.get("Sec-Fetch-Site") != "cross-site" else None
    return (
        is_loopback(split_domain_port(request.get_host())[0])
        and is_loopback(request.META.get("REMOTE_ADDR", ""))
        and not any(name.startswith(PROXY_HEADER_PREFIXES) for name in request.META)
        and all(map(_names_loopback, filter(None, [request.headers.get("Origin"), referrer])))
        # Before 1.29.7, a bare nginx proxy_pass speaks HTTP/1.0, which no browser does.
        and request.META.get("SERVER_PROTOCOL") != "HTTP/1.0"
    )


def _names_loopback(url: str) -> bool:
    try:
        return is_loopback(urlsplit(url).hostname or "")
    except ValueError:
        return False


def _refuse(request: HttpRequest, reason: str) -> HttpResponseBase:
    return render(request, "403.html", {"exception": reason}, status=403)
