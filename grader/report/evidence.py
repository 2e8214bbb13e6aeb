"""A graded class's marks as the arrays that the search for copies reads."""

import numpy as np

from grader.exam.record import Record
from grader.grading import Results
from grader.marking import Verdict
from grader.mechanics.arrays import Array
from grader.report.copying import Answers, Mask, compared_parts

FEWEST_FIGURES = 3
MOST_REPEATS = 2
"""A number typed for more parts than this was worked out for none of them."""


def class_answers(record: Record, results: Results) -> Answers:
    parts = compared_parts(record)
    units = {asked.label: asked.part.unit[q.system] for q in record.exam.questions for asked in q.parts}
    marks = [student.marks[asked.label] for student in results.students for asked in parts]
    shape = len(results.students), len(parts)
    values = np.array([mark.value for mark in marks], dtype=np.float64).reshape(shape)
    correct = np.array([mark.verdict == Verdict.CORRECT for mark in marks], dtype=np.bool_).reshape(shape)
    followed = [mark.verdict == Verdict.CARRIED or mark.cause.startswith("mistake:") for mark in marks]
    return Answers(
        papers=np.array([record.paper_by_id[student.paper].row for student in results.students], dtype=np.intp),
        values=values,
        correct=correct,
        explained=correct | np.array(followed, dtype=np.bool_).reshape(shape),
        guess=_guesses(np.abs(values) / [units[asked.label].factor for asked in parts]),
    )


def _guesses(numbers: Array) -> Mask:
    with np.errstate(all="ignore"):
        leading = numbers / 10 ** (np.floor(np.log10(numbers)) - FEWEST_FIGURES + 2)
        is_round = np.abs(leading - np.round(leading)) < 1e-6
    repeats = sum(np.isclose(numbers, column[:, None], rtol=1e-9, atol=0) for column in numbers.T)
    return np.asarray(is_round | (repeats > MOST_REPEATS))
