"""Bytes on disk become text, however an editor or a spreadsheet saved them."""

import codecs
from pathlib import Path

from grader.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit: int) -> bytes:
    """The file's bytes. A file of more than `limit` bytes is refused unread."""
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Check the file's name and folder.") from error
    if len(data) > limit:
        raise InputError(f"{path}: is larger than the limit of {limit // 2**20} MB. Check that it is the right file.")
    return data


def decode(data: bytes) -> str:
    """Text with LF line ends."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")
