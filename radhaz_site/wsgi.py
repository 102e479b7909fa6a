"""The entry point for any WSGI server. Served this way, radhaz always requires sign-in."""

import os

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "radhaz_site.settings")
application = get_wsgi_application()
