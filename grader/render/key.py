"""What goes in the instructor's key: for each problem, a table with a row for each paper."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from grader.bank.variants import Variants
from grader.exam.record import Paper, Record
from grader.exam.spec import AskedPart, Question
from grader.marking.rules import Rules
from grader.notation.numbers import FIGURES, number_text, tolerance_text, unit_latex
from grader.render.batches import batches
from grader.render.paper import Masthead, points_in_words
from grader.render.solution import key_latex
from grader.render.typesetter import Document, Holder

MOST_COLUMNS = 5
VOLUME = 500
"""Papers in one run of the engine."""


@dataclass(frozen=True)
class KeyColumn:
    label: str
    symbol: str
    unit: str
    points: str
    tolerance: str


@dataclass(frozen=True)
class KeyLine:
    holder: Holder
    answers: tuple[str, ...]


@dataclass(frozen=True)
class KeyTable:
    columns: tuple[KeyColumn, ...]
    lines: tuple[KeyLine, ...]


@dataclass(frozen=True)
class CommonKey:
    """The same on every paper: a formula, or nothing for a sketch."""

    label: str
    symbol: str
    formula: str
    points: str


@dataclass(frozen=True)
class ProblemKey:
    number: int
    id: str
    title: str
    points: str
    common: tuple[CommonKey, ...]
    tables: tuple[KeyTable, ...]


def key_document(record: Record, head: Masthead, papers: Sequence[Paper], holders: Mapping[str, Holder]) -> Document:
    rules = record.exam.rules
    problems = []
    for question, variants in zip(record.exam.questions, record.variants, strict=True):
        common = tuple(
            CommonKey(
                asked.label,
                question.problem.symbol(asked.part.name),
                key_latex(asked, variants[0], rules),
                points_in_words(asked.points),
            )
            for asked in question.parts
            if not asked.part.kind.is_numeric
        )
        tables = tuple(
            KeyTable(
                tuple(_column(question, asked) for asked in group),
                tuple(_lines(group, variants, papers, holders, rules)),
            )
            for group in batches([asked for asked in question.parts if asked.part.kind.is_numeric], MOST_COLUMNS)
        )
        problem = question.problem
        points = points_in_words(question.points)
        problems.append(ProblemKey(question.number, problem.id, problem.title, points, common, tables))
    count = len(record.papers)
    scope = f"{count} paper{'s' * (count != 1)}"
    if len(papers) < count:
        scope = f"Papers {papers[0].row + 1} to {papers[-1].row + 1} of {count}"
    return Document("key", Holder(), {"exam": head, "scope": scope, "problems": problems})


def _column(question: Question, asked: AskedPart) -> KeyColumn:
    return KeyColumn(
        label=asked.label,
        symbol=question.problem.symbol(asked.part.name),
        unit=unit_latex(asked.part.unit[question.system]),
        points=points_in_words(asked.points),
        tolerance="exact" if asked.part.kind.is_exact else f"±{tolerance_text(asked.tolerance)}",
    )


def _lines(
    parts: Sequence[AskedPart], variants: Variants, papers: Sequence[Paper], holders: Mapping[str, Holder], rules: Rules
) -> Iterator[KeyLine]:
    figures, point = rules.key_figures(FIGURES), "," if rules.decimal == "comma" else "."
    for paper in papers:
        variant = variants[paper.row]
        answers = (
            number_text(variant.key(asked.part).value, variant.key_figures(asked.part, asked.tolerance, figures))
            for asked in parts
        )
        yield KeyLine(holders[paper.id], tuple(answer.replace(".", point) for answer in answers))
