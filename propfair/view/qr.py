"""A link as a QR code, for a room to scan from the screen."""

import json
from functools import lru_cache

import segno

# This version has 69 × 69 modules and holds 425 bytes. More would be too fine for a hall.
_MAX_VERSION = 13
_TOO_LONG = "This link is too long for a QR code that a room can scan. Copy it instead."


@lru_cache(maxsize=64)
def qr_code(url: str) -> str:
    """The JSON of a `QrCode` in `js/types.d.ts`: a picture, or else why there is none."""
    try:
        code = segno.make_qr(url)
    except segno.DataOverflowError:
        code = None
    if code is None or int(code.version) > _MAX_VERSION:
        return json.dumps({"url": url, "problem": _TOO_LONG})
    # The picture has its own white ground and quiet zone, so that no theme can spoil it.
    picture = code.svg_data_uri(dark="#000", light="#fff", border=4, omitsize=True)
    return json.dumps({"url": url, "picture": picture})
