"""A form that is sent twice, as by a double click, acts once. The second gets the answer of the first.

Each page has a CSRF token of its own, so two requests with the same fields came from one page. They take turns by a
lock on a file, which holds across processes and ends with a crash. The file then keeps the answer.
"""

import json
import os
import time
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import IO

from django.conf import settings
from django.contrib import messages
from django.core.files import locks
from django.http import HttpRequest, HttpResponseBase, HttpResponseRedirect, StreamingHttpResponse
from django.utils.crypto import salted_hmac

from radhaz_site.middleware import Handler

KEPT_SECONDS = 600
# The token as a page has it. That in the cookie is half as long, and the same for every page.
MASKED_TOKEN_LENGTH = 64
TOKEN = "csrfmiddlewaretoken"  # noqa: S105 (a field's name)


def act_once(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if not _is_a_page_s_form(request):
            return get_response(request)
        with ExitStack() as turn:
            try:
                record = turn.enter_context(_locked(_sent_as(request)))
            except OSError:
                # On a full disk, the action itself will say so.
                return get_response(request)
            if earlier := _earlier_answer(request, record):
                return earlier
            response = get_response(request)
            if isinstance(response, StreamingHttpResponse):
                # A long import does its work while its page is sent.
                response.streaming_content = _held(response, turn.pop_all())
            elif response.status_code == HttpResponseRedirect.status_code:
                _keep_answer(request, record, response)
            return response

    return middleware


def _is_a_page_s_form(request: HttpRequest) -> bool:
    """A program that sends its token in a header may well mean to repeat itself. Signing in must set its cookie."""
    if request.method != "POST" or "HX-Request" in request.headers or request.path.startswith("/sign-"):
        return False
    return len(request.POST.get(TOKEN, "")) == MASKED_TOKEN_LENGTH


def _named(*parts: object) -> Path:
    folder = Path(settings.DATA_DIR) / "sent"
    folder.mkdir(mode=0o700, exist_ok=True)
    return folder / salted_hmac(__name__, repr(parts), algorithm="sha256").hexdigest()


def _last_action(request: HttpRequest) -> Path:
    """The file that names this browser's last action. Once it has done another, a repeat is meant."""
    return _named(request.COOKIES.get(settings.CSRF_COOKIE_NAME))


def _sent_as(request: HttpRequest) -> Path:
    files = [(file.name, file.size) for name in request.FILES for file in request.FILES.getlist(name)]
    return _named(_last_action(request).name, request.get_full_path(), list(request.POST.lists()), files)


def _locked(path: Path) -> IO[str]:
    for old in path.parent.iterdir():
        with suppress(OSError):
            if old.stat().st_mtime < time.time() - KEPT_SECONDS:
                old.unlink()
    record = path.open("a+", encoding="utf-8")
    locks.lock(record, locks.LOCK_EX)
    return record


def _earlier_answer(request: HttpRequest, record: IO[str]) -> HttpResponseBase | None:
    with suppress(OSError, ValueError):
        if _last_action(request).read_text() == Path(record.name).name:
            record.seek(0)
            location, said = json.load(record)
            # The browser has the first answer's messages only if it waited for that answer.
            waiting = [(message.level, str(message)) for message in messages.get_messages(request)]
            _say(request, list(dict.fromkeys([*waiting, *map(tuple, said)])))
            return HttpResponseRedirect(location)
    return None


def _keep_answer(request: HttpRequest, record: IO[str], response: HttpResponseBase) -> None:
    said = [(message.level, str(message)) for message in messages.get_messages(request)]
    # Reading them has used them up.
    _say(request, said)
    with suppress(OSError):
        record.truncate(0)
        # Unbuffered, so that a full disk fails here and not as the file closes.
        os.write(record.fileno(), json.dumps([response["Location"], said]).encode())
        _last_action(request).write_text(Path(record.name).name)


def _say(request: HttpRequest, said: list[tuple[int, str]]) -> None:
    for level, text in said:
        messages.add_message(request, level, text)


def _held(response: StreamingHttpResponse, turn: ExitStack) -> Iterator[bytes]:
    content = iter(response)

    def pieces() -> Iterator[bytes]:
        with turn:
            yield from content

    return pieces()
