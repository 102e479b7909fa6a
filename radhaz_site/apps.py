from django.apps import AppConfig
from django.core.checks import register

from radhaz_site.checks import database_encoding


class SiteConfig(AppConfig):
    name = "radhaz_site"

    def ready(self) -> None:
        register(database_encoding)
