"""How the class did on the exam, and on each part."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from grader.bank.variants import Variants
from grader.exam.record import Record
from grader.exam.spec import AskedPart
from grader.grading import Mark, Results
from grader.marking import Verdict
from grader.mechanics.arrays import Array
from grader.report.statistics import SharedFactor, discrimination, histogram, reliability, shared_factor


@dataclass(frozen=True)
class PartAnalysis:
    label: str
    symbol: str
    points: Fraction
    difficulty: float | None
    """The mean share of its points that was earned. None for a part that is worth nothing."""
    discrimination: float | None
    verdicts: dict[str, int]
    answered: int
    factor: SharedFactor | None


@dataclass(frozen=True)
class ProblemAnalysis:
    number: int
    title: str
    parts: tuple[PartAnalysis, ...]


@dataclass(frozen=True)
class Analysis:
    students: int
    possible: Fraction
    mean: float
    median: float
    deviation: float | None
    lowest: float
    highest: float
    histogram: list[int]
    reliability: float | None
    reliability_by_problem: float | None
    problems: tuple[ProblemAnalysis, ...]

    @property
    def parts(self) -> list[PartAnalysis]:
        return [part for problem in self.problems for part in problem.parts]


def analyse(record: Record, results: Results) -> Analysis:
    """Of those who handed in, of whom there is at least one, with the points as they stand in the gradebook."""
    students = results.students
    marks = {label: [student.marks[label] for student in students] for label in results.parts}
    points = {label: np.array([float(mark.points) for mark in column]) for label, column in marks.items()}
    counted = [label for label, possible in results.parts.items() if possible]
    table = _table([points[label] for label in counted], len(students))
    correlations = dict(zip(counted, discrimination(table), strict=True))
    rows = [record.paper_by_id[student.paper].row for student in students]

    def part(asked: AskedPart, variants: Variants) -> PartAnalysis:
        label, possible = asked.label, results.parts[asked.label]
        verdicts = Counter(str(mark.verdict) for mark in marks[label])
        answered = len(students) - verdicts[Verdict.BLANK]
        return PartAnalysis(
            label=label,
            symbol=variants.problem.symbol(asked.part.name) if asked.part.name in variants.problem.steps else "",
            points=possible,
            difficulty=float(points[label].mean() / float(possible)) if possible else None,
            discrimination=correlations.get(label),
            verdicts={verdict.value: verdicts[verdict] for verdict in Verdict},
            answered=answered,
            factor=shared_factor(_unexplained_ratios(asked, variants, rows, marks[label]), answered),
        )

    problems = tuple(
        ProblemAnalysis(question.number, question.problem.title, tuple(part(each, variants) for each in question.parts))
        for question, variants in zip(record.exam.questions, record.variants, strict=True)
    )
    by_problem = [own for each in problems if (own := [points[p.label] for p in each.parts if p.points])]
    totals = np.sum(list(points.values()), axis=0)
    return Analysis(
        students=len(students),
        possible=results.possible,
        mean=float(totals.mean()),
        median=float(np.median(totals)),
        deviation=float(totals.std(ddof=1)) if len(students) > 1 else None,
        lowest=float(totals.min()),
        highest=float(totals.max()),
        histogram=histogram(totals / float(results.possible or 1)),
        reliability=reliability(table),
        reliability_by_problem=reliability(_table([np.sum(own, axis=0) for own in by_problem], len(students))),
        problems=problems,
    )


def _table(columns: Sequence[Array], students: int) -> Array:
    return np.array(columns).reshape(len(columns), students).T


def _unexplained_ratios(asked: AskedPart, variants: Variants, rows: Sequence[int], marks: Sequence[Mark]) -> Array:
    """A general slip is no explanation: if half the class is out by a thousand, the key may be."""
    if not asked.part.kind.is_numeric:
        return np.zeros(0)
    unexplained = [
        mark.value if mark.verdict == Verdict.INCORRECT and not mark.cause.startswith("mistake:") else None
        for mark in marks
    ]
    with np.errstate(all="ignore"):
        ratios = np.array(unexplained, dtype=np.float64) / variants.values[asked.part.name][rows]
    return ratios if asked.part.signed else np.abs(ratios)
