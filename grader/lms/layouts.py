"""Where each layout keeps its questions and answers. A layout is recognised from its header alone."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from grader.lms import wrapping
from grader.lms.columns import Columns, Field, folded
from grader.lms.identity import IdentityColumns
from grader.lms.labels import asks_version, labels_in
from grader.lms.roster import Lms
from grader.lms.tables import Row, Sheet

_NOTHING = ("", "-")
_CANVAS_QUESTION = re.compile(r"\d+:(?: |$)")
_POINTS = re.compile(r"\d+(?:[.,]\d+)?")
_ANSWER_N = re.compile(r"(?:response|answer|antwort|reponse|respuesta|resposta|risposta|antwoord)(\d[a-z\d]{0,5})")
_QUESTION_WORDS = ("question", "frage", "pregunta", "questao", "pergunta", "domanda", "vraag")
_BESIDE_A_LABEL = re.compile(
    r"\W*\w{0,8} ?\d+\W?[a-z]{1,2}[\W_]+(?:(units?)|points?|marks?|score|comments?|notes?|feedback|working)\W*"
)


class Entry(NamedTuple):
    """One attempt, as the file has it."""

    row: Row
    questions: Sequence[str]
    cells: Sequence[str]
    rows: Sequence[Row] = ()
    """In a long table, the row of each cell."""


@dataclass(frozen=True)
class Layout:
    lms: Lms
    entries: Callable[[Sheet, Columns], list[Entry]]
    unwrap: Callable[[str], str] = str
    blanks: Callable[[str], list[str]] = wrapping.typed_blanks
    """Splits a cell that answers several parts."""


def layout_of(sheet: Sheet, columns: Columns) -> Layout:
    if columns.has("answermatch") and columns.of(Field.QUESTION) and columns.of(Field.ANSWER):
        return Layout(Lms.BRIGHTSPACE, _brightspace, wrapping.from_brightspace, wrapping.brightspace_blanks)
    if columns.has("itemid") and columns.has("earnedpoints"):
        return Layout(Lms.CANVAS, _wide, wrapping.without_html)
    if columns.of(Field.CANVAS_ID) and any(map(_CANVAS_QUESTION.match, sheet.header)):
        return CANVAS_CLASSIC
    numbered = _numbered_answers(columns)
    others = (heading for column, heading in enumerate(sheet.header) if not _is_numbered(columns.keys[column]))
    if any(map(labels_in, others)):
        return PLAIN
    is_blackboard = any(key.startswith(("autoscore", "possiblepoints", "questionid")) for key in columns.keys)
    if numbered and not is_blackboard and (columns.of(Field.STATE, Field.STARTED) or _has_moodle_grade(sheet)):
        return Layout(Lms.MOODLE, _moodle, wrapping.from_moodle, wrapping.cloze_gaps)
    if not numbered and not (columns.of(Field.QUESTION) and columns.of(Field.ANSWER)):
        return PLAIN
    layout = replace(PLAIN, entries=_numbered if numbered else _long)
    if is_blackboard and columns.of(Field.LOGIN):
        return Layout(Lms.BLACKBOARD, layout.entries, wrapping.from_blackboard, wrapping.blackboard_blanks)
    return layout


def _has_moodle_grade(sheet: Sheet) -> bool:
    return any(re.fullmatch(r"\w+/\d[\d.,]*", heading) for heading in sheet.header)


def _wide(sheet: Sheet, columns: Columns) -> list[Entry]:
    """A column for each question, headed by its text. `1a unit` belongs to `1a`, and `1a points` to no one."""
    asked: list[int] = []
    units: dict[tuple[str, ...], int] = {}
    for column, (heading, field) in enumerate(zip(sheet.header, columns.fields, strict=True)):
        if beside := labels_in(heading) and _BESIDE_A_LABEL.fullmatch(folded(heading[:60])):
            units |= {labels_in(heading): column} if beside[1] else {}
        elif field in (None, Field.QUESTION, Field.ANSWER) or (field is not Field.OTHER and labels_in(heading)):
            asked += [column] if heading or any(row.cells[column] for row in sheet.rows) else []
    entries = _by_column(sheet, asked)
    if not units:
        return entries
    unit_columns = [units.get(labels_in(sheet.header[column])) for column in asked]
    return [
        each._replace(cells=list(map(_with_unit, each.cells, map(each.row.cell, unit_columns)))) for each in entries
    ]


def _with_unit(answer: str, unit: str) -> str:
    return f"{answer} {unit}" if answer and unit else answer


def _canvas_classic(sheet: Sheet, columns: Columns) -> list[Entry]:
    """Each question is followed by a column that is headed by its points."""
    asked = [
        column
        for column, (heading, after) in enumerate(zip(sheet.header, [*sheet.header[1:], ""], strict=True))
        if columns.fields[column] in (None, Field.QUESTION, Field.ANSWER)
        and (_CANVAS_QUESTION.match(heading) or labels_in(heading) or (_POINTS.fullmatch(after) and heading))
    ]
    return _by_column(sheet, asked)


def _by_column(sheet: Sheet, asked: Sequence[int]) -> list[Entry]:
    questions = _distinct(sheet.header[column] or f"column {column + 1}" for column in asked)
    return [Entry(row, questions, [row.cells[column] for column in asked]) for row in sheet.rows]


def _distinct(questions: Iterable[str]) -> list[str]:
    seen: Counter[str] = Counter()
    distinct = []
    for question in questions:
        seen[question] += 1
        distinct.append(question if seen[question] == 1 else f"{question} ({seen[question]})")
    return distinct


def _is_numbered(key: str) -> bool:
    return bool(re.search(rf"{_ANSWER_N.pattern}$", key)) or (key.startswith(_QUESTION_WORDS) and len(key) < 14)


def _numbered_answers(columns: Columns) -> list[tuple[int, int | None]]:
    """Each column `Answer 3`, with its `Question 3` if there is one. They go by number, wherever they stand."""
    places = {key: column for column, key in enumerate(columns.keys)}
    numbers = {column: found[1] for column, key in enumerate(columns.keys) if (found := _ANSWER_N.fullmatch(key))}
    # A teacher's own numbers, such as 1.2, have lost their points by now, and then only the file's order is safe.
    is_counted = sorted(numbers.values()) == sorted(str(each) for each in range(1, len(numbers) + 1))
    in_order = sorted(numbers.items(), key=lambda each: int(each[1])) if is_counted else numbers.items()
    return [
        (column, next((places[word + number] for word in _QUESTION_WORDS if word + number in places), None))
        for column, number in in_order
    ]


def _numbered(sheet: Sheet, columns: Columns, is_telling: Callable[[str], object] = bool) -> list[Entry]:
    """The question's text is in each row, since students may see the questions in different orders."""
    pairs = _numbered_answers(columns)

    @cache
    def named(texts: tuple[tuple[str, int], ...]) -> list[str]:
        plain = ((wrapping.without_html(text), answer) for text, answer in texts)
        return _distinct(text if is_telling(text) else sheet.header[answer] for text, answer in plain)

    entries = []
    for row in sheet.rows:
        shown = tuple(
            (row.cell(question), answer)
            for answer, question in pairs
            if question is None or row.cells[question] not in _NOTHING or row.cells[answer] not in _NOTHING
        )
        entries.append(Entry(row, named(shown), [row.cells[answer] for _, answer in shown]))
    return entries


def _moodle(sheet: Sheet, columns: Columns) -> list[Entry]:
    """A slot keeps its number whatever is drawn into it, so a text counts only if it has a label."""
    return _numbered(sheet, columns, lambda text: labels_in(text) or asks_version(text))


def _long(sheet: Sheet, columns: Columns) -> list[Entry]:
    """A row for each answer. A question that comes again begins that student's next attempt."""
    answer = columns.of(Field.ANSWER)[0]
    unit = next((column for column, key in enumerate(columns.keys) if key in ("unit", "units")), None)
    entries = []
    for rows in _rows_by_attempt(sheet, columns):
        attempts: list[dict[str, Row]] = []
        seen: Counter[str] = Counter()
        for question, row in rows:
            attempts += [{}] if seen[question] == len(attempts) else []
            attempts[seen[question]][question] = row
            seen[question] += 1
        for attempt in attempts:
            own = list(attempt.values())
            entries.append(Entry(own[0], list(attempt), [_with_unit(r.cells[answer], r.cell(unit)) for r in own], own))
    return entries


def _brightspace(sheet: Sheet, columns: Columns) -> list[Entry]:
    """A row for each blank or option. Beside a short answer, the column `Answer` holds the key."""
    answer, match = columns.of(Field.ANSWER)[0], columns.keys.index("answermatch")
    kind = columns.keys.index("qtype") if columns.has("qtype") else None
    entries = []
    for rows in _rows_by_attempt(sheet, columns):
        blanks: dict[str, list[str]] = {}
        firsts: dict[str, Row] = {}
        for question, row in rows:
            firsts.setdefault(question, row)
            typed, tick = blanks.setdefault(question, []), row.cells[match].lower()
            if tick != "unchecked":
                is_written = tick == "checked" or row.cell(kind).upper() in ("WR", "LA")
                typed.append(row.cells[answer if is_written else match])
        cells = [wrapping.BETWEEN_ROWS.join(typed) for typed in blanks.values()]
        entries.append(Entry(rows[0][1], list(blanks), cells, list(firsts.values())))
    return entries


def _rows_by_attempt(sheet: Sheet, columns: Columns) -> Iterator[list[tuple[str, Row]]]:
    """The rows of each student and numbered attempt, with their questions."""
    identities, attempt = IdentityColumns(sheet, columns), columns.first(Field.ATTEMPT)
    titles = sorted(columns.of(Field.QUESTION), key=lambda column: columns.keys[column] == "qtitle")
    questions: dict[tuple[str, ...], str] = {}
    groups: dict[object, list[tuple[str, Row]]] = {}
    for row in sheet.rows:
        written = tuple([row.cells[column] for column in titles])
        if written not in questions:
            texts = [wrapping.without_html(text) for text in written if text]
            questions[written] = next(filter(labels_in, texts), texts[0] if texts else "(no question)")
        who = identities.read(row)
        groups.setdefault((who.ids or who.name, row.cell(attempt)), []).append((questions[written], row))
    return iter(groups.values())


PLAIN = Layout(Lms.PLAIN, _wide)
"""Also Google Forms and Microsoft Forms, which have no gradebook."""
CANVAS_CLASSIC = Layout(Lms.CANVAS, _canvas_classic, wrapping.from_canvas, wrapping.canvas_blanks)
