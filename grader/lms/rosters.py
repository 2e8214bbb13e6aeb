"""Reading a roster: a plain list, or the gradebook export of Canvas, Moodle, Blackboard, Brightspace or Gradescope."""

import re
from collections.abc import Iterator
from pathlib import Path

from grader.errors import InputError, at
from grader.files.decoding import read_bytes
from grader.lms.columns import IDS, Columns, Field, folded
from grader.lms.identity import Identity, IdentityColumns, name_key
from grader.lms.limits import MAX_FILE
from grader.lms.roster import Assignment, Lms, Roster, Student
from grader.lms.tables import Row, Sheet, read_table

_POINTS = r"(?P<points>\d[\d.,]*)"
_ASSIGNMENT = {
    Lms.CANVAS: re.compile(r"(?P<title>.+?) ?[(（]\d+[)）]"),
    Lms.MOODLE: re.compile(r"(?:(?:Quiz|Assignment): )?(?P<title>.+) \((?:Real|Punkte|Brut)\)", re.IGNORECASE),
    Lms.BLACKBOARD: re.compile(rf"(?P<title>.+?)(?: \[[^\[\]\d]*{_POINTS}[^\[\]]*\])? ?\|\d+"),
    Lms.BRIGHTSPACE: re.compile(rf"(?P<title>.+) Points Grade(?: <[^<>]*?MaxPoints:{_POINTS}[^<>]*>)?", re.IGNORECASE),
}
_TOTALS = re.compile(r"(?:overall |class |grand )?(?:totals?|average):?")
_LONGEST_ASSIGNMENT = 500
_ROUNDED_BY_A_SPREADSHEET = re.compile(r"\d[.,]\d+E\+\d+")


def read_roster(path: Path) -> Roster:
    data = read_bytes(path, MAX_FILE)
    with at(path):
        sheet = read_table(data)
        columns = Columns(sheet.header)
        if not columns.of(*IDS):
            raise InputError(
                f"no column holds students' ids; the header seems to be '{','.join(sheet.header)[:100]}'. "
                "Start the file with the header student_id,name, or give your LMS's gradebook export."
            )
        lms, warnings = _lms(sheet, columns), list(sheet.warnings)
        students = _students(sheet, columns, lms, warnings)
        if not students:
            raise InputError("has a header but no students. Add a row for each student.")
    assignments = tuple(_assignments(sheet, lms))
    return Roster(students=students, lms=lms, assignments=assignments, warnings=tuple(f"{path}: {w}" for w in warnings))


def _lms(sheet: Sheet, columns: Columns) -> Lms:
    if columns.of(Field.CANVAS_ID):
        return Lms.CANVAS
    if columns.has("orgdefinedid", "endoflineindicator"):
        return Lms.BRIGHTSPACE
    if columns.has("username") and (
        columns.has("lastaccess", "availability") or any(_assignments(sheet, Lms.BLACKBOARD))
    ):
        return Lms.BLACKBOARD
    if columns.has("lastdownloadedfromthiscourse") or any(_assignments(sheet, Lms.MOODLE)):
        return Lms.MOODLE
    return Lms.MOODLE if columns.has("idnumber") and columns.has("emailaddress") else Lms.PLAIN


def _students(sheet: Sheet, columns: Columns, lms: Lms, warnings: list[str]) -> tuple[Student, ...]:
    identities = IdentityColumns(sheet, columns)
    students: dict[str, tuple[Student, str]] = {}
    for row in sheet.rows:
        identity = identities.read(row)
        if lms is Lms.CANVAS and _is_canvas_furniture(identity, row, has_students=bool(students)):
            continue
        if row is sheet.rows[-1] and students and _TOTALS.fullmatch(folded(next(filter(None, row.cells)))):
            warnings.append(f"{row.place}: was taken as a row of totals, and not as a student.")
            continue
        with at(row.place):
            _require_usable(identity, row)
            student = Student.known_as(identity)
            first, place = students.setdefault(student.id, (student, row.place))
            if first is not student and name_key(first.name) != name_key(student.name):
                raise InputError(
                    f"the id '{student.id}' is also on {place}, with another name. Give each student their own id."
                )
        if first is not student:
            warnings.append(f"{row.place}: '{student.id}' is also on {place}, and gets one paper.")
    return tuple(student for student, _ in students.values())


def _require_usable(identity: Identity, row: Row) -> None:
    if row.surplus > 0 and any(row.cells[-row.surplus :]):
        raise InputError(
            'has more cells than the header. Put a name that holds a comma in quotes, as in "One, Student".'
        )
    if not identity.id:
        who = identity.name or next(filter(None, row.cells))[:60]
        raise InputError(f"'{who}' has no student id, username or email. Add one, or delete the row.")
    if _ROUNDED_BY_A_SPREADSHEET.fullmatch(identity.id):
        raise InputError(
            f"a spreadsheet has rounded the id to {identity.id}. Export the roster again, and use it without re-saving."
        )


def _is_canvas_furniture(identity: Identity, row: Row, has_students: bool) -> bool:
    """The posting policy, the points possible, and the test student."""
    if not identity.ids:
        return _is_points_row(row) or not (has_students or identity.name) or "(read only)" in row.cells
    has_made_up_login = re.fullmatch(r"[0-9a-f]{32,}", identity.of(Field.LOGIN))
    return not identity.of(Field.NUMBER) and bool(has_made_up_login or name_key(identity.name) == "student test")


def _is_points_row(row: Row) -> bool:
    return any(folded(cell) == "points possible" for cell in row.cells)


def _assignments(sheet: Sheet, lms: Lms) -> Iterator[Assignment]:
    points_row = next(filter(_is_points_row, sheet.rows[:3]), None)
    for column, heading in enumerate(sheet.header if lms in _ASSIGNMENT else ()):
        if found := _ASSIGNMENT[lms].fullmatch(heading[:_LONGEST_ASSIGNMENT]):
            points = points_row.cells[column] if points_row else found.groupdict().get("points") or ""
            number = re.fullmatch(r"\d{1,9}(?:[.,]\d{1,2})?", points)
            yield Assignment(
                heading=heading, title=found["title"], points=float(points.replace(",", ".")) if number else None
            )
