"""Reading a roster."""

import csv
from pathlib import Path

from grader.files.decoding import decode, read_bytes
from grader.lms.roster import Roster, Student


def read_roster(path: Path) -> Roster:
    rows = csv.DictReader(decode(read_bytes(path, 2**26)).splitlines())
    return Roster(students=tuple(Student(id=row["student_id"], name=row["name"]) for row in rows))
