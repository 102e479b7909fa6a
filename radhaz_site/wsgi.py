"""The entry point for any WSGI server. Served this way, radhaz always requires sign-in."""

import os

from django.core.exceptions import ImproperlyConfigured
from django.core.wsgi import get_wsgi_application
from django.db import connection

from radhaz_site.checks import newer_database_refusal

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "radhaz_site.settings")
application = get_wsgi_application()

if refusal := newer_database_refusal():
    raise ImproperlyConfigured(refusal)
# A server may fork after it loads this, and its workers must not share a connection.
if not connection.in_atomic_block:
    connection.close()
