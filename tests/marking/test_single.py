"""One answer against one key: the tables of model-labelled answers, the notes, and the command."""

import json
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

import grader
from tests.marking.labelled import VERDICTS, labelled, lines
from tests.problems import run


@pytest.mark.parametrize("case", [*map(json.loads, lines("cases.jsonl"))], ids=lambda case: case["kind"])
def test_cases(case):
    assert grader.mark(case["key"], case["typed"]).verdict == case["verdict"]


@pytest.mark.parametrize(("key", "answers"), labelled("typed.txt").items(), ids=labelled("typed.txt"))
def test_answers_as_students_type_them(key, answers):
    def agrees(label, mark):
        is_listed = "!" in label or label == "?"
        return mark.verdict == VERDICTS[label[0]] and (label == "-" or bool(mark.review) == is_listed)

    assert [(label, typed) for label, typed in answers if not agrees(label, grader.mark(key, typed))] == []


@pytest.mark.parametrize(
    ("key", "typed", "note", "review"),
    [
        ("-45 N*m", "45", "sign is wrong", ""),
        ("0.085 rad", "4.87 rad", "Degrees and radians", ""),
        ("150 rpm", "150 rad/s", "Revolutions and radians", ""),
        ("75.5 MPa", "75.5 kPa", "power of ten", ""),
        ("75.5 MPa", "75.5 N", "it is a force, not a stress", ""),
        ("0.085 rad", "4.87", "Degrees and radians", "right if it is in deg"),
        ("35.6 %", "0.356", "power of ten", "a fraction"),
        ("1250 N", "1.250", "read as you meant", "decimal comma"),
        ("1.25 kN", "1,250", "read as you meant", "decimal comma"),
        ("100 MPa", "101.9", "close", "twice the tolerance"),
        ("12.4 mm", "12", "rounded too far", "two figures"),
        ("100 MPa", "102", "", ""),
        ("100 MPa", "63", "", ""),
    ],
)
def test_a_wrong_answer_is_explained_and_a_doubtful_one_is_listed(key, typed, note, review):
    mark = grader.mark(key, typed)
    assert mark.verdict == "incorrect"
    assert note in mark.note and bool(note) == bool(mark.note)
    assert review in mark.review and bool(review) == bool(mark.review)
    assert key.split()[0].lstrip("-") not in mark.note


@given(st.integers(100, 99999), st.integers(-12, 9), st.sampled_from([1, -1]), st.sampled_from([1, -1]))
def test_the_band_is_one_percent_of_the_key_with_its_edge_whatever_the_sign_or_size(digits, power, sign, side):
    key = Decimal(sign * digits).scaleb(power)
    for share, verdict in (("0.01", "correct"), ("0.0100001", "incorrect")):
        answer = key * (1 + side * Decimal(share))
        assert grader.mark(f"{key} N*m", f"{answer} N*m").verdict == verdict
        assert grader.mark(f"{key} N*m", f"{answer * 1000} N*mm").verdict == verdict


def test_the_tolerance_is_not_taken_from_the_larger_value():
    assert grader.mark("100 N", "101.005 N").verdict == "incorrect"


def test_a_bad_key_is_bad_input():
    result = run("mark", "45 bananas", "45")
    assert result.exit_code == 2
    assert "the key: 'bananas' is not a known unit" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "verdict"),
    [
        (("-45 N*m", "-45 N*m", "--json"), "correct"),
        (("--json", "-2 hp", "-2 hp"), "correct"),
        (("45 N*m", "-.45e2", "--json"), "incorrect"),
        (("45 N*m", "--45", "--json"), "unreadable"),
        (("45 N*m", "-", "--json"), "unreadable"),
        (("45 N*m", "", "--json"), "blank"),
    ],
)
def test_the_command_takes_a_leading_minus(arguments, verdict):
    result = run("mark", *arguments)
    assert (result.exit_code, json.loads(result.stdout)["verdict"]) == (0, verdict)


def test_the_command_says_how_it_read_the_answer():
    assert run("mark", "75.5 MPa", "7,55e7 pa").stdout == "correct\nRead as: 75.5 × 10⁶ Pa\n"


@pytest.mark.parametrize("typed", ["no idea", "I don't know", "not sure."])
def test_a_shrug_is_said_to_hold_no_number(typed):
    assert grader.mark("45 N*m", typed).note == "It holds no number."
