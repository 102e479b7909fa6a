"""Studies: their content as plain blocks, and one thin renderer for each format."""

# This keeps the released names of all three packages working.
import stations  # noqa: F401
