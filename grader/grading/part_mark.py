"""The mark for one part of one paper."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from grader.marking import Cause, Verdict
from grader.notation.prose import Prose, as_prose

NO_CREDIT, FULL_CREDIT = Fraction(0), Fraction(1)
NO_PROSE = Prose("")


class PartMark(NamedTuple):
    """A tuple, which is several times quicker to make than a frozen dataclass: a large class needs very many."""

    typed: str
    verdict: Verdict
    credit: Fraction = NO_CREDIT
    """The share of the part's points, from 0 to 1."""
    read_as: str = ""
    note: str = ""
    """For the student, in plain Unicode. It never holds the key."""
    note_prose: Prose = NO_PROSE
    review: str = ""
    """Why a person should look, if one should."""
    cause: str = ""
    """Why marks were lost here: `mistake:2` for the problem's second mistake, or else a `marking.Cause`."""
    value: float | None = None
    """The number as it was read, in SI. None unless it is of the kind asked for."""

    def docked(self, share: Fraction, note: str, cause: Cause) -> "PartMark":
        """The mark after a rule on units or figures has left it only this share."""
        plain, prose = f"{self.note} {note}".strip(), Prose(f"{self.note_prose} {as_prose(note)}".strip())
        return self._replace(credit=self.credit * share, note=plain, note_prose=prose, cause=self.cause or cause.value)


BLANK = PartMark("", Verdict.BLANK)


def unreadable_mark(typed: str, reason: str) -> PartMark:
    return PartMark(typed, Verdict.UNREADABLE, note=reason, note_prose=as_prose(reason), review=reason)


@dataclass(frozen=True, slots=True)
class PartReading:
    """How a text is read, or else why it cannot be. Both are empty for a blank."""

    read_as: str = ""
    unreadable: str = ""
