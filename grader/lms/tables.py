"""A file becomes a header and rows. Its kind, encoding, separator and header row are all found from its content."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from grader.errors import InputError, some_of
from grader.files.decoding import decoded
from grader.lms.columns import IDS, NAMES, Columns, Field, field_of, folded
from grader.lms.labels import labels_in
from grader.lms.limits import MAX_COLUMNS, MAX_FILE, require_within_limits
from grader.lms.workbooks import OLD_EXCEL, ZIP, is_workbook, read_sheets, repacked, unzipped

SEPARATORS = ",;\t|"
HEADER_WITHIN_ROWS = 30
HEADER_WITHIN_CHARACTERS = 2**20
_END = "\0"
"""Put after the text, where it is a row of its own unless a quote is still open."""
_NOT_TEXT = re.compile(r"\x1b\[[\d;]*m|[\0-\x08\x0e-\x1f\x7f\ufeff]")
_FENCE = re.compile(r"\A\s*```\w*[ \t]*$|^```\s*\Z", re.MULTILINE)


class Row(NamedTuple):
    place: str
    """As a person would look for it: "line 7", or "row 7" in a workbook."""
    cells: list[str]
    """Trimmed, and at least as many as the header has."""
    surplus: int = 0
    """How many more cells than the header it was written with. Negative for a short row."""

    def cell(self, column: int | None) -> str:
        return "" if column is None else self.cells[column]


@dataclass(frozen=True)
class Sheet:
    header: list[str]
    rows: list[Row]
    warnings: tuple[str, ...] = ()


def read_table(data: bytes) -> Sheet:
    if data.startswith(ZIP):
        members = unzipped(data)
        return _from_workbook(repacked(members)) if is_workbook(members) else _from_text(_only_table(members))
    return _from_workbook(data) if data.startswith(OLD_EXCEL) else _from_text(data)


def _only_table(members: dict[str, bytes]) -> bytes:
    """Google Forms zips its download."""
    names = [name for name in members if name.lower().endswith((".csv", ".tsv", ".txt")) and "__MACOSX" not in name]
    if len(names) != 1:
        raise InputError(
            "is a zip file, but neither a workbook nor one CSV file. Unzip it, or export the table as CSV."
        )
    return members[names[0]]


def _from_text(data: bytes) -> Sheet:
    file = decoded(data)
    text = file.text
    if text.startswith("%PDF") or len(_NOT_TEXT.findall(text[:2000])) > 50:
        raise InputError("is not a table. Give a CSV, .xlsx or .ods file.")
    if re.match(r"\s*<(?:!doctype|html|\?xml|table)", text[:200], re.IGNORECASE):
        raise InputError("is a web page or XML, not a table. Download it again as CSV or .xlsx.")
    text = _NOT_TEXT.sub("", text)
    if "```" in text:
        text = _FENCE.sub("", text)
    start = text[:HEADER_WITHIN_CHARACTERS]
    separator = max(SEPARATORS, key=lambda each: _find_header(cells for _, cells in _records(start, each))[0])
    require_within_limits(rows=text.count("\n"), cells=text.count(separator))
    *records, (line, last) = _records(f"{text}\n{_END}", separator)
    if last != [_END]:
        raise InputError(f'line {line}: a quotation mark (") opens a cell and is never closed. Close or remove it.')
    sheet = _sheet([(f"line {line}", cells) for line, cells in records])
    warnings = filter(None, (file.doubt, *sheet.warnings))
    return replace(sheet, warnings=(*warnings, *_swallowed_rows(sheet, separator)))


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """The cells of each row, with the line on which it starts."""
    csv.field_size_limit(max(csv.field_size_limit(), 2 * MAX_FILE))  # One long answer must not stop a class.
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    for cells in reader:
        yield line, cells
        line = reader.line_num + 1


def _swallowed_rows(sheet: Sheet, separator: str) -> Iterator[str]:
    """Two stray quotation marks make one cell of all the rows between them."""
    for row in sheet.rows:
        for cell in row.cells if "\n" in "".join(row.cells) else ():
            if "\n" in cell and cell.count(separator) >= len(sheet.header) - 1 > 0:
                yield f'{row.place}: one cell seems to hold other rows. If so, remove the stray quotation mark (").'


def _from_workbook(data: bytes) -> Sheet:
    """The sheet that is most like a class's table, and any others that go on with more students."""
    found = read_sheets(data)
    sheets = {}
    for name, rows in sorted(found, key=lambda sheet: _find_header(sheet[1])[0], reverse=True):
        if any(map(any, rows)):
            where = f"sheet {name} row" if len(found) > 1 else "row"
            cleaned = ([_NOT_TEXT.sub("", cell) for cell in cells] for cells in rows)
            sheets[name] = _sheet([(f"{where} {number}", cells) for number, cells in enumerate(cleaned, 1)])
    if not sheets:
        return _sheet([])
    chosen = next((name for name, sheet in sheets.items() if sheet.rows), next(iter(sheets)))
    table = sheets.pop(chosen)
    for name, other in sheets.items():
        if other.header == table.header and _students(other).isdisjoint(_students(table)):
            table = replace(table, rows=table.rows + other.rows)
        elif other.rows and Columns(other.header).of(*IDS):
            warning = f"the sheet '{chosen}' was read, and '{name}' was not. To use that, save it as its own file."
            table = replace(table, warnings=(*table.warnings, warning))
    return table


def _students(sheet: Sheet) -> set[tuple[str, ...]]:
    ids = Columns(sheet.header).of(*IDS)
    return {tuple(row.cells[column] for column in ids) for row in sheet.rows}


def _find_header(rows: Iterable[Sequence[str]]) -> tuple[tuple[bool, int, int], int]:
    """How good the best header is, and its index. It names students, and knows the most headings."""
    best, index = (False, 0, 0), 0
    filled = ((place, row) for place, row in enumerate(rows) if any(map(str.strip, row)))
    for place, row in islice(filled, HEADER_WITHIN_ROWS):
        headings = [heading for cell in row[: MAX_COLUMNS + 1] if (heading := cell.strip())]
        fields = [field_of(heading) for heading in headings]
        names_students = any(field in IDS for field in fields) or (
            len(headings) > 1 and any(f in NAMES for f in fields)
        )
        known = len({heading for heading, field in zip(headings, fields, strict=True) if field or _is_part(heading)})
        # A row of data can have more cells than its header, but a title has fewer.
        score = (names_students, known, min(len(headings), 3))
        if score > best and not (best[0] and best[1] > 1 and not _has_id(fields)):
            best, index = score, place
    return best, index


def _has_id(fields: Sequence[Field | None]) -> bool:
    return any(field in IDS for field in fields)


def _is_part(heading: str) -> bool:
    return bool(labels_in(heading) or re.fullmatch(r"[^\W\d]+ ?\d+", heading))


def _sheet(records: Sequence[tuple[str, list[str]]]) -> Sheet:
    score, index = _find_header(cells for _, cells in records)
    if not any(score):
        raise InputError("is empty. Export or save it again.")
    header = [cell.replace("\u00a0", " ").strip() for cell in records[index][1]]
    width = len(header)
    require_within_limits(columns=width, cells=width * len(records))
    trimmed = ((place, list(map(str.strip, written))) for place, written in records[index + 1 :])
    filled = [(place, cells) for place, cells in trimmed if any(cells) and not _repeats(cells, header)]
    # A separator that ends every row means nothing. In one row alone, it may be an answer's decimal comma.
    usual = max(width, min((len(cells) for _, cells in filled), default=0))
    rows = []
    for place, cells in filled:
        while width < len(cells) <= usual and not cells[-1]:
            cells.pop()
        surplus = len(cells) - width
        rows.append(Row(place, cells + [""] * -surplus if surplus < 0 else cells, surplus))
    above = [place for place, cells in records[:index] if sum(bool(cell.strip()) for cell in cells) > 1]
    unread = f"what is above the header was not read: {some_of(above)}. If it is students, move the header to the top."
    return Sheet(header, rows, (unread,) if above else ())


def _repeats(cells: Sequence[str], header: Sequence[str]) -> bool:
    """Files that were joined end to end have their header several times."""
    if len(cells) != len(header) or len(cells[0]) != len(header[0]):
        return False
    return all(a == b or folded(a) == folded(b) for a, b in zip(cells, header, strict=True))
