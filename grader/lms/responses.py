"""Reading a file of responses: a table typed by hand, or the export of an LMS or a form."""

import re
from collections.abc import Iterator, Mapping, Sequence

from grader.errors import InputError
from grader.lms import labels
from grader.lms.columns import IDS, NAMES, Columns, Field, squeezed
from grader.lms.csv_writing import unguarded
from grader.lms.identity import IdentityColumns
from grader.lms.labels import SKIP, VERSION, Labelling
from grader.lms.layouts import CANVAS_CLASSIC, Entry, Layout, layout_of
from grader.lms.limits import MAX_ANSWER
from grader.lms.response import Doubt, Response, Responses, State
from grader.lms.roster import Lms
from grader.lms.tables import Sheet, read_table
from grader.lms.times import moments

_GRADEBOOK_HEADINGS = ("sisloginid", "lastdownloadedfromthiscourse", "endoflineindicator", "availability")
_UNFINISHED = ("inprogress", "overdue", "neversubmitted")
_FLATTENED_POWER = re.compile(r"\d ?[x×*·] ?10[-−–]?[1-9]\d?(?![\d.^])")


def read_responses(
    data: bytes, name: str, parts: Sequence[str], *, on_paper: Sequence[str] = (), mapping: str | None = None
) -> Responses:
    """`on_paper` are the parts that a quiz may have no box for. `mapping` is the instructor's `--columns`."""
    sheet = read_table(data)
    columns = Columns(sheet.header)
    if not columns.of(*IDS, *NAMES):
        raise InputError(
            f"no column says who the students are; the header seems to be '{','.join(sheet.header)[:100]}'. "
            f"Start the file with the header student_id,{','.join(parts[:2])}, or give your LMS's export of responses."
        )
    layout = layout_of(sheet, columns)
    entries = layout.entries(sheet, columns)
    if not entries:
        return Responses(layout.lms, (), (*sheet.warnings, "has a header but no responses."))
    labelling = _labelling(entries, layout, columns, parts, on_paper, mapping)
    warnings = [*sheet.warnings, *labelling.warnings]
    if layout is CANVAS_CLASSIC and not mapping and any(len(each) > 1 for each in labelling.labels.values()):
        warnings.append(
            "blanks that share a question were taken in the order of its text, which Canvas does not promise. "
            "Check one student in results/marks.csv, and give --columns if they are swapped."
        )
    responses = tuple(_responses(sheet, columns, layout, entries, labelling.labels, name, parts))
    return Responses(layout.lms, responses, tuple(warnings))


def _labelling(
    entries: Sequence[Entry],
    layout: Layout,
    columns: Columns,
    parts: Sequence[str],
    on_paper: Sequence[str],
    mapping: str | None,
) -> Labelling:
    orders = dict.fromkeys(tuple(entry.questions) for entry in entries)
    every = dict.fromkeys(question for order in sorted(orders, key=len, reverse=True) for question in order)
    versions = {question: (VERSION,) for question in every if labels.asks_version(question)}
    questions = [question for question in every if question not in versions]
    found = labels.by_instruction(mapping, questions, parts) if mapping else labels.by_labels(questions, parts)
    if found is None:
        if not questions or columns.has(*_GRADEBOOK_HEADINGS):
            raise InputError(
                "holds no answers, and may be a roster or a gradebook. "
                f"Give the quiz's responses, or a table with the header student_id,{','.join(parts[:2])} and so on."
            )
        blanks = _count_blanks(entries, questions, layout)
        if len(parts) not in (len(blanks), sum(blanks.values())):
            boxed = [part for part in parts if part not in on_paper]
            parts = boxed if len(boxed) in (len(blanks), sum(blanks.values())) else parts
        places = {question: place for place, question in enumerate(questions)}
        seen = ([places[question] for question in order if question in places] for order in orders)
        found = labels.by_order(blanks, parts, is_ordered=all(each == sorted(each) for each in seen))
    return Labelling({**found.labels, **versions}, found.warnings)


def _count_blanks(entries: Sequence[Entry], questions: Sequence[str], layout: Layout) -> dict[str, int]:
    """The fewest in any answer, since a student may type what looks like a separator."""
    counts: dict[str, int] = {}
    for entry in entries if layout.lms is not Lms.PLAIN else ():
        for question, cell in zip(entry.questions, entry.cells, strict=True):
            if counts.get(question) != 1 and layout.unwrap(cell[:MAX_ANSWER]):
                count = len(layout.blanks(cell[:MAX_ANSWER])) or 1
                counts[question] = min(counts.get(question, count), count)
    return {question: counts.get(question, 1) for question in questions}


def _responses(
    sheet: Sheet,
    columns: Columns,
    layout: Layout,
    entries: Sequence[Entry],
    parts_of: Mapping[str, tuple[str, ...]],
    name: str,
    parts: Sequence[str],
) -> Iterator[Response]:
    identities = IdentityColumns(sheet, columns)
    version, attempt, started, finished, state = map(
        columns.first, (Field.VERSION, Field.ATTEMPT, Field.STARTED, Field.FINISHED, Field.STATE)
    )
    stamps = [(entry.row.cell(finished).strip("-"), entry.row.cell(started).strip("-")) for entry in entries]
    times = moments([end or start for end, start in stamps])
    wanted = {*parts, VERSION}
    parts_of = {question: each for question, each in parts_of.items() if not wanted.isdisjoint(each)}
    read = [_answers(entry, layout, parts_of) for entry in entries]
    is_by_hand = layout.lms is Lms.PLAIN and not any(times)
    # A column that no one has typed into says nothing, so two people can each type half of the sheet.
    asked = {part for answers, _, _ in read for part, typed in answers.items() if typed or not is_by_hand}
    blank = {part: "" for part in parts if part in asked}
    for entry, (answers, places, doubts), time, (end, start) in zip(entries, read, times, stamps, strict=True):
        row = entry.row
        letter = answers.pop(VERSION, "") or row.cell(version)
        number = re.match(r"\d{1,6}", row.cell(attempt))
        is_whole = bool(number) or not entry.rows  # Otherwise it may be one corrected row of a long table.
        answers = {part: answers.get(part, "") for part in blank if is_whole or part in answers}
        has_text = bool(letter or doubts) or any(answers.values())
        if layout.lms is Lms.MOODLE and (squeezed(row.cell(state)) in _UNFINISHED or (finished and not end)):
            stage = State.UNFINISHED if start or has_text else State.UNTOUCHED
        else:
            stage = State.SUBMITTED if has_text or time or layout.lms is not Lms.PLAIN else State.UNTOUCHED
        doubts += _ragged(entry, layout)
        yield Response(
            identities.read(row), name, row.place, answers, places, letter,
            int(number[0]) if number else None, time, stage, tuple(doubts),
        )  # fmt: skip


def _answers(
    entry: Entry, layout: Layout, parts_of: Mapping[str, tuple[str, ...]]
) -> tuple[dict[str, str], dict[str, str], list[Doubt]]:
    """What was typed for each part, the row that it was on in a long table, and any doubts."""
    answers: dict[str, str] = {}
    places: dict[str, str] = {}
    doubts: list[Doubt] = []
    for index, (question, cell) in enumerate(zip(entry.questions, entry.cells, strict=True)):
        if not (parts := parts_of.get(question)):
            if cell and entry.rows and layout.lms is Lms.PLAIN:
                place = entry.rows[index].place
                doubts.append(
                    Doubt("", f"'{question[:40]}' on {place} is not a part of this exam, and was not marked.")
                )
            continue
        if len(cell) > MAX_ANSWER:
            texts = dict.fromkeys(parts, f"(Too long to mark: over {MAX_ANSWER:,} characters.) {cell[:MAX_ANSWER]}")
        elif len(parts) == 1:
            texts = {parts[0]: cell and layout.unwrap(unguarded(cell))}
        else:
            texts = dict(zip(parts, _blanks(unguarded(cell), parts, layout, doubts), strict=True))
        for part, typed in texts.items():
            if not (earlier := answers.get(part)):
                answers[part] = typed
                if entry.rows:
                    places[part] = entry.rows[index].place
            elif typed and typed != earlier and part != SKIP:
                doubts.append(Doubt(part, f"Answered twice. The first was marked, and not '{typed[:200]}'."))
            if "10" in typed and layout is CANVAS_CLASSIC and _FLATTENED_POWER.search(typed):
                doubts.append(Doubt(part, "Canvas may have flattened a power of ten. Look at the answer in Canvas."))
    return answers, places, doubts


def _blanks(cell: str, parts: Sequence[str], layout: Layout, doubts: list[Doubt]) -> list[str]:
    if not (whole := layout.unwrap(cell)):
        return [""] * len(parts)
    if len(blanks := layout.blanks(cell)) == len(parts):
        return [layout.unwrap(blank.strip()) for blank in blanks]
    reason = f"One cell holds {' and '.join(parts)}, and it is not clear which text answers which."
    doubts += (Doubt(part, reason) for part in parts)
    return [whole] * len(parts)


def _ragged(entry: Entry, layout: Layout) -> Iterator[Doubt]:
    for row in entry.rows or (entry.row,):
        if row.surplus > 0:
            yield Doubt(
                "",
                f"There are more cells on {row.place} than in the header, so answers may be cut or in the wrong "
                'columns. Put an answer that holds a comma in quotes, as in "75,5", and grade again.',
            )
        elif row.surplus < -1 and layout.lms in (Lms.CANVAS, Lms.MOODLE):
            yield Doubt("", f"There are too few cells on {row.place}, so the file may be cut short. Export it again.")
