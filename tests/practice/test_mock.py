from random import Random

from grader.practice.catalogue import open_catalogue
from grader.practice.mock import deal
from grader.units import System
from tests.practice.rod import KEYS, MISTAKE, ROD, write_bank

ANSWERS = {"answer-1-J": "7854", "answer-1-tau": "127.3", "answer-2-J": "15708", "answer-2-phi": "1"}


def test_nothing_is_marked_until_the_exam_is_handed_in(student):
    student.press("/mock", count="2")
    paper = student.send("/mock", {"action": "save"} | ANSWERS).text
    assert 'value="127.3"' in paper
    for giveaway in ("Correct", "Not right", MISTAKE, "Hint", "seed=", *(f">{key}<" for key in KEYS)):
        assert giveaway not in paper
    assert "Nothing yet." in student.read("/progress")

    result = student.press("/mock", action="hand-in")
    assert "You scored 2 of 6" in result and MISTAKE in result and "Right, given your earlier answer" in result
    assert all(key in result for key in KEYS)
    assert "2 of 6" in student.read("/mock") and "Shear stress 33%" in student.read("/progress")


def test_the_exams_problems_are_closed_elsewhere_until_it_ends(student):
    student.press("/mock", count="1")
    for address in (ROD, "/next", "/sheet.pdf"):
        assert student.client.get(address).status_code == 409
    assert "counts for nothing" in student.press("/mock", action="abandon")
    assert "Find the stress." in student.read(ROD) and "Nothing yet." in student.read("/progress")


def test_an_unreadable_answer_is_pointed_out_before_handing_in(student):
    student.press("/mock", count="1")
    page = student.press("/mock", action="hand-in", **{"answer-1-tau": "60 or 70", "answer-1-J": "15708"})
    assert "would earn nothing: 1(b)." in page
    assert "You scored 1 of 3" in student.press("/mock", action="hand-in-anyway")


def test_a_second_hand_in_changes_nothing(student):
    student.press("/mock", count="1")
    student.press("/mock", action="hand-in")
    with student.client.session_transaction() as session:
        late = {"token": session["token"], "answer-1-J": "15708"}
    assert student.client.post("/mock/1", data=late | {"action": "autosave"}).status_code == 409
    again = student.client.post("/mock/1", data=late | {"action": "hand-in"}, follow_redirects=True)
    assert "You scored 0 of 3" in again.text


def test_a_problem_changed_during_the_exam_is_left_out(start, student, tmp_path):
    student.press("/mock", count="1")
    student.client.application = start(open_catalogue(folders=[write_bank(tmp_path, {'L = "1 m"\n': 'L = "2 m"\n'})]))
    assert "left out of your mark" in student.read("/mock")
    assert "You scored 0 of 0" in student.press("/mock", action="hand-in")


def test_a_deal_spreads_over_the_topics(whole_bank):
    dealt = deal(whole_bank.having(), 5, System.SI, Random(1))
    assert len({exercise.problem.topic for exercise in dealt}) == 5
