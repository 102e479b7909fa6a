"""Headers and a log line for every response."""

import logging
import time
from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase
from django.utils.cache import patch_cache_control
from django.utils.encoding import escape_uri_path

Handler = Callable[[HttpRequest], HttpResponseBase]

CONTENT_SECURITY_POLICY = "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"

logger = logging.getLogger("radhaz.request")


def protective_headers(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        response["Content-Security-Policy"] = CONTENT_SECURITY_POLICY
        patch_cache_control(response, private=True)
        return response

    return middleware


def log_requests(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        started = time.perf_counter()
        response = get_response(request)
        is_routine = response.status_code == 200 and ("HX-Request" in request.headers or request.path == "/health/")
        # Looking the user up could itself fail when the database is what went wrong.
        user = getattr(request, "_cached_user", None)
        logger.log(
            logging.DEBUG if is_routine else logging.INFO,
            "%s %s %s %.0f ms %s",
            request.method,
            escape_uri_path(request.path),
            response.status_code,
            1000 * (time.perf_counter() - started),
            (user and user.get_username()) or "-",
        )
        return response

    return middleware
