"""The marks that differ from the previous run."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from grader.grading.results import Adjustment, Mark, Results

_NOW = {
    Adjustment.KEPT: "earlier mark kept",
    Adjustment.GIVEN: "points given to everyone",
    Adjustment.DROPPED: "part dropped",
    Adjustment.OVERRIDDEN: "overridden",
}
_NO_LONGER = {
    Adjustment.KEPT: "earlier mark no longer kept",
    Adjustment.GIVEN: "part restored",
    Adjustment.DROPPED: "part restored",
    Adjustment.OVERRIDDEN: "override removed",
}


class Change(NamedTuple):
    student_id: str
    name: str
    part: str
    old_points: Fraction | None
    """None for a student who was absent."""
    new_points: Fraction | None
    old_verdict: str
    new_verdict: str
    reason: str


def changes(earlier: Results, now: Results) -> Iterator[Change]:
    before, after = ({student.id: student for student in results.students} for results in (earlier, now))
    for student in (after | before | after).values():
        olds, news = (side[student.id].marks if student.id in side else {} for side in (before, after))
        for part in student.marks:
            old, new = olds.get(part), news.get(part)
            if not (old and new and old.points.as_integer_ratio() == new.points.as_integer_ratio()):
                points = (old.points if old else None, new.points if new else None)
                verdicts = (old.verdict if old else "", new.verdict if new else "")
                yield Change(student.id, student.name, part, *points, *verdicts, _reason(old, new))


def _reason(old: Mark | None, new: Mark | None) -> str:
    if not old or not new:
        return "newly graded" if new else "now absent"
    if new.adjustment and (new.overridden or new.adjustment is not old.adjustment):
        return _NOW[new.adjustment]
    if old.adjustment is not new.adjustment:
        return _NO_LONGER[old.adjustment]
    if old.typed != new.typed:
        return "another answer"
    return "the part's points changed" if old.possible != new.possible else "the same answer, marked again"
