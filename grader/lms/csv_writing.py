"""The one writer of tables. No cell that it writes can become a spreadsheet formula."""

import re
from collections.abc import Iterable, Sequence

# A spreadsheet skips leading spaces and accepts full-width signs. An apostrophe that is already there gets another,
# so that `unguarded` can always take exactly one away.
_FORMULA = re.compile(r"'*(?:[\t\r\n]|[\s\ufeff\u200b]*[-+=@－＋＝＠])")
_NEGATIVE_NUMBER = re.compile(r"-(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)
# Semicolons and tabs too, since a spreadsheet in some countries would start a new cell there.
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]], *, quote_all: bool = False) -> str:
    """Comma-separated, with LF line ends. None is an empty cell."""
    cell = _quoted_cell if quote_all else _cell
    lines = [",".join(map(cell, header))]
    lines += (",".join(map(cell, row)) for row in rows)
    return "\n".join(lines) + "\n"


def guarded(text: str) -> str:
    """With an apostrophe in front if a spreadsheet would run it. A plain negative number stays as it is."""
    return f"'{text}" if _FORMULA.match(text) and not _NEGATIVE_NUMBER.fullmatch(text) else text


def unguarded(cell: str) -> str:
    """The text that `guarded` was given. Moodle guards its exports in the same way."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _cell(value: object) -> str:
    text = "" if value is None else guarded(str(value))
    return _quoted(text) if _NEEDS_QUOTES.search(text) else text


def _quoted_cell(value: object) -> str:
    return _quoted("" if value is None else guarded(str(value)))


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
