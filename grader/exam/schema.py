"""The form of an exam file."""

import datetime
from fractions import Fraction
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from grader.bank.schema import AnyTolerance, OneOrMore
from grader.errors import InputError
from grader.files.schema import Table, parsed_by
from grader.marking.rules import Rules
from grader.notation.prose import Prose, paragraphs
from grader.units import DEFAULT_TOLERANCE, System

EVERY_PART = "*"
MAX_POINTS = 1_000_000


def _points(text: str) -> Fraction:
    try:
        points = Fraction(str(float(text)))
    except ValueError:
        raise InputError(f"'{text}' is not a number of points. Write it like 10 or 2.5.") from None
    if not 0 <= points <= MAX_POINTS:
        raise InputError(f"points must be from 0 to {MAX_POINTS}.")
    return points


def _prose(text: str) -> Prose:
    paragraphs(Prose(text))
    return Prose(text)


def _date_in_words(value: Any) -> Any:
    return f"{value.day} {value:%B %Y}" if isinstance(value, datetime.date) else value


_lower = BeforeValidator(lambda value: value.strip().lower() if isinstance(value, str) else value)
_by_part = BeforeValidator(lambda value: value if isinstance(value, dict) else {EVERY_PART: value})
Words = Annotated[str, parsed_by(str)]


class ProblemEntry(Table):
    id: str
    parts: OneOrMore[str] | None = None
    points: Annotated[dict[str, Annotated[Fraction, parsed_by(_points)]], _by_part] = {}  # noqa: RUF012
    tolerance: Annotated[dict[str, AnyTolerance], _by_part] = {}  # noqa: RUF012
    units: Annotated[System, _lower] | None = None


class ExamFile(Rules):
    title: Words = "Exam"
    course: Words = ""
    date: Annotated[Words, BeforeValidator(_date_in_words)] = ""
    instructions: Annotated[Prose, parsed_by(_prose)] = Prose("")
    seed: Words
    units: Annotated[System, _lower] = System.SI
    paper: Annotated[Literal["a4", "letter"], _lower] | None = None
    tolerance: AnyTolerance = DEFAULT_TOLERANCE
    bank: OneOrMore[str] = ()
    templates: str | None = None
    problem: tuple[ProblemEntry, ...] = Field(min_length=1, max_length=200)
