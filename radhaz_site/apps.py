from django.apps import AppConfig
from django.core.checks import register

from radhaz_site.checks import database_encoding, newer_database


class SiteConfig(AppConfig):
    name = "radhaz_site"

    def ready(self) -> None:
        register(database_encoding)
        register(newer_database)
