"""The zip archive around a workbook, opened only as far as the limits allow."""

import re
import zipfile
from collections.abc import Iterator

from propfair.formats.readers.archives import SAFE_METHODS, ZIP_ERRORS
from propfair.formats.readers.xml_stream import CHUNK, Handler, stream_xml
from propfair.model import InputError
from propfair.model.limits import MAX_UNPACKED_BYTES

_MAX_TAGS = 12_000_000
_MAX_COMPRESSION = 100  # The ratio is about 10 for a worksheet, and 1,000 for a zip bomb.


def damaged(cause: str = "it cannot be unpacked") -> InputError:
    return InputError(f"The workbook is damaged: {cause}.")


class Archive:
    """A zip archive of XML files, which the xlsx standard calls parts."""

    def __init__(self, archive: zipfile.ZipFile, packed_size: int) -> None:
        self._archive = archive
        self.parts = {part.filename.lower(): part for part in self._archive.infolist()}
        self._tags = 0
        self._counted: set[str] = set()
        unpacked = sum(part.file_size for part in self._archive.infolist())
        if unpacked > MAX_UNPACKED_BYTES:
            raise InputError(
                f"The file unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB, which is the limit."
            )
        if unpacked > max(_MAX_COMPRESSION * packed_size, 10 << 20):
            raise InputError(
                f"The file unpacks to over {_MAX_COMPRESSION} times its size, which is the limit."
            )

    def stream(self, name: str, handler: Handler) -> Iterator[None]:
        """Parse one part, and yield after each chunk, as `stream_xml` does."""
        if name not in self._counted:  # Counting is many times quicker than parsing.
            self._counted.add(name)
            self._tags += sum(chunk.count(b"<") for chunk in self._chunks(name))
        if self._tags > _MAX_TAGS:
            raise InputError(
                f"The workbook has more than {_MAX_TAGS:,} XML tags, which is the limit. "
                "Save the sheet as CSV."
            )
        return stream_xml(self._chunks(name), handler)

    def read(self, name: str, handler: Handler) -> None:
        """Parse one part to its end."""
        for _ in self.stream(name, handler):
            pass

    def search(self, name: str, pattern: re.Pattern[bytes]) -> Iterator[re.Match[bytes]]:
        """The matches of a pattern that lies within one tag, found without parsing the part."""
        rest = b""
        for chunk in self._chunks(name):
            whole, _, rest = (rest[-CHUNK:] + chunk).rpartition(b">")
            yield from pattern.finditer(whole)

    def _chunks(self, name: str) -> Iterator[bytes]:
        part = self.parts.get(name.lower())
        if part is None:
            raise damaged("a part of it is missing")
        if part.compress_type not in SAFE_METHODS:
            raise damaged()
        try:
            with self._archive.open(part) as file:
                while chunk := file.read(CHUNK):
                    yield chunk
        except ZIP_ERRORS:
            raise damaged() from None
