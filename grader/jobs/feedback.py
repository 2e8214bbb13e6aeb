"""A PDF for each student: what they typed, how it was read, the key, the mark and why, and the worked solution."""

from collections.abc import Sequence
from functools import partial

from grader.exam.record import Record
from grader.files.names import file_names
from grader.files.progress import Progress, silent
from grader.files.transaction import Transaction
from grader.render.batches import Shortfalls, batches, in_parallel
from grader.render.feedback import FeedbackSheet, feedback_document
from grader.render.paper import masthead
from grader.render.pdf import split
from grader.render.typst import Typst

FEEDBACK = "results/feedback"


def write_feedback(
    files: Transaction, record: Record, sheets: Sequence[FeedbackSheet], progress: Progress = silent
) -> list[str]:
    """Typst sets these on every machine, since a student may type any character. Return warnings.

    Sheets from an earlier run that are not among `sheets` are removed, so that no stale mark is handed back.
    """
    exam, head = record.exam, masthead(record.exam)
    typst = Typst(exam.paper, exam.templates)
    shortfalls = Shortfalls(typst.title, typst.mend_for_fonts)
    issued = {paper.id: paper.file_name for paper in record.papers} if record.roster else {}
    names = file_names((sheet.id for sheet in sheets), issued)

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
    written = {names[sheet.id].casefold() for sheet in sheets}
    for stale in (files.folder / FEEDBACK).glob("*.pdf"):
        if stale.stem.casefold() not in written:
            files.remove(f"{FEEDBACK}/{stale.name}")
    return list(shortfalls.warnings())
