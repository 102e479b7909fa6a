"""The Django project: settings, routes, sign-in and the `radhaz` command."""

# This keeps the released names of all three packages working.
import stations  # noqa: F401
