import csv
import io
from fractions import Fraction

import pytest

from grader.errors import InputError
from grader.lms import Roster, Student, read_roster
from grader.lms.gradebooks import gradebook
from grader.lms.roster import Lms
from tests.lms.sample_files import EXPECTED, SAMPLES, names_of

FIELDS = {"lms_id": "canvas_id", "login": "login", "username": "login", "email": "email", "name": "name"}
TOTALS = [Fraction(3), Fraction(5, 2), Fraction(3, 4), Fraction(0)]


def written(tmp_path, text):
    (tmp_path / "roster.csv").write_text(text, encoding="utf-8")
    return read_roster(tmp_path / "roster.csv")


def rows_of(text):
    return list(csv.reader(io.StringIO(text.removeprefix("\ufeff"))))


def upload(lms, roster, column="Exam 1", possible=3):
    return gradebook(Lms(lms), roster, list(zip(roster.students, TOTALS, strict=False)), Fraction(possible), column)


@pytest.mark.parametrize("name", names_of("roster"))
def test_each_sample_holds_what_is_expected(name):
    roster = read_roster(SAMPLES / name)
    assert roster.lms == name.partition("_")[0].replace("gradescope", "plain")
    for student, row in zip(roster.students, EXPECTED[name]["rows"], strict=True):
        expected = dict(row["student"])
        if "last_name" in expected:
            expected["name"] = f"{expected.pop('first_name')} {expected.pop('last_name')}"
        assert {key: getattr(student, FIELDS.get(key, "id")) for key in expected} == expected


def test_the_id_is_the_number_or_the_login_or_the_email(tmp_path):
    roster = written(tmp_path, "student_id,username,email\n007,a,a@x.edu\n,b,b@x.edu\n,,c@x.edu\n1e5,,")
    assert [student.id for student in roster.students] == ["007", "b", "c@x.edu", "1e5"]


def test_a_row_of_totals_is_no_student(tmp_path):
    roster = written(tmp_path, "student_id,name,quiz\n1,One,5\nTotal,,5")
    assert (len(roster.students), len(roster.warnings)) == (1, 1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1001,Student One\n1002,Student Two", "no column holds students' ids"),
        ("student_id,name\n", "no students"),
        ("student_id,name\n1,One\n1,Two", "line 3: the id '1' is also on line 2"),
        ("student_id,name\n,One", "line 2: 'One' has no student id"),
        ("student_id,name\n1,One, Student", "line 2: has more cells"),
        ("student_id,name\n1.23E+11,One", "rounded"),
    ],
)
def test_refusals(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        written(tmp_path, text)


@pytest.mark.parametrize("lms", ["canvas", "blackboard", "brightspace", "moodle"])
def test_an_upload_is_as_the_sample(lms):
    made = upload(lms, read_roster(SAMPLES / f"{lms}_gradebook_export.csv"), "exam 1")
    sample = (SAMPLES / f"{lms}_gradebook_import.csv").read_bytes().decode()
    assert made.warnings == ()
    if lms == "moodle":  # The sample also has a column of feedback, which would overwrite the teacher's.
        assert rows_of(made.text) == [row[:2] for row in rows_of(sample)]
    else:
        assert made.text == sample


def test_another_assignment_is_never_overwritten_by_a_guess():
    made = upload("canvas", read_roster(SAMPLES / "canvas_gradebook_export.csv"), "Midterm")
    assert rows_of(made.text)[0][-1] == "Midterm"
    assert "--assignment, such as 'Exam 1 (9001)'" in made.warnings[0]


def test_other_points_in_the_lms_are_named():
    (warning,) = upload("blackboard", read_roster(SAMPLES / "blackboard_gradebook_export.csv"), possible=10).warnings
    assert "out of 3 in the LMS, and the exam of 10" in warning


def test_canvas_gets_no_student_number_as_its_id_and_no_heading_that_it_skips():
    header, _, row = rows_of(upload("canvas", Roster(students=(Student(id="1001"),)), "Final Score").text)
    assert (header[-1], row) == ("Final-Score", ["", "", "1001", "", "", "3.00"])


def test_a_student_who_would_abort_moodles_import_is_left_out_and_named():
    made = upload("moodle", Roster(students=(Student(id="a@x.edu", email="a@x.edu"), Student(id="b", login="b"))))
    assert rows_of(made.text) == [["Email address", "Exam 1"], ["a@x.edu", "3.00"]]
    assert made.warnings[0].endswith("by hand: b.")
