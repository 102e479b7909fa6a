"""`radhaz serve`: migrate, serve through waitress, and open the browser."""

import errno
import socket
import threading
import webbrowser
from argparse import Namespace

from waitress.server import create_server

from radhaz_site.cli.console import DONE, REFUSED, tell
from radhaz_site.cli.database import database
from radhaz_site.loopback import is_loopback, marked
from stations.files.source import MOST_BYTES_AT_ONCE

NO_ACCOUNTS = "Sign-in is required here, and there are no accounts yet. Run: radhaz createsuperuser"
OPEN_TO_ALL = (
    "There is no sign-in: anyone who can reach this port is let in, through a proxy or a tunnel too. "
    "Before you share it, add an account on the Admin page."
)
THREADS = 8
# Above what the pages offer, so that an upload somewhat over that gets our own message.
MOST_REQUEST_BYTES = MOST_BYTES_AT_ONCE + 56 * 1024 * 1024


def serve(options: Namespace) -> int:
    family = socket.AF_INET6 if ":" in options.host else socket.AF_INET
    try:
        listener = socket.create_server((options.host.strip("[]"), options.port), family=family)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            tell(f"Port {options.port} is in use. Is radhaz already running? Otherwise choose another with --port.")
        else:
            tell(f"Cannot listen on {options.host}, port {options.port}: {error.strerror}.")
        return REFUSED
    with listener, database():
        from django.conf import settings
        from django.contrib.auth.models import User
        from django.db import connection

        from radhaz_site.daily_backups import keep_backing_up
        from radhaz_site.wsgi import application

        address, port = listener.getsockname()[:2]
        if not User.objects.exists():
            tell(NO_ACCOUNTS if settings.PUBLIC_URL or not is_loopback(address) else OPEN_TO_ALL)
        connection.close()
        shown = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, address)  # noqa: S104 (not a bind)
        url = f"http://[{shown}]:{port}/" if family == socket.AF_INET6 else f"http://{shown}:{port}/"
        server = create_server(
            marked(application, address),
            sockets=[listener],
            threads=THREADS,
            max_request_body_size=MOST_REQUEST_BYTES,
            # The application judges proxy headers itself, and must see them to refuse a proxied request.
            clear_untrusted_proxy_headers=False,
        )
        print(f"radhaz is at {url} with its data in {settings.DATA_DIR}. Press Ctrl+C to stop.", flush=True)
        threading.Thread(target=keep_backing_up, daemon=True).start()
        if not options.no_browser:
            threading.Thread(target=webbrowser.open, args=[settings.PUBLIC_URL or url], daemon=True).start()
        server.run()
    return DONE
