"""Decodes a file's bytes, and guesses the encoding if it is not Unicode."""

import codecs
import re
from itertools import islice

from propfair.model import InputError

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_XML_ENCODING = re.compile(rb"""\s{0,99}<\?xml[^>]{0,99}encoding\s?=\s?["']([\w-]{1,20})""")
_NON_LATIN_CODE_PAGES = {
    "cp1251": "Windows-1251 (Cyrillic)",
    "cp1253": "Windows-1253 (Greek)",
    "cp1255": "Windows-1255 (Hebrew)",
    "cp1256": "Windows-1256 (Arabic)",
    "cp932": "Shift JIS (Japanese)",
    "gbk": "GBK (Chinese)",
    "cp950": "Big5 (Chinese)",
    "cp949": "Windows-949 (Korean)",
}
# In the East Asian code pages, a letter's second byte may be any from 0x40 up. A word is never cut
# short, since half a letter would rule its code page out.
_NON_ASCII_WORD = re.compile(rb"[\x80-\xff][\x40-\x7e\x80-\xff]*")
_LATIN_THEN_ACCENT = re.compile(rb"(?<![\x80-\xff])[a-z][\x80-\xff]|[\x80-\xff][a-z]{2}")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")


def decode(data: bytes) -> str:
    """The text of a file, without a byte-order mark and with every line ending as `\\n`."""
    return decode_with_note(data)[0]


def decode_with_note(data: bytes) -> tuple[str, str | None]:
    """Like `decode`, with a note for the user if the encoding had to be guessed."""
    text, note = _decode(data)
    if len(_CONTROL.findall(text[:2000])) > min(len(text), 2000) / 20 + 1:
        raise InputError("The file holds binary data, not text.")
    # Fixed-width exports pad with NUL, and DOS ends a file with Ctrl-Z.
    text = text.lstrip("\ufeff").replace("\0", "").removesuffix("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n"), note


def line_at(text: str, position: int) -> int:
    """The number, from 1, of the line that holds this position."""
    return text.count("\n", 0, position) + 1


def _decode(data: bytes) -> tuple[str, str | None]:
    if wide := _utf16_or_utf32(data):
        try:
            return data.decode(wide), None
        except UnicodeDecodeError:
            raise InputError(f"The file looks like {wide.upper()} text, but is damaged.") from None
    data = data.removeprefix(codecs.BOM_UTF8)
    for encoding in ("utf-8", *_declared_encoding(data)):
        try:
            return data.decode(encoding), None
        except UnicodeError:
            continue
    text, name = _from_code_page(data)
    return text, (
        f"The file is not UTF-8, so it was read as {name}. If letters look wrong, save it as UTF-8."
    )


def _utf16_or_utf32(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Separators and line ends are ASCII in any language. In UTF-16 each has a zero byte, at an
    # odd offset if it is little-endian and at an even one if it is big-endian.
    even, odd = data[0:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), min(len(data), 4000) // 40, 2):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _declared_encoding(data: bytes) -> list[str]:
    match = _XML_ENCODING.match(data)
    try:
        name = codecs.lookup(match[1].decode()).name if match else ""
    except LookupError:
        return []
    legacy = ("cp", "iso", "koi", "mac", "gb", "big5", "euc", "shift")
    return [name] if name.startswith(legacy) else []


def _from_code_page(data: bytes) -> tuple[str, str]:
    if mixed := _mostly_utf8(data):
        return mixed, "UTF-8 with stray Windows-1252 letters"
    if page := _non_latin_code_page(data):
        return data.decode(page), _NON_LATIN_CODE_PAGES[page]
    try:
        return data.decode("cp1252"), "Windows-1252"
    except UnicodeDecodeError:
        return data.decode("latin-1"), "Latin-1"


def _mostly_utf8(data: bytes) -> str | None:
    """The text, if it is UTF-8 but for a few bytes, as after an edit in another program."""
    valid = data.decode(errors="ignore")
    stray = len(data) - len(valid.encode())
    beyond_ascii = len(valid) - len(valid.encode("ascii", errors="ignore"))
    if beyond_ascii <= 3 * (stray - 1):
        return None
    letters = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    return data.decode(errors="surrogateescape").translate(letters)


def _non_latin_code_page(data: bytes) -> str | None:
    """Guess the code page if the non-ASCII bytes form whole words, and not just accents."""
    words = [match[0] for match in islice(_NON_ASCII_WORD.finditer(data), 2000)]
    accents = sum(1 for _ in islice(_LATIN_THEN_ACCENT.finditer(data), 2000))
    if sum(len(word) > 2 for word in words) <= max(2 * accents, len(words) / 2):
        return None
    from charset_normalizer import from_bytes

    pages = [page for page in _NON_LATIN_CODE_PAGES if _decodes(data, page)]
    best = from_bytes(b" ".join(words), cp_isolation=pages).best() if pages else None
    return best.encoding if best and best.encoding in pages else None


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
