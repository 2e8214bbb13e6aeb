"""A PDF for each student: what they typed, how it was read, the key, the mark and why, and the worked solution."""

from collections.abc import Sequence
from functools import partial

from grader.exam.record import Record
from grader.files.names import file_names
from grader.files.progress import Progress, silent
from grader.files.transaction import Transaction
from grader.grading.class_marks import Graded
from grader.grading.marker import PartMark
from grader.grading.result_tables import FEEDBACK
from grader.grading.results import Mark
from grader.notation.prose import Prose, as_prose
from grader.render.batches import Shortfalls, batches, in_parallel
from grader.render.feedback import OVERRIDDEN, FeedbackSheet, PartFeedback, feedback_document
from grader.render.paper import masthead
from grader.render.pdf import split
from grader.render.typst import Typst


def feedback_sheets(record: Record, graded: Graded) -> list[FeedbackSheet]:
    def part(label: str, mark: Mark, earned: PartMark) -> PartFeedback:
        added = mark.note.removeprefix(earned.note)
        note = as_prose(mark.note) if mark.overridden else Prose(earned.note_prose + as_prose(added))
        verdict = OVERRIDDEN if mark.overridden else mark.verdict
        return PartFeedback(label, mark.typed, mark.read_as, verdict, mark.points, mark.possible, note)

    sheets, possible = [], graded.results.possible
    for each, earned in zip(graded.results.students, graded.earned, strict=True):
        parts = tuple(part(label, mark, earned[label]) for label, mark in each.marks.items())
        sheets.append(FeedbackSheet(each.id, each.name, record.paper_by_id[each.paper], each.total, possible, parts))
    return sheets


def write_feedback(
    files: Transaction, record: Record, sheets: Sequence[FeedbackSheet], progress: Progress = silent
) -> list[str]:
    """Typst sets these on every machine, since a student may type any character. Return warnings.

    Sheets from an earlier run that are not among `sheets` are removed, so that no stale mark is handed back.
    """
    exam, head = record.exam, masthead(record.exam)
    typst = Typst(exam.paper, exam.templates)
    shortfalls = Shortfalls(typst.title, typst.mend_for_fonts)
    ids = [sheet.id for sheet in sheets]
    names = _names(record, ids)

    def write(batch: Sequence[FeedbackSheet]) -> int:
        bodies = [typst.body(feedback_document(record, head, sheet)) for sheet in batch]
        run = typst.run(bodies)
        shortfalls.note(bodies, run)
        titles = [f"{exam.title}: feedback for {sheet.id}" for sheet in batch]
        for sheet, pdf in zip(batch, split(run.pdf, run.page_counts, titles), strict=True):
            files.write(f"{FEEDBACK}/{names[sheet.id]}.pdf", pdf)
        return len(batch)

    done = 0
    for count in in_parallel(partial(write, batch) for batch in batches(sheets, typst.batch)):
        done += count
        progress("Writing feedback", done, len(sheets))
    remove_feedback(files, record, ids, keep=ids)
    return list(shortfalls.warnings())


def remove_feedback(files: Transaction, record: Record, graded: Sequence[str], keep: Sequence[str]) -> int:
    """Remove every sheet but those of `keep`, who are among the students that were `graded`. Return how many."""
    names = _names(record, graded)
    kept = {names[student].casefold() for student in keep}
    stale = [path for path in (files.folder / FEEDBACK).glob("*.pdf") if path.stem.casefold() not in kept]
    for path in stale:
        files.remove(f"{FEEDBACK}/{path.name}")
    return len(stale)


def _names(record: Record, ids: Sequence[str]) -> dict[str, str]:
    return file_names(ids, {paper.id: paper.file_name for paper in record.papers} if record.roster else {})
