"""Django's `runserver`, which needs no sign-in on loopback while there are no accounts."""

from typing import Any

from django.core.management.commands import runserver

from radhaz_site.loopback import marked


class Command(runserver.Command):
    addr: str

    def get_handler(self, *args: Any, **options: Any) -> Any:
        return marked(super().get_handler(*args, **options), self.addr)
