"""Bytes on disk become text, however an editor or a spreadsheet saved them."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

from grader.errors import InputError
from grader.files.code_pages import likeliest_code_page

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 4096
_STRAY_AS_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(0x80, 0x100)}


@dataclass(frozen=True)
class Decoded:
    text: str
    """With LF line ends."""
    doubt: str = ""
    """If the file did not say how it was saved: what was assumed, and the mend."""


def read_bytes(path: Path, limit: int) -> bytes:
    """The file's bytes. A file of more than `limit` bytes is refused unread."""
    try:
        with path.open("rb") as file:
            size = path.stat().st_size
            data = file.read(size + 1) if size <= limit else b""
            if len(data) > size:  # A pipe, which has no size.
                data += file.read(limit)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Check the file's name and folder.") from error
    if max(size, len(data)) > limit:
        raise InputError(f"{path}: is larger than the limit of {limit // 2**20} MB. Check that it is the right file.")
    return data


def decode(data: bytes) -> str:
    """Text with LF line ends."""
    return decoded(data).text


def decoded(data: bytes) -> Decoded:
    text, guess = _text(data)
    text = text.lstrip("\ufeff").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not guess:
        return Decoded(text)
    first = re.search(r"[^\0-\x7f][^\s,;\"]{0,20}", text)
    example = f", which gives '{first[0]}' on line {text.count(chr(10), 0, first.start()) + 1}" if first else ""
    return Decoded(
        text, f"is not UTF-8, so its encoding was taken as {guess}{example}. If that is wrong, save it as UTF-8."
    )


def _text(data: bytes) -> tuple[str, str]:
    """The text, and the name of its encoding if that was a guess."""
    if wide := next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data):
        try:
            return data.decode(wide), ""
        except UnicodeDecodeError as error:
            raise InputError(f"is {wide.upper()} text that is damaged at byte {error.start}. Save it again.") from error
    try:
        return data.decode(), ""
    except UnicodeDecodeError:
        text = data.decode(errors="surrogateescape")
    page, is_plausible = likeliest_code_page(data)
    has_utf8 = re.search("[\x80-\ud7ff\ue000-\U0010ffff]", text)
    if data.startswith(codecs.BOM_UTF8) or (has_utf8 and not is_plausible):
        return text.translate(_STRAY_AS_WESTERN), "UTF-8 mixed with cp1252"
    return data.decode(page, errors="replace"), page


def _unmarked_utf16(data: bytes) -> str | None:
    """Every second byte of Latin text in UTF-16 is zero."""
    even, odd = data[:_SAMPLE:2], data[1:_SAMPLE:2]
    for name, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 20:
            return name
    return None
