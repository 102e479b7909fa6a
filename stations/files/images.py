"""Pictures as people save them."""

from PIL import Image, ImageOps


def on_white(image: Image.Image) -> Image.Image:
    """Upright, in 8-bit color, with white behind whatever was transparent."""
    image = ImageOps.exif_transpose(image)
    if image.mode.startswith("I"):
        # Converting 16-bit gray would clip it to white, where it must be scaled.
        image = image.convert("I").point(lambda level: level / 257).convert("L")
    if not image.has_transparency_data:
        return image.convert("RGB")
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("RGB")
