"""Checking a logo, and reducing it to a small PNG that any renderer takes."""

import warnings
from io import BytesIO

from PIL import Image

from stations.files.images import on_white
from stations.inputs.numbers import BadValueError

MOST_BYTES = 2 * 1024 * 1024
MOST_PIXELS_ACROSS = 4000
STORED_PIXELS = (750, 210)
LIMITS = f"a PNG or JPEG of at most {MOST_BYTES // 2**20} MB and {MOST_PIXELS_ACROSS:,} pixels each way"


def logo_png(content: bytes) -> bytes:
    """A logo as a PNG. Raises `BadValueError`."""
    too_large = BadValueError(f"The logo is too large. Use {LIMITS}.")
    if len(content) > MOST_BYTES:
        raise too_large
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            opened = Image.open(BytesIO(content), formats=["PNG", "JPEG"])
            image = on_white(opened) if max(opened.size) <= MOST_PIXELS_ACROSS else None
    except Image.DecompressionBombError:
        image = None
    except (OSError, ValueError, SyntaxError):
        raise BadValueError(f"The logo cannot be read as an image. Use {LIMITS}.") from None
    if image is None:
        raise too_large
    image.thumbnail(STORED_PIXELS)
    output = BytesIO()
    image.save(output, "PNG")
    return output.getvalue()
