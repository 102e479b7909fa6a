"""The real settings, pointed away from the user's data folder."""

import atexit
import os
import shutil
import tempfile

os.environ["RADHAZ_DATA_DIR"] = tempfile.mkdtemp(prefix="radhaz-tests-")
os.environ.pop("RADHAZ_URL", None)
atexit.register(shutil.rmtree, os.environ["RADHAZ_DATA_DIR"], ignore_errors=True)

from radhaz_site.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
