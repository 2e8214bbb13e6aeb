"""The one writer of tables. No cell that it writes can become a spreadsheet formula."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain, repeat
from operator import getitem

from grader.lms.columns import IDS, field_of

# A spreadsheet skips leading spaces and accepts full-width signs. An apostrophe that is already there gets another,
# so that `unguarded` can always take exactly one away.
_FORMULA = re.compile(r"'*(?:[\t\r\n]|[\s\ufeff\u200b]*[-+=@－＋＝＠])")
_NEGATIVE_NUMBER = re.compile(r"-(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)
# With no bracket or operator it can call nothing. One that has been guarded already is left alone too.
_HARMLESS_ID = re.compile(r"[-+@][\w.@]*|'.*", re.DOTALL)
# Semicolons and tabs too, since a spreadsheet in some countries would start a new cell there.
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')


class _Cells(dict[object, str]):
    """Each value as it is written. Most of a large table is a few texts over and over, so those are remembered."""

    def __init__(self, quote_all: bool, are_ids: bool = False) -> None:
        self._quote_all, self._are_ids = quote_all, are_ids

    def __missing__(self, value: object) -> str:
        text = "" if value is None else str(value)
        if not (text[:1].isalnum() or (self._are_ids and _HARMLESS_ID.fullmatch(text))):
            text = guarded(text)
        if self._quote_all or _NEEDS_QUOTES.search(text):
            text = '"' + text.replace('"', '""') + '"'
        if isinstance(value, str):  # Not numbers, since 1 and 1.0 are one key.
            self[value] = text
        return text


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]], *, quote_all: bool = False) -> str:
    """Comma-separated, with LF line ends. None is an empty cell. In a column of ids, `-7a` and `@7` stay exact."""
    texts, ids = _Cells(quote_all), _Cells(quote_all, are_ids=True)
    columns = [ids if field_of(heading) in IDS or heading.endswith("_id") else texts for heading in header]
    lines = [",".join([texts[heading] for heading in header])]
    lines += (",".join(map(getitem, chain(columns, repeat(texts)), row)) for row in rows)
    return "\n".join(lines) + "\n"


def guarded(text: str) -> str:
    """With an apostrophe in front if a spreadsheet would run it. A plain negative number stays as it is."""
    return f"'{text}" if _FORMULA.match(text) and not _NEGATIVE_NUMBER.fullmatch(text) else text


def unguarded(cell: str) -> str:
    """The text that `guarded` was given. Moodle guards its exports in the same way."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
