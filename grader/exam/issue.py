"""Issuing papers: drawing each one's variants, and adding late students without touching earlier papers."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass, replace

from grader.bank.agreement import verify
from grader.bank.drawing import draw
from grader.bank.grid import digest
from grader.bank.variants import Stored, restore
from grader.errors import InputError
from grader.exam.record import Paper, Record
from grader.exam.spec import Exam, letters
from grader.files.names import file_names
from grader.files.schema import parse_toml
from grader.files.shipped import PROBLEM_BANK
from grader.lms.roster import Roster

MAX_VERSIONS = 10_000
MOST_REDEALS = 30
_EXAM = "exam"


@dataclass(frozen=True)
class Issue:
    record: Record
    new_papers: tuple[Paper, ...]
    warnings: tuple[str, ...]


def issue(exam: Exam, takers: Roster | int, earlier: Record | None = None) -> Issue:
    """A paper for each student of a roster, or a number of lettered versions. Every key is checked by the solver.

    With an `earlier` record, its papers stay as they are, and new ones follow its exam and problems.
    """
    warnings: list[str] = []
    if earlier:
        warnings += _require_same_exam(exam, earlier)
        if isinstance(takers, int) != (earlier.roster is None):
            option = "--versions" if earlier.roster is None else "--roster"
            raise InputError(
                f"{earlier.exam.path.parents[1]}: was built with {option}. Use that again, or a new --out."
            )
    record = earlier or _empty_record(exam)
    if isinstance(takers, int):
        if not 1 <= takers <= MAX_VERSIONS:
            raise InputError(f"--versions must be from 1 to {MAX_VERSIONS}.")
        ids = [letters(index).upper() for index in range(takers)]
    else:
        roster = record.roster.merged(takers) if record.roster else takers
        record, ids = replace(record, roster=roster), [student.id for student in roster.students]
    new_ids = [each for each in ids if each not in record.paper_by_id]
    names = file_names(new_ids, {paper.id: paper.file_name for paper in record.papers})
    new_papers = tuple(Paper(each, names[each], row) for row, each in enumerate(new_ids, len(record.papers)))

    givens = _deal(record, new_ids, warnings)
    questions = record.exam.questions
    variants = tuple(restore(q.problem, q.system, rows) for q, rows in zip(questions, givens, strict=True))
    for each in variants:
        verify(each)
    record = replace(record, papers=record.papers + new_papers, variants=variants)
    return Issue(record, new_papers, tuple(dict.fromkeys(warnings)))


def _empty_record(exam: Exam) -> Record:
    nothing = tuple(restore(question.problem, question.system, []) for question in exam.questions)
    return Record(exam, None, (), nothing, fingerprints(exam))


def fingerprints(exam: Exam) -> dict[str, str]:
    """Digests that ignore comments and layout."""

    def of(*contents: object) -> str:
        return hashlib.sha256(json.dumps(contents, sort_keys=True, default=str).encode()).hexdigest()

    digests = {_EXAM: of(parse_toml(exam.text))}
    for problem in (question.problem for question in exam.questions):
        rows = [material.row for role in problem.materials.values() for material in role]
        digests[f"problems/{problem.id}"] = of(parse_toml(problem.text), rows)
    return digests


def _require_same_exam(exam: Exam, earlier: Record) -> list[str]:
    """The exam may be as it was first issued, or as it has since been mended in the record."""
    now, mended = fingerprints(exam), fingerprints(earlier.exam)
    paths = {f"problems/{q.problem.id}": q.problem.path for q in exam.questions} | {_EXAM: exam.path}
    warnings = []
    for name, fingerprint in now.items():
        if fingerprint in (earlier.fingerprints.get(name), mended.get(name)):
            continue
        if name != _EXAM and paths[name].is_relative_to(PROBLEM_BANK) and name in mended:
            warnings.append(f"the built-in problem {paths[name].stem} has changed since; the issued copy is used.")
            continue
        raise InputError(
            f"{paths[name]}: has changed since the papers in {earlier.exam.path.parents[1]} were issued, so they would "
            "no longer match. Build into a new folder with --out, or undo the change. To mend points, a tolerance or "
            f"a formula for grading, edit the copy in {earlier.exam.path.parent}."
        )
    return warnings


def _deal(record: Record, ids: list[str], warnings: list[str]) -> list[list[Stored]]:
    """Each question's givens, for the earlier papers and then for `ids`."""
    exam = record.exam
    givens: list[list[Stored]] = [list(variants.stored()) for variants in record.variants]
    for index, question in enumerate(exam.questions):
        # A problem that is asked twice gets other values the second time.
        alike = [i for i, each in enumerate(exam.questions[: index + 1]) if each.problem is question.problem]
        drawn = draw(
            question.problem,
            question.system,
            exam.seed,
            [f"{each}\n{question.number}" for each in ids] if len(alike) > 1 else ids,
            tolerances=question.tolerances,
            taken=[row for i in alike for row in givens[i]],
        )
        givens[index] += drawn.variants.stored()
        warnings += drawn.warnings
    if repeats := _separate_papers(givens, len(record.papers), exam.seed):
        warnings.append(f"{repeats} papers are the same as another. Add a problem, or widen the givens' ranges.")
    return givens


def _separate_papers(givens: list[list[Stored]], start: int, seed: str) -> int:
    """Problems with few variants must repeat, but whole papers need not. Return how many still do."""

    def values(paper: Sequence[Stored]) -> tuple[str, ...]:
        return tuple(value for variant in paper for _, value in sorted(variant.items()))

    seen: set[tuple[str, ...]] = set()
    repeats, count = 0, len(givens[0])
    for row in range(count):
        paper = [column[row] for column in givens]
        for redeal in range(MOST_REDEALS if row >= start else 0):
            if values(paper) not in seen:
                break
            paper = [column[digest(seed, f"{row} {redeal} {i}") % count] for i, column in enumerate(givens)]
        if values(paper) in seen:
            repeats += 1
            continue
        seen.add(values(paper))
        for column, variant in zip(givens, paper, strict=True):
            column[row] = variant
    return repeats
