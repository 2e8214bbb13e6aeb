"""Marking one question for a whole class."""

from collections.abc import Mapping, Sequence

from grader.bank.variants import Variant, Variants
from grader.exam.spec import AskedPart, Question
from grader.grading.part_mark import FULL_CREDIT, NO_CREDIT, PartMark, PartReading
from grader.marking import Verdict, mark
from grader.marking.rules import Rules
from grader.notation.prose import as_prose

__all__ = ["PartMark", "PartReading", "mark_question", "read_part"]


def mark_question(
    question: Question, variants: Variants, typed: Sequence[Mapping[str, str]], rules: Rules
) -> list[dict[str, PartMark]]:
    rows = zip(variants, typed, strict=True)
    return [{a.label: _mark(a, variant, row.get(a.label, "")) for a in question.parts} for variant, row in rows]


def _mark(asked: AskedPart, variant: Variant, typed: str) -> PartMark:
    if not asked.part.kind.is_numeric:
        same = typed.strip() and typed == variant.typed_key(asked.part, asked.tolerance)[0]
        return PartMark(typed, Verdict.CORRECT, FULL_CREDIT) if same else PartMark(typed, Verdict.BLANK, review="Mark.")
    m = mark(str(variant.key(asked.part)), typed)
    credit = FULL_CREDIT if m.verdict is Verdict.CORRECT else NO_CREDIT
    return PartMark(typed, m.verdict, credit, m.read_as, m.note, as_prose(m.note), m.review)


def read_part(asked: AskedPart, variant: Variant, typed: str, rules: Rules) -> PartReading:
    m = _mark(asked, variant, typed)
    return PartReading(m.read_as, m.note if m.verdict is Verdict.UNREADABLE else "")
