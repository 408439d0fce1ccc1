"""Unpacks a gzip file, or the one file in a zip archive, within the limit on a file's size."""

import gzip
import io
import zipfile
import zlib
from pathlib import PurePosixPath

from propfair.formats.column_names import quoted
from propfair.model import InputError
from propfair.model.limits import MAX_FILE_BYTES
from propfair.model.words import listed

# A hostile header can make zipfile raise any of these.
ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    OSError,
    OverflowError,
    RuntimeError,
    ValueError,
)
# zipfile unpacks other methods, such as bzip2, with no bound on memory.
SAFE_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_DAMAGED = "The archive is damaged or needs a password: it cannot be unpacked."


def gunzip(data: bytes) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except ZIP_ERRORS:
        raise InputError(_DAMAGED) from None
    return _within_limit(content)


def open_zip(data: bytes) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(io.BytesIO(data))
    except ZIP_ERRORS:
        raise InputError(_DAMAGED) from None


def only_file(archive: zipfile.ZipFile) -> tuple[bytes, str]:
    """The content and the name of the archive's one file. What macOS adds does not count."""
    members = [
        member
        for member in archive.infolist()
        if not member.filename.endswith("/")
        and not PurePosixPath(member.filename).name.startswith(("._", ".DS_Store"))
    ]
    if len(members) != 1:
        names = listed([quoted(member.filename) for member in members]) or "no file"
        raise InputError(f"The zip archive holds {names}. Unpack it, and open one file.")
    if members[0].compress_type not in SAFE_METHODS:
        raise InputError("The zip archive is packed in an unusual way. Unpack it first.")
    try:
        with archive.open(members[0]) as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except ZIP_ERRORS:
        raise InputError(_DAMAGED) from None
    return _within_limit(content), members[0].filename


def _within_limit(content: bytes) -> bytes:
    if len(content) > MAX_FILE_BYTES:
        raise InputError(
            f"The file unpacks to more than {MAX_FILE_BYTES >> 20} MB, which is the limit."
        )
    return content
