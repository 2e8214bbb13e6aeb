"""How a row of any table names its student."""

import re
import unicodedata
from dataclasses import dataclass

from grader.lms.columns import IDS, Columns, Field, folded
from grader.lms.csv_writing import unguarded
from grader.lms.tables import Row, Sheet

LONGEST_ID = 200
_NO_ID = ("", "-", "anonymous")
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060]")
_KEPT_AS_TEXT = re.compile(r"""="([^"]*)"|'(\d+)""")
_EMAIL = re.compile(r"[^@\s]+@[^@\s.]+\.[^@\s]+")


@dataclass(frozen=True, slots=True)
class Identity:
    ids: tuple[tuple[Field, str], ...] = ()
    """In the order of `IDS`, without empty ones."""
    name: str = ""
    listed_name: str = ""
    """"Last, First", if the table has them apart."""
    section: str = ""

    def of(self, field: Field) -> str:
        return next((value for kind, value in self.ids if kind is field), "")

    @property
    def id(self) -> str:
        return self.ids[0][1] if self.ids else ""


class IdentityColumns:
    def __init__(self, sheet: Sheet, columns: Columns) -> None:
        order = (Field.NUMBER, Field.BARE_ID, Field.LOGIN, Field.EMAIL, Field.CANVAS_ID)
        found = [(field, column) for field in order for column in columns.of(field)]
        self._ids = [(_by_content(field, column, sheet, columns), column) for field, column in found]
        self._ids.sort(key=lambda each: order.index(each[0]))
        self._names = [columns.first(field) for field in (Field.NAME, Field.FIRST_NAME, Field.LAST_NAME)]
        self._section = columns.first(Field.SECTION)
        self._has_hashes = columns.has("orgdefinedid", "endoflineindicator")
        self._floats = {column for column in columns.of(*IDS) if _saved_as_floats(sheet, column)}
        self._used = [column for column in (*columns.of(*IDS), *self._names, self._section) if column is not None]
        self._seen: dict[tuple[str, ...], Identity] = {}

    def read(self, row: Row) -> Identity:
        cells = tuple(row.cells[column] for column in self._used)
        if cells not in self._seen:  # A long table names each student many times.
            self._seen[cells] = self._read(row)
        return self._seen[cells]

    def _read(self, row: Row) -> Identity:
        values = ((field, self._id(row.cells[column], column)) for field, column in self._ids)
        ids = tuple(dict.fromkeys((field, value) for field, value in values if value.casefold() not in _NO_ID))
        whole, first, last = (_tidy(unguarded(row.cell(column))) for column in self._names)
        if self._names[2] is None and first and whole and first not in whole:
            whole, last = "", whole  # "Name" beside "First name" is the family name.
        name = whole or f"{first} {last}".strip()
        return Identity(ids, name, f"{last}, {first}" if first and last else "", row.cell(self._section))

    def _id(self, cell: str, column: int) -> str:
        if kept := _KEPT_AS_TEXT.fullmatch(cell):
            cell = kept[1] or kept[2] or ""
        cell = cell.removeprefix("#") if self._has_hashes else cell
        return _tidy(unguarded(cell.removesuffix(".0") if column in self._floats else cell))


def loose_id(text: str) -> str:
    """What survives typing and spreadsheets: neither letter case, leading zeros, nor the form of a number."""
    text = folded(text).removeprefix("#")
    if re.fullmatch(r"\d{1,3}(?:[,. ']\d{3})+", text):
        text = re.sub(r"\D", "", text)
    number = re.fullmatch(r"(\d+)(?:[.,]0{1,2})?", text)
    return number[1].lstrip("0") or "0" if number else text


def name_key(name: str) -> str:
    """The same for "One, Student" and "student one"."""
    return " ".join(sorted(folded(name.replace(",", " ")).split()))


def is_email(text: str) -> bool:
    return len(text) <= LONGEST_ID and bool(_EMAIL.fullmatch(text))


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text[:LONGEST_ID])).split())


def _by_content(field: Field, column: int, sheet: Sheet, columns: Columns) -> Field:
    """Google Forms heads its column of emails "Username"."""
    is_form = field is Field.LOGIN and columns.has("timestamp") and not columns.of(Field.EMAIL)
    return Field.EMAIL if is_form and all(is_email(row.cells[column]) for row in sheet.rows) else field


def _saved_as_floats(sheet: Sheet, column: int) -> bool:
    return all(re.fullmatch(r"\d+\.0|", row.cells[column]) for row in sheet.rows)
