"""File names that are safe and distinct on Linux, macOS and Windows, whatever the ids that they stand for."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable, Mapping

LONGEST = 80
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def file_names(ids: Iterable[str], earlier: Mapping[str, str] | None = None) -> dict[str, str]:
    """A name, without extension, for each id. An id that is safe is its own name, and `earlier` names never change."""
    names = dict(earlier or {})
    used = {name.casefold() for name in names.values()}
    for each in sorted(set(ids) - set(names), key=lambda each: (_safe(each) != each, each)):
        name = each if _safe(each) == each else _safe(each) + _tag(each)
        while name.casefold() in used:
            name += _tag(each)
        names[each] = name
        used.add(name.casefold())
    return names


def _safe(text: str) -> str:
    unaccented = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    name = re.sub(r"[^A-Za-z0-9@._+-]+|\.{2,}", "_", unaccented)[:LONGEST].strip(".-")
    return f"_{name}" if not name or _DEVICE.fullmatch(name) else name


def _tag(text: str) -> str:
    return "-" + hashlib.sha256(text.encode(errors="replace")).hexdigest()[:6]
