"""Simulated answers, for the demo and the benchmarks. No real student's work is behind them."""

import math
from collections.abc import Iterator
from random import Random

import numpy as np

from grader.bank.problem import Step
from grader.bank.variants import Variant
from grader.exam.record import Paper, Record
from grader.exam.spec import AskedPart, Question
from grader.mechanics.arrays import Array
from grader.notation.numbers import typed_number
from grader.units import Quantity, parse_unit

_SPELLINGS = {"N*m": ("N m", "Nm", "N.m", "N-m", "N·m"), "MPa": ("MPa", "Mpa", "N/mm2"), "deg": ("deg", "°", "degrees")}
_OTHER_UNITS = {"rad": "deg", "deg": "rad", "N*m": "kN*m", "kN*m": "N*m", "mm": "m", "N/mm": "kN/m", "ksi": "psi"}


def simulated_answers(record: Record, paper: Paper, random: Random) -> dict[str, str]:
    """What one student types, by label. Weaker students make more of the named mistakes and more slips."""
    weakness = random.betavariate(1.3, 2.2)
    questions = zip(record.exam.questions, record.variants_of(paper), strict=True)
    return dict(answer for question, variant in questions for answer in _attempt(question, variant, weakness, random))


def _attempt(question: Question, variant: Variant, weakness: float, random: Random) -> Iterator[tuple[str, str]]:
    problem = question.problem

    def slip(step: Step, value: Array) -> Array:
        return value * random.uniform(0.6, 1.6) if not step.kind.is_exact and random.random() < weakness / 7 else value

    mistaken = problem.mistakes and random.random() < weakness
    # Earlier mistakes in a file are made more often, so that the report has something to rank.
    mistake = min(random.choices(list(enumerate(problem.mistakes)), k=2), key=lambda m: m[0])[1] if mistaken else None
    values = problem.work({name: np.asarray(variant.si(name)) for name in problem.givens}, mistake, slip)
    gives_up_at = random.randrange(len(question.parts)) if random.random() < weakness**2 else len(question.parts)
    for asked in question.parts[:gives_up_at]:
        if not asked.part.kind.is_numeric:
            yield asked.label, "" if random.random() < weakness else variant.typed_key(asked.part, asked.tolerance)[0]
        elif math.isfinite(si := float(asked.part.key(values))):
            unit = asked.part.unit[variant.system]
            yield asked.label, _typed(Quantity(si / unit.factor, unit), asked, random)


def _typed(answer: Quantity, asked: AskedPart, random: Random) -> str:
    if asked.part.kind.is_exact:
        return f"{typed_number(answer.value)} {answer.unit.text}".strip()
    style, figures = random.random(), random.choice((3, 4, 4))
    if style < 0.1 and answer.unit.text in _OTHER_UNITS:
        other = parse_unit(_OTHER_UNITS[answer.unit.text])
        answer = Quantity(answer.si / other.factor, other)
    number = typed_number(answer.value, figures)
    if style > 0.85:
        return number
    return f"{number} {random.choice(_SPELLINGS.get(answer.unit.text, (answer.unit.text,)))}".strip()
