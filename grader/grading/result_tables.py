"""The tables in `results/`."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from grader.files.transaction import Transaction
from grader.grading.changes import Change
from grader.grading.results import Results, Review
from grader.lms import Student, csv_text
from grader.notation.numbers import points_text

MARKS = "results/marks.csv"
GRADES = "results/grades.csv"
REVIEW = "results/review.csv"
CHANGES = "results/changes.csv"
GRADEBOOK = "results/gradebook.csv"
FEEDBACK = "results/feedback"
REPORTS = ("results/report.html", "results/similar.csv")


def write_tables(files: Transaction, results: Results, everyone: Iterable[Student], changes: Iterable[Change]) -> None:
    files.write(MARKS, _marks(results))
    files.write(GRADES, _grades(results, everyone))
    files.write(REVIEW, csv_text(Review._fields, results.review))
    files.write(CHANGES, _changes(changes))


def _marks(results: Results) -> str:
    header = ["student_id", "part", "typed", "verdict", "points", "note", "possible", "read_as", "adjustment", "source"]
    possible = {part: _text(points) for part, points in results.parts.items()}
    rows = (
        (
            student.id, part, mark.typed, mark.verdict, _text(mark.points), mark.note,
            possible[part], mark.read_as, mark.adjustment, mark.source or student.source,
        )
        for student in results.students
        for part, mark in student.marks.items()
    )  # fmt: skip
    return csv_text(header, rows)


def _grades(results: Results, everyone: Iterable[Student]) -> str:
    """An absent student has empty cells, which is not a score of zero."""
    possible, graded = _text(results.possible), {student.id: student for student in results.students}
    rows = []
    for student in everyone:
        if own := graded.get(student.id):
            rows.append([own.id, own.name, _text(own.total), possible, *[_text(m.points) for m in own.marks.values()]])
        else:
            rows.append([student.id, student.name, "", possible, *[""] * len(results.parts)])
    return csv_text(["student_id", "name", "total", "possible", *results.parts], rows)


def _changes(changes: Iterable[Change]) -> str:
    rows = ([_text(cell) if isinstance(cell, Fraction) else cell for cell in change] for change in changes)
    return csv_text(Change._fields, rows)


def _text(points: Fraction) -> str:
    return _ratio_text(points.as_integer_ratio())


@lru_cache(maxsize=4096)
def _ratio_text(ratio: tuple[int, int]) -> str:
    """By ratio, since a fraction is slow to hash."""
    return points_text(Fraction(*ratio))
