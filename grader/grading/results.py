"""What a run of grading found. It is kept in `record/marks.json`, since people edit and re-save `results/`."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from grader.errors import InputError, at
from grader.exam.storage import MAX_RECORD_FILE, RECORD
from grader.files.decoding import decode, read_bytes
from grader.files.schema import parse_json
from grader.files.transaction import Transaction

MARKS = f"{RECORD}/marks.json"


class Adjustment(StrEnum):
    """Why a mark is not simply what the answer earned."""

    NONE = ""
    KEPT = "kept"
    GIVEN = "given"
    DROPPED = "dropped"
    OVERRIDDEN = "overridden"


class Mark(NamedTuple):
    """One student's mark for one part. A tuple, because a large class has some hundred thousand."""

    typed: str
    verdict: str
    points: Fraction
    possible: Fraction
    """Zero for a dropped part."""
    credit: Fraction
    """The share of the part that the answer earned, before any override, drop or gift."""
    adjustment: Adjustment
    read_as: str
    note: str
    cause: str
    """The mistake or slip that explains a wrong answer, if any does."""
    value: float | None
    """What was typed, in SI."""
    source: str = ""
    """The file and line of this answer, if they are not those of the student's response."""

    @property
    def overridden(self) -> bool:
        return self.adjustment is Adjustment.OVERRIDDEN

    @property
    def dropped(self) -> bool:
        return self.adjustment is Adjustment.DROPPED


@dataclass(frozen=True)
class StudentMarks:
    id: str
    name: str
    paper: str
    """The paper's id: the student's own, or a version's letter."""
    source: str
    """The file and line of the response that was marked."""
    marks: Mapping[str, Mark]
    """By label, in the exam's order."""

    @cached_property
    def total(self) -> Fraction:
        ratios = [mark.points.as_integer_ratio() for mark in self.marks.values()]
        common = math.lcm(*[denominator for _, denominator in ratios])  # Adding fractions one by one is slow.
        return Fraction(sum([numerator * common // denominator for numerator, denominator in ratios]), common)


class Review(NamedTuple):
    """Something that needs a person. `part` is empty if it concerns a whole response."""

    student_id: str
    name: str = ""
    part: str = ""
    typed: str = ""
    reason: str = ""
    read_as: str = ""
    key: str = ""
    verdict: str = ""
    points: str = ""
    source: str = ""


@dataclass(frozen=True)
class Results:
    parts: Mapping[str, Fraction]
    """The points possible for each label. Zero for a dropped part."""
    students: tuple[StudentMarks, ...]
    """Those who were graded. An absent student is not here."""
    review: tuple[Review, ...]

    @property
    def possible(self) -> Fraction:
        return sum(self.parts.values(), Fraction())


def has_results(folder: Path) -> bool:
    return (folder / MARKS).is_file()


def save_results(results: Results, files: Transaction) -> None:
    encode = json.JSONEncoder(ensure_ascii=False, default=str, separators=(",", ":")).encode
    with files.path(MARKS).open("w", encoding="utf-8", newline="\n") as file:
        file.write(f'{{"parts":{encode(dict(results.parts))},\n"review":{encode(results.review)},\n"students":[')
        for place, each in enumerate(results.students):
            row = (each.id, each.name, each.paper, each.source, list(each.marks.values()))
            file.write(("," if place else "") + "\n" + encode(row))
        file.write("\n]}\n")


def load_results(folder: Path) -> Results:
    """The last run's marks. Call it inside `transaction(folder)`."""
    if not has_results(folder):
        raise InputError(f"{folder}: has not been graded yet. Run `grader grade` first.")
    content = read_bytes(folder / MARKS, MAX_RECORD_FILE)
    with at(f"{folder / MARKS}: cannot be used, so restore it from a backup, or delete it and grade again"):
        try:
            return _restored(parse_json(decode(content)))
        except (ValueError, TypeError, LookupError, AttributeError, ZeroDivisionError) as error:
            raise InputError(f"it is damaged ({error}).") from error


def _restored(stored: Any) -> Results:
    fraction, adjustment = cache(Fraction), cache(Adjustment)
    shared = lru_cache(maxsize=4096)(str)  # Verdicts and notes repeat, and need be held only once.

    def mark(row: list[Any]) -> Mark:
        typed, verdict, points, possible, credit, adjusted, read_as, note, cause, *rest = row
        shares = fraction(points), fraction(possible), fraction(credit)
        return Mark(typed, shared(verdict), *shares, adjustment(adjusted), read_as, shared(note), shared(cause), *rest)

    parts = {label: fraction(points) for label, points in stored["parts"].items()}
    students = tuple(
        StudentMarks(student, name, paper, source, dict(zip(parts, map(mark, marks), strict=True)))
        for student, name, paper, source, marks in stored["students"]
    )
    return Results(parts, students, tuple(Review(*row) for row in stored["review"]))
