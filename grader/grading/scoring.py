"""Submissions become marks: first what each answer earned, and then what the instructor has decided."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from grader.exam.record import Record
from grader.files.progress import Progress, silent
from grader.grading.attempts import Submission
from grader.grading.marker import PartMark, mark_question
from grader.grading.overrides import Override
from grader.grading.results import Adjustment, Mark
from grader.grading.settings import Settings

NO_POINTS = Fraction(0)
_NOTES = {
    Adjustment.KEPT: "Your earlier, higher mark stands.",
    Adjustment.GIVEN: "Everyone has the points for this part.",
    Adjustment.DROPPED: "This part does not count.",
}


def mark_class(
    record: Record, submissions: Sequence[Submission], progress: Progress = silent
) -> list[dict[str, PartMark]]:
    rows = [record.paper_by_id[each.paper].row for each in submissions]
    typed = [each.answers for each in submissions]
    marks: list[dict[str, PartMark]] = [{} for _ in submissions]
    for question, variants in zip(record.exam.questions, record.variants, strict=True) if submissions else ():
        for own, more in zip(
            marks, mark_question(question, variants.take(rows), typed, record.exam.rules), strict=True
        ):
            own.update(more)
        progress("Marking", question.number, len(record.variants))
    return marks


class _Shares(dict[tuple[int, int], Fraction]):
    """The points for each share of one part. A class earns only a few, and fractions are slow to multiply."""

    def __init__(self, possible: Fraction) -> None:
        self.possible = possible

    def __missing__(self, share: tuple[int, int]) -> Fraction:
        return self.setdefault(share, Fraction(*share) * self.possible)


@dataclass(frozen=True)
class Scorer:
    shares: Mapping[str, _Shares]
    for_everyone: Mapping[str, Adjustment]

    @classmethod
    def of(cls, record: Record, settings: Settings) -> "Scorer":
        parts = record.exam.parts
        return cls(
            {each.label: _Shares(NO_POINTS if each.label in settings.dropped else each.points) for each in parts},
            dict.fromkeys(settings.given, Adjustment.GIVEN) | dict.fromkeys(settings.dropped, Adjustment.DROPPED),
        )

    @property
    def possible(self) -> dict[str, Fraction]:
        return {part: shares.possible for part, shares in self.shares.items()}

    def total(self, earned: Mapping[str, PartMark]) -> Fraction:
        counted = (part for part in earned if part not in self.for_everyone)
        return sum((self.shares[part][earned[part].credit.as_integer_ratio()] for part in counted), NO_POINTS)

    def marks(
        self,
        earned: Mapping[str, PartMark],
        sources: Mapping[str, str],
        floors: Mapping[str, Mark],
        overrides: Mapping[str, Override],
    ) -> dict[str, Mark]:
        """An override wins over a drop or a gift, and those over a floor: an earlier mark that may not be lowered."""
        marks = {}
        for part, shares in self.shares.items():
            each = earned[part]
            marks[part] = Mark(
                each.typed, each.verdict, shares[each.credit.as_integer_ratio()], shares.possible, each.credit,
                Adjustment.NONE, each.read_as, each.note, each.cause, each.value, sources.get(part, ""),
            )  # fmt: skip
        for part, adjustment, points, note in list(self._adjustments(marks, floors, overrides)):
            marks[part] = marks[part]._replace(points=points, adjustment=adjustment, note=note)
        return marks

    def _adjustments(
        self, marks: Mapping[str, Mark], floors: Mapping[str, Mark], overrides: Mapping[str, Override]
    ) -> Iterator[tuple[str, Adjustment, Fraction, str]]:
        for part, old in floors.items():
            new = marks[part]
            # As a share, in case the part's points have changed too.
            if old.points and old.possible and (kept := old.points / old.possible * new.possible) > new.points:
                yield part, Adjustment.KEPT, kept, f"{new.note} {_NOTES[Adjustment.KEPT]}".strip()
        for part, adjustment in self.for_everyone.items():
            yield part, adjustment, marks[part].possible, f"{marks[part].note} {_NOTES[adjustment]}".strip()
        for part, override in overrides.items():
            yield part, Adjustment.OVERRIDDEN, override.points, override.note
