"""The class report as one HTML page, which loads nothing else."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from grader.exam.record import Record
from grader.grading import Results, StudentMarks
from grader.notation.numbers import number_text, points_text
from grader.render.html import html_templates
from grader.report.analysis import analyse
from grader.report.lessons import lessons

SMALL_CLASS = 50
"""Below this, a correlation's standard error is over 0.14."""
HARD, WEAK = 0.5, 0.2
MOST_ROWS = 100


@dataclass(frozen=True)
class Similar:
    student: StudentMarks
    source: StudentMarks
    parts: tuple[str, ...]
    chance: float


def report_page(record: Record, results: Results, similar: Sequence[Similar]) -> str:
    templates = html_templates()
    templates.filters.update(points=lambda points: points_text(points, 2), number=number_text, odds=_odds)
    mistakes, slips = lessons(record, results)
    return templates.get_template("report/report.html.jinja").render(
        exam=record.exam,
        lettered=record.roster is None,
        absent=len(record.papers) - len(results.students) if record.roster else 0,
        analysis=analyse(record, results) if results.students else None,
        mistakes=mistakes,
        slips=slips,
        review=results.review,
        similar=similar,
        small_class=SMALL_CLASS,
        hard=HARD,
        weak=WEAK,
        most_rows=MOST_ROWS,
    )


def _odds(chance: float) -> str:
    """No finer than the method deserves."""
    if chance <= 1e-6:
        return "under 1 in a million"
    return f"under 1 in {10 ** (power := math.floor(-math.log10(chance))) * math.floor(10**-power / chance):,}"
