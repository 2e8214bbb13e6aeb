"""The one writer of tables. No cell that it writes can become a spreadsheet formula."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain, repeat

from grader.lms.columns import IDS, field_of

# A spreadsheet skips leading spaces and accepts full-width signs. An apostrophe that is already there gets another,
# so that `unguarded` can always take exactly one away.
_FORMULA = re.compile(r"'*(?:[\t\r\n]|[\s\ufeff\u200b]*[-+=@－＋＝＠])")
_NEGATIVE_NUMBER = re.compile(r"-(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)
# With no bracket or operator it can call nothing. One that has been guarded already is left alone too.
_HARMLESS_ID = re.compile(r"[-+@][\w.@]*|'.*", re.DOTALL)
# Semicolons and tabs too, since a spreadsheet in some countries would start a new cell there.
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]], *, quote_all: bool = False) -> str:
    """Comma-separated, with LF line ends. None is an empty cell. In a column of ids, `-7a` and `@7` stay exact."""
    ids = [field_of(heading) in IDS or heading.endswith("_id") for heading in header]

    def cell(value: object, is_id: bool = False) -> str:
        text = "" if value is None else str(value)
        if not (is_id and _HARMLESS_ID.fullmatch(text)):
            text = guarded(text)
        return '"' + text.replace('"', '""') + '"' if quote_all or _NEEDS_QUOTES.search(text) else text

    lines = [",".join(map(cell, header))]
    lines += (",".join(map(cell, row, chain(ids, repeat(False)))) for row in rows)
    return "\n".join(lines) + "\n"


def guarded(text: str) -> str:
    """With an apostrophe in front if a spreadsheet would run it. A plain negative number stays as it is."""
    return f"'{text}" if _FORMULA.match(text) and not _NEGATIVE_NUMBER.fullmatch(text) else text


def unguarded(cell: str) -> str:
    """The text that `guarded` was given. Moodle guards its exports in the same way."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
