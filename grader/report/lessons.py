"""What a class got wrong: the named mistakes and the general slips, ranked by how many students made them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from grader.bank.wording import Wording
from grader.exam.record import Record
from grader.grading import Results
from grader.marking import Cause
from grader.notation.prose import Prose, as_prose

_SLIPS = {
    Cause.SIGN: "The right size with the wrong sign.",
    Cause.DEGREES: "Degrees taken for radians, or the reverse.",
    Cause.REVOLUTIONS: "Revolutions taken for radians, or minutes for seconds.",
    Cause.POWER_OF_TEN: "Wrong by a power of ten.",
    Cause.WRONG_UNIT: "A unit of the wrong kind.",
    Cause.OTHER_UNIT: "A bare number in another unit than the one asked for.",
    Cause.NEAR_MISS: "A miss by less than twice the tolerance.",
    Cause.ROUNDING: "Rounded too far.",
    Cause.MISSING_UNIT: "No unit, where one was required.",
    Cause.FIGURES: "Too many or too few significant figures.",
}


@dataclass(frozen=True)
class Lesson:
    says: Prose
    """A named mistake's message, with the values of the first student who made it."""
    problem: str
    """Its title. Empty for a general slip."""
    parts: tuple[str, ...]
    students: int


def lessons(record: Record, results: Results) -> tuple[list[Lesson], list[Lesson]]:
    """The named mistakes, and the general slips. A student counts once for each, however many parts show it."""
    shown: dict[tuple[str, str], list[int]] = defaultdict(list)
    for row, student in enumerate(results.students):
        for label, mark in student.marks.items():
            if mark.cause:
                shown[label, mark.cause].append(row)

    def made(labels: Iterable[str], causes: Sequence[str]) -> tuple[tuple[str, ...], set[int]]:
        rows = {label: [row for cause in causes for row in shown[label, cause]] for label in labels}
        return tuple(label for label in rows if rows[label]), set().union(*rows.values())

    named, general = [], []
    for question, variants in zip(record.exam.questions, record.variants, strict=True):
        # One slip may be written for several steps, in the same words.
        alike: dict[Wording, list[str]] = defaultdict(list)
        for number, mistake in enumerate(question.problem.mistakes, 1):
            alike[mistake.says].append(f"mistake:{number}")
        for says, causes in alike.items():
            parts, rows = made((asked.label for asked in question.parts), causes)
            if rows:
                first = variants[record.paper_by_id[results.students[min(rows)].paper].row]
                named.append(Lesson(first.say(says), question.problem.title, parts, len(rows)))
    for cause, words in _SLIPS.items():
        parts, rows = made(results.parts, [cause])
        if rows:
            general.append(Lesson(as_prose(words), "", parts, len(rows)))
    return _ranked(named), _ranked(general)


def _ranked(found: list[Lesson]) -> list[Lesson]:
    return sorted(found, key=lambda lesson: -lesson.students)
