"""`tests/browser/test_qr.py` scans the codes from the screen."""

import json

import pytest

from propfair.view.qr import qr_code

START = "https://example.org/?graph="


@pytest.mark.parametrize(("length", "fits"), [(425, True), (426, False), (8000, False)])
def test_a_link_that_is_too_long_gets_a_reason_and_no_picture(length, fits):
    url = START.ljust(length, "x")
    code = json.loads(qr_code(url))
    assert code["url"] == url
    assert ("picture" in code, "too long" in code.get("problem", "")) == (fits, not fits)
