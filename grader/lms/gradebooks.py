"""A file of totals that an LMS can import. Absent students are left out, since an empty cell would erase a grade."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

from grader.errors import MOST_NAMED, InputError, some_of, suggest
from grader.lms.columns import folded
from grader.lms.csv_writing import csv_text
from grader.lms.roster import Assignment, Lms, Roster, Student

Scores = Sequence[tuple[Student, str]]
_CANVAS_SKIPS = re.compile(r"(Final|Current|Override) (Score|Grade|Points)")
_IF_NEW = {
    Lms.CANVAS: "Canvas will offer it as a new assignment",
    Lms.MOODLE: "Moodle will ask where to put it, and a new item is out of 100",
    Lms.BLACKBOARD: "Blackboard will make it a text column worth no points",
    Lms.BRIGHTSPACE: "Brightspace will offer it as a new item",
}


@dataclass(frozen=True)
class Gradebook:
    text: str
    warnings: tuple[str, ...]


def parse_lms(name: str) -> Lms:
    try:
        return Lms(name.strip().lower())
    except ValueError:
        raise InputError(f"--lms: '{name}' is not known.{suggest(name, (each.value for each in Lms))}") from None


def gradebook(
    lms: Lms, roster: Roster, totals: Sequence[tuple[Student, Fraction]], possible: Fraction, column: str
) -> Gradebook:
    """`column` is the title or whole heading of one of the roster's assignments, or else of a new one."""
    known = roster.assignments if roster.lms is lms else ()
    column = " ".join(column.split())
    alike = [each for each in known if folded(column) in (folded(each.heading), folded(each.title))]
    target = alike[0] if len(alike) == 1 else Assignment(heading=column, title=column)
    warnings = list(_about_column(lms, target, known, len(alike), possible))
    scores = [(student, _score(total)) for student, total in totals]
    text = _WRITERS[lms](scores, target, _score(possible), warnings)
    return Gradebook(text, tuple(f"gradebook.csv: {warning}" for warning in warnings))


def _about_column(
    lms: Lms, target: Assignment, known: Sequence[Assignment], alike: int, possible: Fraction
) -> Iterator[str]:
    has_id = re.search(r"\(\d+\)$|\|\d+$", target.heading)
    if alike != 1 and not has_id and (known or lms is Lms.BLACKBOARD):
        headings = ", ".join(f"'{each.heading}'" for each in known[-MOST_NAMED:])
        yield (
            f"'{target.heading}' is {'the title of several columns' if alike else 'not a column'} of the roster's "
            f"gradebook, so {_IF_NEW[lms]}. To fill an existing column, give its heading to --assignment"
            + (f", such as {headings}." if known else ".")
        )
    if target.points is not None and abs(target.points - possible) > 0.005:
        mend = "The import will change that" if lms is Lms.CANVAS else "Change that in the LMS before you upload"
        yield f"'{target.title}' is out of {target.points:g} in the LMS, and the exam of {float(possible):g}. {mend}."


def _score(points: Fraction) -> str:
    """Two decimals. Canvas would take the last point or comma as the decimal mark, so thousands are not grouped."""
    return str((Decimal(points.numerator) / points.denominator).quantize(Decimal("0.01"), ROUND_HALF_UP))


def _number(student: Student) -> str:
    return student.number or ("" if student.id in (student.login, student.email, student.canvas_id) else student.id)


def _canvas(scores: Scores, target: Assignment, possible: str, warnings: list[str]) -> str:
    """The leading columns are checked by position, and `ID` is only ever Canvas's own number."""
    heading = _CANVAS_SKIPS.sub(r"\1-\2", target.heading)
    if heading != target.heading:
        warnings.append(f"Canvas would silently skip a column headed '{target.heading}', so it is headed '{heading}'.")
    rows = [
        [each.listed_name or each.name, each.canvas_id, _number(each), each.login or each.email, each.section, score]
        for each, score in scores
    ]
    header = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", heading]
    return csv_text(header, [["    Points Possible", "", "", "", "", possible], *rows])


def _moodle(scores: Scores, target: Assignment, possible: str, warnings: list[str]) -> str:
    """One student whom Moodle cannot find aborts the import, so the id is the one that most students have."""
    ids: dict[str, Callable[[Student], str]] = {
        "Email address": lambda student: student.email,
        "ID number": _number,
        "Username": lambda student: student.login,
    }
    heading = max(ids, key=lambda each: sum(bool(ids[each](student)) for student, _ in scores))
    if float(possible) > 100:
        warnings.append("Moodle refuses grades above 100, unless the site allows unlimited grades.")
    kept = _having(ids[heading], scores, heading.lower(), warnings)
    return csv_text([heading, target.title], ([ids[heading](student), score] for student, score in kept))


def _blackboard(scores: Scores, target: Assignment, possible: str, warnings: list[str]) -> str:
    if any(student.login for student, _ in scores):
        rows = [[student.login, score] for student, score in _having(lambda s: s.login, scores, "username", warnings)]
    else:
        rows = [[student.id, score] for student, score in scores]
        warnings += ["Blackboard finds students by username, and none is known, so their ids stand in."] * bool(rows)
    return "\ufeff" + csv_text(["Username", target.heading], rows, quote_all=True)


def _brightspace(scores: Scores, target: Assignment, possible: str, warnings: list[str]) -> str:
    kept = _having(lambda student: _number(student) or student.login, scores, "id or username", warnings)
    every: dict[str, Callable[[Student], str]] = {"OrgDefinedId": _number, "Username": lambda student: student.login}
    ids = {heading: of for heading, of in every.items() if any(of(student) for student, _ in kept)} or every
    title = re.sub(r" Points Grade(?: <.*>)?$", "", target.title)
    rows = ([*(of(student) for of in ids.values()), score, "#"] for student, score in kept)
    return csv_text([*ids, f"{title} Points Grade", "End-of-Line Indicator"], rows)


def _plain(scores: Scores, target: Assignment, possible: str, warnings: list[str]) -> str:
    return csv_text(["student_id", "name", target.title], ([each.id, each.name, score] for each, score in scores))


def _having(id_of: Callable[[Student], str], scores: Scores, what: str, warnings: list[str]) -> Scores:
    if lacking := [student.id for student, _ in scores if not id_of(student)]:
        warnings.append(f"left out for want of their {what}, so enter their grades by hand: {some_of(lacking)}.")
    return [(student, score) for student, score in scores if id_of(student)]


_WRITERS: dict[Lms, Callable[[Scores, Assignment, str, list[str]], str]] = {
    Lms.CANVAS: _canvas,
    Lms.MOODLE: _moodle,
    Lms.BLACKBOARD: _blackboard,
    Lms.BRIGHTSPACE: _brightspace,
    Lms.PLAIN: _plain,
}
