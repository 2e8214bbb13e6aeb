"""One run of grading, from matched responses to results. It touches no file."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from grader.exam.record import Record
from grader.files.progress import Progress
from grader.grading.attempts import Submission, choose_attempts
from grader.grading.marker import PartMark
from grader.grading.matching import Matching
from grader.grading.overrides import OVERRIDES, Overrides
from grader.grading.results import Adjustment, Results, Review, StudentMarks
from grader.grading.scoring import Scorer, mark_class
from grader.grading.settings import Attempt
from grader.notation.numbers import points_text

_SETTLED = (Adjustment.OVERRIDDEN, Adjustment.DROPPED, Adjustment.GIVEN)


@dataclass(frozen=True)
class Graded:
    results: Results
    earned: Sequence[Mapping[str, PartMark]]
    """For each of the results' students, before any adjustment."""


def floors_of(earlier: Results | None, never_lower: bool | None) -> dict[str, StudentMarks]:
    """The earlier marks that may not be lowered. A mark that was once kept stays so until that is undone."""
    if not earlier or never_lower is False:
        return {}
    if never_lower:
        return {student.id: student for student in earlier.students}
    return {
        each.id: StudentMarks(each.id, each.name, each.paper, each.source, kept)
        for each in earlier.students
        if (kept := {part: mark for part, mark in each.marks.items() if mark.adjustment is Adjustment.KEPT})
    }


def grade_class(
    record: Record,
    matching: Matching,
    attempt: Attempt,
    scorer: Scorer,
    overrides: Overrides,
    floors: Mapping[str, StudentMarks],
    progress: Progress,
) -> Graded:
    def score(submissions: Sequence[Submission]) -> list[Fraction]:
        return [scorer.total(earned) for earned in mark_class(record, submissions)]

    chosen, unsubmitted = choose_attempts(matching.responses, attempt, score)
    # Marks that are kept or overridden stand even for a student who is in none of the files.
    for each in floors.values():
        chosen.setdefault(each.id, Submission(each.id, each.paper, each.source, {}, {}))
    for student in overrides.marks if record.roster else ():
        chosen.setdefault(student, Submission(student, student, OVERRIDES, {}, {}))
    names = {student.id: student.name for student in matching.directory.students.values()}
    names |= {student: each.name for student, each in floors.items() if student not in names}
    submissions = [chosen[student] for student in names if student in chosen]
    earned = mark_class(record, submissions, progress)

    students, review = [], [*matching.unknown, *(each for each in unsubmitted if each.student_id not in chosen)]
    for submission, own in zip(submissions, earned, strict=True):
        student = submission.student
        floor = floors[student].marks if student in floors else {}
        marks = scorer.marks(own, submission.sources, floor, overrides.marks.get(student, {}))
        students.append(StudentMarks(student, names[student], submission.paper, submission.source, marks))
        if submission.doubts or any([each.review for each in own.values()]):  # noqa: C419
            review += _to_review(record, students[-1], submission, own)
    return Graded(Results(scorer.possible, tuple(students), tuple(review)), earned)


def _to_review(
    record: Record, student: StudentMarks, submission: Submission, earned: Mapping[str, PartMark]
) -> Iterator[Review]:
    reasons = {part: [each.review] for part, each in earned.items() if each.review}
    for part, reason in submission.doubts:
        if part:
            reasons.setdefault(part, []).append(reason)
        else:
            yield Review(student.id, student.name, reason=reason, source=student.source)
    row = record.paper_by_id[student.paper].row
    for question, variants in zip(record.exam.questions, record.variants, strict=True):
        for asked in question.parts:
            mark = student.marks[asked.label]
            if asked.label in reasons and mark.adjustment not in _SETTLED:
                yield Review(
                    student_id=student.id,
                    name=student.name,
                    part=asked.label,
                    typed=mark.typed,
                    reason=" ".join(reasons[asked.label]),
                    read_as=mark.read_as,
                    key=" ".join(variants[row].typed_key(asked.part, asked.tolerance)).strip(),
                    verdict=mark.verdict,
                    points=points_text(mark.points),
                    source=mark.source or student.source,
                )
