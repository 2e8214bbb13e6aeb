"""The `record/` folder. A change to its files needs a new `FORMAT` and a migration; see docs/exam-folder.md."""

import json
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from grader.bank.loading import load_problem
from grader.bank.materials import parse_materials
from grader.bank.problem import Problem
from grader.bank.variants import restore
from grader.errors import InputError, at
from grader.exam.record import Paper, Record
from grader.exam.spec import Exam, load_exam
from grader.files.decoding import decode, read_bytes
from grader.files.schema import Table, parse_json, validate
from grader.files.transaction import Transaction
from grader.lms.roster import Roster
from grader.units import System

FORMAT = 1
RECORD = "record"
MAX_RECORD_FILE = 2**30

T = TypeVar("T", bound=Table)


class _IssuedQuestion(Table):
    problem: str
    units: System
    parts: tuple[str, ...]


class _Index(Table):
    format: int
    lettered: bool
    fingerprints: dict[str, str]
    questions: tuple[_IssuedQuestion, ...]
    materials: dict[str, dict[str, dict[str, Any]]]
    """For each problem, the rows of materials.toml that it used."""


class _Givens(Table):
    papers: tuple[tuple[str, str, tuple[dict[str, str], ...]], ...]
    """Each paper's id, its file name, and its givens for each question."""


def has_record(folder: Path) -> bool:
    """Empty folders do not count, since a first build that was killed may leave them."""
    return any(path.is_file() for path in (folder / RECORD).rglob("*"))


def save_record(record: Record, files: Transaction) -> None:
    """The exam and problem files are written only once, since the instructor may mend those copies."""
    exam = record.exam
    problems = {question.problem.id: question.problem for question in exam.questions}
    if not has_record(files.folder):
        files.write(f"{RECORD}/exam.toml", exam.text)
        for problem in problems.values():
            files.write(f"{RECORD}/problems/{problem.id}.toml", problem.text)
        for template in exam.templates.rglob("*.jinja") if exam.templates else ():
            name = template.relative_to(exam.templates or "").as_posix()
            files.write(f"{RECORD}/templates/{name}", template.read_bytes())
        index = _Index(
            format=FORMAT,
            lettered=record.roster is None,
            fingerprints=dict(record.fingerprints),
            questions=_layout(exam),
            materials={
                problem.id: {
                    material.id: dict(material.row) for role in problem.materials.values() for material in role
                }
                for problem in problems.values()
            },
        )
        files.write(f"{RECORD}/record.json", index.model_dump_json(indent=1) + "\n")
    if record.roster:
        files.write(f"{RECORD}/roster.json", record.roster.model_dump_json(indent=1) + "\n")
    rows = zip(record.papers, *(variants.stored() for variants in record.variants), strict=True)
    lines = (json.dumps([paper.id, paper.file_name, givens], ensure_ascii=False) for paper, *givens in rows)
    files.write(f"{RECORD}/givens.json", '{"papers": [\n' + ",\n".join(lines) + "\n]}\n")


def load_record(folder: Path) -> Record:
    """The record, with keys worked afresh from its givens and its copies of the exam and problem files."""
    home = folder / RECORD
    if not (home / "record.json").is_file():
        raise InputError(f"{folder}: has no {RECORD}/record.json. Give the folder that `grader build --out` wrote.")
    index = _read(home / "record.json", _Index)

    @cache
    def find_problem(problem_id: str) -> Problem:
        if problem_id not in index.materials:
            raise InputError(f"'{problem_id}' was not on the issued papers. Put the issued id back.")
        return load_problem(home / "problems" / f"{problem_id}.toml", parse_materials(index.materials[problem_id]))

    exam = load_exam(home / "exam.toml", find_problem)
    exam = replace(exam, templates=home / "templates" if (home / "templates").is_dir() else None)
    _require_issued_layout(exam, index)
    stored = _read(home / "givens.json", _Givens).papers
    if any(len(givens) != len(exam.questions) for _, _, givens in stored):
        raise InputError(f"{home / 'givens.json'}: a paper lacks some of its givens. Restore the file from a backup.")
    variants = []
    for place, question in enumerate(exam.questions):
        with at(question.problem.path):
            variants.append(restore(question.problem, question.system, [givens[place] for _, _, givens in stored]))
    return Record(
        exam=exam,
        roster=None if index.lettered else _read(home / "roster.json", Roster),
        papers=tuple(Paper(paper_id, file_name, row) for row, (paper_id, file_name, _) in enumerate(stored)),
        variants=tuple(variants),
        fingerprints=index.fingerprints,
    )


def _read(path: Path, schema: type[T]) -> T:
    content = read_bytes(path, MAX_RECORD_FILE)
    with at(f"{path}: cannot be used, so restore it from a backup"):
        data = parse_json(decode(content))
        version = data.get("format", FORMAT) if isinstance(data, Mapping) else FORMAT
        if not (isinstance(version, int) and version > FORMAT):
            return validate(schema, data)
    raise InputError(
        f"{path}: is in format {version}, from a newer torsion-grader; this one reads up to format {FORMAT}. "
        "Upgrade torsion-grader. Nothing was changed."
    )


def _layout(exam: Exam) -> tuple[_IssuedQuestion, ...]:
    return tuple(
        _IssuedQuestion(problem=q.problem.id, units=q.system, parts=tuple(asked.part.name for asked in q.parts))
        for q in exam.questions
    )


def _require_issued_layout(exam: Exam, index: _Index) -> None:
    """Labels and units are on the printed papers, so an edit that moved them would mark answers against wrong keys."""
    if _layout(exam) != index.questions:
        issued = "; ".join(f"{q.problem} in {q.units} with parts {', '.join(q.parts)}" for q in index.questions)
        raise InputError(
            f"{exam.path}: its problems, parts or units are no longer those that were printed ({issued}). "
            "Put them back. To take a part out of the marks, use `grader grade --drop`."
        )
