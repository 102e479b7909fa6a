"""Django's `changepassword`, which also lifts a lockout."""

import getpass
from typing import Any

from axes.utils import reset
from django.contrib.auth.management.commands import changepassword


class Command(changepassword.Command):
    def handle(self, *args: Any, **options: Any) -> Any:
        done = super().handle(*args, **options)
        reset(username=options["username"] or getpass.getuser())
        return done
