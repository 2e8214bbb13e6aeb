"""`overrides.csv`: the instructor's own marks. It is only ever read."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from grader.errors import InputError, at
from grader.files.decoding import read_bytes
from grader.lms.columns import IDS, Columns, Field, folded
from grader.lms.csv_writing import unguarded
from grader.lms.directory import Directory
from grader.lms.identity import IdentityColumns
from grader.lms.labels import labels_in
from grader.lms.limits import MAX_FILE
from grader.lms.tables import Row, read_table
from grader.notation.numbers import points_text

OVERRIDES = "overrides.csv"
OVERRIDES_HEADER = ("student_id", "part", "points", "note")
_DECIMAL = r"((?:\d{1,7}(?:\.\d{0,20})?|\.\d{1,20})(?:e[-+]?0?\d)?)"
_ROUNDING = Fraction(1, 200)


class Override(NamedTuple):
    points: Fraction
    note: str
    place: str


@dataclass(frozen=True)
class Overrides:
    marks: Mapping[str, Mapping[str, Override]]
    """By student, and then by part."""
    warnings: tuple[str, ...] = ()


def read_overrides(path: Path, directory: Directory, parts: Mapping[str, Fraction], has_roster: bool) -> Overrides:
    """Without a roster, a student who is not known may only be missing from this run's files."""
    data = read_bytes(path, MAX_FILE) if path.exists() else b""
    if not data.strip(b" \t\r\n\0\xef\xbb\xbf\xfe\xff"):
        return Overrides({})
    marks: dict[str, dict[str, Override]] = {}
    with at(path):
        sheet = read_table(data)
        columns, warnings = Columns(sheet.header), list(sheet.warnings)
        part_column, points_column, note_column = map(columns.first, (Field.QUESTION, Field.POINTS, Field.NOTE))
        if not columns.of(*IDS) or part_column is None or points_column is None:
            raise InputError(f"its first line must be {','.join(OVERRIDES_HEADER)}. Put that back.")
        identities = IdentityColumns(sheet, columns)
        for row in sheet.rows:
            who, written = identities.read(row), row.cells[points_column]
            students = directory.candidates(who)
            if not written or not (students or has_roster):
                lacks = f"'{who.id}' is in none of the responses" if written else "has no points"
                warnings.append(f"{row.place}: {lacks}, so it was not used.")
                continue
            with at(row.place):
                if len(students) != 1:
                    likely = " or ".join(sorted(students or directory.suggestions(who))[:5])
                    fault = "could be several students" if students else "is not on the roster"
                    raise InputError(
                        f"'{who.id}' {fault}. Write the id as it is there{likely and ', such as '}{likely}."
                    )
                part = _part(row.cells[part_column], parts)
                _require_whole_points(row, points_column)
                note = ", ".join(filter(None, [row.cell(note_column), *row.cells[len(sheet.header) :]]))
                override = Override(_points(written, parts[part]), unguarded(note), row.place)
                first = marks.setdefault(min(students), {}).setdefault(part, override)
                if first.points != override.points:
                    raise InputError(f"{part} of '{who.id}' has other points on {first.place}. Delete one of the two.")
            if override.points > parts[part] + _ROUNDING:
                warnings.append(f"{row.place}: {written} is more than the {points_text(parts[part], 2)} for {part}.")
    return Overrides(marks, tuple(f"{path}: {warning}" for warning in warnings))


def _part(written: str, parts: Mapping[str, Fraction]) -> str:
    labels = (folded(written),) if folded(written) in parts else labels_in(written)
    if len(labels) != 1 or labels[0] not in parts:
        raise InputError(f"'{written[:40]}' is not a part of this exam. Use one of {', '.join(parts)}.")
    return labels[0]


def _require_whole_points(row: Row, column: int) -> None:
    points, after = [*row.cells, ""][column : column + 2]
    if points.isdigit() and after.isdigit() and (row.surplus > 0 or column + 2 == len(row.cells)):
        raise InputError(
            f"the points may be {points} or {points}.{after}. Write decimals with a point, and a note in words."
        )


def _points(written: str, possible: Fraction) -> Fraction:
    text = folded(unguarded(written)).replace(",", ".").removeprefix("+")
    found = re.fullmatch(rf"{_DECIMAL} ?(?:(%)|/ ?([1-9]\d{{0,3}})|points?|pts?)?", text, re.ASCII)
    if not found:
        raise InputError(f"'{written[:40]}' is not a number of points. Write it like 2, 1.5, 5/3 or 50 %.")
    points = Fraction(found[1]) * possible / 100 if found[2] else Fraction(found[1]) / int(found[3] or 1)
    # Full marks of 10/3 can only be copied from the tables as 3.333333.
    return possible if abs(points - possible) < Fraction(1, 10**6) else points
