"""One attempt by one student, whatever the layout that it came in."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from grader.lms.identity import Identity
from grader.lms.roster import Lms
from grader.lms.times import Moment


class State(Enum):
    SUBMITTED = auto()
    UNFINISHED = auto()
    """Begun in the LMS, and never submitted."""
    UNTOUCHED = auto()
    """A row for a student who handed in nothing."""


class Doubt(NamedTuple):
    """Why a person should look. `part` is empty if it concerns the whole response."""

    part: str
    reason: str


class Response(NamedTuple):
    identity: Identity
    file: str
    place: str
    answers: Mapping[str, str]
    """By label. A blank is empty, and a part that this response says nothing about is missing."""
    places: Mapping[str, str]
    """For each answer that has a row of its own."""
    version: str
    attempt: int | None
    time: Moment | None
    state: State
    doubts: tuple[Doubt, ...]

    @property
    def source(self) -> str:
        return f"{self.file} {self.place}"


@dataclass(frozen=True)
class Responses:
    lms: Lms
    responses: tuple[Response, ...]
    warnings: tuple[str, ...]
