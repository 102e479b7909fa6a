"""An aerial picture or a site drawing, reduced to one JPEG of moderate size."""

from io import BytesIO
from typing import NamedTuple

from PIL import Image

from stations.files.images import on_white
from stations.files.isolation import isolated
from stations.files.pdfs import open_pdf
from stations.files.signatures import is_pdf
from stations.files.source import FileError

MOST_BYTES = 20 * 2**20
MOST_PIXELS = 50_000_000
STORED_PIXELS_ACROSS = 3000
# So that rounding to whole pixels does not change its shape.
LEAST_PIXELS_STRETCHED = 1000
LIMITS = f"a PNG, a JPEG or a PDF of at most {MOST_BYTES // 2**20} MB and {MOST_PIXELS // 10**6} megapixels"
_TOO_LARGE = f"The picture is too large. Use {LIMITS}."


class Reduced(NamedTuple):
    jpeg: bytes
    size_px: list[int]


def read_picture(content: bytes, aspect: float | None = None) -> Reduced:
    """A picture, or a PDF's first page, as a JPEG with its size in pixels. Raises `FileError`.

    `aspect` is a width over height to stretch it to.
    """
    if len(content) > MOST_BYTES:
        raise FileError(_TOO_LARGE)
    return isolated(_reduced, content, aspect)


def _reduced(content: bytes, aspect: float | None) -> Reduced:
    if is_pdf(content):
        page = open_pdf(content)[0]
        image = page.render(scale=STORED_PIXELS_ACROSS / max(page.get_size())).to_pil()
    else:
        image = _opened(content)
    image.thumbnail((STORED_PIXELS_ACROSS, STORED_PIXELS_ACROSS))
    if aspect:
        longest = max(*image.size, LEAST_PIXELS_STRETCHED)
        image = image.resize((round(longest * min(aspect, 1)), round(longest / max(aspect, 1))))
    output = BytesIO()
    image.convert("RGB").save(output, "JPEG", quality=85)
    return Reduced(output.getvalue(), list(image.size))


def _opened(content: bytes) -> Image.Image:
    try:
        image = Image.open(BytesIO(content), formats=["PNG", "JPEG"])
        if image.width * image.height <= MOST_PIXELS:
            return on_white(image)
    except Image.DecompressionBombError:
        pass
    except (OSError, ValueError, SyntaxError):
        raise FileError(f"The file is damaged, or is not a picture. Use {LIMITS}.") from None
    raise FileError(_TOO_LARGE)
