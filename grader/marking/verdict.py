"""What marking concludes about one answer."""

from dataclasses import dataclass
from enum import StrEnum


class Verdict(StrEnum):
    CORRECT = "correct"
    CARRIED = "carried"
    """Right, given an earlier slip."""
    INCORRECT = "incorrect"
    UNREADABLE = "unreadable"
    BLANK = "blank"


class Cause(StrEnum):
    """Why a mark was lost, apart from a problem's own mistakes, which are `mistake:1`, `mistake:2` and so on."""

    SIGN = "sign"
    DEGREES = "degrees"
    REVOLUTIONS = "revolutions"
    POWER_OF_TEN = "power-of-ten"
    WRONG_UNIT = "wrong-unit"
    OTHER_UNIT = "other-unit"
    NEAR_MISS = "near-miss"
    ROUNDING = "rounding"
    NOTATION = "notation"
    MISSING_UNIT = "missing-unit"
    FIGURES = "figures"


@dataclass(frozen=True)
class Mark:
    verdict: Verdict
    read_as: str = ""
    """The answer as it was understood, such as `75.5 MPa`."""
    note: str = ""
    """For the student. It never holds the key."""
    review: str = ""
    """Why a person should look, if one should."""


class UnreadableError(Exception):
    """No single answer can be taken from a text. The message says why, to the student who typed it."""
