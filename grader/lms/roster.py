"""Who is in a class."""

from pydantic import Field

from grader.files.schema import Table


class Student(Table):
    id: str
    """The institution's number if the roster has one, else the login, else the email."""
    name: str = ""


class Roster(Table):
    """An exam's record stores this as JSON, so a field may be added but never renamed."""

    students: tuple[Student, ...] = ()
    warnings: tuple[str, ...] = Field(default=(), exclude=True)
    """What `read_roster` wants the instructor to know. Not stored."""

    def merged(self, newer: "Roster") -> "Roster":
        """Everyone here, with their ids unchanged, and then whoever is new in `newer`."""
        known = {student.id for student in self.students}
        return Roster(students=self.students + tuple(each for each in newer.students if each.id not in known))
