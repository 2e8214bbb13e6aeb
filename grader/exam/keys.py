"""The key to every part of every paper, as rows of a table."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from grader.exam.record import Paper, Record
from grader.notation.numbers import points_text

TABLE_FIGURES = 6


class KeyRow(NamedTuple):
    student_id: str
    part: str
    problem: str
    step: str
    answer: str
    unit: str
    points: str


def key_rows(record: Record, papers: Iterable[Paper]) -> Iterator[KeyRow]:
    figures = record.exam.rules.key_figures(TABLE_FIGURES)
    points = {asked.label: points_text(asked.points) for asked in record.exam.parts}
    for paper in papers:
        for question, variant in zip(record.exam.questions, record.variants_of(paper), strict=True):
            for asked in question.parts:
                answer, unit = variant.typed_key(asked.part, asked.tolerance, figures)
                key = record.exam.rules.key_text(answer), unit
                yield KeyRow(paper.id, asked.label, question.problem.id, asked.part.name, *key, points[asked.label])
