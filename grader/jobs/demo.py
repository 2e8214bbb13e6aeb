"""`grader demo`: the whole job on placeholder students, through the same files that Canvas would give."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

from grader.errors import InputError
from grader.exam.record import Record
from grader.exam.storage import load_record
from grader.files.progress import Progress
from grader.files.transaction import write_file
from grader.jobs.build import BuildSummary, build
from grader.jobs.grade import GradeSummary, grade
from grader.jobs.init import starter_exam
from grader.jobs.report import report
from grader.jobs.simulation import simulated_answers
from grader.lms import csv_text

STUDENTS = 30
EXAM, ROSTER, ANSWERS = "demo-exam.toml", "demo-canvas-gradebook.csv", "demo-simulated-answers.csv"
_SECTION = "ENGR 201-A"


@dataclass(frozen=True)
class DemoSummary:
    built: BuildSummary
    graded: GradeSummary
    first_student: str


def demo(folder: Path, progress: Progress) -> DemoSummary:
    if folder.is_dir() and any(folder.iterdir()) and not (folder / EXAM).exists():
        raise InputError(f"{folder}: holds other files, which were left alone. Give an empty or new folder to --out.")
    write_file(folder / EXAM, starter_exam("demo").replace("Midterm:", "Demo midterm:"))
    write_file(folder / ROSTER, _gradebook())
    built = build(folder / EXAM, folder, roster=folder / ROSTER, solutions=True, progress=progress)
    record = load_record(folder)
    write_file(folder / ANSWERS, _student_analysis(record))
    graded = grade(folder, [folder / ANSWERS], feedback=True, progress=progress)
    report(folder)
    return DemoSummary(built, graded, record.papers[0].file_name)


def _gradebook() -> str:
    header = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Demo midterm: torsion and springs (9001)"]
    rows = [
        [f"Student {n:02}", str(500 + n), str(1000 + n), f"student{n}", _SECTION, ""] for n in range(1, STUDENTS + 1)
    ]
    return csv_text(header, [["    Points Possible", "", "", "", "", "44.00"], *rows])


def _student_analysis(record: Record) -> str:
    """As Canvas Classic Quizzes exports it."""
    labels = [asked.label for asked in record.exam.parts]
    header = ["name", "id", "sis_id", "section", "section_id", "section_sis_id", "submitted", "attempt"]
    header += [
        cell for number, label in enumerate(labels, 7001) for cell in (f"{number}: [{label}] Your answer", "0.0")
    ]
    rows = [
        [
            *(f"Student {n:02}", str(500 + n), str(1000 + n), _SECTION, "31", "", f"2027-03-02 09:{n:02}:00 UTC", "1"),
            *(cell for label in labels for cell in (answers.get(label, ""), "0.0")),
            *("0", str(len(labels)), "0.0"),
        ]
        for n, answers in _class_answers(record)
    ]
    return csv_text([*header, "n correct", "n incorrect", "score"], rows)


def _class_answers(record: Record) -> Iterator[tuple[int, dict[str, str]]]:
    """With one of each thing that an instructor meets: an absence, a stranger, a hedge, a shrug and a copy."""
    random = Random(1)
    answers = {n: simulated_answers(record, paper, random) for n, paper in enumerate(record.papers, 1)}
    answers[STUDENTS + 1] = answers.pop(STUDENTS)
    answers[4]["1b"] = "40 or 80 MPa"
    answers[9]["2a"] = "ran out of time"
    answers[17] = dict(max(answers.values(), key=lambda each: sum(map(bool, each.values()))))
    return iter(answers.items())
