"""`grader export`: an exam file becomes a quiz for Canvas or Moodle."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from grader.errors import InputError
from grader.exam.issue import issue
from grader.exam.spec import load_exam
from grader.export import canvas, moodle
from grader.export.collecting import boxes
from grader.export.pools import left_out
from grader.files.transaction import write_file


@dataclass(frozen=True)
class ExportSummary:
    parts: int
    warnings: tuple[str, ...]


def export(exam_file: Path, to: Literal["canvas", "moodle"], out: Path, variants: int | None) -> ExportSummary:
    """Pools of `variants`, which are the versions A, B, ... of `build --versions`; or with None, a collecting quiz."""
    exam = load_exam(exam_file)
    if out.exists() and out.samefile(exam_file):
        raise InputError(f"{out}: is the exam file itself. Give another name to --out.")
    warnings = list(left_out(exam, collect=variants is None))
    parts = len(exam.parts) - len(warnings)
    if not parts:
        raise InputError(f"{exam_file}: no part can be exported: {' '.join(warnings)} Ask a numeric part.")
    writer = canvas if to == "canvas" else moodle
    if variants is None:
        write_file(out, writer.collecting_quiz(exam, list(boxes(exam))))
    else:
        issued = issue(exam, variants)
        warnings += issued.warnings
        write_file(out, writer.marking_quiz(issued.record))
    return ExportSummary(parts, tuple(warnings))
