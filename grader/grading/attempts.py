"""Which of a student's responses is marked."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from grader.errors import some_of
from grader.grading.results import Review
from grader.grading.settings import Attempt
from grader.lms.columns import Field, folded
from grader.lms.response import Doubt, Response, State


class Submission(NamedTuple):
    """What is marked for one student."""

    student: str
    paper: str
    source: str
    answers: Mapping[str, str]
    sources: Mapping[str, str]
    """For each answer that is not on the line of `source`."""
    doubts: Sequence[Doubt] = ()


Score = Callable[[Sequence[Submission]], Sequence[Fraction]]


def choose_attempts(
    responses: Mapping[str, Sequence[Response]], attempt: Attempt, score: Score
) -> tuple[dict[str, Submission], list[Review]]:
    """Each student's submission, and a note on each who began and handed in nothing."""
    ranked: dict[str, list[Response]] = {}
    doubts: dict[str, list[Doubt]] = {}
    review = []
    for student, own in responses.items():
        if len(own) == 1 and own[0].state is State.SUBMITTED:
            ranked[student] = list(own)
        elif usable := _usable(own):
            in_order, is_sure = _in_order(usable)
            ranked[student] = in_order if attempt is Attempt.FIRST else in_order[::-1]
            doubts[student] = list(_doubts(own, ranked[student], is_sure, attempt))
        elif begun := [each for each in own if each.state is State.UNFINISHED]:
            reason = "Counted as absent. An attempt was begun and never submitted, and the file has no answers from it."
            review.append(Review(student, begun[0].identity.name, reason=reason, source=begun[0].source))
    if attempt is Attempt.BEST:
        several = {student: own for student, own in ranked.items() if len(own) > 1}
        scores = iter(score([_merged(student, [each]) for student, own in several.items() for each in own]))
        for student, own in several.items():
            scored = [(next(scores), each) for each in own]
            ranked[student] = [each for _, each in sorted(scored, key=lambda pair: -pair[0])]
    return {student: _merged(student, own, doubts.get(student, ())) for student, own in ranked.items()}, review


def _usable(own: Sequence[Response]) -> list[Response]:
    """An empty attempt never displaces one with answers, nor an unsubmitted one a submitted one."""
    answered = [each for each in own if any(each.answers.values())]
    submitted = [each for each in answered if each.state is State.SUBMITTED]
    covered = {part for each in submitted for part in each.answers}
    usable = [each for each in answered if each.state is State.SUBMITTED or covered.isdisjoint(each.answers)]
    return usable or [each for each in own if each.state is State.SUBMITTED][-1:]


def _in_order(own: list[Response]) -> tuple[list[Response], bool]:
    """Earliest first, and whether the files prove that order. Failing all else it is the order in which they came."""
    files = list(dict.fromkeys(each.file for each in own))
    is_numbered = all(each.attempt is not None for each in own)
    own = sorted(own, key=lambda each: (files.index(each.file), each.attempt if is_numbered else 0))
    is_sure = is_numbered and len({each.attempt for each in own}) == len(own) and len(files) == 1
    times = [each.time for each in own if each.time]
    if is_sure or len(times) < len(own):
        return own, is_sure
    one, other = (sorted(range(len(own)), key=lambda place: times[place][reading]) for reading in (0, 1))
    return ([own[place] for place in one], True) if one == other else (own, False)


def _doubts(own: Sequence[Response], ranked: Sequence[Response], is_sure: bool, attempt: Attempt) -> Iterator[Doubt]:
    chosen = ranked[0]
    if chosen.state is State.UNFINISHED:
        yield Doubt("", "This attempt was never submitted. Its saved answers were marked.")
    emails = sorted({folded(email) for each in own if (email := each.identity.of(Field.EMAIL))})
    if len(emails) > 1:
        yield Doubt("", f"This id came from several addresses: {some_of(emails)}. Check whose each response is.")
    used = {each.source for each in ranked}
    for each in own:
        if each.source in used or each.state is State.UNTOUCHED or not any(chosen.answers.values()):
            continue
        if any(each.answers.values()):
            yield Doubt("", f"An unsubmitted attempt, on {each.source}, was passed over.")
        elif each.state is State.SUBMITTED:
            yield Doubt("", f"An attempt with no answers, on {each.source}, was passed over.")
    rivals = [
        each.source
        for each in ranked[1:]
        if any(typed and chosen.answers.get(part, typed) != typed for part, typed in each.answers.items())
    ]
    if rivals and not is_sure:
        yield Doubt(
            "",
            f"This student has other answers on {some_of(rivals)}, and no attempt number or clear date says "
            f"which came first. The {attempt} {'one' if attempt is Attempt.BEST else 'in the files'} was marked. "
            "Check that the id is right on each.",
        )


def _merged(student: str, ranked: Sequence[Response], doubts: Sequence[Doubt] = ()) -> Submission:
    """The first response, and from the others only parts that it does not ask, as when each problem had a quiz."""
    chosen = ranked[0]
    if len(ranked) == 1 and not chosen.places:
        return Submission(student, chosen.version, chosen.source, chosen.answers, {}, (*doubts, *chosen.doubts))
    answers: dict[str, str] = {}
    sources: dict[str, str] = {}
    found = list(doubts)
    for each in ranked:
        new = [part for part in each.answers if part not in answers]
        if each is not chosen and not new:
            continue
        if each.version != chosen.version:
            found.append(Doubt("", f"The answers on {each.source} are to version {each.version}, and were left out."))
            continue
        answers |= {part: each.answers[part] for part in new}
        sources |= {part: f"{each.file} {each.places.get(part, each.place)}" for part in new}
        found += (doubt for doubt in each.doubts if not doubt.part or doubt.part in new)
    sources = {part: source for part, source in sources.items() if source != chosen.source}
    return Submission(student, chosen.version, chosen.source, answers, sources, found)
