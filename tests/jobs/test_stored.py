"""Every later version must open this folder. Never write it afresh: add another beside it for a new format.

Its answers are simulated. 007 is right throughout, and has 0.5 for the sketch from `overrides.csv`. 1002, whose id was
mistyped and matched, uses I for J on the rod. 1003 is absent. Part 3b is dropped, and everyone has the point for 2b.
"""

import math
import shutil
from pathlib import Path

import pytest

import grader
from tests.folders import ENGINES, pdf_text, read_table
from tests.problems import run

STORED = Path(__file__).parents[1] / "stored" / "exam-format-1"


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(STORED, tmp_path / "stored") / "folder"


def test_it_is_graded_again_to_the_same_marks(folder):
    summary = grader.grade(folder, feedback=True)
    assert (summary.graded, summary.absent, summary.unknown, summary.changed) == (2, 1, 0, 0)
    assert not [warning for warning in summary.warnings if "key" in warning]
    totals = {row["student_id"]: row["total"] for row in read_table(folder / "results/grades.csv")}
    # 4 + 2 + 1 + 1 + 1 + 1 + 0.5, and a quarter of 4, 2 carried, the gift and the count.
    assert totals == {"007": "10.5", "1002": "5", "1003": ""}
    assert [row["ID"] for row in read_table(folder / "results/gradebook.csv")] == ["", "501", "502"]
    assert "Curvereacheszero" in pdf_text(folder / "results/feedback/007.pdf")


def test_its_report_is_written(folder):
    assert run("report", folder).exit_code == 0
    assert "Stored exam" in (folder / "results/report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("engine", ENGINES)
def test_its_papers_are_printed_with_a_late_student(folder, engine):
    roster = folder.parent / "roster.csv"
    with roster.open("a", encoding="utf-8") as file:
        file.write('"Four, Student",504,1004,student4,A,\n')
    built = grader.build(folder.parent / "exam.toml", folder, roster=roster, engine=engine, solutions=True)
    assert (built.papers, built.new_papers) == (4, 1)
    assert "0.8mlongand30mmthickcarries130N" in pdf_text(folder / "students/007.pdf")
    key = read_table(folder / "instructor/key.csv")[0]
    assert float(key["answer"]) == pytest.approx(16 * 130e3 / (math.pi * 30**3), rel=1e-5)


def test_its_exam_and_problem_files_build(folder, tmp_path):
    assert grader.build(folder.parent / "exam.toml", tmp_path / "new", versions=2, engine="none").papers == 2
    assert run("check", folder / "record/problems", "--variants", 50).exit_code == 0
