"""How our own servers tell the application that they listen on loopback alone."""

import ipaddress
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

# Headers reach the environ only as HTTP_*, so no client can set this key.
LOOPBACK_SERVER = "radhaz.loopback_server"


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host == "localhost"


def marked(application: WSGIApplication, bound_address: str) -> WSGIApplication:
    def on_loopback(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ[LOOPBACK_SERVER] = True
        return application(environ, start_response)

    return on_loopback if is_loopback(bound_address) else application
