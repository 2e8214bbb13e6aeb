"""What was issued: the exam, the roster, and every paper's givens. Grading reads this, and never draws."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from grader.bank.variants import Variant, Variants
from grader.exam.spec import Exam
from grader.lms.roster import Roster


@dataclass(frozen=True)
class Paper:
    id: str
    """The student's id, or a version's letter."""
    file_name: str
    """Safe on any system, and without an extension."""
    row: int
    """Its place in the record's `papers` and in each of its `variants`."""


@dataclass(frozen=True)
class Record:
    exam: Exam
    roster: Roster | None
    """None for lettered versions."""
    papers: tuple[Paper, ...]
    variants: tuple[Variants, ...]
    """One for each question, with a row for each paper."""
    fingerprints: Mapping[str, str]
    """Digests of the exam file and of each problem file as they were first issued."""

    @cached_property
    def paper_by_id(self) -> dict[str, Paper]:
        return {paper.id: paper for paper in self.papers}

    def variants_of(self, paper: Paper) -> tuple[Variant, ...]:
        return tuple(variants[paper.row] for variants in self.variants)
