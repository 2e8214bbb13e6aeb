"""Workbooks (.xlsx, .ods, .xls) become rows of text, as near as can be to what their cells show."""

import datetime
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from decimal import Decimal

from grader.errors import InputError
from grader.lms.limits import MAX_UNZIPPED, require_within_limits

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
MAX_MEMBERS = 2000
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_BUILT_IN_PERCENT_FORMATS = (b"9", b"10")
_DAMAGED = "is a damaged or password-protected workbook. Open it in a spreadsheet and save it as .xlsx or CSV."


def unzipped(data: bytes) -> dict[str, bytes]:
    members: dict[str, bytes] = {}
    too_large = InputError(
        f"unzips to more than the limit of {MAX_UNZIPPED // 2**20} MB or {MAX_MEMBERS} files. Save the table as CSV."
    )
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = archive.infolist()
            if len(entries) > MAX_MEMBERS or sum(entry.file_size for entry in entries) > MAX_UNZIPPED:
                raise too_large
            for entry in entries:
                if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise InputError(_DAMAGED)
                with archive.open(entry) as member:
                    members[entry.filename] = member.read(entry.file_size)  # Never more, if the size was a lie.
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
        raise InputError(_DAMAGED) from error
    return members


def is_workbook(members: dict[str, bytes]) -> bool:
    return "content.xml" in members or any(name.startswith("xl/") for name in members)


def repacked(members: dict[str, bytes]) -> bytes:
    """The workbook, checked for size, with percentages and errors as text. The reader would give 0.356 and nothing."""
    percent_styles = _percent_styles(members.get("xl/styles.xml", b""))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in members.items():
            if name == "content.xml":
                _check_ods_size(content)
                content = _ODS_PERCENT.sub(_ods_percent_as_text, content)
            elif b"sheetData" in content:
                _check_xlsx_size(content)
                content = _xlsx_percents_as_text(content, percent_styles).replace(b' t="e"', b' t="str"')
            archive.writestr(name, content)
    return packed.getvalue()


def read_sheets(data: bytes) -> list[tuple[str, list[list[str]]]]:
    """The name and rows of each sheet that is not hidden."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    sheets, cells = [], 0
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
                sheet = book.get_sheet_by_name(about.name)
                rows, columns = (last + 1 for last in sheet.end or (0, 0))
                cells += rows * columns
                require_within_limits(rows, columns, cells)
                values = sheet.to_python(skip_empty_area=False)
                sheets.append((about.name, [[_shown(value) for value in row] for row in values]))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in the reader is no `Exception`.
        raise InputError(_DAMAGED) from error
    return sheets


def _shown(value: object) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 1e16 else f"{value:.15g}"
    if isinstance(value, datetime.date):
        # With the month's name, an answer that became a date cannot be read as a subtraction.
        day = f"{value.day}-{_MONTHS[value.month - 1]}-{value.year}"
        return f"{day} {value:%H:%M:%S}" if isinstance(value, datetime.datetime) else day
    return str(value).replace("\r\n", "\n").replace("\r", "\n")


def _check_xlsx_size(sheet: bytes) -> None:
    """The reader sets aside memory for the whole rectangle, so one cell in the far corner would exhaust it."""
    rows = columns = 0
    for letters in set(re.findall(rb"""\sr\s*=\s*["']([A-Za-z]+)\d""", sheet)):
        columns = max(columns, sum((byte - 64) * 26**place for place, byte in enumerate(letters.upper()[:-9:-1])))
    for digits in set(re.findall(rb"""\sr\s*=\s*["'][A-Za-z]*0*(\d{1,12})""", _without_empty_cells(sheet))):
        rows = max(rows, int(digits))
    require_within_limits(rows, cells=rows * columns)


def _without_empty_cells(sheet: bytes) -> bytes:
    return re.sub(rb"<(?:c|row) [^<>]*/>", b"", sheet)


def _check_ods_size(content: bytes) -> None:
    rows = columns = row = column = repeat = 0
    for kind, attributes in _ods_tags(content):
        repeated = re.search(rb"""number-(?:rows|columns)-repeated\s*=\s*["']\+?0*(\d{1,12})""", attributes)
        count = int(repeated[1]) if repeated else 1
        if kind == b"table-row":
            row, column, repeat = row + repeat, 0, count
        elif kind == b"table":
            row, repeat = rows, 0
        else:
            column += count
            if b"value" in attributes:
                rows, columns = row + repeat, max(columns, column)
    require_within_limits(rows, columns, rows * columns)


def _ods_tags(content: bytes) -> Iterator[tuple[bytes, bytes]]:
    for tag in re.finditer(rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[\s/>])([^<>]*)>", content):
        yield tag[1], tag[2]


_NUMBER = rb"(-?\d{1,20}(?:\.\d{1,30})?(?:[eE][-+]?\d{1,3})?)"
_ODS_PERCENT = re.compile(rb'office:value-type="percentage" office:value="' + _NUMBER + rb'"')
_XLSX_NUMBER = re.compile(rb'<c (r="\w+") s="(\d+)"(?: t="n")?><v>' + _NUMBER + rb"</v>")


def _percent(share: bytes) -> bytes:
    return f"{float(Decimal(share.decode()) * 100):.15g}%".encode()


def _ods_percent_as_text(cell: re.Match[bytes]) -> bytes:
    return b'office:value-type="string" office:string-value="%s"' % _percent(cell[1])


def _percent_styles(styles: bytes) -> set[bytes]:
    custom = re.findall(rb'<numFmt numFmtId="(\d+)" formatCode="[0#.,]+\\? ?%"', styles)
    cell_styles = styles.partition(b"<cellXfs")[2].partition(b"</cellXfs")[0]
    formats = {*_BUILT_IN_PERCENT_FORMATS, *custom}
    used = (re.search(rb'numFmtId="(\d+)"', style) for style in re.findall(rb"<xf\b[^<>]*>", cell_styles))
    return {b"%d" % place for place, found in enumerate(used) if found and found[1] in formats}


def _xlsx_percents_as_text(sheet: bytes, styles: set[bytes]) -> bytes:
    def as_text(cell: re.Match[bytes]) -> bytes:
        return b'<c %s t="str"><v>%s</v>' % (cell[1], _percent(cell[3])) if cell[2] in styles else cell[0]

    return _XLSX_NUMBER.sub(as_text, sheet) if styles else sheet
