"""Marking one question for a whole class."""

from collections.abc import Mapping, Sequence

from grader.bank.schema import Kind
from grader.bank.variants import Variant, Variants
from grader.exam.spec import AskedPart, Question
from grader.grading.follow_through import Trail
from grader.grading.formula_marks import FormulaMarker, formula_reader
from grader.grading.number_marks import NumberAnswers, NumberMarker, judge_of
from grader.grading.part_mark import NO_CREDIT, PartMark, PartReading
from grader.marking import Verdict
from grader.marking.rules import Rules
from grader.marking.verdict import UnreadableError
from grader.notation.prose import as_prose

__all__ = ["PartMark", "PartReading", "mark_question", "read_part"]

_WAITS = "It waits for the instructor's mark."
_TO_MARK = "A sketch or an explanation needs your mark."


def mark_question(
    question: Question, variants: Variants, typed: Sequence[Mapping[str, str]], rules: Rules
) -> list[dict[str, PartMark]]:
    """Each student's marks by label. `typed` has their answers by label, in the order of the rows of `variants`."""
    if len(typed) != len(variants):
        raise ValueError("each variant needs one set of answers")
    texts = {asked.label: [row.get(asked.label, "") for row in typed] for asked in question.parts}
    numbers = {
        asked.label: NumberAnswers(asked, variants, texts[asked.label], rules)
        for asked in question.parts
        if asked.part.kind.is_numeric
    }
    trail, order = Trail(variants), list(variants.problem.parts)
    formulas: list[FormulaMarker] = []
    marks: dict[str, list[PartMark]] = {}
    # In the order of the working, which an exam need not keep.
    for asked in sorted(question.parts, key=lambda asked: order.index(asked.part.name)):
        label = asked.label
        if asked.part.kind is Kind.SKETCH:
            marks[label] = [_awaiting(text) for text in texts[label]]
        elif asked.part.kind is Kind.FORMULA:
            formulas.append(FormulaMarker(asked, variants, rules))
            marks[label] = formulas[-1].mark(texts[label], trail, formulas[:-1])
        else:
            marks[label] = NumberMarker(numbers[label], list(numbers.values()), trail, rules).mark()
    return [dict(zip(texts, row, strict=True)) for row in zip(*(marks[label] for label in texts), strict=True)]


def read_part(asked: AskedPart, variant: Variant, typed: str, rules: Rules) -> PartReading:
    """How an answer would be read. It says nothing of whether it is right."""
    if asked.part.kind is Kind.SKETCH:
        return PartReading()
    try:
        if asked.part.kind is Kind.FORMULA:
            formula = formula_reader(variant.problem, asked.part.name, rules).read(typed)
            return PartReading(formula.text if formula else "")
        reading = judge_of(asked, variant.system, rules).read(typed)
    except UnreadableError as error:
        return PartReading(unreadable=str(error))
    return PartReading(reading.text if reading else "")


def _awaiting(typed: str) -> PartMark:
    """Even with nothing typed, since a sketch is drawn on the paper."""
    verdict = Verdict.UNREADABLE if typed.strip() else Verdict.BLANK
    return PartMark(typed, verdict, NO_CREDIT, "", _WAITS, as_prose(_WAITS), _TO_MARK)
