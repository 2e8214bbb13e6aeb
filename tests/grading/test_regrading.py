import pytest

import grader
from grader.grading import load_results
from tests.grading.sample_exam import HEADER, RIGHT
from tests.problems import run

CHANGE = ("student_id", "part", "old_points", "new_points", "reason")


@pytest.fixture
def graded(exam):
    assert exam.grade(f"{HEADER}1001,{RIGHT}\n1002,113.25,1 or 2,12.4").warnings == ()
    (exam.home / "a.csv").unlink()
    assert (exam.totals(), exam.table("changes")) == ({"1001": "3", "1002": "1"}, [])
    return exam


def mend_the_key(exam):
    exam.edit("record/problems/shaft.toml", "2 * s", "3 * s")


def test_grading_again_changes_nothing(graded):
    graded.write("out/results/report.html", "")
    before = graded.files()
    assert graded.grade().changed == 0
    assert graded.files() == before


def test_a_mended_formula_regrades_the_class(graded):
    stale = [graded.write(f"out/results/{name}", "") for name in ("report.html", "similar.csv")]
    mend_the_key(graded)
    assert "keys have changed since the papers were issued: 1a on 4 of 4 papers." in graded.grade().warnings[0]
    reason = "the same answer, marked again"
    assert graded.table("changes", *CHANGE) == [("1001", "1a", "1", "0", reason), ("1002", "1a", "0", "1", reason)]
    assert not any(path.exists() for path in stale)


def test_mended_points_and_tolerance_change_no_key(graded):
    graded.edit("record/exam.toml", 'id = "shaft"', 'id = "shaft"\npoints = 5\ntolerance = "50 %"')
    assert graded.grade().warnings == ()
    assert graded.totals() == {"1001": "6", "1002": "3.5"}


def test_a_kept_mark_lasts_until_it_is_undone(graded):
    mend_the_key(graded)
    assert run("grade", graded.out, "--never-lower").exit_code == 0
    assert graded.table("changes", "student_id") == [("1002",)]
    graded.grade()
    assert graded.totals() == {"1001": "3", "1002": "2"}
    assert run("grade", graded.out, "--allow-lower").exit_code == 0
    assert graded.table("changes", *CHANGE) == [("1001", "1a", "1", "0", "earlier mark no longer kept")]


def test_dropping_and_giving_last_and_can_be_undone(graded):
    graded.grade(drop=["1B"], give="1a")
    summary = graded.grade(f"{HEADER}1001,{RIGHT}\n1002,113.25,1 or 2,12.4")
    assert graded.table("grades", "total", "possible") == [("2", "2"), ("2", "2"), ("", "2"), ("", "2")]
    assert (summary.to_review, len(summary.warnings)) == (0, 2)
    assert load_results(graded.out).students[0].marks["1b"].dropped
    graded.grade(restore=["1"])
    assert graded.totals() == {"1001": "3", "1002": "1"}


def test_a_run_that_makes_students_absent_says_so_and_how_to_mend_it(graded):
    (warning,) = graded.grade(f"{HEADER}1003,{RIGHT}").warnings
    assert "2 students who had marks are now absent: 1001, 1002." in warning
    assert graded.table("changes", *CHANGE).count(("1001", "1a", "1", "", "now absent")) == 1
    grader.grade(graded.out, warning.partition("--add ")[2], add=True)
    assert graded.totals() == {"1001": "3", "1002": "1", "1003": "3"}


def test_never_lower_keeps_those_who_would_be_absent(graded):
    graded.grade(f"{HEADER}1003,{RIGHT}", never_lower=True)
    graded.grade()
    assert graded.totals() == {"1001": "3", "1002": "1", "1003": "3"}


def test_a_regrade_keeps_the_last_runs_options(exam):
    table = f"student_id,attempt,x,y,z,w\n1001,1,,{RIGHT}\n1001,2,,1,2,3"
    exam.grade(table, attempt="first", lms="moodle", assignment="Test", columns="-,1a,1b,2a")
    exam.grade()
    assert exam.table("gradebook") == [{"Email address": "student1@example.edu", "Test": "3.00"}]
    assert "the previous run marked the first attempt" in exam.grade(table, columns="-,1a,1b,2a").warnings[0]
    assert exam.totals() == {"1001": "0"}


def test_overrides_always_win_and_are_never_written(graded):
    graded.override("STUDENT2,1B,0.5,Right method, wrong sum\n1001,1a,0,\n1001,2a,1,\n1004,2a,50 %,On paper")
    before = (graded.out / "overrides.csv").read_bytes()
    summary = graded.grade(give=["1a"], never_lower=True)
    assert (graded.totals(), summary.to_review) == ({"1001": "2", "1002": "2.5", "1004": "1.5"}, 0)
    assert ("1002", "1b", "0.5", "Right method, wrong sum") in graded.table(
        "marks", "student_id", "part", "points", "note"
    )
    assert (graded.out / "overrides.csv").read_bytes() == before


def test_overrides_as_a_spreadsheet_saves_them(graded):
    (graded.out / "overrides.csv").write_bytes("Student ID;Part;Points;Note\r\n1002;1b;0,25;Größe\r\n".encode("utf-16"))
    graded.grade()
    assert graded.totals()["1002"] == "1.25"


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("1O02,1a,1,", "line 2: '1O02' is not on the roster.*1002"),
        ("1002,3a,1,", "line 2: '3a' is not a part"),
        ("1002,1a,full,", "line 2: 'full' is not a number"),
        ("1002,1a,-1,", "line 2: '-1' is not a number"),
        ("1002,1a,0,5", "line 2: the points may be 0 or 0.5"),
        ("1002,1a,0,5,Half", "line 2: the points may be 0 or 0.5"),
        ("1002,1a,1,\n1002,1a,0,", "line 3: 1a of '1002' has other points on line 2"),
    ],
)
def test_a_bad_override_stops_the_run(graded, rows, message):
    graded.override(rows)
    with pytest.raises(grader.InputError, match=f"overrides.csv: {message}"):
        graded.grade()


def test_an_override_above_the_parts_points_stands_with_a_warning(graded):
    graded.override("1002,1a,5,Bonus")
    assert "5 is more than the 1 for 1a" in graded.grade().warnings[0]
    assert graded.totals()["1002"] == "6"


def test_an_override_in_a_scientific_format(graded):
    graded.override("1002,1b,2.50E-01,")
    graded.grade()
    assert graded.totals()["1002"] == "1.25"
