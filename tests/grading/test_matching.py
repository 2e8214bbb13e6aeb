import re
import shlex

import pytest

import grader
from tests.grading.sample_exam import BEAM, HEADER, RIGHT, SampleExam
from tests.lms.sample_files import SAMPLES
from tests.problems import run


def follow_the_suggestion(exam, target=None):
    ((reason,),) = exam.table("review", "reason")
    option = shlex.split(re.search(r"--match .*(?=\.$)", reason)[0])
    option[1] = re.sub(r"=(ID|LETTER)$", f"={target}", option[1])
    assert run("grade", exam.out, *option).exit_code == 0


@pytest.mark.parametrize("written", ["00123", "123", "123.0", "'00123", " ABC ", "Abc@Example.EDU", "０１２３"])
def test_any_id_in_any_form(tmp_path, written):
    exam = SampleExam(tmp_path, "student_id,username,email\n00123,abc,abc@example.edu\n124,d,d@example.edu")
    exam.grade(f"{HEADER}{written},{RIGHT}")
    assert exam.totals() == {"00123": "3"}


@pytest.mark.parametrize(
    ("table", "both"),
    [
        (f"{HEADER}7,{RIGHT}", "007 (One) or 07 (Two)"),
        (f"student_id,email,1a,1b,2a\n007,b@x.edu,{RIGHT}", "007 (One) or 07 (Two)"),
        (f"student_id,name,1a,1b,2a\n007,two,{RIGHT}", "007 (One) or 07 (Two)"),
    ],
)
def test_it_never_guesses_between_two(tmp_path, table, both):
    exam = SampleExam(tmp_path, "student_id,name,email\n007,One,a@x.edu\n07,Two,b@x.edu")
    assert (exam.grade(table).unknown, exam.totals()) == (1, {})
    assert both in exam.table("review")[0]["reason"]
    follow_the_suggestion(exam, "07")
    assert exam.totals() == {"07": "3"}


def test_canvas_own_id_is_not_a_student_number(tmp_path):
    exam = SampleExam(tmp_path, "student_id,name\n501,Someone Else\n1001,Student One")
    summary = grader.grade(exam.out, SAMPLES / "canvas_classic_kept_attempt_only.csv")
    assert (summary.unknown, exam.totals()) == (3, {"1001": "3"})


def test_moodles_email_finds_a_login_only_with_the_same_name(tmp_path):
    exam = SampleExam(tmp_path, 'username,name\nstudent1,"One, Student"\nstudent2,Someone Else')
    grader.grade(exam.out, SAMPLES / "moodle_responses_old_headers.csv")
    assert exam.totals() == {"student1": "3"}


def test_an_unknown_student_is_suggested_and_the_match_lasts(exam):
    summary = exam.grade(f"{HEADER}1O03,{RIGHT}")
    assert (summary.graded, summary.absent, summary.unknown, summary.to_review) == (0, 4, 1, 1)
    (row,) = exam.table("review")
    assert (row["student_id"], row["typed"], row["source"]) == (
        "1O03",
        "1a: 75.5; 1b: 0.085; 2a: 12.4",
        "1-a.csv line 2",
    )
    follow_the_suggestion(exam)
    exam.grade(f"{HEADER}1001,1,2,3\n1O03,{RIGHT}")
    assert exam.totals() == {"1001": "0", "1003": "3"}
    ignored = exam.grade(match={"1O03": "-"})
    assert (ignored.unknown, ignored.warnings[0]) == (0, "left out, as --match says: 2-a.csv line 3.")
    assert exam.grade(match={"1O03": ""}).unknown == 1


def test_rows_without_an_id(exam):
    summary = exam.grade(f"student_id,name,1a,1b,2a\n,,{RIGHT}\n,,1,2,3\n,student two,{RIGHT}")
    assert (summary.unknown, exam.totals()) == (2, {"1002": "3"})
    assert "matched by name" in summary.warnings[0]


@pytest.fixture
def lettered(tmp_path):
    exam = SampleExam(tmp_path, beam=BEAM.replace("24.8 kN", "20, 40 kN"), versions=2)
    rows = exam.table("instructor/key.csv", "student_id", "part", "answer")
    exam.keys = {version: answer for version, part, answer in rows if part == "2a"}
    return exam


def test_lettered_versions(lettered):
    a, b = lettered.keys["A"], lettered.keys["B"]
    summary = lettered.grade(f"student_id,version,2a\n1,a,{a}\n2,Version B,{b}\n3,B,{a}\n4,Z,{b}\n5,,")
    assert (summary.graded, summary.absent, summary.unknown) == (3, 1, 1)
    follow_the_suggestion(lettered, "b")
    assert lettered.totals() == {"1": "1", "2": "1", "3": "0", "4": "1"}


def test_lettered_versions_need_a_version(lettered):
    with pytest.raises(grader.InputError, match="column headed version"):
        lettered.grade(f"{HEADER}1,{RIGHT}")


def test_without_a_roster_one_student_is_still_one(lettered):
    lettered.override("ABC,1b,1,\nnobody,1b,1,")
    first, second = "student_id,version,1a\nabc,A,75.5", f"student_id,version,2a\nABC,A,{lettered.keys['A']}"
    assert "'nobody' is in none of the responses" in lettered.grade(first, second).warnings[-1]
    assert lettered.totals() == {"abc": "3"}


def test_of_several_near_ids_the_one_with_no_response_is_suggested(tmp_path):
    exam = SampleExam(tmp_path, "student_id,name\n1011,A\n1021,B\n1030,C")
    exam.grade(f"{HEADER}1031,{RIGHT}\n1011,{RIGHT}\n1021,{RIGHT}")
    assert exam.table("review")[0]["reason"].endswith("It may be 1030 (C). If so, grade again with --match 1031=1030.")
