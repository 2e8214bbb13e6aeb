"""What a class got wrong: the named mistakes and the general slips, ranked by how many students made them."""

from collections import defaultdict
from dataclasses import dataclass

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
    places = {asked.label: place for place, q in enumerate(record.exam.questions) for asked in q.parts}
    seen: dict[tuple[int | None, str], dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for row, student in enumerate(results.students):
        for label, mark in student.marks.items():
            if mark.cause:
                seen[None if mark.cause in _SLIPS else places[label], mark.cause][label].append(row)
    named, general = [], []
    for (place, cause), rows in seen.items():
        parts, students = tuple(label for label in places if label in rows), set().union(*rows.values())
        if place is None:
            general.append(Lesson(as_prose(_SLIPS[Cause(cause)]), "", parts, len(students)))
            continue
        problem = record.exam.questions[place].problem
        for number, mistake in enumerate(problem.mistakes, 1):
            if cause == f"mistake:{number}":
                paper = record.paper_by_id[results.students[min(students)].paper]
                says = record.variants[place][paper.row].say(mistake.says)
                named.append(Lesson(says, problem.title, parts, len(students)))
    return _ranked(named), _ranked(general)


def _ranked(found: list[Lesson]) -> list[Lesson]:
    return sorted(found, key=lambda lesson: -lesson.students)
