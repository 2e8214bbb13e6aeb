"""Which variants may be printed, and which of those are fair to every student."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from grader.bank.problem import Mistake, Problem, Step
from grader.bank.variants import Variants
from grader.formula import evaluate, largest_term, rounding_margin
from grader.mechanics.arrays import Array
from grader.units import Tolerance

Mask = NDArray[np.bool_]
Tolerances = Mapping[str, Tolerance]
"""The parts asked, by name."""

NEAR_ZERO = 0.02
"""An answer under this share of the terms that cancel to give it."""
STUDENT_FIGURES = 4
BOUNDARY_SHARE, BOUNDARY_LEAST, BOUNDARY_MOST = 0.01, 0.05, 0.3
"""What is rounded to a whole step stays 1 % clear of the next, but at least 0.05 and at most 0.3 of a step."""


def default_tolerances(problem: Problem) -> dict[str, Tolerance]:
    return {part.name: part.tolerance() for part in problem.asked}


def broken_requirements(variants: Variants) -> dict[str, Mask]:
    """For each reason that a variant cannot be printed at all, the variants that it rules out."""
    values, problem = variants.values, variants.problem
    broken = {
        f"require '{condition.text}'": np.broadcast_to(evaluate(condition.root, values) == 0, len(variants))
        for condition in problem.require
    }
    met = ~any_of(broken, len(variants))
    return broken | {f"a finite value of step '{name}'": met & ~np.isfinite(values[name]) for name in problem.steps}


def unfairness(variants: Variants, tolerances: Tolerances) -> dict[str, Mask]:
    """For each reason to draw again, the variants that it applies to."""
    problem, values = variants.problem, variants.values
    numeric = {name: each for name, each in tolerances.items() if problem.parts[name].kind.is_numeric}
    rounded = problem.work(values, adjust=lambda step, value: _as_a_student_rounds(step, value, variants))
    faults: dict[str, Mask] = {}
    with np.errstate(all="ignore"):
        for name, tolerance in numeric.items():
            key, formula = problem.parts[name].key(values), problem.steps[name].formula
            faults[f"'{name}' is near zero"] = np.abs(key) <= NEAR_ZERO * largest_term(formula.root, values)
            passes = np.abs(problem.parts[name].key(rounded) - key) <= tolerance.band(key)
            faults[f"rounding each step to {STUDENT_FIGURES} figures fails '{name}'"] = ~passes
        for name, step in problem.steps.items():
            for steps, margin in rounding_margin(step.formula.root, values):
                reason = f"'{name}' is too near a rounding boundary"
                near = margin < np.clip(BOUNDARY_SHARE * steps, BOUNDARY_LEAST, BOUNDARY_MOST)
                faults[reason] = np.broadcast_to(near, len(variants)) | faults.get(reason, False)
        for number, mistake in enumerate(problem.mistakes, 1):
            changes, shows = mistake_effect(variants, mistake, numeric)
            faults[f"mistake #{number} (on '{mistake.step}') cannot be told from the key"] = changes & ~shows
    return faults


def mistake_effect(variants: Variants, mistake: Mistake, tolerances: Tolerances) -> tuple[Mask, Mask]:
    """Where a mistake changes some part at all, and where it moves one by more than twice the tolerance."""
    mistaken = variants.problem.work(variants.values, mistake)
    changes, shows = np.zeros((2, len(variants)), dtype=np.bool_)
    for name, tolerance in tolerances.items():
        part = variants.problem.parts[name]
        key = part.key(variants.values)
        with np.errstate(all="ignore"):
            miss = np.abs(part.key(mistaken) - key)
            changes |= miss > 1e-9 * np.abs(key)
            shows |= miss > 2 * tolerance.band(key)
    return changes, shows


def any_of(masks: Mapping[str, Mask], count: int) -> Mask:
    return np.asarray(np.any([np.zeros(count, dtype=np.bool_), *masks.values()], axis=0))


def _as_a_student_rounds(step: Step, value: Array, variants: Variants) -> Array:
    if step.kind.is_exact:
        return value
    factor = step.unit[variants.system].factor
    with np.errstate(all="ignore"):
        last_place = factor * 10 ** (np.floor(np.log10(np.abs(value / factor))) - STUDENT_FIGURES + 1)
        return np.where(value == 0, 0.0, np.round(value / last_place) * last_place)
