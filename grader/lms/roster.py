"""Who is in a class, and what their LMS needs in order to take their grades."""

from collections import defaultdict
from collections.abc import Iterator
from enum import StrEnum

from pydantic import Field

from grader.files.schema import Table
from grader.lms import columns
from grader.lms.identity import Identity, loose_id, name_key


class Lms(StrEnum):
    CANVAS = "canvas"
    MOODLE = "moodle"
    BLACKBOARD = "blackboard"
    BRIGHTSPACE = "brightspace"
    PLAIN = "plain"


class Student(Table):
    id: str
    """The institution's number if the roster has one, else the login, else the email."""
    name: str = ""
    number: str = ""
    login: str = ""
    email: str = ""
    canvas_id: str = ""
    listed_name: str = ""
    """"Last, First", if the roster has them apart."""
    section: str = ""

    @classmethod
    def known_as(cls, identity: Identity) -> "Student":
        return cls(
            id=identity.id or identity.name,
            name=identity.name,
            number=identity.of(columns.Field.NUMBER) or identity.of(columns.Field.BARE_ID),
            login=identity.of(columns.Field.LOGIN),
            email=identity.of(columns.Field.EMAIL),
            canvas_id=identity.of(columns.Field.CANVAS_ID),
            listed_name=identity.listed_name,
            section=identity.section,
        )

    def updated(self, newer: "Student") -> "Student":
        """With the same id, and whatever else `newer` says."""
        return self.model_copy(update=newer.model_dump(exclude={"id"}, exclude_defaults=True))


class Assignment(Table):
    """A column of the gradebook that the roster was exported from."""

    heading: str
    title: str
    points: float | None = None


class Roster(Table):
    """An exam's record stores this as JSON, so a field may be added but never renamed."""

    students: tuple[Student, ...] = ()
    lms: Lms = Lms.PLAIN
    assignments: tuple[Assignment, ...] = ()
    warnings: tuple[str, ...] = Field(default=(), exclude=True)
    """What `read_roster` wants the instructor to know. Not stored."""

    def merged(self, newer: "Roster") -> "Roster":
        """Everyone here, with their ids unchanged, and then whoever is new in `newer`."""
        students = {student.id: student for student in self.students}
        listed = {student.id for student in newer.students}
        unlisted: dict[tuple[str, str], list[Student]] = defaultdict(list)
        for student in self.students:
            for key in _keys(student) if student.id not in listed else ():
                unlisted[key].append(student)
        for student in newer.students:
            alike = {each.id for key in _keys(student) for each in unlisted[key] if _is_same(each, student, key[0])}
            alike -= listed
            known = alike.pop() if len(alike) == 1 and student.id not in students else student.id
            listed.add(known)
            students[known] = students[known].updated(student) if known in students else student
        source = self if newer.lms is Lms.PLAIN else newer
        return Roster(students=tuple(students.values()), lms=source.lms, assignments=source.assignments)


def _keys(student: Student) -> Iterator[tuple[str, str]]:
    for kind in ("id", "login", "email", "canvas_id"):
        if value := getattr(student, kind):
            yield kind, loose_id(value)


def _is_same(earlier: Student, later: Student, shared: str) -> bool:
    """A student's id changes when a spreadsheet drops its zeros, or when the LMS learns their number."""
    if earlier.name and name_key(earlier.name) == name_key(later.name):
        return True
    return shared != "id" and not (
        earlier.number and later.number and loose_id(earlier.number) != loose_id(later.number)
    )
