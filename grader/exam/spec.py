"""An exam: which problems and parts are asked, for how many points, and under which rules."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from grader.bank.consistency import check_tolerance
from grader.bank.library import Bank
from grader.bank.problem import Part, Problem
from grader.bank.schema import Kind
from grader.errors import InputError, at, suggest
from grader.exam.schema import EVERY_PART, ExamFile, ProblemEntry
from grader.files.schema import parse_toml, read_written, validate
from grader.marking.rules import Rules
from grader.notation.prose import Prose
from grader.units import DEFAULT_TOLERANCE, System, Tolerance


@dataclass(frozen=True)
class AskedPart:
    label: str
    """1a, 1b, 2a."""
    part: Part
    points: Fraction
    tolerance: Tolerance


@dataclass(frozen=True)
class Question:
    """A problem in its place on an exam."""

    number: int
    problem: Problem
    system: System
    parts: tuple[AskedPart, ...]

    @property
    def points(self) -> Fraction:
        return sum((asked.points for asked in self.parts), Fraction())

    @property
    def tolerances(self) -> dict[str, Tolerance]:
        return {asked.part.name: asked.tolerance for asked in self.parts}


@dataclass(frozen=True)
class Exam:
    path: Path
    text: str
    title: str
    course: str
    date: str
    instructions: Prose
    seed: str
    paper: Literal["a4", "letter"]
    tolerance: Tolerance
    rules: Rules
    templates: Path | None
    """A folder whose templates are used before the built-in ones."""
    questions: tuple[Question, ...]

    @cached_property
    def parts(self) -> tuple[AskedPart, ...]:
        return tuple(asked for question in self.questions for asked in question.parts)

    @property
    def points(self) -> Fraction:
        return sum((question.points for question in self.questions), Fraction())


def letters(index: int) -> str:
    """0 is a, 25 is z, 26 is aa."""
    return (letters(index // 26 - 1) if index >= 26 else "") + chr(ord("a") + index % 26)


def load_exam(path: Path, find_problem: Callable[[str], Problem] | None = None) -> Exam:
    """Read an exam file. Its problems come from its banks, unless `find_problem` says otherwise."""
    text = read_written(path)
    with at(path):
        file = validate(ExamFile, parse_toml(text))
        find_problem = find_problem or Bank([_beside(path, folder) for folder in file.bank]).problem
        questions = []
        for number, entry in enumerate(file.problem, 1):
            with at(f"problem #{number}"):
                questions.append(_question(number, find_problem(entry.id), entry, file.units, file.tolerance))
    return Exam(
        path=path,
        text=text,
        title=file.title,
        course=file.course,
        date=file.date,
        instructions=file.instructions,
        seed=file.seed,
        paper=file.paper or ("letter" if file.units is System.US else "a4"),
        tolerance=file.tolerance,
        rules=Rules.model_construct(**{name: getattr(file, name) for name in Rules.model_fields}),
        templates=_beside(path, file.templates) if file.templates else None,
        questions=tuple(questions),
    )


def whole_problem(problem: Problem, system: System, number: int = 1) -> Question:
    """The problem with its usual parts and one point for each, for use outside an exam."""
    return _question(number, problem, ProblemEntry(id=problem.id), system, DEFAULT_TOLERANCE)


def _beside(path: Path, folder: str) -> Path:
    return path.parent / folder.replace("\\", "/")


def _question(number: int, problem: Problem, entry: ProblemEntry, system: System, tolerance: Tolerance) -> Question:
    names = tuple(part.name for part in problem.asked) if entry.parts is None else entry.parts
    if not names or len(set(names)) < len(names):
        raise InputError("parts: list each part once, or remove the line to ask them all.")
    _check_parts("parts", dict.fromkeys(names), tuple(problem.parts))
    _check_parts("points", entry.points, (*names, EVERY_PART))
    _check_parts("tolerance", entry.tolerance, (*names, EVERY_PART))
    share = entry.points[EVERY_PART] / len(names) if EVERY_PART in entry.points else Fraction(1)
    parts = []
    for index, name in enumerate(names):
        part = problem.parts[name]
        with at(f"tolerance of '{name}'"):
            allowed = _tolerance(part, entry.tolerance, tolerance)
        parts.append(AskedPart(f"{number}{letters(index)}", part, entry.points.get(name, share), allowed))
    return Question(number, problem, entry.units or system, tuple(parts))


def _check_parts(field: str, named: Mapping[str, Any], known: tuple[str, ...]) -> None:
    for name in named:
        if name not in known:
            hint = suggest(name, (each for each in known if each != EVERY_PART))
            raise InputError(f"{field}: '{name}' is not one of the parts that can be asked here.{hint}")


def _tolerance(part: Part, overrides: Mapping[str, Tolerance], of_exam: Tolerance) -> Tolerance:
    """The exam's word on this part, then on its problem; then the problem file's; then the exam's default."""
    if part.kind.is_exact and part.name in overrides:
        raise InputError(f"a {part.kind} is marked exactly. Remove its tolerance.")
    if part.kind.is_exact:
        return part.tolerance()
    tolerance = overrides.get(part.name) or overrides.get(EVERY_PART) or part.tolerance(of_exam)
    if part.kind is Kind.SKETCH or (part.kind is Kind.FORMULA and tolerance.absolute):
        return DEFAULT_TOLERANCE
    check_tolerance(tolerance, part.unit[System.SI].dimension)
    return tolerance
