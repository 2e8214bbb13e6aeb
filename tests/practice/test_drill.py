"""Checking, hints and progress, through the site's forms."""

import json
import re

import pytest

from grader.practice.catalogue import open_catalogue
from tests.practice.rod import KEYS, MISTAKE, RIGHT, ROD, Student, words, write_bank
from tests.problems import run, write_rod


def keys_in(page):
    return [key for key in KEYS if key in re.sub(r' d="[^"]*"| d?[xy]="[^"]*"', "", page)]


@pytest.mark.parametrize("typed", ["63.66", "63.7 MPa", "63.7 N/mm^2", "6.37e7 Pa", "9.23 ksi"])
def test_a_right_answer_is_correct_in_any_unit(student, typed):
    assert "Correct." in student.check("tau", typed)


def test_a_named_mistake_is_said_and_followed_through(student):
    page = student.check("J", "7854")
    assert "Not right." in page and MISTAKE in page
    page = student.check("tau", "127.3")
    assert "Right, given your earlier answer." in page and "1a" not in page


def test_enter_checks_every_box_that_is_filled(student):
    page = student.press(ROD, **{"answer-J": "15708", "answer-tau": "", "answer-phi": "4.863"})
    assert page.count("Correct.") == 2 and "No answer" not in page


def test_all_parts_right_score_in_full(student):
    assert "You scored 100%" in student.press(ROD, **{f"answer-{part}": typed for part, typed in RIGHT.items()})


@pytest.mark.parametrize("typed", ["no idea", "60 or 70", ""])
def test_an_unreadable_answer_costs_no_try(student, typed):
    assert "That cost no try." in student.check("tau", typed)
    assert "Nothing yet." in student.read("/progress")
    page = student.check("tau", "63.66")
    assert "Correct." in page and "It counts" not in page


@pytest.mark.parametrize(
    ("tries", "share"), [(["10"], "75%"), (["10", "10"], "75%"), (["10", "11"], "50%"), (list("12345"), "25%")]
)
def test_each_different_wrong_try_lowers_the_worth(student, tries, share):
    for typed in tries:
        student.check("tau", typed)
    assert f"It counts {share}." in student.check("tau", "63.66")


def test_a_correct_answer_cannot_be_overwritten(student):
    student.check("tau", "63.66")
    assert "Not right" not in student.check("tau", "1")
    assert 'value="63.66"' in student.open(ROD)


def test_hints_open_one_step_at_a_time_and_the_method_comes_first(student):
    first = student.press(ROD, hint="tau")
    assert "The section is a circle." in first and "Show the answer to (a)" in first
    shown = [keys_in(first)] + [keys_in(student.press(ROD, hint="tau")) for _ in range(4)]
    assert shown == [[], ["15710"], ["15710"], ["15710", "63.66"], ["15710", "63.66"]]


def test_hints_pass_over_what_the_student_has_shown(student):
    student.check("J", "15708")
    page = student.press(ROD, hint="tau")
    assert "The section is a circle." not in page and "Show the answer to (b)" in page


def test_work_with_a_hint_counts_for_less(student):
    student.check("J", "15708")
    student.press(ROD, hint="tau")
    assert "It counts 50%." in student.check("tau", "63.66")
    assert "You scored 83%" in student.check("phi", "4.863")
    assert "Shear stress 83%" in student.read("/progress")


def test_an_answer_copied_from_the_solution_counts_for_nothing(student):
    student.check("J", "15708")
    assert keys_in(student.press(ROD, solution="open")) == list(KEYS)
    page = student.check("tau", "63.66")
    assert "It counts 0%." in page and "You scored 33%" in page


def test_no_page_holds_an_answer_before_it_is_earned(student):
    student.check("J", "7854")
    student.check("tau", "63660")
    student.check("phi", "0.08488")
    for address in (ROD, "/", "/progress", "/problems/rod/picture.svg"):
        assert keys_in(student.open(address)) == []
    assert student.client.get("/problems/rod/solution.pdf?units=si&seed=one").status_code == 403


def test_the_live_reading_does_not_tell_right_from_wrong(student):
    for number in ("63.66", "12.34"):
        reading = student.client.get(f"/problems/rod/reading?part=tau&typed={number}").json
        assert reading == {"read_as": f"{number} MPa", "unreadable": ""}
    assert student.client.get("/problems/rod/reading?part=tau&typed=lots").json["unreadable"]
    assert "Nothing yet." in student.read("/progress")


def test_a_mistake_is_counted_once_for_each_variant(student):
    student.check("J", "7854")
    student.check("J", "7850")
    assert f"{MISTAKE} I. once" in student.read("/progress")
    student.check("J", "7854", "/problems/rod?seed=two")
    assert f"{MISTAKE} I. 2 times" in student.read("/progress")


def test_a_link_opens_the_variant_that_show_prints_and_each_visit_is_fresh(start, tmp_path):
    path = write_rod(tmp_path)
    student = Student(start(open_catalogue([str(path)])))
    link, other = (student.client.get("/problems/rod?units=us").location for _ in range(2))
    assert link != other
    shown = json.loads(run("show", path, "--units", "us", "--seed", link.split("seed=")[1], "--json").stdout)
    assert "Correct." in student.check("tau", f"{shown['steps']['tau']['si']} Pa", link)


def test_an_edited_problem_is_not_marked_against_values_that_were_never_shown(start, student, tmp_path):
    student.check("tau", "63.66")
    hidden = dict(re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', student.open(ROD)))
    edited = write_bank(tmp_path, {'L = "1 m"\n': 'L = "2 m"\n'})
    student.client.application = start(open_catalogue(folders=[edited]))
    response = student.client.post(ROD, data=hidden | {"check": "phi", "answer-phi": "4.863"})
    assert response.status_code == 409 and "nothing was marked" in words(response.text)
    assert "Correct." not in student.read(ROD)
    assert "Rod 33%" in student.read("/progress")
