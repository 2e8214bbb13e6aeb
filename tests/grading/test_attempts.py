import pytest

from tests.grading.sample_exam import HEADER, RIGHT

TIMED = "Timestamp,student_id,1a,1b,2a\n"
MOODLE = "ID number,Status,Started,Completed,Response 1,Response 2,Response 3\n"


def reasons(exam):
    return " ".join(reason for (reason,) in exam.table("review", "reason"))


@pytest.mark.parametrize(("attempt", "total"), [(None, "2"), ("last", "2"), ("first", "1"), ("best", "3")])
@pytest.mark.parametrize(
    ("heading", "order"),
    [("attempt", ["10", "1", "2"]), ("Timestamp", ["1/13/2026 1:00 PM", "12/30/2025 9:00 AM", "1/13/2026 11:00 AM"])],
)
def test_which_attempt(exam, attempt, total, heading, order):
    rows = [f"{when},1001,{typed}\n" for when, typed in zip(order, ["75.5,0.085,", "75.5,,", RIGHT], strict=True)]
    assert exam.grade(f"{heading},{HEADER}{''.join(rows)}", attempt=attempt).to_review == 0
    assert exam.totals() == {"1001": total}


def test_times_order_attempts_across_files(exam):
    exam.grade(f"{TIMED}2026-03-09 9:00,1001,{RIGHT}", f"{TIMED}2026-03-02 9:00,1001,1,2,3")
    assert exam.totals() == {"1001": "3"}


@pytest.mark.parametrize(
    "table", [f"{HEADER}1001,1,2,3\n1001,{RIGHT}", f"{TIMED}3/2/2026 9:00,1001,1,2,3\n2/3/2026 9:00,1001,{RIGHT}"]
)
def test_an_order_that_is_not_proved_goes_to_review(exam, table):
    exam.grade(table)
    assert exam.totals() == {"1001": "3"}
    assert "other answers on 1-a.csv line 2" in reasons(exam)


@pytest.mark.parametrize("attempt", ["last", "first", "best"])
def test_files_with_different_parts_are_put_together(exam, attempt):
    summary = exam.grade(f"{HEADER}1001,75.5,0.085,", f"{HEADER}1001,,,12.4\n1002,,,", attempt=attempt)
    assert (exam.totals(), summary.to_review) == ({"1001": "3"}, 0)
    assert exam.table("marks", "source") == [("1-a.csv line 2",)] * 2 + [("2-b.csv line 2",)]


def test_a_repeated_row_of_a_long_table_replaces_only_its_part(exam):
    exam.grade("student_id,part,answer\n1001,1a,7\n1001,1b,0.085\n1001,1a,75.5")
    assert exam.totals() == {"1001": "2"}


def test_a_numbered_attempt_does_not_borrow_from_another(exam):
    exam.grade("student_id,attempt,part,answer\n1001,1,1a,7\n1001,1,1b,0.085\n1001,2,1a,75.5")
    assert exam.totals() == {"1001": "1"}


def test_an_empty_attempt_does_not_displace_answers(exam):
    exam.grade(f"{TIMED}2026-03-02 9:00,1001,{RIGHT}\n2026-03-02 9:30,1001,,,\n2026-03-02 9:30,1002,,,")
    assert exam.totals() == {"1001": "3", "1002": "0"}
    assert "no answers, on 1-a.csv line 3" in reasons(exam)


def test_one_id_from_two_addresses_goes_to_review(exam):
    exam.grade(f"email,{TIMED}a@x.org,2026-03-02 9:00,1001,{RIGHT}\nb@x.org,2026-03-02 9:30,1001,1,2,3")
    assert "several addresses: a@x.org, b@x.org" in reasons(exam)


def test_moodles_unfinished_attempts(exam):
    summary = exam.grade(
        f"{MOODLE}1001,Finished,2 March 2026 9:00,2 March 2026 9:10,{RIGHT}\n"
        "1001,In progress,3 March 2026 9:00,-,1,2,3\n"
        "1002,In progress,2 March 2026 9:00,-,75.5,-,-\n"
        "1003,Never submitted,2 March 2026 9:00,-,-,-,-\n1004,-,-,-,-,-,-"
    )
    assert (exam.totals(), summary.absent) == ({"1001": "3", "1002": "1"}, 2)
    assert sorted(exam.table("review", "student_id")) == [("1001",), ("1002",), ("1003",)]
