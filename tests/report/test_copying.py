import math
from random import Random

import pytest

from grader.exam.storage import load_record
from grader.jobs.init import starter_exam
from grader.jobs.simulation import simulated_answers
from grader.report.copying import fisher
from tests.folders import build, read_table, write_table
from tests.problems import run


def simulated(folder, *options):
    (folder / "exam.toml").write_text(starter_exam("copying"), encoding="utf-8")
    build(folder / "exam.toml", *options, students=60)
    record, random = load_record(folder / "out"), Random(2)
    labels = [asked.label for asked in record.exam.parts]
    return {paper.id: dict.fromkeys(labels, "") | simulated_answers(record, paper, random) for paper in record.papers}


def listed(folder, rows):
    write_table(folder / "answers.csv", [list(rows[0]), *(row.values() for row in rows)])
    assert run("grade", folder / "out", folder / "answers.csv").exit_code == 0
    assert run("report", folder / "out").exit_code == 0
    return {row["student_id"]: row["source_id"] for row in read_table(folder / "out/results/similar.csv")}


def test_copiers_are_listed_with_their_sources_and_nobody_else(tmp_path):
    answers = simulated(tmp_path)
    students = sorted(answers, key=lambda each: -sum(map(bool, answers[each].values())))
    copies = dict(zip(students[-4:], [*students[:3], students[0]], strict=True))
    one_match, guesser, other_guesser = students[-7:-4]
    answers |= {copier: answers[source] for copier, source in copies.items()}
    answers[one_match]["1b"] = answers[students[5]]["1b"]
    answers[guesser] = answers[other_guesser] = dict.fromkeys(answers[guesser], "12.34")
    assert listed(tmp_path, [{"student_id": each, **typed} for each, typed in answers.items()]) == copies
    assert "a reason to look, not proof" in (tmp_path / "out/results/report.html").read_text(encoding="utf-8")


def test_students_who_share_a_version_are_not_compared(tmp_path):
    answers = simulated(tmp_path, "--versions", 3)
    rows = [{"student_id": f"{letter}{n}", "version": letter, **answers[letter]} for letter in "ABC" for n in (1, 2)]
    assert listed(tmp_path, rows) == {}


def test_fishers_method():
    """With two p-values of product x, the chance is x (1 - ln x)."""
    assert fisher([0.01, 0.2]) == pytest.approx(0.002 * (1 - math.log(0.002)))
    assert fisher([0.03]) == pytest.approx(0.03)
