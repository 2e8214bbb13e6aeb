"""An exam file and a class become the exam's folder: record, tables, papers and keys."""

import codecs
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from grader.errors import InputError
from grader.exam.issue import issue
from grader.exam.keys import KeyRow, key_rows
from grader.exam.record import Paper, Record
from grader.exam.spec import Exam, load_exam
from grader.exam.storage import has_record, load_record, save_record
from grader.files.progress import Progress, silent
from grader.files.transaction import Transaction, transaction
from grader.grading.key_changes import ISSUED_KEYS
from grader.grading.overrides import OVERRIDES, OVERRIDES_HEADER
from grader.jobs import AnyPath
from grader.jobs.collector import collecting_seldom
from grader.lms import csv_text, read_roster
from grader.render.engines import Engine, parse_engine

KEY_TABLE = "instructor/key.csv"
RESPONSES = "instructor/responses.csv"


@dataclass(frozen=True)
class BuildSummary:
    papers: int
    new_papers: int
    engine: Engine
    """The one that was used: never `auto`."""
    warnings: tuple[str, ...]
    added: Path | None = None
    """After a rebuild, a PDF of only the papers that it added to print.pdf."""


@collecting_seldom()
def build(
    exam: AnyPath,
    out: AnyPath,
    *,
    roster: AnyPath | None = None,
    versions: int | None = None,
    engine: str = "auto",
    solutions: bool = False,
    progress: Progress = silent,
) -> BuildSummary:
    """Issue a paper for each student of `roster`, or lettered `versions`. Papers already in `out` stay as they are."""
    if (roster is None) == (versions is None):
        raise InputError("give either --roster FILE, for a paper each, or --versions N, for lettered versions.")
    chosen, out = parse_engine(engine), Path(out)
    spec = load_exam(Path(exam))
    _require_templates(spec)
    takers = read_roster(Path(roster)) if roster is not None else versions or 0
    with transaction(out) as files:
        earlier = load_record(out) if has_record(out) else None
        issued = issue(spec, takers, earlier)
        record, new = issued.record, issued.new_papers
        save_record(record, files)
        warnings = [
            *(() if isinstance(takers, int) else takers.warnings),
            *issued.warnings,
            *_write_tables(files, record, new),
        ]
        added = None
        if chosen is not Engine.NONE:
            from grader.render.printing import print_exam  # Slow to import, and `none` is meant to be quick.

            printed = print_exam(files, record, new, chosen, solutions, progress)
            chosen, added = printed.engine, printed.added
            warnings += printed.warnings
        elif solutions:
            warnings.append("--engine none makes no PDF, so there are no solutions. Build again with another engine.")
        elif new and (out / "students").exists():
            warnings.append("the added papers are not printed yet. Build again with another engine than none.")
    return BuildSummary(len(record.papers), len(new), chosen, tuple(warnings), added)


def _require_templates(exam: Exam) -> None:
    if exam.templates and not any(exam.templates.glob("*/*.jinja")):
        raise InputError(
            f"{exam.path}: templates: {exam.templates} holds no templates. "
            "They go in its latex and typst folders, with names such as latex/paper.tex.jinja."
        )


def _write_tables(files: Transaction, record: Record, new: Sequence[Paper]) -> Iterator[str]:
    """Yield warnings."""
    keys = csv_text(KeyRow._fields, key_rows(record, record.papers))
    files.write(KEY_TABLE, keys)
    issued_keys = files.folder / ISSUED_KEYS
    if not issued_keys.is_file():
        files.write(ISSUED_KEYS, keys)
    elif new:
        files.write(ISSUED_KEYS, _appended(issued_keys.read_bytes(), csv_text(KeyRow._fields, key_rows(record, new))))
    if not (files.folder / OVERRIDES).exists():
        files.write(OVERRIDES, csv_text(OVERRIDES_HEADER, []))

    responses = files.folder / RESPONSES
    if not responses.is_file():
        files.write(RESPONSES, _blank_responses(record, record.papers))
    elif new and record.roster:
        typed, rows = responses.read_bytes(), _blank_responses(record, new)
        if _has_same_form(typed, rows):
            files.write(RESPONSES, _appended(typed, rows))
        else:
            yield f"{responses} is no longer as it was written, so it is left alone. Add the new students' rows to it."


def _blank_responses(record: Record, papers: Sequence[Paper]) -> str:
    labels = [asked.label for asked in record.exam.parts]
    if record.roster is None:
        return csv_text(["student_id", "name", "version", *labels], [])
    names = {student.id: student.name for student in record.roster.students}
    rows = ([paper.id, names[paper.id], *[""] * len(labels)] for paper in papers)
    return csv_text(["student_id", "name", *labels], rows)


def _has_same_form(existing: bytes, table: str) -> bool:
    """A spreadsheet may have saved it with other columns, separators or encoding, which our rows would not match."""
    try:
        text = existing.removeprefix(codecs.BOM_UTF8).decode()
    except UnicodeDecodeError:
        return False
    return text.splitlines()[:1] == table.splitlines()[:1]


def _appended(existing: bytes, table: str) -> bytes:
    """The rows of `table`, without its header, after every byte that was there."""
    return existing + b"\n" * (not existing.endswith(b"\n")) + table.partition("\n")[2].encode()
