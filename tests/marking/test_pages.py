"""The examples in the two pages on marking."""

import re
import tomllib
from fractions import Fraction
from pathlib import Path

import grader
from grader.marking.rules import Rules
from tests.grading.test_marker import GEARS, gears, marked

DOCS = Path(__file__).parents[2] / "docs"
STUDENTS, RULES = ((DOCS / name).read_text(encoding="utf-8") for name in ("marking.md", "marking-rules.md"))
ROW = r"^\| {} \| `([^`]+)` \| (\w+) \|"


def test_each_number_gets_the_verdict_shown():
    rows = re.findall(ROW.format("`([^`]+)`"), STUDENTS + RULES, re.MULTILINE)
    assert len(rows) > 20
    assert [(key, typed, grader.mark(key, typed).verdict) for key, typed, _ in rows] == rows


def test_each_answer_said_to_go_to_review_does():
    rows = re.findall(ROW.format("`([^`]+)`"), RULES, re.MULTILINE)
    assert rows and [typed for key, typed, _ in rows if not grader.mark(key, typed).review] == []


def test_each_formula_gets_the_verdict_shown():
    rows = re.findall(ROW.format(re.escape("2r³/(Rd²)")), STUDENTS, re.MULTILINE)
    marks = [marked("coupling-bolt-count", {}, {"n_formula": typed})["n_formula"] for typed, _ in rows]
    assert rows and [(mark.typed, mark.verdict) for mark in marks] == rows


def test_the_settings_shown_give_the_share_stated():
    settings = tomllib.loads(re.findall(r"```toml\n(.*?)```", RULES, re.DOTALL)[0])
    assert set(settings) == set(Rules.model_fields)
    answers = gears(torque=31) | {"tau_CD": "19,7"}
    assert marked("geared-shafts", GEARS, answers, **settings)["tau_CD"].credit == Fraction(40, 100)
