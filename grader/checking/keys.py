"""Checks on a problem's keys: against printed examples, against the solver, and against our own marking."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from grader.bank.agreement import disagreements
from grader.bank.drawing import draw_seeded
from grader.bank.problem import Part, Problem, Step
from grader.bank.schema import Example
from grader.bank.variants import Variants
from grader.errors import InputError
from grader.exam.spec import whole_problem
from grader.grading.marker import mark_question
from grader.marking import Verdict
from grader.marking.rules import Rules
from grader.mechanics.arrays import Array
from grader.notation.numbers import FIGURES, quantity_text
from grader.units import DEFAULT_TOLERANCE, EXACT, Quantity, System

Finding = tuple[int, str]
"""The row of a variant that shows a fault, and the fault."""

_PROBED_VARIANTS = 100


def failing_examples(problem: Problem) -> Iterator[str]:
    for number, example in enumerate(problem.examples, 1):
        try:
            yield from (f"example #{number} fails: {fault}" for fault in _example_faults(problem, example))
        except InputError as error:
            yield f"example #{number} fails: {error}"


def _example_faults(problem: Problem, example: Example) -> Iterator[str]:
    variants = draw_seeded(problem, System.SI, ["example"], fixed=example.given).variants
    for name, printed in example.answers.items():
        step, part, ours = problem.steps[name], problem.parts.get(name), variants[0].si(name)
        tolerance = part.tolerance() if part else EXACT if step.kind.is_exact else DEFAULT_TOLERANCE
        key, answer = (ours, printed.si) if step.signed else (abs(ours), abs(printed.si))
        if not tolerance.accepts(key, answer):
            worked = quantity_text(Quantity(ours / printed.unit.factor, printed.unit), FIGURES + 1)
            unset = [each for each in problem.printed_givens if each not in example.given]
            mend = f"It sets no value for {', '.join(unset)}." if unset else "Mend the formula or the example."
            yield f"it says {name} = {printed}, but the steps give {worked}. {mend}"
    yield from (fault.message for fault in disagreements(variants) if fault.model_stands)


def keys_that_fail(variants: Variants) -> Iterator[Finding]:
    """Type each key as it is printed, and mark it."""
    question = whole_problem(variants.problem, variants.system)
    columns = {asked.label: variants.typed_keys(asked.part, asked.tolerance) for asked in question.parts}
    typed = [{label: " ".join(keys[row]) for label, keys in columns.items()} for row in range(len(variants))]
    marks = mark_question(question, variants, typed, Rules())
    for asked in question.parts:
        for row, mark in enumerate(each[asked.label] for each in marks):
            if mark.verdict is not Verdict.CORRECT:
                yield row, f"the key '{mark.typed}' to '{asked.part.name}' is marked {mark.verdict}. {mark.note}"
                break


def unconfirmed_parts(variants: Variants) -> list[str]:
    """The parts whose key could be wrong without the solver noticing, found by making it wrong."""
    few = variants.take(np.arange(min(len(variants), _PROBED_VARIANTS)))

    def is_noticed(part: Part, factor: float) -> bool:
        return any(disagreements(few, few.problem.work(few.values, adjust=partial(_scaled, part.name, factor))))

    return [
        part.name
        for part in variants.problem.asked
        if not all(is_noticed(part, factor) for factor in ((0.7, 1.3) if part.kind.is_exact else (0.99, 1.01)))
    ]


def _scaled(name: str, factor: float, step: Step, value: Array) -> Array:
    return value * factor if step.name == name else value
