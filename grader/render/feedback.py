"""What goes on a student's feedback sheet."""

from dataclasses import dataclass
from fractions import Fraction

from grader.exam.record import Paper, Record
from grader.notation.numbers import points_text
from grader.notation.prose import Prose
from grader.render.paper import POINT_PLACES, Masthead, printed_problems
from grader.render.solution import solutions_of
from grader.render.typesetter import Document, Holder

LONGEST_TYPED = 1000
OVERRIDDEN = "overridden"
"""In the place of a verdict, which the instructor's own mark may contradict."""
_VERDICTS = {
    OVERRIDDEN: "Marked by the instructor",
    "correct": "Correct",
    "carried": "Correct, given your earlier answer",
    "incorrect": "Incorrect",
    "unreadable": "Could not be read",
    "blank": "No answer",
}


@dataclass(frozen=True)
class PartFeedback:
    label: str
    """1a, 1b, 2a."""
    typed: str
    read_as: str
    """Plain text. Empty if nothing was read."""
    verdict: str
    points: Fraction | float
    possible: Fraction | float
    note: Prose = Prose("")  # noqa: RUF009


@dataclass(frozen=True)
class FeedbackSheet:
    id: str
    """The student's, which is not the paper's if the versions are lettered."""
    name: str
    paper: Paper
    total: Fraction | float
    possible: Fraction | float
    parts: tuple[PartFeedback, ...]


@dataclass(frozen=True)
class PrintedMark:
    typed: str
    read_as: str
    verdict: str
    score: str
    note: Prose


def feedback_document(record: Record, head: Masthead, sheet: FeedbackSheet) -> Document:
    parts = {part.label: part for part in sheet.parts}
    scores = []
    for question in record.exam.questions:
        own = [parts[asked.label] for asked in question.parts if asked.label in parts]
        scores.append(_score(sum(part.points for part in own), sum(part.possible for part in own)))
    content = {
        "exam": head,
        "score": _score(sheet.total, sheet.possible),
        "solutions": solutions_of(record, sheet.paper, printed_problems(record, sheet.paper)),
        "scores": scores,
        "marks": {label: _printed_mark(part) for label, part in parts.items()},
    }
    return Document("feedback", Holder(sheet.id, sheet.name, "" if record.roster else sheet.paper.id), content)


def _score(points: Fraction | float, possible: Fraction | float) -> str:
    return f"{points_text(points, POINT_PLACES)} of {points_text(possible, POINT_PLACES)}"


def _printed_mark(part: PartFeedback) -> PrintedMark:
    typed = part.typed.strip()
    if len(typed) > LONGEST_TYPED:
        typed = f"{typed[:LONGEST_TYPED]} … (and {len(typed) - LONGEST_TYPED} more characters)"
    verdict = _VERDICTS.get(part.verdict, part.verdict.capitalize())
    return PrintedMark(typed, part.read_as, verdict, _score(part.points, part.possible), part.note)
