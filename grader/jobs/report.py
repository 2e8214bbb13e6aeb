"""`grader report`: a graded folder gets its class report and its list of similar answers."""

from dataclasses import dataclass
from pathlib import Path

from grader.exam.storage import load_record
from grader.files.transaction import transaction
from grader.grading import load_results
from grader.lms import csv_text
from grader.report.copying import find_copies
from grader.report.evidence import class_answers
from grader.report.page import Similar, report_page

REPORT, SIMILAR = "results/report.html", "results/similar.csv"


@dataclass(frozen=True)
class ReportSummary:
    students: int
    similar: int
    to_review: int


def report(folder: Path) -> ReportSummary:
    """It reads the last run's marks, and changes none."""
    with transaction(folder) as files:
        record, results = load_record(folder), load_results(folder)
        students = results.students
        similar = [
            Similar(students[match.student], students[match.source], match.parts, match.chance)
            for match in find_copies(record, class_answers(record, results))
        ]
        rows = [
            (
                each.student.id,
                each.source.id,
                " ".join(each.parts),
                f"{each.chance:.1e}",
                each.student.name,
                each.source.name,
            )
            for each in similar
        ]
        files.write(SIMILAR, csv_text(["student_id", "source_id", "parts", "chance", "name", "source_name"], rows))
        files.write(REPORT, report_page(record, results, similar))
    return ReportSummary(len(students), len(similar), len(results.review))
