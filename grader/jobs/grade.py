"""Files of responses become marks, grades, a list to review and a gradebook."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from grader.bank.schema import Kind
from grader.errors import InputError, at, some_of
from grader.exam.record import Record
from grader.exam.storage import load_record
from grader.files.progress import Progress, silent
from grader.files.transaction import Transaction, transaction
from grader.grading.changes import Change, changes
from grader.grading.class_marks import Graded, floors_of, grade_class
from grader.grading.copies import COPIES, Copy, keep_copies, kept_copies
from grader.grading.key_changes import key_warnings
from grader.grading.matching import Matching, known_ids, match_students, require_versions
from grader.grading.overrides import OVERRIDES, read_overrides
from grader.grading.result_tables import FEEDBACK, GRADEBOOK, REPORTS, write_tables
from grader.grading.results import Adjustment, Results, StudentMarks, has_results, load_results, save_results
from grader.grading.scoring import Scorer
from grader.grading.settings import Attempt, Settings, load_settings, parse_attempt, save_settings
from grader.jobs import AnyPath
from grader.jobs.collector import collecting_seldom
from grader.lms.gradebooks import gradebook, parse_lms
from grader.lms.response import Responses
from grader.lms.responses import read_responses
from grader.lms.roster import Lms, Roster, Student


@dataclass(frozen=True)
class GradeSummary:
    graded: int
    absent: int
    unknown: int
    """Responses that could not be given to a student or a version. Each is also among those to review."""
    to_review: int
    changed: int
    """Marks that differ from the previous run."""
    lms: str
    """The one that the gradebook is written for."""
    warnings: tuple[str, ...]


@collecting_seldom()
def grade(
    folder: AnyPath,
    responses: AnyPath | Iterable[AnyPath] = (),
    *,
    attempt: str | None = None,
    lms: str | None = None,
    feedback: bool = False,
    assignment: str | None = None,
    columns: str | None = None,
    add: bool = False,
    match: Mapping[str, str] | None = None,
    drop: Iterable[str] = (),
    give: Iterable[str] = (),
    restore: Iterable[str] = (),
    never_lower: bool | None = None,
    progress: Progress = silent,
) -> GradeSummary:
    """Grade an exam's folder. The arguments are the options of `grader grade`.

    With no `responses`, or with `add`, the last run's files are graded again, and its `attempt`, `lms` and
    `assignment` hold. Otherwise the attempt is "last" and the LMS is the roster's, unless they are given.
    """
    folder = Path(folder)
    paths = [Path(responses)] if isinstance(responses, str | os.PathLike) else [Path(each) for each in responses]
    if not folder.is_dir():
        raise InputError(
            f"{folder}: is not a folder. Give the one that `grader build --out` wrote, then the responses."
        )
    with transaction(folder) as files:
        record, last = load_record(folder), load_settings(folder)
        copies = _copies(files, last, paths, columns, add)
        settings = _settings(last, copies, bool(paths) and not add, attempt, lms, assignment).with_matches(match or {})
        settings = settings.with_parts([asked.label for asked in record.exam.parts], drop, give, restore)
        read = [_read(copy, record) for copy in copies]
        matching = match_students(record, [each for file in read for each in file.responses], settings.matches)
        scorer = Scorer.of(record, settings)
        overrides = read_overrides(folder / OVERRIDES, matching.directory, scorer.possible, bool(record.roster))
        earlier = load_results(folder) if has_results(folder) else None
        floors = floors_of(earlier, never_lower)
        graded = grade_class(record, matching, settings.attempt, scorer, overrides, floors, progress)
        results = graded.results
        changed = list(changes(earlier, results)) if earlier else []

        everyone = _everyone(record, matching, results)
        upload = settings.lms or (record.roster.lms if record.roster else read[0].lms)
        warnings = [
            *(f"{copy.path}: {each}" for copy, file in zip(copies, read, strict=True) for each in file.warnings),
            *_unanswered(record, read, settings),
            *matching.warnings,
            *overrides.warnings,
            *key_warnings(record, folder),
            *_standing(settings, last, results, attempt),
            *_now_absent(changed, last, settings, folder),
            *_write_gradebook(files, record, matching, results, everyone, upload, settings.assignment),
            *_remove_stale(files, record, earlier, results, feedback),
        ]
        save_settings(settings, files)
        save_results(results, files)
        write_tables(files, results, everyone.values(), changed)
        if feedback:
            warnings += _write_feedback(files, record, graded, progress)
    return GradeSummary(
        graded=len(results.students),
        absent=len(everyone) - len(results.students),
        unknown=len({(each.student_id, each.name) if each.student_id else each.source for each in matching.unknown}),
        to_review=len(results.review),
        changed=len(changed),
        lms=upload.value,
        warnings=tuple(warnings),
    )


def _copies(files: Transaction, last: Settings, paths: Sequence[Path], columns: str | None, add: bool) -> list[Copy]:
    kept = last.files if add or not paths else ()
    if columns and not paths:
        kept = tuple(each.model_copy(update={"columns": columns}) for each in kept)
    copies = [*kept_copies(files.folder, kept), *keep_copies(files, paths, columns)]
    if not copies:
        raise InputError(
            f"{files.folder}: has not been graded yet, so name a file of responses after it, "
            f"such as {files.folder / 'instructor' / 'responses.csv'}."
        )
    return list({copy.kept.name: copy for copy in copies}.values())


def _settings(
    last: Settings,
    copies: Sequence[Copy],
    is_afresh: bool,
    attempt: str | None,
    lms: str | None,
    assignment: str | None,
) -> Settings:
    usual = Settings() if is_afresh else last
    return last.model_copy(
        update={
            "files": tuple(copy.kept for copy in copies),
            "attempt": parse_attempt(attempt) if attempt else usual.attempt,
            "lms": parse_lms(lms) if lms else usual.lms,
            "assignment": (assignment or "").strip() or usual.assignment,
        }
    )


def _read(copy: Copy, record: Record) -> Responses:
    parts = [asked.label for asked in record.exam.parts]
    sketches = [asked.label for asked in record.exam.parts if asked.part.kind is Kind.SKETCH]
    with at(copy.path):
        read = read_responses(copy.content, copy.kept.name, parts, on_paper=sketches, mapping=copy.kept.columns)
        require_versions(record, read.responses)
    return read


def _everyone(record: Record, matching: Matching, results: Results) -> dict[str, Student]:
    """Without a roster, a student whose version is not known is neither graded nor absent."""
    known = matching.directory.students
    students = {key: student for key, student in known.items() if record.roster or key in matching.responses}
    kept = (each for each in results.students if each.id not in students)
    return students | {each.id: known.get(each.id) or Student(id=each.id, name=each.name) for each in kept}


def _unanswered(record: Record, read: Sequence[Responses], settings: Settings) -> Iterator[str]:
    asked = {*settings.dropped, *settings.given}
    responses = [each for file in read for each in file.responses]
    for each in responses:
        asked.update(each.answers)
    missing = [
        each.label for each in record.exam.parts if each.label not in asked and each.part.kind is not Kind.SKETCH
    ]
    if missing and any(each.answers for each in responses):
        yield f"no file has any answer to {', '.join(missing)}, so everyone has a blank there."


def _standing(settings: Settings, last: Settings, results: Results, attempt: str | None) -> Iterator[str]:
    """Decisions that outlast the run in which they were made."""
    if settings.dropped:
        yield f"dropped from the exam: {', '.join(settings.dropped)}. Undo that with --restore."
    if settings.given:
        yield f"everyone has the points for {', '.join(settings.given)}. Undo that with --restore."
    if kept := sum(mark.adjustment is Adjustment.KEPT for each in results.students for mark in each.marks.values()):
        yield f"earlier marks that are kept from being lowered: {kept}. Undo that with --allow-lower."
    if not attempt and settings.attempt is not last.attempt:
        yield f"the previous run marked the {last.attempt} attempt, and this one the {Attempt.LAST}. See --attempt."


def _now_absent(changed: Sequence[Change], last: Settings, settings: Settings, folder: Path) -> Iterator[str]:
    if absent := list(dict.fromkeys(change.student_id for change in changed if change.new_points is None)):
        unread = " ".join(str(folder / COPIES / each.name) for each in last.files if each not in settings.files)
        mend = f" A run grades only the files that it is given. To bring them back, grade again with --add {unread}"
        who = "1 student who had marks is" if len(absent) == 1 else f"{len(absent)} students who had marks are"
        yield f"{who} now absent: {some_of(absent)}.{mend if unread else ''}"


def _write_gradebook(
    files: Transaction,
    record: Record,
    matching: Matching,
    results: Results,
    everyone: Mapping[str, Student],
    lms: Lms,
    assignment: str | None,
) -> Sequence[str]:
    roster = record.roster or Roster()
    students = [everyone[each.id] for each in results.students]
    if lms is not roster.lms:
        students = [known_ids(student, matching.responses.get(student.id, ())) for student in students]
    totals = [(student, each.total) for student, each in zip(students, results.students, strict=True)]
    written = gradebook(lms, roster, totals, results.possible, assignment or record.exam.title)
    files.write(GRADEBOOK, written.text)
    return written.warnings


def _remove_stale(
    files: Transaction, record: Record, earlier: Results | None, results: Results, feedback: bool
) -> Iterator[str]:
    """Nothing is left in `results/` that shows other marks than these."""
    reports = [name for name in REPORTS if (files.folder / name).exists()]
    has_sheets = not feedback and any((files.folder / FEEDBACK).glob("*.pdf"))
    if not (reports or has_sheets):
        return
    before = {each.id: _shown(each) for each in earlier.students} if earlier else {}
    now = {each.id: _shown(each) for each in results.students}
    if reports and (before != now or not earlier or earlier.review != results.review):
        for name in reports:
            files.remove(name)
        yield "the class report no longer matched the marks, and was removed. Run `grader report` again."
    if has_sheets:
        from grader.jobs.feedback import remove_feedback

        if remove_feedback(files, record, list(before), [each for each in before if before[each] == now.get(each)]):
            yield "feedback that no longer matched the marks was removed. Write it again with --feedback."


def _shown(student: StudentMarks) -> object:
    return student.paper, [mark._replace(source="") for mark in student.marks.values()]


def _write_feedback(files: Transaction, record: Record, graded: Graded, progress: Progress) -> list[str]:
    from grader.jobs.feedback import feedback_sheets, write_feedback  # Slow to import.

    return write_feedback(files, record, feedback_sheets(record, graded), progress)
