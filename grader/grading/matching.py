"""Whose response each one is, and which paper it answers."""

import re
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass

from grader.errors import InputError, some_of
from grader.exam.record import Record
from grader.grading.results import Review
from grader.lms.columns import folded
from grader.lms.directory import Directory
from grader.lms.identity import loose_id, name_key
from grader.lms.response import Response, State
from grader.lms.roster import Student

IGNORE = "-"
LONGEST_SHOWN = 300
_PLAIN = re.compile(r"\w[\w.@+/-]*")


@dataclass(frozen=True)
class Matching:
    directory: Directory
    """The roster, or for lettered versions whoever responded."""
    responses: Mapping[str, Sequence[Response]]
    """By student, in the order read. Each has its paper's id as its version."""
    unknown: tuple[Review, ...]
    warnings: tuple[str, ...]


def match_students(record: Record, responses: Sequence[Response], recorded: Mapping[str, str]) -> Matching:
    """`recorded` are the instructor's own matches."""
    directory = Directory(record.roster.students if record.roster else _respondents(responses))
    said = {found: _target(record, directory, found, target) for found, target in recorded.items()}
    matched: dict[str, list[Response]] = {}
    unmatched, ignored, by_name = [], [], []
    for response in responses:
        who = response.identity
        candidates = directory.candidates(who)
        is_clear = len(candidates) == 1
        paper = _paper(record, response, min(candidates)) if is_clear else None
        # A match that is recorded for an id never moves a row that needs none.
        word = said.get(response.source) or (None if paper else said.get(who.id or who.name)) if said else None
        if word == IGNORE:
            ignored.append(response.source)
            continue
        if word and record.roster:
            candidates, is_clear = {word}, True
        paper = word or paper
        if is_clear and (paper or response.state is State.UNTOUCHED):
            matched.setdefault(min(candidates), []).append(response._replace(version=paper or ""))
            by_name += [who.name] if record.roster and not who.ids and not word else []
        else:
            unmatched.append((response, candidates))
    unknown = (_review(record, directory, matched, response, candidates) for response, candidates in unmatched)
    warnings = [f"left out, as --match says: {some_of(ignored)}."] * bool(ignored)
    warnings += [f"matched by name, for want of an id: {some_of(by_name)}."] * bool(by_name)
    return Matching(directory, matched, tuple(unknown), tuple(warnings))


def require_versions(record: Record, responses: Sequence[Response]) -> None:
    handed_in = [each for each in responses if each.state is not State.UNTOUCHED]
    if handed_in and not any(each.version or _paper(record, each, each.identity.id or "?") for each in handed_in):
        raise InputError(
            "the papers are lettered versions, and no response says which it answers. "
            "Add a column headed version, or a quiz question whose text is Version."
        )


def known_ids(student: Student, responses: Sequence[Response]) -> Student:
    """With the ids that only their responses have, which an LMS other than the roster's will need."""
    if not responses:
        return student
    return Student.known_as(responses[-1].identity).model_copy(update=student.model_dump(exclude_defaults=True))


def _respondents(responses: Sequence[Response]) -> list[Student]:
    """Rows with a common id are one student's. Ids that are only alike, as 007 and 7, need the same name too."""
    students: list[Student] = []
    places: dict[object, int] = {}
    for who in dict.fromkeys(response.identity for response in responses):
        keys = [*who.ids, *((loose_id(text), name_key(who.name)) for _, text in who.ids)]
        if not keys:
            continue
        place = next((places[key] for key in keys if key in places), len(students))
        if place == len(students):
            students.append(Student.known_as(who))
        for key in keys:
            places.setdefault(key, place)
    named = {name_key(student.name) for student in students}
    unnumbered = {name_key(who.name): who for who in (each.identity for each in responses) if who.name and not who.ids}
    return students + [Student.known_as(who) for key, who in unnumbered.items() if key not in named]


def _target(record: Record, directory: Directory, found: str, target: str) -> str:
    if target == IGNORE:
        return target
    if not record.roster:
        if target.upper() not in record.paper_by_id:
            raise InputError(f"--match {found}={target}: give the student's version, one of {_versions(record)}.")
        return target.upper()
    if len(students := directory.with_id(target)) != 1:
        raise InputError(
            f"--match {found}={target}: {'several students have' if students else 'no student has'} the id "
            f"'{target}'. Give the id as instructor/key.csv has it."
        )
    return min(students)


def _paper(record: Record, response: Response, student: str) -> str | None:
    if record.roster:
        return student
    if not response.version and len(record.papers) == 1:
        return record.papers[0].id
    # The key's own table has the letter in the place of a student.
    letter = re.fullmatch(r"\W*(?:(?:version|paper|ver|v)\W+)?([a-z]+)\W*", folded(response.version[:40] or student))
    return letter[1].upper() if letter and letter[1].upper() in record.paper_by_id else None


def _review(
    record: Record, directory: Directory, present: Container[str], response: Response, candidates: set[str]
) -> Review:
    if len(candidates) == 1:
        reason = _no_version(record, response)
    else:
        reason = _no_student(record, directory, present, response, candidates)
    typed = "; ".join(f"{part}: {text}" for part, text in response.answers.items() if text)[:LONGEST_SHOWN]
    return Review(response.identity.id, response.identity.name, typed=typed, reason=reason, source=response.source)


def _versions(record: Record) -> str:
    return some_of([paper.id for paper in record.papers])


def _no_version(record: Record, response: Response) -> str:
    fault = f"'{response.version[:40]}' is not a version" if response.version else "No version is given"
    mend = _option(response, "LETTER")
    return f"Not graded. {fault}; the versions are {_versions(record)}. Grade again with {mend}."


def _no_student(
    record: Record, directory: Directory, present: Container[str], response: Response, candidates: set[str]
) -> str:
    if not record.roster:
        return "Not graded. It is not clear whose this is. Give the row one student's id, and grade again."
    near = set() if candidates else directory.suggestions(response.identity)
    # Consecutive ids are all one slip apart, and the student who made it is most likely one with no other response.
    likely = sorted(candidates or {each for each in near if each not in present} or near)
    named = " or ".join(f"{each} ({directory.students[each].name})".removesuffix(" ()") for each in likely[:5])
    option = _option(response, likely[0] if len(likely) == 1 else "ID", by_id=not candidates)
    if candidates:
        return f"Not graded. Unknown student: it could be {named}. Say which with {option}."
    hint = f"It may be {named}. If so," if likely else "If it is someone on the roster,"
    return f"Not graded. Unknown student: not on the roster. {hint} grade again with {option}."


def _option(response: Response, target: str, by_id: bool = True) -> str:
    """To be pasted into a shell, so an id goes in only if it is plain."""
    found = response.identity.id
    pair = f"{found}={target if _PLAIN.fullmatch(target) else 'ID'}"
    if by_id and _PLAIN.fullmatch(found):
        return f"--match {pair}"
    return f'--match "{response.source}{pair.removeprefix(found)}"'
