"""`python -m radhaz_site`, for where the `radhaz` script is not on the PATH."""

import sys

from radhaz_site.cli import main

if __name__ == "__main__":
    sys.exit(main())
